package lamg.method.lean;

import static lamg.kernel.RowKernels.COUPLING;
import static lamg.kernel.RowKernels.ENERGY;
import static lamg.kernel.RowKernels.SLOPE;
import static lamg.kernel.RowKernels.SQUARE;

import java.util.Arrays;
import lamg.hierarchy.Hierarchy;
import lamg.hierarchy.KCycle;
import lamg.hierarchy.StageWork;
import lamg.iterate.Iteration;
import lamg.iterate.Vectors;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;

/**
 * Conjugate gradients on the finest core, preconditioned by the K-cycle. As that is not linear,
 * each direction is made conjugate to the last explicitly (Notay's flexible variant). Nodes that
 * were eliminated are visited once per round, not once per step. The iterate that counts is CG's
 * after the next cycle's forward sweep, which is made anyway and lowers the residual.
 */
final class FlexibleCg implements Iteration {
  /** Weights are rounded to 2e-7, and the currents that they multiply can well exceed b. */
  private static final double REACH = 1e-5;

  private final int[] slot;
  private final RowKernels kernels;
  private final Team team;
  private final KCycle cycle;
  private final StageWork work;
  private final double[] p;

  /** The energy of the last direction, or 0 at the start of a round. */
  private final double[] energy;

  FlexibleCg(Hierarchy hierarchy, RowKernels kernels, Team team) {
    this.kernels = kernels;
    this.team = team;
    slot = hierarchy.slot();
    cycle = new KCycle(hierarchy, kernels, team, false);
    work = cycle.stages[0];
    p = new double[work.z.length];
    energy = new double[kernels.width()];
  }

  @Override
  public void reset() {
    cycle.reset();
  }

  @Override
  public void start(double[] r) {
    Arrays.fill(energy, 0);
    cycle.load(r);
    work.eliminate();
    work.presmooth(work.b);
    int width = kernels.width();
    team.forBlocks(
        work.stage.core().blocks(),
        (part, from, to) ->
            System.arraycopy(work.b, from * width, work.x, from * width, (to - from) * width));
    work.clearCoarse();
    work.restrict();
  }

  @Override
  public void step(boolean[] active, double[] norms) {
    cycle.complete(0, work.z);
    RowKernels.Step step = work.step;
    for (int k = 0; k < energy.length; k++) {
      double coupling = work.dots.total(COUPLING, k);
      step.beta()[k] = -Vectors.quotient(coupling, energy[k]);
      energy[k] = active[k] ? work.dots.total(ENERGY, k) + step.beta()[k] * coupling : 0;
      step.alpha()[k] = Vectors.quotient(work.dots.total(SLOPE, k), energy[k]);
    }
    work.stage
        .core()
        .forward(
            team,
            (part, tile) -> {
              work.descend(tile, work.z);
              kernels.advance(step, work.z, p, work.q, work.x, tile.first(), tile.end());
            });
    work.restrict();
    for (int k = 0; k < energy.length; k++) {
      norms[k] = Math.sqrt(work.dots.total(SQUARE, k));
    }
  }

  @Override
  public void addCorrection(double[] x) {
    work.substitute();
    team.forTiles(
        slot.length,
        kernels.width(),
        (part, from, to) -> kernels.interpolate(slot, work.x, x, from, to));
  }

  @Override
  public double reach() {
    return REACH;
  }

  /**
   * A residual that stops falling has drifted into the null space, and CG would diverge from there.
   * A new round removes the drift, and costs little progress.
   */
  @Override
  public int patience() {
    return 3;
  }
}
