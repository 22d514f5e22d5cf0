package lamg.method.reduce;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * A sign per node that makes every weight positive, if there is one: the graph is then balanced,
 * and flipping those rows and columns leaves a matrix without positive off-diagonals. Costs
 * O(edges).
 *
 * @param sign 1 or -1, chosen along a breadth-first forest
 * @param balanced whether no edge is left negative
 */
record Gauge(byte[] sign, boolean balanced) {
  static Gauge of(Laplacian a) {
    return search(a, true);
  }

  /** Only whether a graph is balanced. The first odd cycle settles that. */
  static boolean exists(Laplacian a) {
    return search(a, false).balanced;
  }

  private static Gauge search(Laplacian a, boolean whole) {
    byte[] sign = new byte[a.nodes()];
    if (!a.hasNegativeWeights()) {
      Arrays.fill(sign, (byte) 1);
      return new Gauge(sign, true);
    }
    int[] queue = new int[a.nodes()];
    boolean balanced = true;
    for (int root = 0, head = 0, tail = 0; root < a.nodes(); root++) {
      if (sign[root] == 0) {
        sign[root] = 1;
        queue[tail++] = root;
      }
      for (; head < tail; head++) {
        Team.checkInterrupt();
        int u = queue[head];
        for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
          int v = a.neighbor()[e];
          byte agreeing = (byte) (a.weight()[e] > 0 ? sign[u] : -sign[u]);
          if (sign[v] == 0) {
            sign[v] = agreeing;
            queue[tail++] = v;
          }
          balanced &= sign[v] == agreeing;
          if (!balanced && !whole) {
            return new Gauge(sign, false);
          }
        }
      }
    }
    return new Gauge(sign, balanced);
  }

  /** A vector's magnitudes, with these signs. */
  double[] apply(double[] magnitude) {
    double[] signed = new double[sign.length];
    Arrays.setAll(signed, u -> sign[u] * magnitude[u]);
    return signed;
  }
}
