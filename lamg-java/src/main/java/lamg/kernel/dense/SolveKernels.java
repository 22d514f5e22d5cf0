package lamg.kernel.dense;

/**
 * The loops of substitution, for one vector or a panel of {@link DenseKernels#BLOCK} interleaved
 * ones. All implementations give the same bits.
 *
 * <p>The first four take the {@link Trapezoid} group at {@code u[at]}, of {@code count} columns
 * from {@code first} on, and the front's rows side by side in x. Rows that a group lacks are there
 * too, and are zero on the way forward. So are those up to the end of the last block.
 */
public interface SolveKernels {
  /** The faster kernels for a job of about this many flops. */
  static SolveKernels forWork(double flops) {
    return DenseChoice.vectorized(flops) ? DenseChoice.Widest.SOLVES : DenseChoice.SCALAR_SOLVES;
  }

  /** Finishes the group's rows, and takes their multiples from the rows before. */
  void forward(double[] u, int at, int first, int count, double[] x);

  /** Finishes the group's rows from the rows before. {@code sums} is scratch for one tile. */
  void backward(double[] u, int at, int first, int count, double[] x, double[] sums);

  void forwardPanel(double[] u, int at, int first, int count, double[] x);

  void backwardPanel(double[] u, int at, int first, int count, double[] x);

  /**
   * Forward substitution of a panel through sparse columns. Each is its pivot's row and reciprocal,
   * and then its entries' rows and values.
   */
  void forwardSparsePanel(byte[] lengths, int[] rows, double[] u, double[] x);

  /** Back substitution through the same. */
  void backwardSparsePanel(byte[] lengths, int[] rows, double[] u, double[] x);

  /**
   * Sets some rows of a panel to those of another, which {@code index} names from {@code at} on.
   */
  void gatherRows(double[] source, int[] index, int at, double[] target, int from, int to);

  /** Copies a panel's first rows to those of another, which are named in the same way. */
  void scatterRows(double[] source, int rows, int[] index, int at, double[] target);

  /** Adds to some rows of a panel the row of another that {@code index} names for each. */
  void addRows(double[] source, int[] index, double[] target, int from, int to);

  /** Sets some rows of a panel to those of another from {@code at} on, each times its factor. */
  void scaleRows(double[] source, int at, double[] factors, double[] target, int from, int to);
}
