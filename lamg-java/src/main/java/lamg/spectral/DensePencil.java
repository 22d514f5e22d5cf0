package lamg.spectral;

import java.util.Arrays;
import lamg.kernel.Team;

/**
 * The lowest vectors of a small pencil, as the highest of {@code M v = μ (A / σ + M) v}, reduced to
 * a plain problem by a Cholesky factor. With σ just above the wanted values, their errors are
 * roundings of σ, however far a penalty or a tiny mass has raised the rest of the spectrum. Costs
 * about 12 n^3 operations.
 */
final class DensePencil {
  private DensePencil() {}

  /** The lowest vectors outside the null space, of unit length in the mass. */
  static double[][] lowestVectors(Pencil pencil, int wanted) {
    int n = pencil.nodes();
    double shift =
        Math.max(pencil.norm, pencil.boundOnValue(pencil.nullSpace.dimension() + wanted));
    double[][] mass = pencil.mass.toDense();
    double[][] factor = Dense.of(pencil.a);
    for (int u = 0; u < n; u++) {
      Dense.scale(1 / shift, factor[u]);
      Dense.add(1, mass[u], factor[u]);
    }
    if (!cholesky(factor)) {
      throw pencil.notSemiDefinite();
    }
    pencil.nullSpace.deflate(mass);
    solveForward(factor, mass);
    double[][] reduced = transpose(mass);
    solveForward(factor, reduced);
    symmetrize(reduced);
    var eigen = new DenseEigen(reduced);
    pencil.requireSemiDefinite(shift * (1 / eigen.value(n - 1) - 1));
    double[][] vectors = new double[wanted][];
    for (int i = 0; i < wanted; i++) {
      vectors[i] = solveBackward(factor, eigen.vector(n - 1 - i));
      Dense.scale(1 / Math.sqrt(eigen.value(n - 1 - i)), vectors[i]);
    }
    return vectors;
  }

  /** Replaces each row by the lower factor's, cut at the diagonal. False if a pivot fails. */
  private static boolean cholesky(double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      Team.checkInterrupt();
      double[] row = new double[i + 1];
      for (int j = 0; j < i; j++) {
        row[j] = (rows[i][j] - Dense.dot(row, rows[j])) / rows[j][j];
      }
      double pivot = rows[i][i] - Dense.dot(row, row);
      if (!(pivot > 0)) {
        return false;
      }
      row[i] = Math.sqrt(pivot);
      rows[i] = row;
    }
    return true;
  }

  /** Multiplies a matrix from the left by the factor's inverse. */
  private static void solveForward(double[][] factor, double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      Team.checkInterrupt();
      for (int j = 0; j < i; j++) {
        if (factor[i][j] != 0) {
          Dense.add(-factor[i][j], matrix[j], matrix[i]);
        }
      }
      Dense.scale(1 / factor[i][i], matrix[i]);
    }
  }

  /** The inverse of the factor's transpose, times y. */
  private static double[] solveBackward(double[][] factor, double[] y) {
    double[] rest = y.clone();
    double[] x = new double[y.length];
    for (int i = y.length - 1; i >= 0; i--) {
      x[i] = rest[i] / factor[i][i];
      Dense.add(-x[i], factor[i], rest);
    }
    return x;
  }

  private static double[][] transpose(double[][] matrix) {
    double[][] transpose = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      int column = i;
      Arrays.setAll(transpose[i], j -> matrix[j][column]);
    }
    return transpose;
  }

  private static void symmetrize(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        matrix[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
        matrix[j][i] = matrix[i][j];
      }
    }
  }
}
