package lamg.method.direct;

import static lamg.kernel.dense.DenseKernels.BLOCK;
import static lamg.kernel.dense.Trapezoid.GROUP;

import java.util.Arrays;
import lamg.kernel.Team;
import lamg.kernel.dense.SolveKernels;
import lamg.kernel.dense.SparseColumns;
import lamg.kernel.dense.Trapezoid;

/**
 * Solves with {@code U D U'}, for one vector or a panel: up the tree through U and D, then down it
 * through U'. The factor is streamed once each way, and a piece's slots stay in the cache. It owns
 * its scratch, and serves one solve after another.
 */
final class Substitution implements Factor.Solves {
  private static final double[] ZEROS = new double[(GROUP - 1) * BLOCK];

  private final Structure s;
  private final double[][] values;
  private final double[] inverse;
  private final double flops;
  private final int width;
  private final Team team;
  private final double[] x;

  /** For each piece, a front's rows side by side. */
  private final double[][] gathered;

  private SolveKernels kernels;

  Substitution(Structure s, double[][] values, double[] inverse, int width, Team team) {
    this.s = s;
    this.values = values;
    this.inverse = inverse;
    this.width = width;
    this.team = team;
    x = new double[s.slots() * width];
    gathered = new double[s.pieces()][];
    double entries = 0;
    for (int piece = 0; piece < s.pieces(); piece++) {
      gathered[piece] = new double[(s.layouts[piece].largest + BLOCK) * width];
      entries += values[piece].length;
    }
    flops = 4 * width * entries;
  }

  @Override
  public void solve(double[] b, double[] solution) {
    eliminate(b);
    Schedule.downward(s.pieceAbove, piece -> true, team, this::down);
    team.forTiles(
        s.slotOf.length, width, (part, from, to) -> gather(x, s.slotOf, from, solution, from, to));
  }

  @Override
  public void addSolution(double[] b, double[] sum) {
    eliminate(b);
    Schedule.downward(s.pieceAbove, piece -> true, team, this::down);
    team.forTiles(s.slotOf.length, width, (part, from, to) -> addSlots(sum, from, to));
  }

  private void addSlots(double[] sum, int from, int to) {
    int[] slotOf = s.slotOf;
    if (width == 1) {
      for (int node = from; node < to; node++) {
        sum[node] += x[slotOf[node]];
      }
    } else {
      kernels.addRows(x, slotOf, sum, from, to);
    }
  }

  /** The first half of a solve. Returns the slots, which are this object's scratch. */
  double[] eliminate(double[] b) {
    kernels = SolveKernels.forWork(flops);
    Schedule.upward(s.pieceAbove, piece -> true, team, piece -> up(piece, b));
    return x;
  }

  /** Copies the rows of {@code source} that {@code index} names from {@code at} on. */
  private void gather(double[] source, int[] index, int at, double[] target, int from, int to) {
    if (width == 1) {
      for (int i = from; i < to; i++) {
        target[i] = source[index[at++]];
      }
    } else {
      kernels.gatherRows(source, index, at, target, from, to);
    }
  }

  /** Puts a front's first rows back in their slots. */
  private void scatter(double[] dense, int rowsAt, int rows) {
    if (width == 1) {
      for (int i = 0; i < rows; i++) {
        x[s.rows[rowsAt + i]] = dense[i];
      }
    } else {
      kernels.scatterRows(dense, rows, s.rows, rowsAt, x);
    }
  }

  /** Clears the rows after a front's, which the kernels read. */
  private void pad(double[] dense, int rows) {
    System.arraycopy(ZEROS, 0, dense, rows * width, width == 1 ? BLOCK : ZEROS.length);
  }

  private void up(int piece, double[] b) {
    int own = s.firstSlot[piece] + s.ghosts(piece);
    Arrays.fill(x, s.firstSlot[piece] * width, own * width, 0);
    gather(b, s.nodeOf, own, x, own, s.firstSlot[piece + 1]);
    for (int below = piece + 1; below < s.pieces(); below++) {
      if (s.pieceAbove[below] == piece) {
        addGhosts(below);
      }
    }
    Layout layout = s.layouts[piece];
    if (width == 1) {
      SparseColumns.forward(layout.lengths, layout.rows, values[piece], x);
    } else {
      kernels.forwardSparsePanel(layout.lengths, layout.rows, values[piece], x);
    }
    int at = layout.rows.length;
    for (int front : layout.trapezoids) {
      at = forward(front, values[piece], at, gathered[piece]);
    }
  }

  private void addGhosts(int piece) {
    int rowsAt = s.rowStart[s.anchor(piece)];
    for (int i = 0, ghosts = s.ghosts(piece); i < ghosts; i++) {
      for (int k = 0; k < width; k++) {
        x[s.rows[rowsAt + i] * width + k] += x[(s.firstSlot[piece] + i) * width + k];
      }
    }
  }

  /** Substitutes through the trapezoid that begins at {@code at}, and returns its end. */
  private int forward(int front, double[] u, int at, double[] dense) {
    int rowsAt = s.rowStart[front];
    int size = s.size(front);
    int border = s.border[front];
    gather(x, s.rows, rowsAt, dense, 0, size);
    pad(dense, size);
    for (int first = Trapezoid.first(size - 1, border); first >= border; first -= GROUP) {
      if (width == 1) {
        kernels.forward(u, at, first, Math.min(GROUP, size - first), dense);
      } else {
        kernels.forwardPanel(u, at, first, Math.min(GROUP, size - first), dense);
      }
      at += Trapezoid.length(first, size);
    }
    scatter(dense, rowsAt, border);
    int own = s.rows[rowsAt + border];
    if (width == 1) {
      for (int i = border; i < size; i++, own++) {
        x[own] = dense[i] * inverse[own];
      }
    } else {
      kernels.scaleRows(dense, border, inverse, x, own, own + size - border);
    }
    return at;
  }

  private void down(int piece) {
    if (s.anchor(piece) >= 0) {
      int ghost = s.firstSlot[piece];
      gather(x, s.rows, s.rowStart[s.anchor(piece)], x, ghost, ghost + s.ghosts(piece));
    }
    Layout layout = s.layouts[piece];
    double[] sums = new double[GROUP * BLOCK];
    for (int i = layout.trapezoids.length - 1, end = layout.length; i >= 0; i--) {
      end = backward(layout.trapezoids[i], values[piece], end, gathered[piece], sums);
    }
    if (width == 1) {
      SparseColumns.backward(layout.lengths, layout.rows, values[piece], x);
    } else {
      kernels.backwardSparsePanel(layout.lengths, layout.rows, values[piece], x);
    }
  }

  /** Substitutes through the trapezoid that ends at {@code at}, and returns its beginning. */
  private int backward(int front, double[] u, int at, double[] dense, double[] sums) {
    int rowsAt = s.rowStart[front];
    int size = s.size(front);
    int border = s.border[front];
    gather(x, s.rows, rowsAt, dense, 0, size);
    pad(dense, size);
    for (int first = border; first < size; first += GROUP) {
      at -= Trapezoid.length(first, size);
      if (width == 1) {
        kernels.backward(u, at, first, Math.min(GROUP, size - first), dense, sums);
      } else {
        kernels.backwardPanel(u, at, first, Math.min(GROUP, size - first), dense);
      }
    }
    int own = s.rows[rowsAt + border];
    System.arraycopy(dense, border * width, x, own * width, (size - border) * width);
    return at;
  }
}
