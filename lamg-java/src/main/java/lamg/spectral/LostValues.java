package lamg.spectral;

import java.util.Arrays;
import java.util.Locale;
import lamg.graph.Laplacian;

/**
 * The eigenvalues that rounding has swallowed. No method that works with rounded products can tell
 * a value from zero, or two vectors apart, below a few roundings of the matrix's norm.
 *
 * @param from the first of them, which follows the exact zeros
 * @param to the first value after them
 * @param warning which they are, why, and what helps; empty if there are none
 */
record LostValues(int from, int to, String warning) {
  /** Relative to the norm. The noise reaches a tenth of this, so a value above it has a digit. */
  private static final double NOISE = 10 * Pencil.UNRESOLVED;

  /** A cut edge this light, beside the heaviest, leaves a value above the noise in 1e7 nodes. */
  private static final double SAFE_WEIGHT = 1e-6;

  /** Those among the ascending values, of which the first {@code zeros} are exact. */
  static LostValues among(double[] values, int zeros, Pencil pencil) {
    double noise = NOISE * pencil.norm;
    int to = zeros;
    while (to < values.length && values[to] <= noise) {
      to++;
    }
    if (to == zeros) {
      return new LostValues(zeros, to, "");
    }
    String which =
        to - zeros == 1
            ? "Eigenvalue %s, counted from 0, is".formatted(zeros)
            : "Eigenvalues %s to %s, counted from 0, are".formatted(zeros, to - 1);
    String warning =
        String.format(
            Locale.ROOT,
            "%s lost in rounding: below %.0e, doubles cannot tell this matrix's values from 0 or"
                + " from each other, and their vectors are mixed at random. %s",
            which,
            noise,
            cause(pencil.a));
    return new LostValues(zeros, to, warning);
  }

  private static String cause(Laplacian a) {
    var weights = Arrays.stream(a.weight(), 0, a.start()[a.nodes()]).summaryStatistics();
    if (a.hasNegativeWeights() || !(weights.getMin() < SAFE_WEIGHT * weights.getMax())) {
      return "The matrix has null vectors beyond one per component, such as the rigid motions of a"
          + " free body, or very nearly so.";
    }
    return String.format(
        Locale.ROOT,
        "The weights fall from %.0e to %.0e, so parts of the graph are all but cut off. Widen the"
            + " kernel, or raise the weights to at least %.0e.",
        weights.getMax(),
        weights.getMin(),
        SAFE_WEIGHT * weights.getMax());
  }

  boolean includes(int index) {
    return index >= from && index < to;
  }
}
