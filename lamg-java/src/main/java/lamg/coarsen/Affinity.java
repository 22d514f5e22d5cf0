package lamg.coarsen;

import static lamg.kernel.TestVectorKernels.COUNT;

import lamg.kernel.Entries;

/**
 * Finds the neighbour that a node should join: the one of highest affinity (Livne and Brandt,
 * 3.4.1) among those whose edge is strong and whose values inflate the node's energy little in
 * every test vector (3.5.4). Costs O(degree).
 */
final class Affinity {
  static final int NONE = -1;

  /** A seed's edge weighs at least this share of the node's heaviest. */
  private static final double STRONG = 0.6;

  /** Squared differences below this are the rounding of single precision, not energy. */
  private static final float NOISE = 1e-13f;

  private final LeanGraph graph;
  private final float[] x;
  private final Aggregates aggregates;
  private final float allowance;

  /** Takes the largest energy ratio to accept. */
  Affinity(LeanGraph graph, TestVectors vectors, Aggregates aggregates, double maxEnergyRatio) {
    this.graph = graph;
    this.aggregates = aggregates;
    x = vectors.values;
    allowance = (float) (maxEnergyRatio - 1);
  }

  /**
   * The best seed for a node, or {@link #NONE}. Neighbours outside {@code low} to {@code high}
   * belong to other threads, and are taken to be free.
   */
  int bestSeed(int u, int low, int high) {
    long[] entries = graph.entries;
    int[] leader = aggregates.leader;
    int from = graph.start[u];
    int to = graph.start[u + 1];
    double inverse = Entries.invert(graph.diagonal[u]);
    float u0 = x[COUNT * u];
    float u1 = x[COUNT * u + 1];
    float u2 = x[COUNT * u + 2];
    float u3 = x[COUNT * u + 3];

    // The weighted mean and mean square of the neighbours' values, as differences from u's own.
    // The ground is a neighbour whose values are 0, and an associate has its seed's.
    float grounded = (float) (graph.ground(u) * inverse);
    float mean0 = -grounded * u0;
    float mean1 = -grounded * u1;
    float mean2 = -grounded * u2;
    float mean3 = -grounded * u3;
    float square0 = -mean0 * u0;
    float square1 = -mean1 * u1;
    float square2 = -mean2 * u2;
    float square3 = -mean3 * u3;
    int heaviest = 0;
    for (int e = from; e < to; e++) {
      long entry = entries[e];
      int at = COUNT * leaderOf(Entries.column(entry), leader, low, high);
      float share = (float) (Entries.weight(entry) * inverse);
      float d0 = x[at] - u0;
      float d1 = x[at + 1] - u1;
      float d2 = x[at + 2] - u2;
      float d3 = x[at + 3] - u3;
      mean0 += share * d0;
      mean1 += share * d1;
      mean2 += share * d2;
      mean3 += share * d3;
      square0 += share * d0 * d0;
      square1 += share * d1 * d1;
      square2 += share * d2 * d2;
      square3 += share * d3 * d3;
      heaviest = Math.max(heaviest, Entries.magnitude(entry));
    }

    // The node's least energy is the variance; taking the value y adds (y - mean) squared.
    float room0 = allowance * (square0 - mean0 * mean0) + NOISE;
    float room1 = allowance * (square1 - mean1 * mean1) + NOISE;
    float room2 = allowance * (square2 - mean2 * mean2) + NOISE;
    float room3 = allowance * (square3 - mean3 * mean3) + NOISE;
    mean0 += u0;
    mean1 += u1;
    mean2 += u2;
    mean3 += u3;
    double strong = STRONG * Entries.ofMagnitude(heaviest);
    long best = NONE;
    for (int e = from; e < to; e++) {
      int v = Entries.column(entries[e]);
      if (Entries.weight(entries[e]) < strong || leaderOf(v, leader, low, high) != v) {
        continue;
      }
      float v0 = x[COUNT * v];
      float v1 = x[COUNT * v + 1];
      float v2 = x[COUNT * v + 2];
      float v3 = x[COUNT * v + 3];
      int inflated =
          Float.floatToRawIntBits(room0 - (v0 - mean0) * (v0 - mean0))
              | Float.floatToRawIntBits(room1 - (v1 - mean1) * (v1 - mean1))
              | Float.floatToRawIntBits(room2 - (v2 - mean2) * (v2 - mean2))
              | Float.floatToRawIntBits(room3 - (v3 - mean3) * (v3 - mean3));
      double cross = u0 * v0 + u1 * v1 + u2 * v2 + u3 * v3;
      double affinity = cross * cross / (v0 * v0 + v1 * v1 + v2 * v2 + v3 * v3 + 1e-60);
      // The affinity's bits above the node's, and negative if vetoed: one maximum decides.
      long ranked = (Double.doubleToRawLongBits(affinity) & ~0xFFF_FFFFL) | v;
      long gain = (ranked | ((long) inflated >> 31)) - best;
      best += gain & ~(gain >> 63);
    }
    return best < 0 ? NONE : (int) (best & 0xFFF_FFFF);
  }

  private static int leaderOf(int v, int[] leader, int low, int high) {
    int outside = ((v - low) | (high - 1 - v)) >> 31;
    return (v & outside) | (leader[v] & ~outside);
  }
}
