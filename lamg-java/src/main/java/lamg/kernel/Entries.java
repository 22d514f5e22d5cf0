package lamg.kernel;

/**
 * A matrix entry in one {@code long}: the upper half of its weight's double, then its column. A
 * sweep so reads eight bytes with one load and one bounds check. The weight keeps 21 significant
 * bits and, unlike a float, a double's whole range. That is safe at any contrast, because diagonals
 * are summed from the rounded weights in doubles: the result is again a Laplacian, whose energy of
 * any vector is within a millionth of the original's.
 */
public final class Entries {
  private static final long WEIGHT_BITS = 0xFFFF_FFFF_0000_0000L;

  /** Just under half a unit, so that an exact tie and its neighbours in doubles round alike. */
  private static final long HALF = 0x7FFF_8000L;

  private Entries() {}

  /** Rounds a weight and joins it to a column. */
  public static long pack(int column, double weight) {
    return ((Double.doubleToRawLongBits(weight) + HALF) & WEIGHT_BITS) | column;
  }

  /** The same weight in another column. */
  public static long move(long entry, int column) {
    return (entry & WEIGHT_BITS) | column;
  }

  /** Moves each of these entries to the column that a map gives for its present one. */
  public static void moveAll(long[] entries, int from, int to, int[] columns) {
    for (int e = from; e < to; e++) {
      entries[e] = move(entries[e], columns[column(entries[e])]);
    }
  }

  public static int column(long entry) {
    return (int) entry;
  }

  public static double weight(long entry) {
    return Double.longBitsToDouble(entry & WEIGHT_BITS);
  }

  /** An integer that sorts as the weight's absolute value does, and is compared faster. */
  public static int magnitude(long entry) {
    return (int) (entry >> 32) & Integer.MAX_VALUE;
  }

  /** The absolute value that a {@link #magnitude} stands for. */
  public static double ofMagnitude(int magnitude) {
    return weight((long) magnitude << 32);
  }

  /** The reciprocal of a diagonal entry, or 0 for an empty row, whose value then stays 0. */
  public static double invert(double diagonal) {
    return diagonal >= Double.MIN_NORMAL ? 1 / diagonal : 0;
  }
}
