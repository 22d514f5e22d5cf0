package lamg.method.reduce;

import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.iterate.RowScales;

/**
 * Gives a matrix the sign and the size that the methods expect. One that is negative semi-definite
 * is negated, and one with subnormal weights is multiplied by a power of two. Rows that fix their
 * nodes have no say in the sign, since codes put +1 or a positive penalty into a matrix of either.
 *
 * @param matrix the matrix to solve
 * @param factor what all rows were multiplied by
 * @param opposed the fixing rows of the other sign, whose diagonal entries were negated once more
 */
record Orientation(Laplacian matrix, double factor, int[] opposed) {
  /** Below this a reciprocal, times the nodes of a large graph, comes near overflow. */
  private static final double TINY = 0x1p-900;

  private static final int MAX_EXPONENT = 1000;

  static Orientation of(Laplacian a, RowScales scales) {
    double sign = scales.negative() && isNegative(a) ? -1 : 1;
    double factor = sign * magnitude(scales);
    Laplacian scaled = factor == 1 ? a : a.times(factor);
    boolean unitRows = a.asymmetry() != null && a.asymmetry().unitRows();
    if (sign > 0 && !(unitRows && scales.negative())) {
      return new Orientation(scaled, factor, new int[0]);
    }
    int[] opposed =
        IntStream.range(0, a.nodes())
            .filter(u -> scaled.diagonal(u) < 0 && RowScales.fixes(a, u))
            .toArray();
    double[] diagonal = scaled.diagonal().clone();
    for (int u : opposed) {
      diagonal[u] = -diagonal[u];
    }
    return new Orientation(
        opposed.length > 0 ? scaled.withDiagonal(diagonal) : scaled, factor, opposed);
  }

  private static boolean isNegative(Laplacian a) {
    boolean anyFree = false;
    boolean anyPositive = false;
    for (int u = 0; u < a.nodes(); u++) {
      boolean free = a.degree(u) > 0 && !RowScales.fixes(a, u);
      if (free && a.diagonal(u) >= 0) {
        return false;
      }
      anyFree |= free;
      anyPositive |= a.diagonal(u) > 0;
    }
    return anyFree || !anyPositive;
  }

  /** Brings the least row above TINY, and the largest up to 1. */
  private static double magnitude(RowScales scales) {
    if (scales.least() >= TINY) {
      return 1;
    }
    int lift = Math.max(Math.getExponent(TINY / scales.least()), -Math.getExponent(scales.most()));
    return Math.scalb(
        1.0, Math.min(lift, MAX_EXPONENT - Math.max(0, Math.getExponent(scales.most()))));
  }
}
