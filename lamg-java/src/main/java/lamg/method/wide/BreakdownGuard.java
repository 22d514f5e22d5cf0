package lamg.method.wide;

import java.util.Arrays;
import lamg.iterate.Iteration;

/**
 * Ends a round when CG breaks down. Rounding errors that fall into a null space which nobody knows
 * cannot be projected out; once the residual is small enough, CG amplifies them without bound. A
 * column that relapses is reported as solved, so that its true residual is judged before it is
 * lost.
 */
final class BreakdownGuard implements Iteration {
  /** Rounding errors cannot matter until a residual has fallen this far below the solve's first. */
  private static final double DEEP = 1e-6;

  /** A healthy residual does not rise this far above the round's least. */
  private static final double RELAPSE = 2;

  private final Iteration inner;
  private final double[] highest;
  private final double[] lowest;

  BreakdownGuard(Iteration inner, int width) {
    this.inner = inner;
    highest = new double[width];
    lowest = new double[width];
  }

  @Override
  public void reset() {
    inner.reset();
    Arrays.fill(highest, 0);
  }

  @Override
  public void start(double[] r) {
    inner.start(r);
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
  }

  @Override
  public void step(boolean[] active, double[] norms) {
    inner.step(active, norms);
    for (int k = 0; k < norms.length; k++) {
      highest[k] = Math.max(highest[k], norms[k]);
      lowest[k] = Math.min(lowest[k], norms[k]);
      if (lowest[k] < DEEP * highest[k] && norms[k] > RELAPSE * lowest[k]) {
        norms[k] = 0;
      }
    }
  }

  @Override
  public void addCorrection(double[] x) {
    inner.addCorrection(x);
  }

  @Override
  public double reach() {
    return inner.reach();
  }
}
