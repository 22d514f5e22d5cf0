package lamg.method.direct;

import static lamg.kernel.dense.DenseKernels.BLOCK;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.kernel.dense.DenseKernels;

/**
 * One numerical factorisation (Duff and Reid, 1983; Liu, 1992). Each front is summed from the
 * matrix and its children's updates, and its pivots are eliminated by dense kernels. Pieces run
 * side by side, and on the trunk the threads share each front. Every entry is computed by the same
 * operations in the same order either way.
 *
 * <p>A front is an upper triangle by columns, each padded to whole blocks of rows. Fronts and their
 * children lie on two stacks in turn, so an update stays where it was computed.
 */
final class Multifrontal {
  /** The pivots whose update is applied at once: a block of them stays in the first cache. */
  private static final int DEPTH = 128;

  /** The blocks of rows that are updated together, whose panel stays in the second cache. */
  private static final int STRIP = 12;

  /** Smaller fronts are not worth sharing among threads. */
  private static final int MIN_SHARED = 192;

  /** An update is added run by run if its runs of consecutive rows are this long on average. */
  private static final int MIN_RUN = 7;

  private static final double[] ZEROS = new double[2048];

  final double[][] values;
  final double[] inverse;

  private final Laplacian a;
  private final Structure s;
  private final PivotRule rule;
  private final DenseKernels kernels;
  private final Team team;
  private final Thread caller = Thread.currentThread();

  /** The updates that each piece leaves for the front that it hangs from. */
  private final double[][] handed;

  /** Where each front's update lies, on its stack or in what its piece hands on. */
  private final int[] updateAt;

  private final boolean[] odd;
  private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();

  Multifrontal(Laplacian a, Structure s, PivotRule rule, DenseKernels kernels, Team team) {
    this.a = a;
    this.s = s;
    this.rule = rule;
    this.kernels = kernels;
    this.team = team;
    values = new double[s.pieces()][];
    inverse = new double[s.slots()];
    handed = new double[s.pieces()][];
    updateAt = new int[s.parent.length];
    odd = new boolean[s.parent.length];
  }

  void run() {
    Schedule.upward(s.pieceAbove, piece -> !s.onTrunk(piece, team), team, this::factor);
    for (int piece = s.pieces() - 1; piece >= 0; piece--) {
      if (s.onTrunk(piece, team)) {
        factor(piece);
      }
    }
  }

  private void factor(int piece) {
    Worker worker = idle.poll();
    worker = worker == null ? new Worker() : worker;
    worker.factor(piece);
    idle.add(worker);
  }

  /** Where a front's column begins, and so the room that the columns before it take. */
  private static int columnAt(int column) {
    int block = column >> 3;
    return BLOCK * (block + 1) * (4 * block + (column & 7));
  }

  /** One thread's stacks and panels. */
  private final class Worker {
    private final double[][] stacks = {new double[0], new double[0]};
    private final int[] top = new int[2];
    private final int[] place = new int[s.largestFront + rule.extra];
    private final int[] runEnd = new int[place.length];
    private boolean inRuns;
    private double[] panels = new double[0];
    private double[] columns;
    private Layout layout;
    private boolean shared;

    void factor(int piece) {
      int first = s.firstFront[piece];
      int end = s.firstFront[piece + 1];
      for (int front = first; front < end; front++) {
        odd[front] = s.parent[front] >= first && !odd[s.parent[front]];
      }
      layout = s.layouts[piece];
      columns = new double[layout.length];
      shared = s.onTrunk(piece, team);
      top[0] = 0;
      for (int front = end - 1; front >= first; front--) {
        int side = odd[front] ? 1 : 0;
        int at = top[side];
        double[] stack = clear(side, columnAt(s.size(front) + rule.extra));
        addMatrix(front, stack, at);
        addChildren(front, end, 1 - side, stack, at);
        eliminate(front, stack, at);
        updateAt[front] = at;
        top[side] += s.border[front] == 0 ? 0 : columnAt(s.border[front] + rule.extra);
      }
      values[piece] = columns;
      handed[piece] = Arrays.copyOf(stacks[0], top[0]);
    }

    /** Makes zeroed room for a front on a stack. */
    private double[] clear(int side, int length) {
      long needed = (long) top[side] + length + BLOCK;
      if (needed > stacks[side].length) {
        double[] larger = new double[Math.toIntExact(needed + Math.min(needed, 1 << 20))];
        System.arraycopy(stacks[side], 0, larger, 0, top[side]);
        stacks[side] = larger;
      } else {
        for (int i = 0; i < length; i += ZEROS.length) {
          System.arraycopy(
              ZEROS, 0, stacks[side], top[side] + i, Math.min(ZEROS.length, length - i));
        }
      }
      return stacks[side];
    }

    private void addMatrix(int front, double[] stack, int at) {
      double[] weight = a.weight();
      int extra = rule.extra;
      for (int k = s.border[front], size = s.size(front); k < size; k++) {
        int slot = s.rows[s.rowStart[front] + k];
        int column = at + columnAt(k + extra);
        rule.begin(s.nodeOf[slot], stack, column, k + extra);
        for (int entry = s.entryStart[slot]; entry < s.entryStart[slot + 1]; entry++) {
          stack[column + extra + s.entryRow[entry]] = -weight[s.entryEdge[entry]];
        }
      }
    }

