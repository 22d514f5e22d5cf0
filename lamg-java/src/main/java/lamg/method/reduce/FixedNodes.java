package lamg.method.reduce;

import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.iterate.RowScales;
import lamg.iterate.Vectors;

/**
 * Nodes that a boundary condition fixes, by a row of the identity or by a penalty. Their values are
 * settled first, and their columns moved to the right-hand side. What is then left to solve is of
 * the other rows' scale, whatever the penalty: the system with those nodes eliminated, but for the
 * little that a penalty yields. Nothing is neglected. Costs O(their edges) a solve.
 */
public final class FixedNodes {
  /** A penalty's {@link #yielding} is a thousandth or less, and a covariate's about 1. */
  private static final double MAX_YIELDING = 0.01;

  private final Laplacian a;
  private final int[] nodes;

  /** Row f is node f's column, with the signs of the matrix. */
  private final SparseMatrix columns;

  private FixedNodes(Laplacian a, int[] nodes, SparseMatrix rows) {
    this.a = a;
    this.nodes = nodes;
    columns = rows == null ? null : rows.transpose();
  }

  /**
   * The fixed nodes of a matrix; null if all rows are alike, as in {@code I + tL} for a tiny t. If
   * the matrix only stands for the system, {@code rows} is that system, and else null.
   */
  static FixedNodes of(Laplacian a, SparseMatrix rows) {
    int[] nodes =
        IntStream.range(0, a.nodes())
            .filter(u -> RowScales.fixes(a, u) && yielding(a, u) <= MAX_YIELDING)
            .toArray();
    boolean alike = nodes.length == a.nodes() || nodes.length == 0;
    return alike && rows == null ? null : new FixedNodes(a, nodes, rows);
  }

  /**
   * The share of a diagonal entry that eliminating its neighbours would take. No scaling alters it,
   * so it tells a penalty from an unknown in another unit, such as a regression's covariate.
   */
  private static double yielding(Laplacian a, int u) {
    double share = 0;
    for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
      double weight = Math.abs(a.weight()[e]);
      share += weight / a.diagonal(u) * Vectors.quotient(weight, a.diagonal(a.neighbor()[e]));
    }
    return share;
  }

  /** Turns b into what is left to solve, and returns the values that this has settled. */
  public double[] settle(double[] b) {
    double[] values = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      values[i] = b[nodes[i]] / a.diagonal(nodes[i]);
      // Exactly: the rounding of a penalty's product would be a source far beyond all others.
      b[nodes[i]] = 0;
    }
    for (int i = 0; i < nodes.length; i++) {
      subtractColumn(nodes[i], values[i], b);
    }
    return values;
  }

  private void subtractColumn(int node, double value, double[] b) {
    if (columns == null) {
      for (int e = a.start()[node]; e < a.start()[node + 1]; e++) {
        b[a.neighbor()[e]] += a.weight()[e] * value;
      }
    } else {
      for (int e = columns.start()[node]; e < columns.start()[node + 1]; e++) {
        b[columns.index()[e]] -= columns.index()[e] == node ? 0 : columns.value()[e] * value;
      }
    }
  }

  /** Adds a multiple of the settled values to x. */
  public void add(double multiple, double[] values, double[] x) {
    for (int i = 0; i < nodes.length; i++) {
      x[nodes[i]] += multiple * values[i];
    }
  }

  /** Solves the fixed rows of a guess, where any error would be multiplied by the penalty. */
  public void relax(double[] b, double[] x) {
    for (int node : nodes) {
      double sum = b[node];
      for (int e = a.start()[node]; e < a.start()[node + 1]; e++) {
        sum += a.weight()[e] * x[a.neighbor()[e]];
      }
      x[node] = sum / a.diagonal(node);
    }
  }
}
