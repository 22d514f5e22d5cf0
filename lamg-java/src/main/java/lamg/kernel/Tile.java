package lamg.kernel;

/**
 * A few thousand consecutive rows of a level's matrix {@code A = D - L - U - X}. L and U hold the
 * weights to earlier and later rows of the same thread, and the seam X those to other threads'.
 *
 * @param first the first row
 * @param inverse the reciprocal of D, per row
 * @param lower where each row of L begins among the entries, and where the last ends
 * @param upper the same for U
 * @param entries packed by {@link Entries}; the level's tiles share this array
 * @param seam the rows of X that are not empty
 */
public record Tile(
    int first, double[] inverse, int[] lower, int[] upper, long[] entries, Seam seam) {
  /** Rows per tile: enough for long runs of equal length, few enough to stay in the L2 cache. */
  public static final int ROWS = 4096;

  /**
   * The weights from a tile to other threads' rows, which are relaxed by Jacobi's rule.
   *
   * @param row the row of the matrix, for each row here
   * @param damping the diagonal of X, which is also added to D
   * @param start where each row begins among the tile's entries, and where the last ends
   */
  public record Seam(int[] row, double[] damping, int[] start) {}

  public int rows() {
    return inverse.length;
  }

  /** Whether some row has a weight to another thread's. */
  public boolean onSeam() {
    return seam.row().length > 0;
  }

  /** The row after the last. */
  public int end() {
    return first + inverse.length;
  }
}
