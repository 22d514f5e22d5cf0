package lamg.method.direct;

import java.util.Arrays;
import lamg.iterate.Iteration;

/**
 * A solve with the factor as a step. It claims to leave no residual, which ends the round, and so
 * the refinement computes the only one that is needed. The solve waits until it can go straight
 * into the iterate, which spares a vector and a pass over it.
 */
final class DirectIteration implements Iteration {
  private final Factor.Solves solves;
  private double[] r;
  private boolean stepped;

  DirectIteration(Factor.Solves solves) {
    this.solves = solves;
  }

  @Override
  public void reset() {
    stepped = false;
  }

  @Override
  public void start(double[] residual) {
    r = residual;
    stepped = false;
  }

  @Override
  public void step(boolean[] active, double[] norms) {
    stepped = true;
    Arrays.fill(norms, 0);
  }

  @Override
  public void addCorrection(double[] x) {
    if (stepped) {
      solves.addSolution(r, x);
    }
  }

  /** The root takes the imbalance. Spread out, some would reach clusters that hang by a thread. */
  @Override
  public boolean needsBalance() {
    return false;
  }

  @Override
  public double reach() {
    return Math.ulp(1.0);
  }
}