    /** Adds the children's updates. Those from {@code end} on lie in other pieces. */
    private void addChildren(int front, int end, int side, double[] stack, int at) {
      for (int child = s.child[front]; child >= 0; child = s.sibling[child]) {
        if (child < end) {
          addUpdate(child, stacks[side], stack, at);
          top[side] = Math.min(top[side], updateAt[child]);
        } else {
          int piece = s.pieceOf(child);
          addUpdate(child, handed[piece], stack, at);
          if (child == s.firstFront[piece]) {
            handed[piece] = null;
          }
        }
      }
    }

    private void addUpdate(int child, double[] update, double[] stack, int at) {
      int extra = rule.extra;
      int size = s.border[child] + extra;
      for (int i = 0; i < extra; i++) {
        place[i] = i;
      }
      for (int i = extra, row = s.rowStart[child]; i < size; i++) {
        place[i] = s.rowInParent[row++] + extra;
      }
      int from = updateAt[child];
      inRuns = size >= MIN_RUN * MIN_RUN && findRuns(size) * MIN_RUN <= size;
      if (shared && size >= MIN_SHARED) {
        int parts = size / 32;
        team.run(
            parts,
            part ->
                extendAdd(
                    update,
                    from,
                    stack,
                    at,
                    extra + (size - extra) * (parts - part - 1) / parts,
                    extra + (size - extra) * (parts - part) / parts));
      } else {
        extendAdd(update, from, stack, at, extra, size);
      }
    }

    /** Notes where each run of consecutive places ends, and returns their number. */
    private int findRuns(int size) {
      int runs = 0;
      for (int i = 1; i < size; i++) {
        runEnd[runs] = i;
        runs += (place[i - 1] + 1 - place[i]) >>> 31;
      }
      runEnd[runs] = size;
      return runs + 1;
    }

    private void extendAdd(double[] update, int from, double[] stack, int at, int first, int end) {
      int[] place = this.place;
      for (int j = first; j < end; j++) {
        int source = from + columnAt(j);
        int target = at + columnAt(place[j]);
        if (inRuns) {
          kernels.addRuns(update, source, j + 1, runEnd, place, stack, target);
        } else {
          for (int i = 0; i <= j; i++) {
            stack[target + place[i]] += update[source + i];
          }
        }
      }
    }

    /**
     * Eliminates a front's pivots, last first, {@link #DEPTH} at a time. Within such a panel each
     * block of columns is brought up to date when its turn comes; then the rest is, all at once.
     */
    private void eliminate(int front, double[] stack, int at) {
      int border = s.border[front] + rule.extra;
      int k = s.size(front) + rule.extra - 1;
      // An odd number of cache lines, or a column's blocks would all fall in one set of the cache.
      int stride = BLOCK * (Math.min(DEPTH, k + 1 - border) | 1);
      int gap = (k / BLOCK) * stride;
      if (panels.length < 2 * gap) {
        panels = new double[3 * gap];
      }
      while (k >= border) {
        int block = k / BLOCK;
        int depth = 0;
        for (; k >= border && depth + BLOCK <= DEPTH; block--) {
          if (depth > 0) {
            subtract(stack, at, 0, block + 1, block, block + 1, depth, stride, gap);
          }
          for (int stop = Math.max(border, block * BLOCK); k >= stop; k--) {
            eliminateColumn(front, stack, at, k, BLOCK * depth++, stride, gap);
          }
        }
        updateRest(stack, at, block + 1, depth, stride, gap);
      }
    }

    private void eliminateColumn(
        int front, double[] stack, int at, int k, int packAt, int stride, int gap) {
      int extra = rule.extra;
      int column = at + columnAt(k);
      double pivot = rule.pivot(stack, column, k, s.rowStart[front]);
      double reciprocal = pivot == 0 ? 0 : 1 / pivot;
      inverse[s.rows[s.rowStart[front] + k - extra]] = reciprocal;
      layout.write(front, k - extra, reciprocal, stack, column + extra, columns);
      int length = (k | 7) + 1;
      kernels.eliminate(
          stack, column - (k & 7) * length, length, k & 7, reciprocal, panels, packAt, gap, stride);
    }

    /** Applies the panel to the first blocks of columns. */
    private void updateRest(double[] stack, int at, int blocks, int depth, int stride, int gap) {
      if (blocks <= STRIP) {
        subtract(stack, at, 0, blocks, 0, blocks, depth, stride, gap);
        return;
      }
      Team.checkInterrupt(caller);
      boolean together = shared && blocks * BLOCK >= MIN_SHARED;
      int strip = together ? Math.min(STRIP, 1 + blocks / (4 * team.threads())) : STRIP;
      (together ? team : Team.of(1))
          .run(
              (blocks + strip - 1) / strip,
              part -> {
                int first = part * strip;
                subtract(stack, at, first, first + strip, first, blocks, depth, stride, gap);
              });
    }

    /** Applies the panel to the tiles in some blocks of rows and columns. */
    private void subtract(
        double[] stack,
        int at,
        int firstRow,
        int endRow,
        int firstColumn,
        int endColumn,
        int depth,
        int stride,
        int gap) {
      for (int j = firstColumn; j < endColumn; j++) {
        int column = at + columnAt(BLOCK * j);
        int length = BLOCK * (j + 1);
        for (int i = firstRow, end = Math.min(endRow, j + 1); i < end; i++) {
          kernels.subtractTile(
              stack,
              column + BLOCK * i,
              length,
              panels,
              i * stride,
              panels,
              gap + j * stride,
              depth);
        }
      }
    }
  }
}
