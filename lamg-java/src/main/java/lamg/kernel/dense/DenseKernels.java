package lamg.kernel.dense;

/**
 * The loops over a front's columns. All implementations give the same bits.
 *
 * <p>Rows come in <em>blocks</em> of {@link #BLOCK}, and no loop has a remainder: a length is
 * rounded up to whole blocks, and the caller sees to it that the excess is harmless. A <em>packed
 * panel</em> holds, for each block of rows, that block of each of its columns in turn.
 */
public interface DenseKernels {
  /** The rows of a block: a cache line, and the widest register. */
  int BLOCK = 8;

  /** The faster kernels for a job of about this many flops. */
  static DenseKernels forWork(double flops) {
    return DenseChoice.vectorized(flops) ? DenseChoice.Widest.FRONTS : DenseChoice.SCALAR_FRONTS;
  }

  /**
   * Subtracts {@code A B'} from a tile C of {@code BLOCK} rows and columns.
   *
   * @param stride the distance between the columns of C
   * @param depth the columns of A and of B, each a block of a packed panel
   */
  void subtractTile(
      double[] c, int cAt, int stride, double[] a, int aAt, double[] b, int bAt, int depth);

  /**
   * Eliminates one of a front's {@code BLOCK} columns from those before it, and packs it.
   *
   * @param at where the first of these columns begins
   * @param length the length of each, which ends with the block on the diagonal
   * @param column which of them is the pivot's
   * @param inverse the pivot's reciprocal
   * @param panels receives the column over the pivot at {@code packAt}, and as it is at {@code
   *     packAt + gap}
   * @param stride the distance between the panels' blocks of rows
   */
  void eliminate(
      double[] front,
      int at,
      int length,
      int column,
      double inverse,
      double[] panels,
      int packAt,
      int gap,
      int stride);

  /**
   * Adds exactly {@code length} entries of x to their places in y.
   *
   * @param runEnd where each run of consecutive places ends
   */
  void addRuns(double[] x, int xAt, int length, int[] runEnd, int[] place, double[] y, int yAt);

  /** Adds {@code factor x} to y. */
  void addMultiple(double factor, double[] x, int xAt, double[] y, int yAt, int length);

  /** The inner product, formed in {@code BLOCK} partial sums for which {@code sums} is scratch. */
  double dot(double[] x, int xAt, double[] y, int yAt, int length, double[] sums);
}
