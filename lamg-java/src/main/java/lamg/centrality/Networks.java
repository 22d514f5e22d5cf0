package lamg.centrality;

import lamg.electrical.Batches;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;

/** What the measures ask of a graph, and the node at which they let currents leave it. */
final class Networks {
  private Networks() {}

  static void requireConnected(Laplacian a, String measure) {
    Components components = a.components();
    if (components.count() > 1) {
      throw new InputException(
          ("The graph has %s components, and no current flows from node 0 to node %s, so %s is not"
                  + " defined. Pass one component at a time: the rows and columns at which"
                  + " setup(A).components has the same value.")
              .formatted(components.count(), components.firstNode(1), measure));
    }
  }

  static void requireNoGround(Laplacian a, String measure) {
    for (int u = 0; u < a.nodes(); u++) {
      if (a.ground()[u] != 0) {
        throw new InputException(
            ("Row %s sums to %s, but %s needs rows that sum to 0. Pass the graph's own Laplacian,"
                    + " unscaled and with nothing added to its diagonal.")
                .formatted(u, a.ground()[u], measure));
      }
    }
  }

  /** These resistances, or sums of them, unless one has overflowed. */
  static double[] finite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw Batches.overflow();
      }
    }
    return values;
  }

  /** Whether all weights and row sums are at least 0. */
  static boolean ofResistors(Laplacian a) {
    return !a.hasNegativeWeights() && !a.hasNegativeGround();
  }

  /** The node of the largest degree, which tends to be close to all others. */
  static int hub(Laplacian a) {
    int hub = 0;
    for (int u = 1; u < a.nodes(); u++) {
      hub = a.diagonal(u) > a.diagonal(hub) ? u : hub;
    }
    return hub;
  }
}
