package lamg.kernel;

import java.util.Arrays;

/** Sums and inner products of vectors, or column by column of panels, on all threads. */
public final class Columns {
  private Columns() {}

  /** The inner product of each column of x with the same column of y. */
  public static double[] dots(double[] x, double[] y, int width, Team team) {
    double[][] partial = new double[team.parts(x.length)][];
    team.forRanges(
        x.length / width,
        x.length,
        (part, from, to) -> partial[part] = dots(x, y, width, from * width, to * width));
    for (int part = 1; part < partial.length; part++) {
      for (int k = 0; k < width; k++) {
        partial[0][k] += partial[part][k];
      }
    }
    return partial[0];
  }

  private static double[] dots(double[] x, double[] y, int width, int from, int to) {
    double[] sums = new double[width];
    if (width == 1) {
      double sum = 0;
      for (int i = from; i < to; i++) {
        sum += x[i] * y[i];
      }
      sums[0] = sum;
    } else {
      for (int i = from; i < to; i += Kernels.PANEL) {
        for (int k = 0; k < Kernels.PANEL; k++) {
          sums[k] += x[i + k] * y[i + k];
        }
      }
    }
    return sums;
  }

  /** Sets {@code y = a y + c x}, with coefficients per column. */
  public static void combine(double[] a, double[] y, double[] c, double[] x, Team team) {
    RowKernels kernels = Kernels.rows(a.length);
    team.forTiles(
        y.length / a.length, a.length, (part, from, to) -> kernels.combine(a, y, c, x, from, to));
  }

  /** The same coefficient for each column. */
  public static double[] all(double value, int width) {
    double[] values = new double[width];
    Arrays.fill(values, value);
    return values;
  }
}
