package lamg.method.direct;

import static lamg.kernel.dense.DenseKernels.BLOCK;

import java.util.Arrays;
import lamg.kernel.Team;
import lamg.kernel.dense.DenseKernels;

/**
 * A front of an indefinite matrix, whose entries are of size 1. It takes the pivots of one or two
 * rows that are stable, and leaves the others to its parent (Duff and Reid, 1983). A front without
 * a border always finds one. Rows are laid out as in {@link Structure}, after the {@link Probes}.
 */
final class PivotedFront {
  /** No entry of the factor exceeds the reciprocal of this. */
  private static final double THRESHOLD = 0.1;

  /** A column is lost in rounding if no entry exceeds this many of its estimated errors. */
  private static final double NOISE = 4;

  /** The node of each row, from the first after the probes. */
  final int[] nodes;

  /** Each column, down to the diagonal. Those of pivots become the factor's. */
  final double[][] columns;

  /** The rows that have not been eliminated, which come first. */
  int left;

  /** The diagonal of {@code inv(D)}, and the entry that joins each row to the one before. */
  private final double[] inverse;

  private final double[] coupling;
  private final int border;

  /** A front of zeros, whose rows from {@code border} on may be pivots. */
  PivotedFront(int[] nodes, int border) {
    this.nodes = nodes;
    this.border = border;
    left = nodes.length;
    columns = new double[left][];
    Arrays.setAll(columns, k -> new double[k + BLOCK]);
    inverse = new double[left - border];
    coupling = new double[left - border];
  }

  /** The number of rows that were put off. */
  int delayed() {
    return left - border;
  }

  /** Whether a row has been eliminated with a pivot of zero. */
  boolean dropped(int k) {
    boolean paired =
        coupling[k - border] != 0 || (k + 1 < nodes.length && coupling[k + 1 - border] != 0);
    return inverse[k - border] == 0 && !paired;
  }

  /** Tries the rows in turn, until each that is left has failed since the last success. */
  void eliminate(DenseKernels kernels, Thread caller) {
    for (int k = left - 1, failures = 0; failures < delayed(); k--) {
      Team.checkInterrupt(caller);
      k = k < border || k >= left ? left - 1 : k;
      failures = tryPivot(k, kernels) ? 0 : failures + 1;
    }
  }

  private double entry(int i, int j) {
    return columns[Math.max(i, j)][Math.min(i, j)];
  }

  private boolean tryPivot(int k, DenseKernels kernels) {
    if (lost(k)) {
      swap(k, --left);
      Arrays.fill(columns[left], 0);
      return true;
    }
    if (Math.abs(entry(k, k)) >= THRESHOLD * largest(k, k)) {
      swap(k, left - 1);
      eliminateOne(kernels);
      return true;
    }
    int mate = k;
    for (int i = border; i < left; i++) {
      mate = i != k && (mate == k || Math.abs(entry(i, k)) > Math.abs(entry(mate, k))) ? i : mate;
    }
    if (mate == k || !stablePair(k, mate)) {
      return false;
    }
    swap(Math.max(k, mate), left - 1);
    swap(Math.min(k, mate), left - 2);
    eliminateTwo(kernels);
    return true;
  }

  private boolean lost(int k) {
    double own = error(k);
    for (int i = left - 1; i >= Probes.COUNT; i--) {
      if (Math.abs(entry(i, k)) > NOISE * Math.sqrt(own * error(i))) {
        return false;
      }
    }
    return true;
  }

  private double error(int k) {
    return Probes.error(columns[k], 0, left, 1);
  }

  /** The largest entry of column k outside rows k and {@code mate}. */
  private double largest(int k, int mate) {
    double largest = 0;
    for (int i = Probes.COUNT; i < left; i++) {
      largest = i == k || i == mate ? largest : Math.max(largest, Math.abs(entry(i, k)));
    }
    return largest;
  }

  /** The entry between the two must also dominate the determinant, which then cannot cancel. */
  private boolean stablePair(int k, int mate) {
    double own = Math.abs(entry(k, k));
    double other = Math.abs(entry(mate, mate));
    double between = Math.abs(entry(k, mate));
    double determinant = Math.abs(entry(k, k) * entry(mate, mate) - between * between);
    double first = largest(k, mate);
    double second = largest(mate, k);
    return between * between > 2 * own * other
        && !lost(mate)
        && THRESHOLD * (other * first + between * second) <= determinant
        && THRESHOLD * (between * first + own * second) <= determinant;
  }

  /** Exchanges two rows and their columns, where {@code p <= q}. */
  private void swap(int p, int q) {
    for (int i = 0; p != q && i < nodes.length; i++) {
      if (i != p && i != q) {
        exchange(Math.max(i, p), Math.min(i, p), Math.max(i, q), Math.min(i, q));
      }
    }
    exchange(p, p, q, q);
    int node = nodes[p];
    nodes[p] = nodes[q];
    nodes[q] = node;
  }

  private void exchange(int column, int row, int otherColumn, int otherRow) {
    double value = columns[column][row];
    columns[column][row] = columns[otherColumn][otherRow];
    columns[otherColumn][otherRow] = value;
  }

  private void eliminateOne(DenseKernels kernels) {
    double[] u = columns[--left];
    double reciprocal = 1 / u[left];
    inverse[left - border] = reciprocal;
    for (int j = left - 1; j >= Probes.COUNT; j--) {
      kernels.addMultiple(-u[j] * reciprocal, u, 0, columns[j], 0, j + 1);
      u[j] *= reciprocal;
    }
  }

  private void eliminateTwo(DenseKernels kernels) {
    left -= 2;
    double[] u = columns[left];
    double[] v = columns[left + 1];
    double determinant = u[left] * v[left + 1] - v[left] * v[left];
    int at = left - border;
    inverse[at] = v[left + 1] / determinant;
    inverse[at + 1] = u[left] / determinant;
    coupling[at + 1] = -v[left] / determinant;
    v[left] = 0;
    for (int j = left - 1; j >= Probes.COUNT; j--) {
      double first = inverse[at] * u[j] + coupling[at + 1] * v[j];
      double second = coupling[at + 1] * u[j] + inverse[at + 1] * v[j];
      kernels.addMultiple(-first, u, 0, columns[j], 0, j + 1);
      kernels.addMultiple(-second, v, 0, columns[j], 0, j + 1);
      u[j] = first;
      v[j] = second;
    }
  }

  /** Substitutes through this front's columns of U, and then its blocks of D. */
  void forward(double[] x) {
    for (int k = nodes.length - 1; k >= left; k--) {
      double done = x[nodes[k]];
      for (int i = Probes.COUNT; i < k; i++) {
        x[nodes[i]] -= columns[k][i] * done;
      }
    }
    double before = 0;
    for (int k = left; k < nodes.length; k++) {
      double own = x[nodes[k]];
      x[nodes[k]] = inverse[k - border] * own + coupling[k - border] * before;
      if (coupling[k - border] != 0) {
        x[nodes[k - 1]] += coupling[k - border] * own;
      }
      before = own;
    }
  }

  /** Substitutes through its rows of U'. */
  void backward(double[] x) {
    for (int k = left; k < nodes.length; k++) {
      double sum = 0;
      for (int i = Probes.COUNT; i < k; i++) {
        sum += columns[k][i] * x[nodes[i]];
      }
      x[nodes[k]] -= sum;
    }
  }
}
