package lamg.method.direct;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.iterate.Iteration;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * A solve with the factor as a step. It claims to leave no residual, which ends the round, and so
 * the refinement computes the only one that is needed.
 */
final class DirectIteration implements Iteration {
  private final Laplacian a;
  private final Factor.Solves solves;
  private final int width;
  private final Team team;
  private final double[] ones;
  private final double[] e;
  private double[] r;
  private int steps;

  DirectIteration(Laplacian a, Factor.Solves solves, int width, Team team) {
    this.a = a;
    this.solves = solves;
    this.width = width;
    this.team = team;
    ones = Columns.all(1, width);
    e = new double[a.nodes() * width];
  }

  @Override
  public void reset() {
    steps = 0;
  }

  @Override
  public void start(double[] residual) {
    r = residual;
    steps = 0;
  }

  @Override
  public void step(boolean[] active, double[] norms) {
    if (steps++ == 0) {
      solves.solve(r, e);
    } else {
      double[] rest = new double[e.length];
      a.multiply(e, rest, width, team);
      Columns.combine(Columns.all(-1, width), rest, ones, r, team);
      solves.solve(rest, rest);
      Columns.combine(ones, e, ones, rest, team);
    }
    Arrays.fill(norms, 0);
  }

  @Override
  public void addCorrection(double[] x) {
    if (steps > 0) {
      Columns.combine(ones, x, ones, e, team);
    }
  }

  @Override
  public double reach() {
    return Math.ulp(1.0);
  }
}
