package lamg.geometric;

import lamg.kernel.PeriodicGrid;

/**
 * Solves exactly on a small periodic grid, by convolution with the response to a unit source, which
 * a Fourier sum gives. Both cost the square of the number of points.
 */
final class GreensFunction {
  private final int rows;
  private final int columns;
  private final double[] response;

  GreensFunction(PeriodicGrid grid) {
    rows = grid.rows();
    columns = grid.columns();
    response = new double[grid.points()];
    for (int wave = 1; wave < response.length; wave++) {
      double theta1 = 2 * Math.PI / rows * Math.floorDiv(wave, columns);
      double theta2 = 2 * Math.PI / columns * (wave % columns);
      double eigenvalue = 4 - 2 * Math.cos(theta1) - 2 * Math.cos(theta2);
      for (int point = 0; point < response.length; point++) {
        double phase = theta1 * Math.floorDiv(point, columns) + theta2 * (point % columns);
        response[point] += Math.cos(phase) / (eigenvalue * response.length);
      }
    }
  }

  /** Sets {@code x} to the zero-mean least-squares solution. */
  void solve(double[] x, double[] f) {
    for (int point = 0; point < response.length; point++) {
      double sum = 0;
      for (int i = 0; i < rows; i++) {
        int row = (point / columns + i) % rows * columns;
        for (int j = 0; j < columns; j++) {
          sum += response[i * columns + j] * f[row + (point + j) % columns];
        }
      }
      x[point] = sum;
    }
  }
}
