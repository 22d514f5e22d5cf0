package lamg.method.direct;

import static lamg.kernel.dense.DenseKernels.BLOCK;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleConsumer;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.kernel.dense.DenseKernels;
import lamg.method.direct.order.Budget;

/**
 * Takahashi, Fagan and Chin's recurrence (1973), from the roots down and front by front, in twice
 * the flops of the factor. It runs on the resistances {@code R(i,j) = Z(i,i) + Z(j,j) - 2 Z(i,j)}
 * and not on the inverse Z, since that difference would cancel. The ground is row 0 of every front,
 * and its resistance to i is {@code Z(i,i)}.
 *
 * <p>A pivot d shares its current among the rows above it by the fractions p, which add up to 1.
 * With {@code t = R p}, its resistances to those rows are {@code 1/d + t - p't/2}.
 */
final class SelectedInversion {
  /** Smaller products are not worth sharing among threads. */
  private static final int MIN_SHARED = 256;

  private final Cholesky factor;
  private final Laplacian a;
  private final Structure s;
  private final Team team;
  private final DenseKernels kernels;
  private final Thread caller = Thread.currentThread();
  private final SelectedInverse result;

  /** The share of each slot's current that goes to ground. */
  private final double[] grounded;

  /** For each piece, the resistances within the borders of the fronts that are next. */
  private final Stack[] stacks;

  private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();
  private final DoubleConsumer progress;
  private final double flops;
  private double flopsDone;

  SelectedInversion(
      Cholesky factor, Laplacian a, double flops, Team team, DoubleConsumer progress) {
    this.factor = factor;
    this.a = a;
    this.flops = flops;
    this.team = team;
    this.progress = progress;
    s = factor.structure;
    kernels = DenseKernels.forWork(2 * flops);
    result = new SelectedInverse(new double[a.nodes()], new double[a.start()[a.nodes()]]);
    grounded = new Substitution(s, factor.values, factor.inverse, 1, team).eliminate(a.ground());
    stacks = new Stack[s.pieces()];
    Arrays.setAll(stacks, piece -> new Stack());
  }

  SelectedInverse run() {
    for (int piece = 0; piece < s.pieces(); piece++) {
      if (s.onTrunk(piece, team)) {
        invert(piece);
      }
    }
    Schedule.downward(s.pieceAbove, piece -> !s.onTrunk(piece, team), team, this::invert);
    mirror();
    return result;
  }

  private void invert(int piece) {
    Worker worker = idle.poll();
    worker = worker == null ? new Worker() : worker;
    worker.invert(piece);
    idle.add(worker);
    stacks[piece] = null;
  }

  /** Only the caller's thread reports. */
  private void count(double moreFlops) {
    double share;
    synchronized (this) {
      flopsDone += moreFlops;
      share = flopsDone < flops ? flopsDone / flops : 1;
    }
    if (Thread.currentThread() == caller) {
      progress.accept(share);
    }
  }

  /** Copies each edge's resistance to its other end. In sorted rows, it lies where expected. */
  private void mirror() {
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    int[] expected = start.clone();
    for (int u = 0; u < a.nodes(); u++) {
      for (int e = start[u]; e < start[u + 1]; e++) {
        int v = neighbor[e];
        int back = expected[v]++;
        if (s.slotOf[v] < s.slotOf[u]) {
          while (neighbor[back] != u) {
            back = back + 1 < start[v + 1] ? back + 1 : start[v];
          }
          result.resistances()[back] = result.resistances()[e];
        }
      }
    }
  }

  /** Triangles without their diagonals, by columns. */
  private static final class Stack {
    double[] data = new double[0];
    int top;

    int push(int size) {
      int at = top;
      top = Math.addExact(top, size * (size - 1) / 2);
      if (top > data.length) {
        data = Arrays.copyOf(data, top + Math.min(top, 1 << 20));
      }
      return at;
    }

    int pop(int size) {
      top -= size * (size - 1) / 2;
      return top;
    }
  }

  /** One thread's front, which is a full square held as a packed panel. */
  private final class Worker {
    private final int length = (s.largestFront | 7) + 1 + BLOCK;
    private final double[] packed = new double[BLOCK * length];
    private final double[] columns = new double[BLOCK * length];

    /** Minus the shares of a block's pivots, by columns. */
    private final double[] shares = new double[BLOCK * length];

    private final double[] sums = new double[BLOCK];
    private final int[] place = new int[length];
    private double[] square = new double[0];
    private int stride;
    private double[] values;
    private Layout layout;

    private boolean shared;

