package lamg.method.paper;

import java.util.Arrays;
import lamg.iterate.Vectors;
import lamg.kernel.RowKernels;

/**
 * The adaptive energy correction on one level (Livne and Brandt, 3.6.1): replaces an iterate by
 * that combination of it and the saved ones whose residual is least. Costs O(nodes).
 */
final class Recombination {
  /** A cycle index is at most 2, and each sub-cycle saves one iterate. */
  private static final int MAX_SAVED = 2;

  /** A direction whose square falls this far when made orthogonal to the other is rounding. */
  private static final double DEPENDENT = 1e-20;

  private final RowKernels kernels;
  private final int rows;
  private final int width;
  private final double[] ones;
  private final double[] minusOnes;
  private final double[][] iterates;
  private final double[][] residuals;

  Recombination(int rows, RowKernels kernels) {
    this.kernels = kernels;
    this.rows = rows;
    width = kernels.width();
    ones = new double[width];
    minusOnes = new double[width];
    Arrays.fill(ones, 1);
    Arrays.fill(minusOnes, -1);
    iterates = new double[MAX_SAVED][rows * width];
    residuals = new double[MAX_SAVED][rows * width];
  }

  /** Keeps the iterate of a sub-cycle, and its residual. */
  void save(int subCycle, double[] x, double[] r) {
    System.arraycopy(x, 0, iterates[subCycle], 0, rows * width);
    System.arraycopy(r, 0, residuals[subCycle], 0, rows * width);
  }

  /** Improves an iterate and its residual, by least squares through Gram-Schmidt. */
  void recombine(int saved, double[] x, double[] r) {
    var squares = new double[saved][];
    for (int i = 0; i < saved; i++) {
      add(minusOnes, x, r, iterates[i], residuals[i]);
      double[] before = dot(residuals[i], residuals[i]);
      for (int j = 0; j < i; j++) {
        project(j, squares[j], iterates[i], residuals[i]);
      }
      squares[i] = i == 0 ? before : dot(residuals[i], residuals[i]);
      for (int k = 0; k < width; k++) {
        squares[i][k] = squares[i][k] > DEPENDENT * before[k] ? squares[i][k] : 0;
      }
    }
    for (int i = 0; i < saved; i++) {
      project(i, squares[i], x, r);
    }
  }

  /** Moves {@code x} along a direction until its residual is orthogonal to the direction's. */
  private void project(int direction, double[] square, double[] x, double[] r) {
    double[] step = dot(r, residuals[direction]);
    Arrays.setAll(step, k -> -Vectors.quotient(step[k], square[k]));
    add(step, iterates[direction], residuals[direction], x, r);
  }

  private void add(double[] step, double[] dx, double[] dr, double[] x, double[] r) {
    kernels.combine(ones, x, step, dx, 0, rows);
    kernels.combine(ones, r, step, dr, 0, rows);
  }

  private double[] dot(double[] x, double[] y) {
    return Vectors.dots(x, y, rows, width);
  }
}
