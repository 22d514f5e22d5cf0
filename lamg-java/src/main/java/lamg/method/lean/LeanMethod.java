package lamg.method.lean;

import java.util.List;
import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;
import lamg.hierarchy.Hierarchy;
import lamg.hierarchy.Interpolations;
import lamg.hierarchy.KCycle;
import lamg.iterate.Cycle;
import lamg.iterate.Iteration;
import lamg.iterate.Method;
import lamg.iterate.Tier;
import lamg.kernel.Kernels;
import lamg.kernel.Team;

/** The default multigrid solver: the lean hierarchy, the K-cycle and flexible CG. */
public record LeanMethod(Laplacian a, Hierarchy hierarchy, Team team) implements Method {
  /** Below this many nodes the vectors stay in the cache in any order. */
  private static final int MIN_REORDERED_NODES = 8192;

  public static LeanMethod setup(Laplacian a, long seed, Team team) {
    boolean reorder = a.nodes() >= MIN_REORDERED_NODES && Ordering.scattered(a);
    Ordering order = reorder ? Ordering.breadthFirst(a, team) : Ordering.AS_GIVEN;
    return new LeanMethod(a, Hierarchy.of(a, order, new LeanCoarsener(seed), team), team);
  }

  @Override
  public String name() {
    return "lean";
  }

  @Override
  public Iteration iteration(int width) {
    return new FlexibleCg(hierarchy, Kernels.rows(width), team);
  }

  @Override
  public Cycle cycle(int width) {
    return new KCycle(hierarchy, Kernels.rows(width), team, false);
  }

  @Override
  public Cycle preconditioner(int width) {
    return new KCycle(hierarchy, Kernels.rows(width), team, true);
  }

  @Override
  public int[] coarseNodes(int maxNodes) {
    return CoarseNodes.of(hierarchy, maxNodes);
  }

  @Override
  public List<Tier> levels() {
    return Interpolations.levels(a, hierarchy);
  }
}
