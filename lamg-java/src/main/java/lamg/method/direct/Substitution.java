package lamg.method.direct;

import static lamg.kernel.dense.DenseKernels.BLOCK;

import java.util.Arrays;
import lamg.kernel.Team;
import lamg.kernel.dense.DenseKernels;

/**
 * Solves with {@code U D U'}, for one vector or a panel: up the tree through U and D, then down it
 * through U'. The factor is streamed once each way, and a piece's slots stay in the cache. It owns
 * its scratch, and serves one solve after another.
 */
final class Substitution implements Factor.Solves {
  /** A front with fewer pivots or entries is not worth gathering into a dense vector. */
  private static final int MIN_DENSE_WIDTH = 3;

  private static final int MIN_DENSE_SIZE = 14;

  private final Structure s;
  private final double[][] values;
  private final double[] inverse;
  private final long entries;
  private final int width;
  private final Team team;
  private final double[] x;

  /** For each piece, a front's rows side by side. */
  private final double[][] gathered;

  private DenseKernels kernels;

  Substitution(Structure s, double[][] values, double[] inverse, int width, Team team) {
    this.s = s;
    this.values = values;
    this.inverse = inverse;
    this.width = width;
    this.team = team;
    entries = Arrays.stream(s.pieceEntries).asLongStream().sum();
    x = new double[s.slots() * width];
    gathered = new double[s.pieces()][];
  }

  @Override
  public void solve(double[] b, double[] solution) {
    eliminate(b);
    Schedule.downward(s.pieceAbove, piece -> true, team, this::down);
    team.forTiles(
        s.slotOf.length, width, (part, from, to) -> gather(x, s.slotOf, from, solution, from, to));
  }

  /** The first half of a solve. Returns the slots, which are this object's scratch. */
  double[] eliminate(double[] b) {
    kernels = DenseKernels.forWork(4.0 * width * (double) entries);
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
      for (int i = from; i < to; i++) {
        System.arraycopy(source, index[at++] * BLOCK, target, i * BLOCK, BLOCK);
      }
    }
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
    if (width == 1) {
      forward(piece);
    } else {
      for (int front = s.firstFront[piece + 1] - 1, at = 0; front >= s.firstFront[piece]; front--) {
        int size = s.size(front);
        int border = s.border[front];
        kernels.forward(values[piece], at, s.rows, s.rowStart[front], border, size, inverse, x);
        at += (int) Budget.entries(size - border, border);
      }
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

  private void down(int piece) {
    if (s.anchor(piece) >= 0) {
      int ghost = s.firstSlot[piece];
      gather(x, s.rows, s.rowStart[s.anchor(piece)], x, ghost, ghost + s.ghosts(piece));
    }
    if (width == 1) {
      backward(piece);
    } else {
      int end = s.pieceEntries[piece];
      for (int front = s.firstFront[piece]; front < s.firstFront[piece + 1]; front++) {
        int size = s.size(front);
        int border = s.border[front];
        kernels.backward(values[piece], end, s.rows, s.rowStart[front], border, size, x);
        end -= (int) Budget.entries(size - border, border);
      }
    }
  }

  private double[] gathered(int piece) {
    if (gathered[piece] == null) {
      int largest = 0;
      for (int front = s.firstFront[piece]; front < s.firstFront[piece + 1]; front++) {
        largest = Math.max(largest, s.size(front));
      }
      gathered[piece] = new double[largest + BLOCK];
    }
    return gathered[piece];
  }

  private static boolean dense(int border, int size) {
    return size >= MIN_DENSE_SIZE && size - border >= MIN_DENSE_WIDTH;
  }

  private void forward(int piece) {
    double[] columns = values[piece];
    double[] dense = gathered(piece);
    int[] rows = s.rows;
    double[] x = this.x;
    for (int front = s.firstFront[piece + 1] - 1, at = 0; front >= s.firstFront[piece]; front--) {
      int rowsAt = s.rowStart[front];
      int size = s.size(front);
      int border = s.border[front];
      if (dense(border, size)) {
        at = forwardDense(columns, at, rowsAt, border, size, dense);
        continue;
      }
      for (int k = size - 1; k >= border; at += k--) {
        int own = rows[rowsAt + k];
        double done = x[own];
        x[own] = done * inverse[own];
        for (int i = 0; i < k; i++) {
          x[rows[rowsAt + i]] -= columns[at + i] * done;
        }
      }
    }
  }

  /** What a column's last block adds beyond its end falls on rows that are finished. */
  private int forwardDense(
      double[] columns, int at, int rowsAt, int border, int size, double[] dense) {
    gather(x, s.rows, rowsAt, dense, 0, size);
    for (int k = size - 1, own = s.rows[rowsAt + k]; k >= border; at += k--, own--) {
      x[own] = dense[k] * inverse[own];
      kernels.addMultiple(-dense[k], columns, at, dense, 0, k);
    }
    for (int i = 0; i < border; i++) {
      x[s.rows[rowsAt + i]] = dense[i];
    }
    return at;
  }

  private void backward(int piece) {
    double[] columns = values[piece];
    double[] dense = gathered(piece);
    double[] sums = new double[BLOCK];
    int[] rows = s.rows;
    double[] x = this.x;
    int at = s.pieceEntries[piece];
    for (int front = s.firstFront[piece]; front < s.firstFront[piece + 1]; front++) {
      int rowsAt = s.rowStart[front];
      int size = s.size(front);
      int border = s.border[front];
      if (dense(border, size)) {
        at = backwardDense(columns, at, rowsAt, border, size, dense, sums);
        continue;
      }
      for (int k = border; k < size; k++) {
        at -= k;
        double sum = 0;
        for (int i = 0; i < k; i++) {
          sum += columns[at + i] * x[rows[rowsAt + i]];
        }
        x[rows[rowsAt + k]] -= sum;
      }
    }
  }

  /** What a column's last block reads beyond its end meets zeros. */
  private int backwardDense(
      double[] columns, int at, int rowsAt, int border, int size, double[] dense, double[] sums) {
    gather(x, s.rows, rowsAt, dense, 0, border);
    Arrays.fill(dense, border, size + BLOCK, 0);
    for (int k = border, own = s.rows[rowsAt + k]; k < size; k++, own++) {
      at -= k;
      x[own] -= kernels.dot(columns, at, dense, 0, k, sums);
      dense[k] = x[own];
    }
    return at;
  }
}
