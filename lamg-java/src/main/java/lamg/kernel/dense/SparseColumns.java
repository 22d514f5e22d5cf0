package lamg.kernel.dense;

/**
 * Substitution of one vector through sparse columns, laid out as {@link
 * SolveKernels#forwardSparsePanel} says. They are too short for vector code.
 */
public final class SparseColumns {
  private SparseColumns() {}

  /** Through U, and then the pivots. */
  public static void forward(byte[] lengths, int[] rows, double[] u, double[] x) {
    int at = 0;
    for (byte length : lengths) {
      int own = rows[at];
      double done = x[own];
      x[own] = done * u[at++];
      for (int end = at + length; at < end; at++) {
        x[rows[at]] -= u[at] * done;
      }
    }
  }

  /** Through U'. */
  public static void backward(byte[] lengths, int[] rows, double[] u, double[] x) {
    int at = rows.length - 1;
    for (int column = lengths.length - 1; column >= 0; column--) {
      double sum = 0;
      for (int end = at - lengths[column]; at > end; at--) {
        sum += u[at] * x[rows[at]];
      }
      x[rows[at--]] -= sum;
    }
  }
}
