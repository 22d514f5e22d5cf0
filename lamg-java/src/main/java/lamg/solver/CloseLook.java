package lamg.solver;

import java.util.function.IntToDoubleFunction;
import lamg.graph.Laplacian;
import lamg.iterate.Vectors;
import lamg.kernel.Dots;
import lamg.kernel.Entries;
import lamg.kernel.Team;
import lamg.method.reduce.Recast;

/**
 * A residual seen row by row, so that a few rows of far larger scale cannot drown the others.
 *
 * @param norm its norm
 * @param signal that norm without the rows that hold only their own rounding
 * @param correction the change that a Jacobi sweep would make to x, relative to x. No scaling of
 *     the rows alters it.
 * @param given its norm in the caller's scaling of the rows
 * @param givenFloor the rounding floor of that norm
 */
record CloseLook(double norm, double signal, double correction, double given, double givenFloor) {
  /** On even rows the correction is at most twice the relative residual, and never decides. */
  private static final double SLACK = 4;

  /** Below this many roundings of x, a correction says nothing. */
  private static final double FINEST = 16 * Math.ulp(1.0);

  /** The sums of squares. */
  private static final int NORM = 0;

  private static final int SIGNAL = 1;
  private static final int CORRECTION = 2;
  private static final int SIZE = 3;
  private static final int GIVEN = 4;
  private static final int FLOOR = 5;

  /** The numbers that a look at one row reads. */
  private static final int COST = 5;

  /**
   * Looks at one column of a panel. It also clears the rows that hold only rounding, which would
   * otherwise be all that the next round works on.
   */
  static CloseLook at(
      Laplacian a,
      Recast recast,
      double[] b,
      double[] x,
      double[] r,
      int column,
      int width,
      Team team) {
    // The ratio of the correction to x would survive where a square of either does not.
    double unit = Vectors.unitScale(largest(x, column, width));
    Dots dots = new Dots(team.threads());
    team.forTiles(
        a.nodes(),
        COST,
        (part, from, to) -> {
          double[] sums = dots.of(part);
          for (int u = from, at = from * width + column; u < to; u++, at += width) {
            double noise = Refinement.squaredRounding(a.diagonal(u) * x[at], b[at], a.degree(u));
            double weight = 1 / recast.factor(u);
            sums[NORM] += r[at] * r[at];
            sums[GIVEN] += (weight * r[at]) * (weight * r[at]);
            sums[FLOOR] += weight * noise * weight;
            r[at] = r[at] * r[at] <= Column.FLOOR_MARGIN * noise ? 0 : r[at];
            sums[SIGNAL] += r[at] * r[at];
            double step = unit * r[at] * Entries.invert(Math.abs(a.diagonal(u)));
            sums[CORRECTION] += step * step;
            sums[SIZE] += (unit * x[at]) * (unit * x[at]);
          }
        });
    IntToDoubleFunction root = sum -> Math.sqrt(dots.total(sum, 0));
    return new CloseLook(
        root.applyAsDouble(NORM),
        root.applyAsDouble(SIGNAL),
        Vectors.quotient(root.applyAsDouble(CORRECTION), root.applyAsDouble(SIZE)),
        root.applyAsDouble(GIVEN),
        root.applyAsDouble(FLOOR));
  }

  private static double largest(double[] x, int column, int width) {
    double largest = 0;
    for (int at = column; at < x.length; at += width) {
      largest = Math.abs(x[at]) > largest ? Math.abs(x[at]) : largest;
    }
    return largest;
  }

  /** The factor by which a correction is above what a tolerance allows. */
  static double drowned(double correction, double tol) {
    return correction / Math.max(SLACK * tol, FINEST);
  }
}
