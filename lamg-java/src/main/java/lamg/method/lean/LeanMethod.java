package lamg.method.lean;

import java.util.ArrayList;
import java.util.List;
import lamg.coarsen.Ordering;
import lamg.coarsen.Partition;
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

/**
 * The default multigrid solver: the lean hierarchy, the K-cycle and flexible CG. Negative weights
 * join no aggregate, but are kept on every level.
 *
 * @param a the matrix
 * @param hierarchy its levels
 * @param layout what those were built on
 * @param coarseFor the matrix whose values the coarse levels have
 * @param team the threads
 */
public record LeanMethod(
    Laplacian a, Hierarchy hierarchy, Layout layout, Laplacian coarseFor, Team team)
    implements Method {
  /** Below this many nodes the vectors stay in the cache in any order. */
  private static final int MIN_REORDERED_NODES = 8192;

  /**
   * The choices of a set-up, which serve for other values too.
   *
   * @param chosenFor the matrix that they were made for
   * @param order its nodes' order
   * @param aggregates each level's aggregates
   */
  public record Layout(Laplacian chosenFor, Ordering order, List<Partition> aggregates) {}

  /** Sets a matrix up. */
  public static LeanMethod setup(Laplacian a, long seed, Team team) {
    boolean reorder = a.nodes() >= MIN_REORDERED_NODES && Ordering.scattered(a);
    Ordering order = reorder ? Ordering.breadthFirst(a, team) : Ordering.AS_GIVEN;
    return build(a, new Layout(a, order, List.of()), seed, team);
  }

  /**
   * Sets another matrix up: on these coarse levels if its values are close, else on these
   * aggregates if they still suit it, and else afresh.
   */
  public LeanMethod update(Laplacian values, long seed) {
    var coarsener = new LeanCoarsener(seed, List.of(), List.of());
    Hierarchy renewed =
        Drift.close(coarseFor, values, team)
            ? hierarchy.withFinest(values, layout.order(), coarsener, team)
            : null;
    if (renewed != null) {
      return new LeanMethod(values, renewed, layout, coarseFor, team);
    }
    return Drift.slight(layout.chosenFor(), values, team)
        ? build(values, layout, seed, team)
        : setup(values, seed, team);
  }

  private static LeanMethod build(Laplacian a, Layout known, long seed, Team team) {
    var coarsener = new LeanCoarsener(seed, known.aggregates(), new ArrayList<>());
    Hierarchy hierarchy = Hierarchy.of(a, known.order(), coarsener, team);
    return new LeanMethod(
        a, hierarchy, new Layout(known.chosenFor(), known.order(), coarsener.used()), a, team);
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
