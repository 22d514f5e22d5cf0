package lamg.io;

import java.util.List;
import java.util.Map;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.io.edges.NodeNames;
import lamg.io.edges.Report;
import lamg.kernel.Internal;

/** What a file held: a matrix that is ready for set-up, and the file's names for its rows. */
public final class Graph {
  private final Laplacian matrix;
  private final NodeNames names;
  private final String kind;
  private final String description;
  private final Map<String, String> details;
  private final List<String> warnings;

  Graph(Laplacian matrix, NodeNames names, String kind, String description, Report report) {
    this.matrix = matrix;
    this.names = names;
    this.kind = kind;
    this.description = description;
    details = report.facts();
    warnings = report.doubts();
  }

  /** The graph's Laplacian, or the matrix itself if the file held one. */
  public Laplacian matrix() {
    return matrix;
  }

  /** The file's names for the nodes, in row order. The list cannot be changed. */
  public List<String> nodes() {
    return names;
  }

  /** {@code "graph"} if the file listed weights, {@code "matrix"} if it listed matrix entries. */
  public String kind() {
    return kind;
  }

  /**
   * The row of the node with this name.
   *
   * @throws InputException if there is none
   */
  public int row(String name) {
    int row = names.row(name);
    if (row < 0) {
      throw new InputException("T" + names.unknown(name).substring(1));
    }
    return row;
  }

  /**
   * How the file was read, as {@code lamg info} shows it: "format" and "weight", and where they
   * apply "member", "header", "columns", "names", "skipped" and "merged". The wording may change.
   */
  public Map<String, String> details() {
    return details;
  }

  /** The guesses that the file left open, each with the option that settles it. Mostly empty. */
  public List<String> warnings() {
    return warnings;
  }

  /** The first name as a Long if they count up from it, else all as a long[] or String[]. */
  @Internal
  public Object packedNodes() {
    return names.packed();
  }

  NodeNames names() {
    return names;
  }

  /** The size, and how the file was understood. */
  @Override
  public String toString() {
    return "%s nodes, %s edges, read as a %s (%s)"
        .formatted(matrix.nodes(), matrix.edges(), kind, description);
  }
}
