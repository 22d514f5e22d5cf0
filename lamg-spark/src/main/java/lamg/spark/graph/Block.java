package lamg.spark.graph;

import java.io.Serializable;
import java.util.Arrays;
import lamg.graph.Laplacian;

/**
 * One partition's rows of a graph. Its own nodes come first, by key; then the ghosts, which are
 * their neighbours on other partitions, by owner and key. Since the graph is symmetric, an owner
 * can tell from its own rows which values each peer needs and in what order, so no key travels with
 * a value.
 *
 * @param part the partition
 * @param key the key of each own node and ghost
 * @param ghostOwner the partition of each ghost
 * @param start where each own node's edges begin
 * @param neighbor the far end of each edge, ascending in a row
 * @param weight the weight of each edge, which is positive
 * @param peers the partitions that own ghosts, ascending
 * @param border for each peer, the own nodes that are its ghosts
 */
public record Block(
    int part,
    long[] key,
    int[] ghostOwner,
    int[] start,
    int[] neighbor,
    double[] weight,
    int[] peers,
    int[][] border)
    implements Serializable {

  static Block of(
      int part, long[] key, int[] ghostOwner, int[] start, int[] neighbor, double[] weight) {
    int nodes = start.length - 1;
    var border = new Outbox<>(Longs::new);
    for (int u = 0; u < nodes; u++) {
      int last = -1;
      for (int e = start[u]; e < start[u + 1]; e++) {
        if (neighbor[e] >= nodes && ghostOwner[neighbor[e] - nodes] != last) {
          last = ghostOwner[neighbor[e] - nodes];
          border.to(last).add(u);
        }
      }
    }
    var lists = border.seal(list -> Arrays.stream(list.toArray()).mapToInt(u -> (int) u).toArray());
    int[] peers = lists.stream().mapToInt(letter -> letter.to()).toArray();
    int[][] needed = lists.stream().map(letter -> letter.message()).toArray(int[][]::new);
    return new Block(part, key, ghostOwner, start, neighbor, weight, peers, needed);
  }

  /** The number of own nodes. */
  public int nodes() {
    return start.length - 1;
  }

  /** The number of own nodes and ghosts. */
  public int width() {
    return key.length;
  }

  /** The number of entries, an edge between two own nodes being two. */
  public int entries() {
    return start[nodes()];
  }

  public int degree(int node) {
    return start[node + 1] - start[node];
  }

  /** The partition of an own node or a ghost. */
  public int owner(int node) {
    return node < nodes() ? part : ghostOwner[node - nodes()];
  }

  /** The own node with this key, or a negative number. */
  public int find(long wanted) {
    return Arrays.binarySearch(key, 0, nodes(), wanted);
  }

  /** The sum of each own node's weights. */
  public double[] diagonal() {
    double[] sums = new double[nodes()];
    for (int u = 0; u < sums.length; u++) {
      for (int e = start[u]; e < start[u + 1]; e++) {
        sums[u] += weight[e];
      }
    }
    return sums;
  }

  /**
   * The own rows of {@code A x}, for an x with its ghosts. Each is a sum of currents, so a large
   * constant in x adds no rounding.
   */
  public double[] multiply(double[] x) {
    double[] y = new double[nodes()];
    for (int u = 0; u < y.length; u++) {
      double here = x[u];
      double sum = 0;
      for (int e = start[u], end = start[u + 1]; e < end; e++) {
        sum += weight[e] * (here - x[neighbor[e]]);
      }
      y[u] = sum;
    }
    return y;
  }

  /** The graph on the own nodes, where an edge to a ghost leads to ground, times a factor. */
  public Laplacian interior(double cutFactor) {
    int nodes = nodes();
    int inner = (int) Arrays.stream(neighbor).filter(v -> v < nodes).count();
    int[] innerStart = new int[nodes + 1];
    int[] innerNeighbor = new int[inner];
    double[] innerWeight = new double[inner];
    double[] ground = new double[nodes];
    for (int u = 0, next = 0; u < nodes; u++) {
      for (int e = start[u]; e < start[u + 1]; e++) {
        if (neighbor[e] < nodes) {
          innerNeighbor[next] = neighbor[e];
          innerWeight[next++] = weight[e];
        } else {
          ground[u] += cutFactor * weight[e];
        }
      }
      innerStart[u + 1] = next;
    }
    return Laplacian.fromWeights(innerStart, innerNeighbor, innerWeight, ground);
  }
}
