package lamg.geometric;

import lamg.error.InconsistentException;
import lamg.error.InputException;
import lamg.kernel.Team;

/** Checks a periodic Poisson problem, and runs cycles on it until it is solved. O(points). */
final class Poisson {
  /** With these the lean cycle gains most per unit of work, and the classical one nearly so. */
  private static final Sweeps SWEEPS = new Sweeps(1, 2);

  /** A constant part of f up to this share is rounding, as it is for the algebraic solver. */
  private static final double ROUNDING_SHARE = 1e-6;

  /** A cycle gains a factor of ten or more; one that gains less than two has met rounding. */
  private static final double FLOOR_FACTOR = 0.5;

  /** From zero, the first cycles trade smooth error for a rough one with a larger residual. */
  private static final int SETTLING_CYCLES = 2;

  private Poisson() {}

  static PoissonSolution solve(double[] f, int rows, int columns, double tol, Method method) {
    var multigrid = new Multigrid(method, SWEEPS, rows, columns, Team.all());
    if (f.length != rows * columns) {
      throw new InputException(
          "f has %d values, but the grid is %d x %d. Give one value per point."
              .formatted(f.length, rows, columns));
    }
    if (!(tol >= 0)) {
      throw new InputException("tol is " + tol + ". Give a relative residual, such as 1e-8.");
    }
    // A power of two scales exactly, and keeps the squares in norms within range.
    double scale = Math.scalb(1.0, Math.getExponent(largest(f, columns)));
    var b = new double[f.length];
    for (int point = 0; point < f.length; point++) {
      b[point] = f[point] / scale;
    }
    double mean = center(b);
    var x = new double[f.length];
    double norm = multigrid.residualNorm(x, b);
    double constantPart = Math.abs(mean) * Math.sqrt(f.length);
    if (constantPart > Math.max(tol, ROUNDING_SHARE) * Math.hypot(norm, constantPart)) {
      throw new InconsistentException(
          "f sums to %s, not to zero, so the periodic problem has no solution. Subtract its mean."
              .formatted(mean * f.length * scale));
    }
    int cycles = 0;
    double residual = norm == 0 ? 0 : 1;
    boolean gaining = true;
    while (residual > tol && gaining) {
      multigrid.cycle(x, b);
      double previous = residual;
      residual = multigrid.residualNorm(x, b) / norm;
      gaining = ++cycles <= SETTLING_CYCLES || residual < FLOOR_FACTOR * previous;
      if (residual <= tol || !gaining) {
        center(x);
        residual = multigrid.residualNorm(x, b) / norm;
      }
    }
    scaleBack(x, scale);
    return new PoissonSolution(x, residual, cycles, residual <= tol);
  }

  private static double largest(double[] f, int columns) {
    double largest = Double.MIN_NORMAL;
    for (int point = 0; point < f.length; point++) {
      double size = Math.abs(f[point]);
      if (!Double.isFinite(size)) {
        throw new InputException(
            "f is %s at row %d, column %d. Give finite values."
                .formatted(f[point], point / columns, point % columns));
      }
      if (size > largest) {
        largest = size;
      }
    }
    return largest;
  }

  private static void scaleBack(double[] x, double scale) {
    for (int point = 0; point < x.length; point++) {
      x[point] *= scale;
      if (Double.isInfinite(x[point])) {
        throw new InputException("The solution is too large for doubles. Scale f down.");
      }
    }
  }

  /**
   * Subtracts the mean and returns it. The sum is compensated, or smooth values would leave one.
   */
  static double center(double[] values) {
    double sum = 0;
    double lost = 0;
    for (double value : values) {
      double next = sum + value;
      double added = next - sum;
      lost += (sum - (next - added)) + (value - added);
      sum = next;
    }
    double mean = (sum + lost) / values.length;
    for (int point = 0; point < values.length; point++) {
      values[point] -= mean;
    }
    return mean;
  }
}
