package lamg.method.paper;

import static lamg.method.paper.PaperOption.COARSEST_NODES;
import static lamg.method.paper.PaperOption.CYCLE_INDEX;
import static lamg.method.paper.PaperOption.DELTA;
import static lamg.method.paper.PaperOption.DELTA_DECAY;
import static lamg.method.paper.PaperOption.ELIMINATION_SHARE;
import static lamg.method.paper.PaperOption.ENERGY_RATIO;
import static lamg.method.paper.PaperOption.EXTRA_TEST_VECTORS;
import static lamg.method.paper.PaperOption.GUARD;
import static lamg.method.paper.PaperOption.HUB_DEGREE;
import static lamg.method.paper.PaperOption.MU;
import static lamg.method.paper.PaperOption.RELAXATION_FACTOR;
import static lamg.method.paper.PaperOption.RELAXATION_SWEEPS;
import static lamg.method.paper.PaperOption.STAGES;
import static lamg.method.paper.PaperOption.TEST_VECTORS;
import static lamg.method.paper.PaperOption.TEST_VECTOR_SWEEPS;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lamg.coarsen.Aggregates;
import lamg.coarsen.Assembler;
import lamg.coarsen.Coarsening;
import lamg.coarsen.Elimination;
import lamg.coarsen.LeanGraph;
import lamg.hierarchy.Coarsener;
import lamg.iterate.Noise;
import lamg.kernel.Team;

/**
 * The published choices during the set-up (Livne and Brandt, 3.1): test relaxation, eliminate in
 * stages, aggregate. One instance serves one set-up, and keeps what each aggregation went by.
 */
final class PaperCoarsener implements Coarsener {
  /** A level that keeps more than this share of the nodes is no coarser. */
  private static final double MAX_KEPT = 0.95;

  private final PaperSettings settings;
  private final Team team;
  private final StagedAggregation.Rules rules;
  private final List<PaperEvidence> evidence = new ArrayList<>();

  /** The outcome of the relaxation test, which the first graph of a stage takes; null before. */
  private Boolean fast;

  private int[] row;
  private AugmentedSystem coarsest;

  PaperCoarsener(PaperSettings settings, Team team) {
    this.settings = settings;
    this.team = team;
    rules =
        new StagedAggregation.Rules(
            STAGES.integer(settings),
            DELTA.real(settings),
            DELTA_DECAY.real(settings),
            ENERGY_RATIO.real(settings),
            HUB_DEGREE.real(settings),
            GUARD.real(settings) / CYCLE_INDEX.real(settings));
  }

  @Override
  public int directNodes() {
    return COARSEST_NODES.integer(settings);
  }

  @Override
  public Elimination factor(LeanGraph graph) {
    coarsest = new AugmentedSystem(graph);
    return coarsest.factors();
  }

  @Override
  public int maxPivotDegree() {
    return 4; // As published: at most two more edges per pivot.
  }

  @Override
  public boolean worthEliminating(LeanGraph graph, int pivots) {
    return !relaxesFast(graph)
        && (pivots >= ELIMINATION_SHARE.real(settings) * graph.nodes()
            || IntStream.range(0, graph.nodes()).anyMatch(node -> graph.degree(node) == 0));
  }

  private boolean relaxesFast(LeanGraph graph) {
    if (fast == null) {
      int sweeps = RELAXATION_SWEEPS.integer(settings);
      double factor = RelaxationSpeed.factor(graph, sweeps, settings.seed(), team);
      fast = factor <= RELAXATION_FACTOR.real(settings);
    }
    return fast;
  }

  @Override
  public void willLayOut(int[] rowOfNode) {
    row = rowOfNode;
  }

  @Override
  public Coarsening coarsen(LeanGraph core, int depth, Assembler assembler) {
    if (relaxesFast(core)) {
      return null;
    }
    fast = null;
    int count = TEST_VECTORS.integer(settings) + depth * EXTRA_TEST_VECTORS.integer(settings);
    long seed = Noise.bits(settings.seed(), depth);
    var proximity = new Proximity(core, count, TEST_VECTOR_SWEEPS.integer(settings), seed, team);
    // Where the published rules stall, lenient ones are better than no coarse level.
    for (var attempt : List.of(rules, StagedAggregation.Rules.LENIENT)) {
      Aggregates aggregates = StagedAggregation.of(proximity, attempt, team);
      if (aggregates.count() <= MAX_KEPT * core.nodes()) {
        evidence.add(new PaperEvidence(proximity, row));
        LeanGraph coarse = aggregates.galerkin(assembler);
        if (settings.corrects("local")) {
          var smoother = new Proximity(core, count, LocalCorrection.SWEEPS, seed, team);
          coarse =
              LocalCorrection.of(smoother, aggregates.coarse(), coarse, MU.real(settings), team);
        }
        return new Coarsening(aggregates.coarse(), coarse);
      }
    }
    return null;
  }

  @Override
  public boolean keepsGraphs() {
    return true;
  }

  /** For the preconditioner; {@link PaperCycle} has the published indices, which count edges. */
  @Override
  public double visits(long work, long nextWork) {
    return Math.max(1, Math.min(2, GUARD.real(settings) * work / nextWork));
  }

  /** Null if relaxation solves the coarsest level. */
  AugmentedSystem coarsest() {
    return coarsest;
  }

  /** What each aggregation went by, finest first. */
  List<PaperEvidence> evidence() {
    return List.copyOf(evidence);
  }
}
