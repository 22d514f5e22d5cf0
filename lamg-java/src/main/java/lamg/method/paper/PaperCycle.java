package lamg.method.paper;

import static lamg.method.paper.PaperOption.CYCLE_INDEX;
import static lamg.method.paper.PaperOption.GUARD;
import static lamg.method.paper.PaperOption.MU;
import static lamg.method.paper.PaperOption.POST_SWEEPS;
import static lamg.method.paper.PaperOption.PRE_SWEEPS;

import java.util.Arrays;
import java.util.List;
import lamg.hierarchy.Hierarchy;
import lamg.hierarchy.Rounds;
import lamg.hierarchy.Smoother;
import lamg.hierarchy.Stage;
import lamg.hierarchy.StageWork;
import lamg.iterate.Cycle;
import lamg.iterate.Iteration;
import lamg.iterate.Vectors;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;

/**
 * The published cycle (Livne and Brandt, 3.6): sweeps around a coarse correction that is scaled by
 * μ, a fractional cycle index, and if adaptive a recombination of iterates on each level. On every
 * stage's core {@code x} is the iterate and {@code b} its residual. It runs on one thread.
 */
final class PaperCycle implements Cycle, Iteration {
  /** A level with more than this share of the finest one's edges has the fixed cycle index. */
  private static final double FINE_SHARE = 0.1;

  /**
   * Where edges hardly fall, a fixed index would make the work grow exponentially. So the visits to
   * a level together may cover the finest one's edges only this many times.
   */
  private static final double MAX_LEVEL_WORK = 4;

  /** Where relaxation is the coarsest solver, it gains this factor, far more than a cycle's... */
  private static final double RELAXED = 1e-2;

  /** ...which takes this many rounds of three sweeps at the slowest accepted rate, 0.7. */
  private static final int MAX_RELAXATIONS = 5;

  /** The factor that rounded weights let a round gain, as for the default cycle. */
  private static final double REACH = 1e-5;

  private final Hierarchy hierarchy;
  private final RowKernels kernels;
  private final Team team;
  private final int width;
  private final int preSweeps;
  private final int postSweeps;
  private final double mu;
  private final boolean adaptive;
  private final StageWork[] stages;
  private final Recombination[] recombinations;
  private final double[] indices;

  /** The fraction of a visit that each stage owes the next. */
  private final double[] credit;

  /**
   * The last stage's rounds before its dense one, and the system they leave; null if it relaxes.
   */
  private final Rounds sparseRounds;

  private final AugmentedSystem coarsest;
  private final double[] ones;
  private final int[] sameRow;

  PaperCycle(
      Hierarchy hierarchy,
      AugmentedSystem coarsest,
      PaperSettings settings,
      RowKernels kernels,
      Team team) {
    this.hierarchy = hierarchy;
    this.coarsest = coarsest;
    this.kernels = kernels;
    this.team = team;
    width = kernels.width();
    preSweeps = PRE_SWEEPS.integer(settings);
    postSweeps = POST_SWEEPS.integer(settings);
    mu = MU.real(settings);
    adaptive = settings.corrects("adaptive");
    indices = cycleIndices(hierarchy.stages(), CYCLE_INDEX.real(settings), GUARD.real(settings));
    credit = new double[indices.length];
    stages = StageWork.of(hierarchy, kernels, team);
    recombinations = new Recombination[stages.length];
    for (int depth = 0; depth < stages.length; depth++) {
      if (adaptive && stages[depth].stage.transfer() != null) {
        recombinations[depth] = new Recombination(rows(stages[depth]), kernels);
      }
    }
    Stage last = stages[stages.length - 1].stage;
    sparseRounds = last.exact() ? last.rounds().withoutLast() : null;
    ones = new double[width];
    Arrays.fill(ones, 1);
    sameRow = new int[rows(stages[0])];
    Arrays.setAll(sameRow, row -> row);
  }

