package lamg.spark.solve;

import java.util.Arrays;
import lamg.spark.graph.Block;

/** Arithmetic on one partition's share of a block of vectors. No argument is ever changed. */
final class Columns {
  private Columns() {}

  /** {@code x + factor y} for each column, as long as x. */
  static double[][] plus(double[][] x, double[] factors, double[][] y) {
    double[][] sum = new double[x.length][];
    for (int k = 0; k < x.length; k++) {
      sum[k] = x[k].clone();
      add(factors[k], y[k], sum[k], Math.min(x[k].length, y[k].length));
    }
    return sum;
  }

  /** The same with one factor for all. */
  static double[][] plus(double[][] x, double factor, double[][] y) {
    double[] factors = new double[x.length];
    Arrays.fill(factors, factor);
    return plus(x, factors, y);
  }

  private static void add(double factor, double[] y, double[] sum, int length) {
    for (int u = 0; u < length; u++) {
      sum[u] += factor * y[u];
    }
  }

  /** For each row of coefficients, that combination of the columns, which have this length. */
  static double[][] combine(double[][] columns, double[][] coefficients, int length) {
    double[][] sums = new double[coefficients.length][length];
    for (int k = 0; k < sums.length; k++) {
      for (int j = 0; j < columns.length; j++) {
        if (coefficients[k][j] != 0) {
          add(coefficients[k][j], columns[j], sums[k], length);
        }
      }
    }
    return sums;
  }

  static double[][] multiply(Block block, double[][] x) {
    return Arrays.stream(x).map(block::multiply).toArray(double[][]::new);
  }

  /** {@code b - A x}. */
  static double[][] residual(Block block, double[][] b, double[][] x) {
    double[][] r = multiply(block, x);
    for (int k = 0; k < r.length; k++) {
      for (int u = 0; u < r[k].length; u++) {
        r[k][u] = b[k][u] - r[k][u];
      }
    }
    return r;
  }

  /** The inner product, as far as the shorter goes. One of the two must be without ghosts. */
  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int u = 0, length = Math.min(x.length, y.length); u < length; u++) {
      sum += x[u] * y[u];
    }
    return sum;
  }

  /** The product entry by entry, as far as the shorter goes. */
  static double[] times(double[] x, double[] y) {
    double[] product = new double[Math.min(x.length, y.length)];
    Arrays.setAll(product, u -> x[u] * y[u]);
    return product;
  }

  static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /**
   * For each row of {@code A x}, about the error that the rounding of x and of the row's additions
   * leaves in it.
   */
  static double[] rounding(Block block, double[] x) {
    double[] error = block.diagonal();
    Arrays.setAll(error, u -> 0x1p-53 * error[u] * x[u] * Math.sqrt(1 + 0.25 * block.degree(u)));
    return error;
  }

  static double[][] concat(double[][] first, double[][] second) {
    double[][] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
