package lamg.spectral;

import java.util.List;
import lamg.graph.Laplacian;

/** Small dense linear algebra on plain arrays. A matrix is a list of vectors. */
final class Dense {
  private Dense() {}

  /** A sparse matrix in full. */
  static double[][] of(Laplacian a) {
    double[][] matrix = new double[a.nodes()][a.nodes()];
    for (int u = 0; u < matrix.length; u++) {
      matrix[u][u] = a.diagonal(u);
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        matrix[u][a.neighbor()[e]] = -a.weight()[e];
      }
    }
    return matrix;
  }

  /** The inner product, over the length of the shorter. */
  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < Math.min(x.length, y.length); i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Adds {@code factor * x} to the beginning of {@code y}. */
  static void add(double factor, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += factor * x[i];
    }
  }

  static void scale(double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** The inner product of each vector with {@code x}. */
  static double[] dots(double[][] vectors, double[] x) {
    double[] result = new double[vectors.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = dot(vectors[i], x);
    }
    return result;
  }

  /** The sum of the vectors times their coefficients, each padded with zeros to the length. */
  static double[] combination(double[] coefficients, double[][] vectors, int length) {
    double[] sum = new double[length];
    for (int i = 0; i < coefficients.length; i++) {
      if (coefficients[i] != 0) {
        add(coefficients[i], vectors[i], sum);
      }
    }
    return sum;
  }

  /** Appends to orthonormal vectors what is new in {@code x}, if anything is. Overwrites x. */
  static void extendOrthonormal(List<double[]> vectors, double[] x) {
    // A pass that keeps half the length has left no rounding error to speak of.
    for (int pass = 0; pass < 3; pass++) {
      double before = Math.sqrt(dot(x, x));
      vectors.forEach(vector -> add(-dot(vector, x), vector, x));
      double after = Math.sqrt(dot(x, x));
      if (after > before / 2) {
        scale(1 / after, x);
        vectors.add(x);
        return;
      }
    }
  }

  static double largestMagnitude(double[] x) {
    double largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
