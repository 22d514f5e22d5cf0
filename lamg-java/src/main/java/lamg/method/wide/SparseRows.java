package lamg.method.wide;

import static lamg.kernel.Kernels.PANEL;

/**
 * A stretch of each row of a sparse matrix S in doubles, with the one loop that sweeps, residuals
 * and transfers are all made of: {@code y[u] = base[u] + sign (S x)[u]}. With {@code y = x} it is a
 * Gauss-Seidel sweep.
 *
 * @param begin where each row's stretch begins
 * @param end where it ends
 * @param index the column of each entry
 * @param value the value of each entry
 */
record SparseRows(int[] begin, int[] end, int[] index, double[] value) {
  /**
   * The vectors of one pass, each a single one or a panel.
   *
   * @param width 1 or {@link Kernels#PANEL}
   * @param base what the product is added to, or null for zero
   * @param sign 1 or -1
   * @param x what the matrix multiplies
   * @param y the result, which may be {@code base} or {@code x}
   */
  record Pass(int width, double[] base, double sign, double[] x, double[] y) {}

  /** Does the rows from {@code first} up to, or down to, but not including {@code stop}. */
  void apply(Pass pass, int first, int stop) {
    int step = Integer.signum(stop - first);
    if (pass.width == 1) {
      for (int u = first; u != stop; u += step) {
        double sum = pass.sign * product(pass.x, u);
        pass.y[u] = pass.base == null ? sum : pass.base[u] + sum;
      }
    } else {
      for (int u = first; u != stop; u += step) {
        applyToPanel(pass, u);
      }
    }
  }

  /** Two sums, since long rows are bound by the latency of addition. */
  private double product(double[] x, int u) {
    double even = 0;
    double odd = 0;
    int e = begin[u];
    for (int last = end[u] - 1; e < last; e += 2) {
      even += value[e] * x[index[e]];
      odd += value[e + 1] * x[index[e + 1]];
    }
    return e < end[u] ? even + odd + value[e] * x[index[e]] : even + odd;
  }

  /** Written out, so that the eight sums stay in registers. */
  private void applyToPanel(Pass pass, int u) {
    double[] x = pass.x;
    int row = u * PANEL;
    boolean zero = pass.base == null;
    double s0 = zero ? 0 : pass.base[row];
    double s1 = zero ? 0 : pass.base[row + 1];
    double s2 = zero ? 0 : pass.base[row + 2];
    double s3 = zero ? 0 : pass.base[row + 3];
    double s4 = zero ? 0 : pass.base[row + 4];
    double s5 = zero ? 0 : pass.base[row + 5];
    double s6 = zero ? 0 : pass.base[row + 6];
    double s7 = zero ? 0 : pass.base[row + 7];
    for (int e = begin[u], stop = end[u]; e < stop; e++) {
      double entry = pass.sign * value[e];
      int at = index[e] * PANEL;
      s0 += entry * x[at];
      s1 += entry * x[at + 1];
      s2 += entry * x[at + 2];
      s3 += entry * x[at + 3];
      s4 += entry * x[at + 4];
      s5 += entry * x[at + 5];
      s6 += entry * x[at + 6];
      s7 += entry * x[at + 7];
    }
    double[] y = pass.y;
    y[row] = s0;
    y[row + 1] = s1;
    y[row + 2] = s2;
    y[row + 3] = s3;
    y[row + 4] = s4;
    y[row + 5] = s5;
    y[row + 6] = s6;
    y[row + 7] = s7;
  }
}
