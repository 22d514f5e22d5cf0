package lamg.spark.solve;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The lowest eigenpairs within a basis, from its two Gram matrices. The basis is made orthonormal
 * through the eigenvectors of its scaled Gram matrix, and directions that rounding has blurred are
 * dropped (the SVQB of Stathopoulos and Wu).
 *
 * @param values the Ritz values, ascending
 * @param coefficients for each, the combination of the basis that is its vector
 */
record RayleighRitz(double[] values, double[][] coefficients) {
  /** A direction with less than this squared length in a basis of unit vectors is dropped. */
  private static final double DEPENDENT = 1e-11;

  /** At most this many pairs, from the lower triangles of {@code S'MS} and {@code S'AS}. */
  static RayleighRitz of(double[][] mass, double[][] energy, int count) {
    int size = mass.length;
    double[] unit = new double[size];
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      unit[i] = mass[i][i] > 0 ? 1 / Math.sqrt(mass[i][i]) : 0;
      largest = Math.max(largest, energy[i][i] * unit[i] * unit[i]);
    }
    var lengths = new EigenDecomposition(scaled(mass, unit, 1));
    double[][] directions =
        IntStream.range(0, size)
            .filter(i -> lengths.getRealEigenvalue(i) > DEPENDENT)
            .mapToObj(
                i ->
                    lengths
                        .getEigenvector(i)
                        .mapDivide(Math.sqrt(lengths.getRealEigenvalue(i)))
                        .toArray())
            .toArray(double[][]::new);
    RealMatrix basis = new Array2DRowRealMatrix(directions, false);
    RealMatrix projected =
        basis.multiply(scaled(energy, unit, largest)).multiply(basis.transpose());
    var pairs = new EigenDecomposition(projected.add(projected.transpose()).scalarMultiply(0.5));
    int[] lowest =
        IntStream.range(0, directions.length)
            .boxed()
            .sorted(Comparator.comparingDouble(pairs::getRealEigenvalue))
            .limit(count)
            .mapToInt(i -> i)
            .toArray();
    double[] values = new double[lowest.length];
    double[][] coefficients = new double[lowest.length][];
    for (int k = 0; k < lowest.length; k++) {
      values[k] = Math.max(0, largest * pairs.getRealEigenvalue(lowest[k]));
      coefficients[k] =
          Columns.times(unit, basis.preMultiply(pairs.getEigenvector(lowest[k]).toArray()));
    }
    return new RayleighRitz(values, coefficients);
  }

  private static RealMatrix scaled(double[][] lower, double[] unit, double divisor) {
    double[][] full = new double[unit.length][unit.length];
    for (int i = 0; i < unit.length; i++) {
      for (int j = 0; j <= i; j++) {
        full[i][j] = lower[i][j] * unit[i] * unit[j] / divisor;
        full[j][i] = full[i][j];
      }
    }
    return new Array2DRowRealMatrix(full, false);
  }
}
