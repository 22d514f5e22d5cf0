package lamg.kernel;

/**
 * The caller's matrix {@code A = D - W} in full precision and in the caller's order.
 *
 * @param diagonal D
 * @param start where each row of W begins, and where the last ends
 * @param neighbor the column of each entry of W
 * @param weight the value of each entry of W
 * @param common that value if it is the same for all, and else 0
 */
public record ExactRows(
    double[] diagonal, int[] start, int[] neighbor, double[] weight, double common) {}
