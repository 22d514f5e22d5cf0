package lamg.graph;

import java.util.stream.IntStream;
import lamg.error.InputException;

/**
 * Finds the symmetric matrix behind one that assembly left otherwise: by rounding, by rows of the
 * identity whose columns were kept, or by scaled rows. Any other is refused. Costs O(entries).
 */
final class Symmetrizer {
  /** Two mirror entries may each have been rounded a few times on different ways. */
  private static final double ROUNDINGS = 4;

  /** Scales gather roundings along the paths by which they were found. */
  private static final double SCALED_ROUNDINGS = 64;

  /** Quadrature and element transforms leave mirror entries up to this share of a row apart. */
  private static final double ASSEMBLY = 1e-10;

  private final SparseMatrix a;
  private final double epsilon;

  /** The entry across the diagonal from each entry, or 0. */
  private final double[] mirror;

  private boolean[] unit;
  private double[] rowScale;

  /** The sum of each scaled row's absolute values. */
  private final double[] size;

  /**
   * What stands for the caller's matrix.
   *
   * @param matrix the symmetric matrix
   * @param epsilon the relative precision of its entries
   * @param asymmetry null if the two differ by no more than the caller's precision
   */
  record Result(SparseMatrix matrix, double epsilon, Asymmetry asymmetry) {}

  private Symmetrizer(SparseMatrix a, double epsilon) {
    this.a = a;
    this.epsilon = epsilon;
    mirror = mirrors(a);
    unit = new boolean[a.rows()];
    size = new double[a.rows()];
  }

  /** Takes a sorted matrix, which is not changed. */
  static Result of(SparseMatrix a, double epsilon) {
    return new Symmetrizer(a, epsilon).run();
  }

  private Result run() {
    if (firstMismatch(ROUNDINGS) == null) {
      return mean(false);
    }
    unit = unitRows(a);
    InputException mismatch = firstMismatch(ROUNDINGS);
    if (mismatch != null) {
      rowScale = RowScaling.find(a, mirror, unit);
      if (rowScale == null || firstMismatch(SCALED_ROUNDINGS) != null) {
        throw mismatch;
      }
    }
    return mean(
        IntStream.range(0, a.entries())
            .anyMatch(e -> unit[a.index()[e]] && mirror[e] != a.value()[e]));
  }

  private static double[] mirrors(SparseMatrix a) {
    SparseMatrix t = a.transpose();
    double[] mirror = new double[a.entries()];
    for (int row = 0; row < a.rows(); row++) {
      int f = t.start()[row];
      for (int e = a.start()[row]; e < a.start()[row + 1]; e++) {
        while (f < t.start()[row + 1] && t.index()[f] < a.index()[e]) {
          f++;
        }
        mirror[e] = f < t.start()[row + 1] && t.index()[f] == a.index()[e] ? t.value()[f] : 0;
      }
    }
    return mirror;
  }

  /** The rows whose only entry is on the diagonal. Each fixes its node, so its column is data. */
  private static boolean[] unitRows(SparseMatrix a) {
    boolean[] unit = new boolean[a.rows()];
    for (int row = 0; row < a.rows(); row++) {
      int others = 0;
      for (int e = a.start()[row]; e < a.start()[row + 1]; e++) {
        unit[row] |= a.index()[e] == row && a.value()[e] != 0;
        others += a.index()[e] != row && a.value()[e] != 0 ? 1 : 0;
      }
      unit[row] &= others == 0;
    }
    return unit;
  }

  private double scale(int row) {
    return rowScale == null ? 1 : rowScale[row];
  }

  private InputException firstMismatch(double roundings) {
    for (int row = 0; row < a.rows(); row++) {
      size[row] = 0;
      for (int e = a.start()[row]; e < a.start()[row + 1]; e++) {
        size[row] += Math.abs(scale(row) * a.value()[e]);
      }
    }
    // A row's absolute values add up to about two diagonals.
    double share = Math.max(ASSEMBLY, roundings * epsilon / 2);
    for (int row = 0; row < a.rows(); row++) {
      for (int e = a.start()[row]; e < a.start()[row + 1]; e++) {
        int column = a.index()[e];
        if (!(gap(row, e) <= share * Math.min(size[row], size[column]))) {
          return refusal(row, column, a.value()[e], mirror[e]);
        }
      }
    }
    return null;
  }

  /** How far an entry is from its mirror. A kept column needs none, nor do the zeros across. */
  private double gap(int row, int e) {
    int column = a.index()[e];
    return unit[row] || unit[column]
        ? 0
        : Math.abs(scale(row) * a.value()[e] - scale(column) * mirror[e]);
  }

  /** The mean of the scaled matrix and its transpose. Its row sums are no finer than their gaps. */
  private Result mean(boolean keptColumns) {
    int[] start = new int[a.rows() + 1];
    int[] index = new int[a.entries()];
    double[] value = new double[a.entries()];
    double widest = 0;
    int next = 0;
    for (int row = 0; row < a.rows(); row++) {
      double gaps = 0;
      for (int e = a.start()[row]; e < a.start()[row + 1]; e++) {
        int column = a.index()[e];
        gaps += gap(row, e);
        // An entry without a mirror is a kept column's, or noise that cancelled on the other side.
        if (mirror[e] != 0 && a.value()[e] != 0) {
          double entry = scale(row) * a.value()[e];
          double other = scale(column) * mirror[e];
          index[next] = column;
          value[next++] = entry == other ? entry : entry / 2 + other / 2;
        }
      }
      start[row + 1] = next;
      widest = gaps > 0 ? Math.max(widest, gaps / size[row]) : widest;
    }
    SparseMatrix matrix = CanonicalForm.trimmed(a.rows(), start, index, value);
    if (rowScale == null && !keptColumns && widest <= ROUNDINGS * epsilon) {
      return new Result(matrix, epsilon, null);
    }
    return new Result(
        matrix, Math.max(epsilon, widest), new Asymmetry(a.copy(), rowScale, keptColumns));
  }

  private static InputException refusal(int row, int column, double entry, double mirror) {
    return new InputException(
        ("The matrix is not symmetric: row %d, column %d holds %s, but row %d, column %d holds %s,"
                + " and no scaling of its rows makes it so. For a directed graph use laplacian(W,"
                + " symmetrize=\"sum\"); if the difference is only noise, pass (A + A.T) / 2.")
            .formatted(row, column, entry, column, row, mirror));
  }
}
