package lamg.graph;

import java.util.Arrays;
import lamg.error.InputException;

/** Repairs what is harmless in a square matrix: order, repeats, and asymmetry from rounding. */
final class CanonicalForm {
  /** Two mirror entries may each have been rounded a few times on different ways. */
  private static final double ROUNDINGS = 4;

  private CanonicalForm() {}

  /** The same matrix with sorted rows, each entry once and none zero. */
  static SparseMatrix sort(SparseMatrix a) {
    return mergeRepeats(a.transpose().transpose());
  }

  /** Adds up the repeats in sorted rows and drops zeros. The argument's arrays are used up. */
  static SparseMatrix mergeRepeats(SparseMatrix a) {
    int[] start = a.start();
    int[] index = a.index();
    double[] value = a.value();
    int next = 0;
    for (int row = 0, e = 0; row < a.rows(); row++) {
      while (e < start[row + 1]) {
        int column = index[e];
        double sum = 0;
        while (e < start[row + 1] && index[e] == column) {
          sum += value[e++];
        }
        if (sum != 0) {
          index[next] = column;
          value[next++] = sum;
        }
      }
      start[row + 1] = next;
    }
    return trimmed(a.rows(), start, index, value);
  }

  /** The mean of a sorted matrix and its transpose, which must differ by rounding at most. */
  static SparseMatrix symmetrize(SparseMatrix a, double epsilon) {
    SparseMatrix t = a.transpose();
    double[] scale = new double[a.rows()];
    for (int row = 0; row < a.rows(); row++) {
      for (int e = a.start()[row]; e < a.start()[row + 1]; e++) {
        scale[row] = Math.max(scale[row], Math.abs(a.value()[e]));
      }
    }
    int[] start = new int[a.rows() + 1];
    int[] index = new int[a.entries()];
    double[] value = new double[a.entries()];
    int next = 0;
    for (int row = 0; row < a.rows(); row++) {
      int f = t.start()[row];
      for (int e = a.start()[row]; e < a.start()[row + 1]; e++) {
        int column = a.index()[e];
        while (f < t.start()[row + 1] && t.index()[f] < column) {
          f++;
        }
        double entry = a.value()[e];
        double mirror = f < t.start()[row + 1] && t.index()[f] == column ? t.value()[f] : 0;
        if (Math.abs(entry - mirror) > ROUNDINGS * epsilon * Math.min(scale[row], scale[column])) {
          throw asymmetry(row, column, entry, mirror);
        }
        // An entry without a mirror is noise that cancelled on the other side; both go.
        if (mirror != 0) {
          index[next] = column;
          value[next++] = entry == mirror ? entry : entry / 2 + mirror / 2;
        }
      }
      start[row + 1] = next;
    }
    return trimmed(a.rows(), start, index, value);
  }

  private static SparseMatrix trimmed(int rows, int[] start, int[] index, double[] value) {
    int entries = start[rows];
    return entries == index.length
        ? new SparseMatrix(rows, rows, start, index, value)
        : new SparseMatrix(
            rows, rows, start, Arrays.copyOf(index, entries), Arrays.copyOf(value, entries));
  }

  private static InputException asymmetry(int row, int column, double entry, double mirror) {
    return new InputException(
        ("The matrix is not symmetric: row %d, column %d holds %s, but row %d, column %d holds %s."
                + " For a directed graph use laplacian(W, symmetrize=\"sum\"); for a random-walk"
                + " Laplacian, multiply each row of it and of b by the node's degree.")
            .formatted(row, column, entry, column, row, mirror));
  }
}
