package lamg.hierarchy;

import static lamg.kernel.RowKernels.COUPLING;
import static lamg.kernel.RowKernels.ENERGY;
import static lamg.kernel.RowKernels.SLOPE;

import java.util.Arrays;
import lamg.iterate.Cycle;
import lamg.iterate.Vectors;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;

/**
 * The default cycle: a forward sweep, a coarse correction and a backward sweep, where each coarse
 * level takes one or two steps of flexible conjugate gradients (Notay and Vassilevski's K-cycle).
 * Those steps play the part of the paper's iterate recombination: they make up for the energy that
 * piecewise constant interpolation inflates.
 *
 * <p>Its linear variant takes steps of fixed lengths, and so is one symmetric positive operator. If
 * the next level's solver overshoots no eigenvector by more than OVERSHOOT, neither does a cycle on
 * this level; the two lengths make a parabola that is positive up to there and peaks at that bound.
 */
public final class KCycle implements Cycle {
  private static final double OVERSHOOT = 1.8;

  /** How far past OVERSHOOT the parabola returns to zero, as a factor. */
  private static final double MARGIN = 1.2;

  private static final double FIRST_LENGTH = 2 / MARGIN * (1 - Math.sqrt(1 - 1 / OVERSHOOT));
  private static final double SECOND_LENGTH = 2 / MARGIN * (1 + Math.sqrt(1 - 1 / OVERSHOOT));

  public final StageWork[] stages;
  private final Hierarchy hierarchy;
  private final RowKernels kernels;
  private final Team team;
  private final boolean linear;

  /** The fraction of a visit that each stage owes the next. */
  private final double[] credit;

  public KCycle(Hierarchy hierarchy, RowKernels kernels, Team team, boolean linear) {
    this.hierarchy = hierarchy;
    this.kernels = kernels;
    this.team = team;
    this.linear = linear;
    stages = StageWork.of(hierarchy, kernels, team);
    credit = new double[stages.length];
  }

  @Override
  public void apply(double[] r, double[] z) {
    reset();
    load(r);
    // An eigensolver pays more for an iteration than for a second step here.
    solve(0, linear ? 1 : 2);
    team.forTiles(
        hierarchy.slot().length,
        kernels.width(),
        (part, from, to) -> kernels.gather(hierarchy.slot(), stages[0].x, z, from, to));
  }

  /** Forgets earlier cycles, so that what follows does not depend on them. */
  public void reset() {
    Arrays.fill(credit, 0);
  }

  /** Makes a vector in the caller's order the finest right-hand side. */
  public void load(double[] r) {
    team.forTiles(
        hierarchy.node().length,
        kernels.width(),
        (part, from, to) -> kernels.gather(hierarchy.node(), r, stages[0].b, from, to));
  }

  /** Takes a cycle from its restricted residual to its iterate. */
  public void complete(int depth, double[] iterate) {
    StageWork work = stages[depth];
    if (work.stage.transfer() != null) {
      solve(depth + 1, visits(depth));
    }
    work.interpolate(iterate);
    work.postsmooth(iterate);
  }

  private int visits(int depth) {
    double owed = credit[depth] + stages[depth].stage.visits();
    int visits = (int) Math.round(owed);
    credit[depth] = linear ? 0 : owed - visits;
    return visits;
  }

  private void solve(int depth, int steps) {
    StageWork work = stages[depth];
    work.eliminate();
    if (!work.stage.exact()) {
      work.presmooth(work.b);
      work.restrict();
      complete(depth, work.x);
      double[] first = work.step.alpha();
      double[] energy = new double[first.length];
      for (int k = 0; k < first.length; k++) {
        energy[k] = work.dots.total(ENERGY, k);
        double fixed = steps == 1 ? 1 : FIRST_LENGTH;
        first[k] = linear ? fixed : Vectors.quotient(work.dots.total(SLOPE, k), energy[k]);
      }
      if (steps == 1) {
        work.combine(first, new double[first.length], work.x);
      } else {
        secondStep(depth, energy);
      }
    }
    work.substitute();
  }

  private void secondStep(int depth, double[] firstEnergy) {
    StageWork work = stages[depth];
    work.stage.core().forward(team, (part, tile) -> work.descend(tile, work.x));
    work.restrict();
    complete(depth, work.z);
    double[] first = work.step.alpha();
    double[] second = new double[first.length];
    for (int k = 0; k < first.length; k++) {
      if (linear) {
        second[k] = SECOND_LENGTH;
      } else {
        double coupling = work.dots.total(COUPLING, k);
        double beta = -Vectors.quotient(coupling, firstEnergy[k]);
        double energy = work.dots.total(ENERGY, k) + beta * coupling;
        second[k] = Vectors.quotient(work.dots.total(SLOPE, k), energy);
        first[k] += second[k] * beta;
      }
    }
    work.combine(first, second, work.z);
  }
}
