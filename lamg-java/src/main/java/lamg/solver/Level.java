package lamg.solver;

import java.util.function.Supplier;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;

/**
 * One level of a solver's hierarchy. Its matrices are for looking at, and are computed on first
 * use, in doubles, from the caller's matrix; the solver's own copies are rounded and reordered.
 */
public final class Level {
  private final String kind;
  private final int nodes;
  private final long edges;
  private final Supplier<SparseMatrix> matrix;
  private final Supplier<SparseMatrix> interpolation;
  private final Evidence evidence;

  private Level(
      String kind, int nodes, long edges, Supplier<SparseMatrix> a, Supplier<SparseMatrix> p) {
    this.kind = kind;
    this.nodes = nodes;
    this.edges = edges;
    matrix = new Lazy<>(a);
    interpolation = p;
    evidence = null;
  }

  private Level(Level level, Evidence evidence) {
    kind = level.kind;
    nodes = level.nodes;
    edges = level.edges;
    matrix = level.matrix;
    interpolation = level.interpolation;
    this.evidence = evidence;
  }

  /** This level, with what its aggregation went by. */
  Level with(Evidence kept) {
    return new Level(this, kept);
  }

  static Level finest(Laplacian a) {
    return new Level("finest", a.nodes(), a.edges(), a::toCsr, () -> null);
  }

  /** The level below this one, whose matrix is {@code P'AP}. */
  Level coarser(String newKind, int newNodes, long newEdges, Supplier<SparseMatrix> source) {
    Supplier<SparseMatrix> p = new Lazy<>(source);
    return new Level(
        newKind, newNodes, newEdges, () -> p.get().transpose().times(a().times(p.get())), p);
  }

  /** How the level came about: "finest", "elimination" or "aggregation". */
  public String kind() {
    return kind;
  }

  /** The number of nodes. */
  public int nodes() {
    return nodes;
  }

  /** The number of edges, each counted once. */
  public long edges() {
    return edges;
  }

  /** The level's matrix. On the finest level its rows are in the caller's order. */
  public SparseMatrix a() {
    return matrix.get();
  }

  /** The interpolation from this level to the finer one, or null on the finest. */
  public SparseMatrix p() {
    return interpolation.get();
  }

  /**
   * For each node of the finer level, its aggregate: the node here that it takes most of its value
   * from, or -1 if there is none. Only an aggregation level has them.
   */
  public int[] aggregates() {
    if (!kind.equals("aggregation")) {
      throw new InputException(
          "This level's kind is " + kind + ". Look at one whose kind is aggregation.");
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
    if (evidence == null) {
      throw new InputException(
          "This level keeps no test vectors. Set up with preset='paper', and look at a level whose"
              + " kind is aggregation. A signed or scaled matrix has none: it is solved through a"
              + " Laplacian.");
    }
    return evidence;
  }

  @Override
  public String toString() {
    return "Level[" + kind + ", " + nodes + " nodes, " + edges + " edges]";
  }
}
