package lamg.coarsen;

import static lamg.kernel.TestVectorKernels.COUNT;

import lamg.kernel.Entries;

/**
 * Finds the neighbour that a node should join, in one pass over its test vectors. This is the lean
 * form of the paper's affinity and energy ratio (Livne and Brandt, 3.4.1 and 3.5.4), which {@link
 * Proximity} has in full: both come from the same squared distances, pooled over the vectors. That
 * takes half the work and costs no iterations. Costs O(degree).
 */
final class Affinity {
  static final int NONE = -1;

  /** A seed's edge weighs at least this share of the node's heaviest. */
  private static final double STRONG = 0.5;

  /**
   * An edge with this share of a node's degree lies on a line of strong edges. There pairs come
   * first, as each further node of an aggregate makes it longer, and its energy ratio higher.
   */
  private static final float ON_A_LINE = 0.35f;

  private static final float PAIR_PREFERENCE = 1e6f;

  /** Squared distances below this are the rounding of single precision, not energy. */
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
   * The strong neighbour of highest affinity, its weight over its distance, or {@link #NONE}.
   * Neighbours outside {@code low} to {@code high} are other threads', and are taken to be free.
   */
  int bestSeed(int u, int low, int high) {
    long[] entries = graph.entries;
    double inverse = Entries.invert(graph.diagonal[u]);
    float strong = (float) (STRONG * heaviest(u) * inverse);
    float u0 = x[COUNT * u];
    float u1 = x[COUNT * u + 1];
    float u2 = x[COUNT * u + 2];
    float u3 = x[COUNT * u + 3];
    // The ground is a neighbour whose values are 0.
    float energy = (float) (graph.ground(u) * inverse) * (u0 * u0 + u1 * u1 + u2 * u2 + u3 * u3);
    int best = NONE;
    float bestAffinity = 0;
    float bestDistance = 0;
    for (int e = graph.start[u], end = graph.start[u + 1]; e < end; e++) {
      int v = Entries.column(entries[e]);
      float share = (float) (Entries.weight(entries[e]) * inverse);
      float d0 = x[COUNT * v] - u0;
      float d1 = x[COUNT * v + 1] - u1;
      float d2 = x[COUNT * v + 2] - u2;
      float d3 = x[COUNT * v + 3] - u3;
      float distance = (d0 * d0 + d1 * d1) + (d2 * d2 + d3 * d3) + NOISE;
      energy += share * distance;
      float affinity = share * share / distance;
      if (share > ON_A_LINE && (v < low || v >= high || aggregates.isFree(v))) {
        affinity *= PAIR_PREFERENCE;
      }
      if (affinity > bestAffinity
          && share >= strong
          && (v < low || v >= high || aggregates.isOpen(v))) {
        best = v;
        bestAffinity = affinity;
        bestDistance = distance;
      }
    }
    // A relaxed node is at its least energy, to which taking a neighbour's values adds the
    // distance.
    return bestDistance <= allowance * energy ? best : NONE;
  }

  /** The upper half of an entry sorts as its weight does, if that is positive. */
  private double heaviest(int u) {
    int heaviest = 0;
    for (int e = graph.start[u], end = graph.start[u + 1]; e < end; e++) {
      heaviest = Math.max(heaviest, (int) (graph.entries[e] >> Integer.SIZE));
    }
    return Entries.ofMagnitude(heaviest);
  }
}
