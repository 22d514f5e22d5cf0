package lamg.solver;

import lamg.graph.Laplacian;
import lamg.iterate.Vectors;
import lamg.kernel.Entries;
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

  /**
   * Looks at one column of a panel. It also clears the rows that hold only rounding, which would
   * otherwise be all that the next round works on.
   */
  static CloseLook at(
      Laplacian a, Recast recast, double[] b, double[] x, double[] r, int column, int width) {
    double norm = 0;
    double signal = 0;
    double correction = 0;
    double size = 0;
    double given = 0;
    double floor = 0;
    // The ratio of the two would survive where a square of either does not.
    double unit = Vectors.unitScale(largest(x, column, width));
    for (int u = 0, at = column; u < a.nodes(); u++, at += width) {
      double noise = Refinement.squaredRounding(a.diagonal(u) * x[at], b[at], a.degree(u));
      double weight = 1 / recast.factor(u);
      norm += r[at] * r[at];
      given += (weight * r[at]) * (weight * r[at]);
      floor += weight * noise * weight;
      r[at] = r[at] * r[at] <= Column.FLOOR_MARGIN * noise ? 0 : r[at];
      signal += r[at] * r[at];
      double step = unit * r[at] * Entries.invert(Math.abs(a.diagonal(u)));
      correction += step * step;
      size += (unit * x[at]) * (unit * x[at]);
    }
    double relative = size > 0 ? Math.sqrt(correction / size) : 0;
    return new CloseLook(
        Math.sqrt(norm), Math.sqrt(signal), relative, Math.sqrt(given), Math.sqrt(floor));
  }

  private static double largest(double[] x, int column, int width) {
    double largest = 0;
    for (int at = column; at < x.length; at += width) {
      largest = Math.abs(x[at]) > largest ? Math.abs(x[at]) : largest;
    }
    return largest;
  }

  /** The factor by which the correction is above what a tolerance allows. */
  double drowned(double tol) {
    return correction / Math.max(SLACK * tol, FINEST);
  }
}
