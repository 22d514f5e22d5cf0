package lamg.graph;

import java.util.Arrays;
import lamg.error.InputException;

/** Collects weighted edges in any order. Repeated edges add up, and loops are ignored. */
public final class LaplacianBuilder {
  private final int nodes;
  private final double[] ground;
  private int[] ends = new int[32];
  private double[] weights = new double[16];
  private int edges;
  private boolean signed;

  LaplacianBuilder(int nodes) {
    if (nodes < 0) {
      throw new InputException("A graph cannot have " + nodes + " nodes. Give 0 or more.");
    }
    Laplacian.checkSize(nodes, 0);
    this.nodes = nodes;
    ground = new double[nodes];
  }

  /** Adds an edge of weight 1. */
  public LaplacianBuilder edge(int u, int v) {
    return edge(u, v, 1);
  }

  /** Adds an edge, whose weight is a conductance. Name each edge once, in either direction. */
  public LaplacianBuilder edge(int u, int v, double weight) {
    checkNode(u);
    checkNode(v);
    if (!Double.isFinite(weight)) {
      throw new InputException(
          "The edge from node %d to node %d weighs %s. Give a finite weight."
              .formatted(u, v, weight));
    }
    if (u != v) {
      if (edges == weights.length) {
        Laplacian.checkSize(nodes, 2L * edges + 2);
        int capacity = (int) Math.min(2L * edges, Laplacian.MAX_ENTRIES / 2);
        weights = Arrays.copyOf(weights, capacity);
        ends = Arrays.copyOf(ends, 2 * capacity);
      }
      ends[2 * edges] = u;
      ends[2 * edges + 1] = v;
      weights[edges++] = weight;
    }
    return this;
  }

  /** Adds to a node's diagonal entry, as an edge to a node that is held at zero would. */
  public LaplacianBuilder ground(int node, double weight) {
    checkNode(node);
    if (!Double.isFinite(weight)) {
      throw new InputException(
          "Node %d's weight to ground is %s. Give a finite weight.".formatted(node, weight));
    }
    ground[node] += weight;
    return this;
  }

  /** Puts absolute weights in the degrees, which keeps a signed graph semi-definite. */
  public LaplacianBuilder signed() {
    signed = true;
    return this;
  }

  /** The Laplacian of the edges so far. */
  public Laplacian build() {
    int[] next = new int[nodes + 2];
    for (int end = 0; end < 2 * edges; end++) {
      next[ends[end] + 2]++;
    }
    for (int node = 0; node < nodes; node++) {
      next[node + 2] += next[node + 1];
    }
    int[] neighbor = new int[2 * edges];
    double[] weight = new double[2 * edges];
    for (int end = 0; end < 2 * edges; end++) {
      int at = next[ends[end] + 1]++;
      neighbor[at] = ends[end ^ 1];
      weight[at] = weights[end / 2];
    }
    // The transpose of a symmetric matrix is the same matrix with its rows sorted.
    var sorted = new SparseMatrix(nodes, nodes, next, neighbor, weight).transpose();
    SparseMatrix rows = CanonicalForm.mergeRepeats(sorted);
    double[] rowSums = ground.clone();
    for (int node = 0; signed && node < nodes; node++) {
      for (int e = rows.start()[node]; e < rows.start()[node + 1]; e++) {
        rowSums[node] -= 2 * Math.min(0, rows.value()[e]);
      }
    }
    Laplacian built = Laplacian.fromWeights(rows.start(), rows.index(), rows.value(), rowSums);
    for (int node = 0; node < nodes; node++) {
      if (!Double.isFinite(built.diagonal(node))) {
        throw CsrImport.overflow(node);
      }
    }
    return built;
  }

  private void checkNode(int node) {
    if (node < 0 || node >= nodes) {
      throw new InputException(
          "There is no node %d in a graph of %d nodes. Nodes count from 0.".formatted(node, nodes));
    }
  }

  @Override
  public String toString() {
    return "LaplacianBuilder[" + nodes + " nodes, " + edges + " edges so far]";
  }
}