  /** The mean number of sub-cycles on each stage's successor, for one on the stage. */
  static double[] cycleIndices(List<Stage> stages, double fineIndex, double guard) {
    double finestEdges = stages.get(0).size().edges();
    var indices = new double[stages.size() - 1];
    double visits = 1;
    for (int depth = 0; depth < indices.length; depth++) {
      double edges = stages.get(depth).reduced().edges();
      double nextEdges = Math.max(1, stages.get(depth + 1).size().edges());
      double index = edges > FINE_SHARE * finestEdges ? fineIndex : guard * edges / nextEdges;
      double affordable = MAX_LEVEL_WORK * finestEdges / (visits * nextEdges);
      indices[depth] = Math.max(1, Math.min(2, Math.min(index, affordable)));
      visits *= indices[depth];
    }
    return indices;
  }

  @Override
  public void apply(double[] r, double[] z) {
    reset();
    start(r);
    improve(0, 1);
    Arrays.fill(z, 0, hierarchy.slot().length * width, 0);
    addCorrection(z);
  }

  @Override
  public void reset() {
    Arrays.fill(credit, 0);
  }

  @Override
  public void start(double[] r) {
    kernels.gather(hierarchy.node(), r, stages[0].b, 0, hierarchy.node().length);
    enter(stages[0]);
  }

  @Override
  public void step(boolean[] active, double[] norms) {
    improve(0, 1);
    double[] squares = residualSquares(stages[0]);
    Arrays.setAll(norms, k -> Math.sqrt(squares[k]));
  }

  @Override
  public void addCorrection(double[] x) {
    leave(stages[0]);
    kernels.interpolate(hierarchy.slot(), stages[0].x, x, 0, hierarchy.slot().length);
  }

  @Override
  public double reach() {
    return REACH;
  }

  /** Eliminates, and starts the core from zero or solves the coarsest system. */
  private void enter(StageWork work) {
    if (work.stage.exact()) {
      sparseRounds.eliminate(work.b, kernels, team);
      coarsest.solve(work.b, work.x, kernels);
    } else {
      work.eliminate();
      Arrays.fill(work.x, 0, rows(work) * width, 0);
    }
  }

  private void leave(StageWork work) {
    (work.stage.exact() ? sparseRounds : work.stage.rounds())
        .substitute(work.b, work.x, kernels, team);
  }

  private void improve(int depth, int subCycles) {
    StageWork work = stages[depth];
    if (work.stage.transfer() == null) {
      relax(work, depth == 0 ? 1 : MAX_RELAXATIONS);
      return;
    }
    for (int i = 0; i < subCycles; i++) {
      smooth(work, preSweeps);
      if (adaptive) {
        recombinations[depth].save(i, work.x, work.b);
      }
      StageWork next = stages[depth + 1];
      Residuals.restrict(mu, work.b, work.stage.transfer().target(), next.b, width);
      enter(next);
      improve(depth + 1, visits(depth));
      leave(next);
      correct(work);
      smooth(work, postSweeps);
    }
    if (adaptive) {
      recombinations[depth].recombine(subCycles, work.x, work.b);
    }
  }

  private int visits(int depth) {
    double owed = credit[depth] + indices[depth];
    int visits = Math.min(2, (int) Math.round(owed));
    credit[depth] = owed - visits;
    return visits;
  }

  private void relax(StageWork work, int rounds) {
    double[] initial = residualSquares(work);
    boolean slow = true;
    for (int round = 0; round < rounds && slow; round++) {
      smooth(work, preSweeps + postSweeps);
      double[] squares = residualSquares(work);
      slow = false;
      for (int k = 0; k < width; k++) {
        slow |= squares[k] > RELAXED * RELAXED * initial[k];
      }
    }
  }

  /** A forward sweep from zero leaves the upper triangle's product as its residual. */
  private void smooth(StageWork work, int sweeps) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      work.presmooth(work.z);
      work.combine(ones, ones, work.z);
      Arrays.fill(work.b, 0, rows(work) * width, 0);
      Smoother core = work.stage.core();
      double[] squares = work.dots.of(0);
      core.forward(
          team, (part, tile) -> kernels.restrict(tile, work.z, work.b, sameRow, work.b, squares));
    }
  }

  private void correct(StageWork work) {
    work.interpolate(work.z);
    work.combine(ones, ones, work.z);
    Smoother core = work.stage.core();
    core.forward(team, (part, tile) -> Residuals.subtractProduct(tile, work.z, work.b, width));
  }

  private double[] residualSquares(StageWork work) {
    return Vectors.dots(work.b, work.b, rows(work), width);
  }

  private static int rows(StageWork work) {
    return work.stage.core().rows();
  }
}
