package lamg.graph;

import lamg.error.InputException;
import lamg.kernel.Internal;

/** What the methods on graphs ask of their arguments, checked before any work starts. */
@Internal
public final class Requirements {
  private Requirements() {}

  /** Refuses a node that the graph lacks. It was found at this index of the named argument. */
  public static void node(int node, int nodes, String argument, int index) {
    if (node < 0 || node >= nodes) {
      throw new InputException(
          "%s[%s] names node %s, which is out of range: the graph has %s nodes, counted from 0."
              .formatted(argument, index, node, nodes));
    }
  }

  /** Refuses a graph with a negative weight, for which the named method has no meaning. */
  public static void noNegativeWeights(Laplacian a, String method) {
    for (int u = 0; a.hasNegativeWeights() && u < a.nodes(); u++) {
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        if (a.weight()[e] < 0) {
          throw new InputException(
              ("The edge between nodes %s and %s has the negative weight %s, but %s needs weights"
                      + " of at least 0. Drop such edges; or, if this is an adjacency matrix, pass"
                      + " its laplacian.")
                  .formatted(u, a.neighbor()[e], a.weight()[e], method));
        }
      }
    }
  }

  /** Refuses a matrix with a negative row sum, which is no network of resistors. */
  public static void noNegativeGround(Laplacian a, String method) {
    for (int u = 0; u < a.nodes(); u++) {
      if (a.ground()[u] < 0) {
        throw new InputException(
            "Row %s sums to %s, but %s needs row sums of at least 0. Pass the unscaled Laplacian."
                .formatted(u, a.ground()[u], method));
      }
    }
  }
}
