package lamg.kernel;

/**
 * A matrix {@code A = D - W} whose weights are packed by {@link Entries}.
 *
 * @param diagonal D
 * @param start where each row of W begins, and where the last ends
 * @param entries the entries of W
 */
public record PackedRows(double[] diagonal, int[] start, long[] entries) {}
