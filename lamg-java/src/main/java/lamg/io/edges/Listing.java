package lamg.io.edges;

/**
 * What a format's reader found.
 *
 * @param entries the edges, between rows counted from 0
 * @param description the format and the choices made, in a few words for the user
 */
public record Listing(NodeNames names, Entries entries, Shape shape, String description) {
  /** What the file says of its entries. */
  public enum Shape {
    /** They are edges, each of which may be listed in both directions. */
    ARCS,
    /** They are edges without a direction, so all those between two nodes lie in parallel. */
    UNDIRECTED,
    /** They are the cells of a square, which holds weights or a matrix. */
    SQUARE,
    /** The same, but each also stands for its mirror image. */
    TRIANGLE
  }

  public static Listing ofGraph(NodeNames names, Entries entries, String description) {
    return new Listing(names, entries, Shape.ARCS, description);
  }
}
