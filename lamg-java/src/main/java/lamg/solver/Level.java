package lamg.solver;

import lamg.error.InputException;
import lamg.graph.SparseMatrix;
import lamg.iterate.Evidence;
import lamg.iterate.Tier;

/**
 * One level of a solver's hierarchy. Its matrices are for looking at, and are computed on first
 * use, in doubles, from the caller's matrix; the solver's own copies are rounded and reordered.
 */
public final class Level {
  private final Tier tier;

  Level(Tier tier) {
    this.tier = tier;
  }

  /** How the level came about: "finest", "elimination" or "aggregation". */
  public String kind() {
    return tier.kind();
  }

  /** The number of nodes. */
  public int nodes() {
    return tier.nodes();
  }

  /** The number of edges, each counted once. */
  public long edges() {
    return tier.edges();
  }

  /** The level's matrix. On the finest level its rows are in the caller's order. */
  public SparseMatrix a() {
    return tier.a().get();
  }

  /** The interpolation from this level to the finer one, or null on the finest. */
  public SparseMatrix p() {
    return tier.p().get();
  }

  /**
   * For each node of the finer level, its aggregate: the node here that it takes most of its value
   * from, or -1 if there is none. Only an aggregation level has them.
   */
  public int[] aggregates() {
    if (!kind().equals("aggregation")) {
      throw new InputException(
          "This level's kind is " + kind() + ". Look at one whose kind is aggregation.");
    }
    return p().largestInRows();
  }

  /** The test vectors on the finer level that chose the aggregates. Needs the preset "paper". */
  public double[][] testVectors() {
    return evidence().testVectors();
  }

  /** Their affinity across each edge of the finer level, from 0 to 1. */
  public SparseMatrix affinities() {
    return evidence().affinities();
  }

  /** In row u of the finer level, how much taking each neighbour's values inflates u's energy. */
  public SparseMatrix energyRatios() {
    return evidence().energyRatios();
  }

  private Evidence evidence() {
    if (tier.evidence() == null) {
      throw new InputException(
          "This level keeps no test vectors. Set up with preset='paper', and look at a level whose"
              + " kind is aggregation. A signed or scaled matrix has none: it is solved through a"
              + " Laplacian.");
    }
    return tier.evidence();
  }

  @Override
  public String toString() {
    return "Level[" + kind() + ", " + nodes() + " nodes, " + edges() + " edges]";
  }
}
