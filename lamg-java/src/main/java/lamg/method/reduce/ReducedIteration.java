package lamg.method.reduce;

import java.util.Arrays;
import lamg.iterate.Iteration;
import lamg.iterate.Vectors;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * An iteration on an exact {@link Reduction}, seen from the caller's matrix. It costs nothing per
 * step. Norms are converted by their ratio at the start of the round, which is exact if only signs
 * differ; the refinement's true residual corrects the rest.
 */
final class ReducedIteration implements Iteration {
  private final Reduction reduction;
  private final Iteration inner;
  private final int width;
  private final Team team;
  private final double[] residual;
  private final double[] correction;
  private final double[] ratio;

  ReducedIteration(Reduction reduction, Iteration inner, int width, Team team) {
    this.reduction = reduction;
    this.inner = inner;
    this.width = width;
    this.team = team;
    int length = reduction.matrix().nodes() * width;
    double[][] vectors = team.allocate(length, length);
    residual = vectors[0];
    correction = vectors[1];
    ratio = new double[width];
  }

  @Override
  public void reset() {
    inner.reset();
  }

  @Override
  public void start(double[] r) {
    reduction.reduce(r, residual, width, team);
    double[] outside = Columns.dots(r, r, width, team);
    double[] inside = Columns.dots(residual, residual, width, team);
    Arrays.setAll(ratio, k -> Math.sqrt(Vectors.quotient(outside[k], inside[k])));
    inner.start(residual);
  }

  @Override
  public void step(boolean[] active, double[] norms) {
    inner.step(active, norms);
    Arrays.setAll(norms, k -> ratio[k] * norms[k]);
  }

  @Override
  public void addCorrection(double[] x) {
    Arrays.fill(correction, 0);
    inner.addCorrection(correction);
    reduction.addBack(correction, x, width, team);
  }

  @Override
  public double reach() {
    return inner.reach();
  }

  @Override
  public Iteration successor(int steps, double done, double left) {
    Iteration next = inner.successor(steps, done, left);
    return next == inner ? this : new ReducedIteration(reduction, next, width, team);
  }

  @Override
  public Iteration stronger() {
    Iteration next = inner.stronger();
    return next == null ? null : new ReducedIteration(reduction, next, width, team);
  }
}