    void invert(int piece) {
      values = factor.values[piece];
      layout = s.layouts[piece];
      shared = s.onTrunk(piece, team);
      double done = 0;
      for (int front = s.firstFront[piece]; front < s.firstFront[piece + 1]; front++) {
        int size = s.size(front) + 1;
        int border = s.border[front] + 1;
        stride = BLOCK * size;
        if (square.length < (size / BLOCK + 1) * stride) {
          square = new double[(size / BLOCK + 1) * stride];
        }
        takeBorder(stacks[piece], border);
        for (int known = border; known < size; known += BLOCK) {
          extend(front, known, Math.min(BLOCK, size - known));
        }
        for (int child = s.child[front]; child >= 0; child = s.sibling[child]) {
          handDown(child, stacks[child < s.firstFront[piece + 1] ? piece : s.pieceOf(child)]);
        }
        done += Budget.flops(size - border, border - 1);
      }
      count(done);
    }

    private int rowAt(int row) {
      return (row >> 3) * stride + (row & 7);
    }

    private void takeBorder(Stack stack, int size) {
      for (int j = 0, at = stack.pop(size); j < size; at += j++) {
        setColumn(j, stack.data, at);
      }
    }

    /** Sets a column above the diagonal, the diagonal, and the row that mirrors them. */
    private void setColumn(int j, double[] from, int at) {
      double[] square = this.square;
      int row = rowAt(j);
      for (int i = 0; i < j; i++) {
        square[row + BLOCK * i] = from[at + i];
        square[rowAt(i) + BLOCK * j] = from[at + i];
      }
      square[row + BLOCK * j] = 0;
    }

    private void handDown(int child, Stack stack) {
      int size = s.border[child] + 1;
      for (int i = 1, row = s.rowStart[child]; i < size; i++) {
        place[i] = s.rowInParent[row++] + 1;
      }
      for (int j = 1, at = stack.push(size); j < size; at += j++) {
        int row = rowAt(place[j]);
        for (int i = 0; i < j; i++) {
          stack.data[at + i] = square[row + BLOCK * place[i]];
        }
      }
    }

    /** Adds a block's worth of pivots, or fewer, to the rows whose resistances are known. */
    private void extend(int front, int known, int count) {
      int slot = s.rows[s.rowStart[front] + known - 1];
      for (int c = 0; c < count; c++) {
        int at = c * length;
        shares[at] = factor.inverse[slot + c] == 0 ? -1 : -grounded[slot + c];
        layout.read(front, known - 1 + c, values, shares, at + 1);
        Arrays.fill(shares, at + known + c, at + known + c + BLOCK, 0);
        for (int i = 0; i < known; i++) {
          packed[BLOCK * i + c] = shares[at + i];
          columns[at + i] = 0;
        }
      }
      int blocks = (known + BLOCK - 1) / BLOCK;
      if (known < MIN_SHARED) {
        multiply(0, blocks, known);
      } else {
        Team.checkInterrupt(caller);
        (shared ? team : Team.of(1))
            .forRanges(blocks, (long) known * known, (part, from, to) -> multiply(from, to, known));
      }
      for (int c = 0; c < count; c++) {
        finishColumn(slot + c, known, c);
      }
    }

    private void multiply(int firstBlock, int endBlock, int known) {
      for (int block = firstBlock; block < endBlock; block++) {
        kernels.subtractTile(
            columns, BLOCK * block, length, square, block * stride, packed, 0, known);
      }
    }

    /** Adds what the block's earlier pivots give to {@code R p}, and turns it into resistances. */
    private void finishColumn(int slot, int known, int c) {
      int j = known + c;
      int t = c * length;
      for (int other = 0; other < c; other++) {
        kernels.addMultiple(-shares[t + known + other], columns, other * length, columns, t, known);
      }
      for (int other = 0; other < c; other++) {
        columns[t + known + other] = -kernels.dot(columns, other * length, shares, t, j, sums);
      }
      double offset = factor.inverse[slot] + kernels.dot(columns, t, shares, t, j, sums) / 2;
      for (int i = 0; i < j; i++) {
        columns[t + i] += offset;
      }
      columns[t + j] = 0;
      for (int other = 0; other < c; other++) {
        columns[other * length + j] = columns[t + known + other];
      }
      setColumn(j, columns, t);
      result.diagonal()[s.nodeOf[slot]] = columns[t];
      for (int entry = s.entryStart[slot]; entry < s.entryStart[slot + 1]; entry++) {
        result.resistances()[s.entryEdge[entry]] = columns[t + 1 + s.entryRow[entry]];
      }
    }
  }
}
