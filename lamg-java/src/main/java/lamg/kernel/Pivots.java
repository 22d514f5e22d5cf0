package lamg.kernel;

/**
 * Consecutive rows that are eliminated exactly, in this order. A row's entries name only nodes that
 * are eliminated later or not at all.
 *
 * @param first the first row
 * @param inverse the reciprocal of each pivot, or 0 for the last node of a singular component
 * @param start where each row begins among the entries, and where the last ends
 * @param entries packed by {@link Entries}
 */
public record Pivots(int first, double[] inverse, int[] start, long[] entries) {
  public int rows() {
    return inverse.length;
  }
}
