package lamg.method.lean;

import java.util.List;
import lamg.coarsen.Aggregation;
import lamg.coarsen.Assembler;
import lamg.coarsen.Coarsening;
import lamg.coarsen.LeanGraph;
import lamg.coarsen.Partition;
import lamg.hierarchy.Coarsener;
import lamg.iterate.Noise;

/**
 * The default preset's choices, made for the least time to set up and solve once.
 *
 * @param seed of the test vectors
 * @param earlier aggregates to take over, level by level, as long as they fit
 * @param used where each level's are noted
 */
record LeanCoarsener(long seed, List<Partition> earlier, List<Partition> used)
    implements Coarsener {
  /** Halves a 3-D grid or mesh, which repays the new edges; beyond 6, graphs fill in. */
  private static final int MAX_PIVOT_DEGREE = 6;

  /** A round must remove this share of the nodes. */
  private static final double MIN_PIVOTS = 0.19;

  /** A level that keeps more than this share of the nodes is no coarser. */
  private static final double MAX_KEPT = 0.95;

  /** The work of all visits to a level, over that of the level above. */
  private static final double WORK_DECAY = 0.75;

  @Override
  public int maxPivotDegree() {
    return MAX_PIVOT_DEGREE;
  }

  @Override
  public boolean worthEliminating(LeanGraph graph, int pivots) {
    return pivots >= MIN_PIVOTS * graph.nodes();
  }

  @Override
  public Coarsening coarsen(LeanGraph core, int depth, Assembler assembler) {
    boolean known =
        depth < earlier.size()
            && earlier.get(depth).aggregate().length == core.nodes()
            && (depth == 0
                || used.get(depth - 1).aggregate() == earlier.get(depth - 1).aggregate());
    Coarsening next =
        known
            ? earlier.get(depth).coarsen(core, assembler)
            : Aggregation.coarsen(core, Noise.bits(seed, depth), assembler);
    used.add(new Partition(next.aggregate(), next.coarse().nodes()));
    int nodes = next.coarse().nodes();
    return nodes > 0 && nodes <= MAX_KEPT * core.nodes() ? next : null;
  }

  @Override
  public boolean keepsGraphs() {
    return false;
  }

  @Override
  public double visits(long work, long nextWork) {
    return Math.max(1, Math.min(2, WORK_DECAY * work / nextWork));
  }
}
