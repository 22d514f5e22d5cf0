package lamg.centrality;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;

/** A graph's edges, each once, numbered in the order of the upper triangle's rows. */
final class Edges {
  final int[] from;
  final int[] to;
  final double[] weight;

  /** The edge of each of the matrix's stored entries. */
  final int[] ofEntry;

  private final Laplacian a;

  Edges(Laplacian a) {
    this.a = a;
    from = new int[(int) a.edges()];
    to = new int[from.length];
    weight = new double[from.length];
    ofEntry = new int[2 * from.length];
    int[] start = a.start();
    // Rows are sorted, so each row meets its lower neighbours in the order in which it lists them.
    int[] nextLower = start.clone();
    for (int u = 0, edge = 0; u < a.nodes(); u++) {
      for (int e = nextLower[u]; e < start[u + 1]; e++, edge++) {
        from[edge] = u;
        to[edge] = a.neighbor()[e];
        weight[edge] = a.weight()[e];
        ofEntry[e] = edge;
        ofEntry[nextLower[to[edge]]++] = edge;
      }
    }
  }

  int count() {
    return from.length;
  }

  /** A value per edge, as a value per stored entry. */
  double[] byEntry(double[] values) {
    double[] entries = new double[ofEntry.length];
    Arrays.setAll(entries, e -> values[ofEntry[e]]);
    return entries;
  }

  /** For each node, the sum of its edges' values. */
  double[] byNode(double[] values) {
    double[] sums = new double[a.nodes()];
    for (int edge = 0; edge < values.length; edge++) {
      sums[from[edge]] += values[edge];
      sums[to[edge]] += values[edge];
    }
    return sums;
  }

  /** The matrix with a graph's edges and these values, one per stored entry. */
  static SparseMatrix matrix(Laplacian a, double[] entries) {
    int[] neighbor = Arrays.copyOf(a.neighbor(), entries.length);
    return new SparseMatrix(a.nodes(), a.nodes(), a.start().clone(), neighbor, entries);
  }
}
