package lamg.method.wide;

import static lamg.kernel.Kernels.PANEL;

/**
 * The least-squares problem for one row p of an interpolation: to minimise {@code |p - relaxed|^2 +
 * TRUST |x_u - p X|^2}, where X holds the test vectors at the row's roots. Roots are offered one by
 * one, and kept if they help. It is solved by modified Gram-Schmidt, since the normal equations
 * would square the seven decades between a null vector and the rest.
 */
final class RowFit {
  /**
   * The weight of the test vectors. At 1 the fit follows their noise; smooth ones are large enough
   * to prevail at any weight.
   */
  private static final double TRUST = 0.05;

  /** A root must lower the sum by this much to be worth its fill on the coarse level. */
  private static final double MIN_GAIN = 0.006;

  /** A column has a row per test vector, and as many for its roots' relaxed weights. */
  private static final int LENGTH = 2 * PANEL;

  private static final double AMPLITUDE = Math.sqrt(TRUST);

  private final double[] x;
  private final double[] q = new double[PANEL * LENGTH];
  private final double[] r = new double[PANEL * PANEL];
  private final double[] residual = new double[LENGTH];
  private final double[] weights = new double[PANEL];
  private final int[] roots = new int[PANEL];
  private int size;

  /** The squares of the relaxed weights of the roots that were kept. */
  private double captured;

  RowFit(double[] testVectors) {
    x = testVectors;
  }

  /** Starts the row of a node. */
  void begin(int u) {
    size = 0;
    captured = 0;
    load(u, residual, 0);
  }

  private void load(int node, double[] column, int at) {
    for (int k = 0; k < PANEL; k++) {
      column[at + k] = AMPLITUDE * x[node * PANEL + k];
      column[at + PANEL + k] = 0;
    }
  }

  /** Offers a root, with the weight that relaxation would give it. */
  void offer(int root, double relaxed) {
    int at = size * LENGTH;
    load(root, q, at);
    q[at + PANEL + size] = 1;
    residual[PANEL + size] = relaxed;
    for (int j = 0; j < size; j++) {
      r[j * PANEL + size] = dot(q, j * LENGTH, at) / r[j * PANEL + j];
      subtract(r[j * PANEL + size], j * LENGTH, q, at);
    }
    double square = dot(q, at, at);
    double overlap = dot(residual, 0, at);
    if (size == 0 || overlap * overlap > MIN_GAIN * square) {
      r[size * PANEL + size] = square;
      weights[size] = overlap / square;
      subtract(weights[size], at, residual, 0);
      roots[size++] = root;
      captured += relaxed * relaxed;
    } else {
      residual[PANEL + size] = 0;
    }
  }

  private double dot(double[] other, int from, int column) {
    return SmoothVectors.dot(other, from, q, column)
        + SmoothVectors.dot(other, from + PANEL, q, column + PANEL);
  }

  private void subtract(double factor, int column, double[] other, int from) {
    for (int k = 0; k < PANEL + size + 1; k++) {
      other[from + k] -= factor * q[column + k];
    }
  }

  /** The sum that is minimised, less the constant {@code |relaxed|^2}. */
  double cost() {
    return SmoothVectors.dot(residual, 0, residual, 0)
        + SmoothVectors.dot(residual, PANEL, residual, PANEL)
        - captured;
  }

  /** The same for a given row of node u. */
  double cost(int u, int[] index, double[] value, int from, int to, RowAccumulator relaxed) {
    double cost = 0;
    for (int k = 0; k < PANEL; k++) {
      double miss = x[u * PANEL + k];
      for (int e = from; e < to; e++) {
        miss -= value[e] * x[index[e] * PANEL + k];
      }
      cost += TRUST * miss * miss;
    }
    for (int e = from; e < to; e++) {
      cost += value[e] * (value[e] - 2 * relaxed.sum(index[e]));
    }
    return cost;
  }

  /** The number of roots kept so far. */
  int size() {
    return size;
  }

  /** Writes the roots and their weights from an offset on. */
  void finish(int[] index, double[] value, int at) {
    for (int i = size - 1; i >= 0; i--) {
      for (int j = i + 1; j < size; j++) {
        weights[i] -= r[i * PANEL + j] * weights[j];
      }
      index[at + i] = roots[i];
      value[at + i] = weights[i];
    }
  }
}
