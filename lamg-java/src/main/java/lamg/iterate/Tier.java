package lamg.iterate;

import java.util.function.Supplier;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;

/**
 * What a method tells of one of its levels. The matrices are computed on first use.
 *
 * @param kind "finest", "elimination" or "aggregation"
 * @param nodes the number of nodes
 * @param edges the number of edges
 * @param a the level's matrix
 * @param p the interpolation to the finer level, which is null on the finest
 * @param evidence what the aggregation went by, or null if that was not kept
 */
public record Tier(
    String kind,
    int nodes,
    long edges,
    Supplier<SparseMatrix> a,
    Supplier<SparseMatrix> p,
    Evidence evidence) {
  /** The matrix itself. */
  public static Tier finest(Laplacian a) {
    return new Tier("finest", a.nodes(), a.edges(), new Lazy<>(a::toCsr), () -> null, null);
  }

  /** The level below this one, whose matrix is {@code P'AP}. */
  public Tier coarser(String newKind, int newNodes, long newEdges, Supplier<SparseMatrix> source) {
    Supplier<SparseMatrix> newP = new Lazy<>(source);
    Supplier<SparseMatrix> product = () -> newP.get().transpose().times(a.get().times(newP.get()));
    return new Tier(newKind, newNodes, newEdges, new Lazy<>(product), newP, null);
  }

  /** This level, with what its aggregation went by. */
  public Tier with(Evidence kept) {
    return new Tier(kind, nodes, edges, a, p, kept);
  }
}
