package lamg.method.wide;

import java.util.Arrays;
import lamg.graph.SparseMatrix;

/**
 * Interpolation of low energy that reproduces the test vectors. It starts from each node's nearest
 * root, and makes Gauss-Seidel sweeps on {@code A P = 0}, row by row. A relaxed row is cut back to
 * its few largest weights, which a {@link RowFit} then bends towards the test vectors. The matrix
 * so decides what eight vectors cannot, and the vectors repair what the cut has lost.
 */
final class EnergyInterpolation {
  /** Each sweep lets a row hear of roots one edge further away. */
  private static final int SWEEPS = 4;

  /**
   * From this sweep on, rows have had their chance, and those that still fit badly become roots.
   */
  private static final int PROMOTING_SWEEP = 2;

  /** A fit that costs more is bad. One such row in a thousand pins the smooth modes of a plate. */
  private static final double MAX_COST = 0.4;

  /** Roots tried beyond the caliber, in case some of the largest weights are of no use. */
  private static final int SPARE = 2;

  /** A new row may cost this much more than the old one, since it may have shed roots. */
  private static final double SLACK = 0.02;

  private final SparseMatrix a;
  private final int[] root;
  private final int caliber;

  /** Rows of {@code caliber} places each, whose columns are the roots' numbers on this level. */
  private final int[] size;

  private final int[] index;
  private final double[] value;
  private boolean promoting;

  private EnergyInterpolation(SparseMatrix a, int[] root, int caliber) {
    this.a = a;
    this.root = root;
    this.caliber = caliber;
    size = new int[root.length];
    index = new int[root.length * caliber];
    value = new double[root.length * caliber];
  }

  /**
   * The interpolation from the roots, in their order, with at most this many in each row. Nodes
   * that are promoted become their own roots in the given array. A draft stops short of that.
   */
  static SparseMatrix of(
      UnitMatrix matrix, SmoothVectors vectors, int[] root, int caliber, boolean draft) {
    var rows = new EnergyInterpolation(matrix.offDiagonal, root, caliber);
    for (int u = 0; u < root.length; u++) {
      if (root[u] != Roots.NONE) {
        rows.setRow(u, root[u] == u ? 1 : vectors.ratio(u, root[u]));
      }
    }
    var sums = new RowAccumulator[matrix.team.threads()];
    for (int sweep = 0; sweep < (draft ? PROMOTING_SWEEP : SWEEPS) && caliber > 1; sweep++) {
      rows.promoting = sweep >= PROMOTING_SWEEP;
      matrix.order.sweep(
          sweep % 2 == 1,
          (part, first, stop) -> {
            if (sums[part] == null) {
              sums[part] = new RowAccumulator(root.length);
            }
            rows.relax(first, stop, sums[part], new RowFit(vectors.x));
          });
    }
    return rows.compress();
  }

  private void setRow(int u, double weight) {
    size[u] = 1;
    index[u * caliber] = root[u];
    value[u * caliber] = weight;
  }

  private void relax(int first, int stop, RowAccumulator relaxed, RowFit fit) {
    var largest = new Shortlist(caliber + SPARE);
    for (int u = first, step = Integer.signum(stop - first); u != stop; u += step) {
      if (root[u] != u && root[u] != Roots.NONE) {
        relax(u, relaxed, largest, fit);
      }
    }
  }

  private void relax(int u, RowAccumulator relaxed, Shortlist largest, RowFit fit) {
    for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
      int v = a.index()[e];
      relaxed.add(-a.value()[e], index, value, v * caliber, v * caliber + size[v]);
    }
    double square = 0;
    for (int i = 0; i < relaxed.size(); i++) {
      double weight = relaxed.sum(relaxed.column(i));
      largest.offer(relaxed.column(i), -Math.abs(weight));
      square += weight * weight;
    }
    fit.begin(u);
    for (int i = 0; i < largest.size() && fit.size() < caliber; i++) {
      fit.offer(largest.item(i), relaxed.sum(largest.item(i)));
    }
    double before = fit.cost(u, index, value, u * caliber, u * caliber + size[u], relaxed);
    double after = fit.size() > 0 ? fit.cost() : Double.POSITIVE_INFINITY;
    if (promoting && Math.min(before, after) + square > MAX_COST) {
      root[u] = u;
      setRow(u, 1);
    } else if (after < before + SLACK) {
      // Roots on one line can only fit by wild weights, and those would spread along the sweep.
      fit.finish(index, value, u * caliber);
      size[u] = fit.size();
    }
    relaxed.clear();
    largest.clear();
  }

  private SparseMatrix compress() {
    int nodes = root.length;
    int[] start = new int[nodes + 1];
    int[] column = new int[nodes];
    int columns = 0;
    for (int u = 0; u < nodes; u++) {
      start[u + 1] = start[u] + size[u];
      column[u] = root[u] == u ? columns++ : Roots.NONE;
    }
    for (int u = 0; u < nodes; u++) {
      for (int i = 0; i < size[u]; i++) {
        index[start[u] + i] = column[index[u * caliber + i]];
        value[start[u] + i] = value[u * caliber + i];
      }
    }
    int entries = start[nodes];
    return new SparseMatrix(
        nodes, columns, start, Arrays.copyOf(index, entries), Arrays.copyOf(value, entries));
  }
}
