package lamg.spectral;

import java.util.Comparator;
import java.util.stream.IntStream;
import lamg.kernel.Team;

/**
 * All eigenpairs of a dense symmetric matrix, ascending: Householder reduction, then implicit QR
 * with Wilkinson's shift (Golub and Van Loan, Matrix Computations, 8.3). Costs about 10 n^3
 * operations, all along rows, where the compiler vectorises them. It runs in every Rayleigh-Ritz
 * step, for which commons-math3's {@code EigenDecomposition} is too slow.
 */
final class DenseEigen {
  private static final double EPSILON = Math.ulp(1.0) / 2;

  /** An entry this far below the largest is zero, even between two zeros on the diagonal. */
  private static final double NEGLIGIBLE = EPSILON * 1e-6;

  private final double[] values;
  private final double[][] vectors;

  /** Decomposes a matrix, which it leaves unchanged. */
  DenseEigen(double[][] matrix) {
    int n = matrix.length;
    double largest = Double.MIN_NORMAL;
    for (double[] row : matrix) {
      largest = Math.max(largest, Dense.largestMagnitude(row));
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    double[][] a = new double[n][n];
    double[][] z = new double[n][n];
    for (int i = 0; i < n; i++) {
      Dense.add(1 / unit, matrix[i], a[i]);
      z[i][i] = 1;
    }
    double[] diagonal = new double[n];
    double[] beside = new double[n];
    for (int k = 0; k < n; k++) {
      Team.checkInterrupt();
      diagonal[k] = a[k][k];
      beside[k] = k + 1 < n ? reflect(a, k, z) : 0;
    }
    diagonalize(diagonal, beside, z);
    int[] order = ascending(diagonal);
    values = IntStream.of(order).mapToDouble(i -> unit * diagonal[i]).toArray();
    vectors = IntStream.of(order).mapToObj(i -> z[i]).toArray(double[][]::new);
  }

  /** The indices of the values from the smallest to the largest; ties keep their order. */
  static int[] ascending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  double value(int i) {
    return values[i];
  }

  /** A unit eigenvector, not copied. */
  double[] vector(int i) {
    return vectors[i];
  }

  /** Zeroes row k beyond its first off-diagonal entry, which it returns, and updates the rest. */
  private static double reflect(double[][] a, int k, double[][] z) {
    int n = a.length;
    double[] v = new double[n];
    System.arraycopy(a[k], k + 1, v, k + 1, n - k - 1);
    double norm = Math.copySign(Math.sqrt(Dense.dot(v, v)), v[k + 1]);
    if (Math.abs(norm) < NEGLIGIBLE) {
      return 0;
    }
    v[k + 1] += norm;
    // With this length the reflection is I - v v'.
    Dense.scale(1 / Math.sqrt(norm * v[k + 1]), v);
    double[] av = Dense.combination(v, a, n);
    Dense.add(-Dense.dot(av, v) / 2, v, av);
    double[] vz = Dense.combination(v, z, n);
    for (int i = k + 1; i < n; i++) {
      Dense.add(-v[i], av, a[i]);
      Dense.add(-av[i], v, a[i]);
      Dense.add(-v[i], vz, z[i]);
    }
    return -norm;
  }

  private static void diagonalize(double[] d, double[] e, double[][] z) {
    for (int last = d.length - 1; last > 0; ) {
      int first = last;
      while (first > 0 && couples(e[first - 1], d[first - 1], d[first])) {
        first--;
      }
      if (first == last) {
        Team.checkInterrupt();
        last--;
      } else {
        chaseBulge(d, e, first, last, z);
      }
    }
  }

  private static boolean couples(double entry, double above, double below) {
    return Math.abs(entry) > EPSILON * (Math.abs(above) + Math.abs(below)) + NEGLIGIBLE;
  }

  /** One implicit QR step on an unreduced block. */
  private static void chaseBulge(double[] d, double[] e, int first, int last, double[][] z) {
    double half = (d[last - 1] - d[last]) / 2;
    double square = e[last - 1] * e[last - 1];
    double shift = d[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double pivot = d[first] - shift;
    double bulge = e[first];
    for (int k = first; k < last; k++) {
      double length = Math.sqrt(pivot * pivot + bulge * bulge);
      double c = length == 0 ? 1 : pivot / length;
      double s = length == 0 ? 0 : bulge / length;
      if (k > first) {
        e[k - 1] = length;
      }
      double mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
      d[k] += s * mixed;
      d[k + 1] -= s * mixed;
      e[k] = c * mixed - e[k];
      pivot = e[k];
      if (k + 1 < last) {
        bulge = s * e[k + 1];
        e[k + 1] *= c;
      }
      rotate(c, s, z[k], z[k + 1]);
    }
  }

  private static void rotate(double c, double s, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      double first = x[i];
      double second = y[i];
      x[i] = c * first + s * second;
      y[i] = c * second - s * first;
    }
  }
}
