package lamg.graph;

import java.util.Arrays;

/** Repairs what is harmless in a square matrix: the order of its entries, repeats and zeros. */
final class CanonicalForm {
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

  /** A square matrix on arrays that may be too long. */
  static SparseMatrix trimmed(int rows, int[] start, int[] index, double[] value) {
    int entries = start[rows];
    return entries == index.length
        ? new SparseMatrix(rows, rows, start, index, value)
        : new SparseMatrix(
            rows, rows, start, Arrays.copyOf(index, entries), Arrays.copyOf(value, entries));
  }
}
