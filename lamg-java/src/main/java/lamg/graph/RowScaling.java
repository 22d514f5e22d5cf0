package lamg.graph;

import lamg.kernel.Team;

/**
 * The factors that would make a matrix symmetric if it is one whose rows were scaled, as {@code
 * inv(M) K} is. Two mirror entries give the ratio of their rows' factors, which a search carries
 * through each component. Costs O(entries).
 */
final class RowScaling {
  /** A smaller share of its diagonal may be what cancellation left, and is followed last. */
  private static final double FAINT = 1e-3;

  private final SparseMatrix a;
  private final double[] mirror;
  private final boolean[] unit;
  private final double[] diagonal;
  private final double[] scale;
  private final int[] queue;
  private int tail;

  private RowScaling(SparseMatrix a, double[] mirror, boolean[] unit) {
    this.a = a;
    this.mirror = mirror;
    this.unit = unit;
    diagonal = new double[a.rows()];
    scale = new double[a.rows()];
    queue = new int[a.rows()];
  }

  /** The factors, which the caller must try; null if the diagonal rules them out. */
  static double[] find(SparseMatrix a, double[] mirror, boolean[] unit) {
    var search = new RowScaling(a, mirror, unit);
    return search.readDiagonal() ? search.run() : null;
  }

  /** An adjacency matrix has zeros there, and is no such matrix. */
  private boolean readDiagonal() {
    for (int row = 0; row < a.rows(); row++) {
      boolean empty = true;
      for (int e = a.start()[row]; e < a.start()[row + 1]; e++) {
        diagonal[row] += a.index()[e] == row ? a.value()[e] : 0;
        empty &= a.value()[e] == 0;
      }
      if (diagonal[row] == 0 && !empty) {
        return false;
      }
    }
    return true;
  }

  private double[] run() {
    for (int root = 0, strong = 0, faint = 0; root < a.rows(); root++) {
      if (scale[root] == 0) {
        reach(root, 1);
      }
      while (faint < tail) {
        Team.checkInterrupt();
        if (strong < tail) {
          follow(queue[strong++], FAINT, a.rows());
        } else if (!follow(queue[faint], 0, 1)) {
          faint++;
        }
      }
    }
    return scale;
  }

  /** Reaches at most so many new neighbours by entries above a share, and says whether any. */
  private boolean follow(int row, double share, int most) {
    int before = tail;
    for (int e = a.start()[row]; e < a.start()[row + 1] && tail - before < most; e++) {
      int column = a.index()[e];
      if (scale[column] == 0
          && !unit[column]
          && mirror[e] != 0
          && Math.abs(a.value()[e]) > share * Math.abs(diagonal[row])) {
        reach(column, Math.abs(scale[row] * (a.value()[e] / mirror[e])));
      }
    }
    return tail > before;
  }

  /** Every scaled diagonal entry is positive. */
  private void reach(int row, double magnitude) {
    scale[row] = Math.copySign(Math.max(magnitude, Double.MIN_NORMAL), diagonal[row]);
    queue[tail++] = row;
  }
}
