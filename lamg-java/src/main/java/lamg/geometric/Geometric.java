package lamg.geometric;

import java.util.Arrays;
import java.util.SplittableRandom;
import lamg.error.InputException;
import lamg.kernel.Team;

/**
 * Lean Geometric Multigrid beside classical multigrid, for the periodic five-point problem {@code 4
 * x(i,j) - x(i±1,j) - x(i,j±1) = f(i,j)} (Livne and Brandt, 4.4).
 *
 * <p>The method {@code "lean"} has piecewise-constant transfers, energy correction 2 and cycle
 * index 1.5; {@code "classical"} is the V-cycle with full weighting and bilinear interpolation.
 * Work counts additions and multiplications, in red-black sweeps of the finest grid.
 */
public final class Geometric {
  private static final double DEFAULT_TOL = 1e-8;

  /** The first cycles remove rough error, faster than the rest. */
  private static final int SKIPPED_CYCLES = 4;

  /** Ten more take the better cycles through all the digits of a double. */
  private static final int MEASURED_CYCLES = 10;

  private Geometric() {}

  /** The factor that two-level local mode analysis predicts, and the work on the fine grid. */
  public static Convergence localModeAnalysis(String method, int preSweeps, int postSweeps) {
    var cycle = Method.named(method);
    var sweeps = new Sweeps(preSweeps, postSweeps);
    return new Convergence(LocalModeAnalysis.factor(cycle, sweeps), cycle.work(sweeps));
  }

  /** The measured factor and work of the whole cycle on the paper's 128 by 128 grid. */
  public static Convergence convergence(String method, int preSweeps, int postSweeps) {
    return convergence(method, preSweeps, postSweeps, 128);
  }

  /**
   * The measured factor and work of the whole cycle. The factor is the geometric mean over cycles 5
   * to 14, for {@code f = 0} from a random start, so that rounding sets no floor.
   */
  public static Convergence convergence(String method, int preSweeps, int postSweeps, int side) {
    var sweeps = new Sweeps(preSweeps, postSweeps);
    var multigrid = new Multigrid(Method.named(method), sweeps, side, side, Team.all());
    var f = new double[side * side];
    double[] x = new SplittableRandom(0).doubles(f.length, -1, 1).toArray();
    double logarithm = 0;
    for (int cycle = -SKIPPED_CYCLES; cycle < MEASURED_CYCLES; cycle++) {
      Poisson.center(x);
      double before = multigrid.residualNorm(x, f);
      if (before == 0) {
        return new Convergence(0, multigrid.work());
      }
      Arrays.setAll(x, point -> x[point] / before);
      multigrid.cycle(x, f);
      logarithm += cycle < 0 ? 0 : Math.log(multigrid.residualNorm(x, f));
    }
    return new Convergence(Math.exp(logarithm / MEASURED_CYCLES), multigrid.work());
  }

  /** The zero-mean solution, to a relative residual of 1e-8. */
  public static double[][] solve(double[][] f) {
    return solve(f, DEFAULT_TOL);
  }

  /**
   * The zero-mean solution, to a relative residual of {@code tol} or to the rounding floor; {@link
   * #solveDetailed} says which.
   *
   * @param f rows that sum to zero in all. Halving both sides must lead to at most 256 points.
   */
  public static double[][] solve(double[][] f, double tol) {
    int columns = f.length == 0 ? 0 : f[0].length;
    var flat = new double[Math.multiplyExact(f.length, columns)];
    for (int row = 0; row < f.length; row++) {
      if (f[row].length != columns) {
        throw new InputException(
            "Row %d of f has %d values, but row 0 has %d. Give a rectangular array."
                .formatted(row, f[row].length, columns));
      }
      System.arraycopy(f[row], 0, flat, row * columns, columns);
    }
    double[] x = solveDetailed(flat, f.length, columns, tol, "lean").x();
    var rows = new double[f.length][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(x, row * columns, (row + 1) * columns));
    return rows;
  }

  /** The solution by either method and how it was reached, for {@code f} given row by row. */
  public static PoissonSolution solveDetailed(
      double[] f, int rows, int columns, double tol, String method) {
    return Poisson.solve(f, rows, columns, tol, Method.named(method));
  }
}
