package lamg.io;

import java.util.function.DoubleUnaryOperator;
import lamg.graph.SparseMatrix;
import lamg.kernel.Team;

/**
 * Undoes what saving with few digits does to a Laplacian's row sums. The digits are told from the
 * values: the most significant digits that any needs (as {@code %g} keeps), and the finest decimal
 * place (as {@code %f} does). A row sum that half a unit in each last place explains is noise.
 *
 * <p>Weights that stop short of the file's digits were not rounded, and explain nothing. So 4.00001
 * beside four times -1 is a shift that counts, and 0.666667 beside twice -0.333333 is not.
 */
final class Rounding {
  /**
   * Fewer digits than this were typed, not rounded: 2.01 beside twice -1.005 means what it says.
   */
  private static final int MIN_DIGITS = 5;

  /** With more, the noise is that of doubles, which the matrix's own check allows for. */
  private static final int MAX_DIGITS = 14;

  /** A float prints with 7 to 9 digits. */
  private static final int FLOAT_DIGITS = 7;

  private static final int MAX_POWER = 308;
  private static final double[] TENS = new double[2 * MAX_POWER + 1];

  static {
    for (int power = -MAX_POWER; power <= MAX_POWER; power++) {
      TENS[power + MAX_POWER] = Double.parseDouble("1e" + power);
    }
  }

  private final Digits diagonal = new Digits();
  private final Digits weights = new Digits();
  private boolean floats = true;

  /** The most significant digits, and the finest decimal place, that some values need. */
  private static final class Digits {
    int count;
    int place = MAX_POWER;
  }

  /** Looks at the values as listed, before any are added up. */
  Rounding(Entries entries) {
    for (Entries.Block block : entries.blocks()) {
      Team.checkInterrupt();
      for (int entry = 0; entry < block.size() && (floats || digits() <= MAX_DIGITS); entry++) {
        boolean loop = block.ends()[2 * entry] == block.ends()[2 * entry + 1];
        measure(Math.abs(block.values()[entry]), loop ? diagonal : weights);
      }
    }
  }

  private void measure(double value, Digits seen) {
    if (value == 0) {
      return;
    }
    int decade = decade(value);
    // Most values need nothing new, which one division shows.
    int place = Math.max(decade + 1 - seen.count, seen.place);
    if (floats || !isMultiple(value, place)) {
      place = decade;
      while (decade - place < MAX_DIGITS && !isMultiple(value, place)) {
        place--;
      }
      seen.count = Math.max(seen.count, decade + 1 - place);
      seen.place = Math.min(seen.place, place);
      double error = Math.abs(value - (float) value);
      floats &= error == 0 || (decade - place < MAX_DIGITS && error <= ten(place) / 2);
    }
  }

  private int digits() {
    return Math.max(diagonal.count, weights.count);
  }

  /** The relative rounding of the type that the matrix had before it was saved. */
  double epsilon() {
    return floats && weights.count >= FLOAT_DIGITS && !whole() ? Math.ulp(1f) : Math.ulp(1.0);
  }

  private boolean whole() {
    return Math.min(diagonal.place, weights.place) >= 0;
  }

  /** Sets each diagonal entry that differs from its row's weights by noise to their sum. */
  void restore(SparseMatrix a, Team team) {
    int digits = digits();
    int finest = Math.min(diagonal.place, weights.place);
    if (digits < MIN_DIGITS || digits > MAX_DIGITS) {
      return;
    }
    DoubleUnaryOperator noise =
        value -> {
          int place = Math.max(finest, decade(Math.abs(value)) + 1 - digits);
          // In a file of whole numbers, one that shows all its digits is exact.
          return whole() && place <= 0 ? 0 : ten(place) / 2;
        };
    boolean roundedWeights =
        weights.count >= MIN_DIGITS && (weights.count == digits || weights.place == finest);
    team.forRanges(
        a.rows(),
        a.index().length,
        (part, from, to) -> {
          for (int row = from; row < to; row++) {
            restore(a, row, noise, roundedWeights);
          }
        });
  }

  private static void restore(
      SparseMatrix a, int row, DoubleUnaryOperator noise, boolean roundedWeights) {
    int diagonal = -1;
    double sum = 0;
    double allowed = 0;
    for (int at = a.start()[row]; at < a.start()[row + 1]; at++) {
      boolean loop = a.index()[at] == row;
      diagonal = loop ? at : diagonal;
      sum -= loop ? 0 : a.value()[at];
      allowed += loop || roundedWeights ? noise.applyAsDouble(a.value()[at]) : 0;
    }
    if (diagonal >= 0
        && sum > 0
        && Math.abs(a.value()[diagonal] - sum) <= allowed + 4 * Math.ulp(sum)) {
      a.value()[diagonal] = sum;
    }
  }

  private static boolean isMultiple(double value, int place) {
    double units = value / ten(place);
    return Math.abs(units - Math.rint(units)) <= 3 * Math.ulp(units);
  }

  /** The power of ten of the leading digit. */
  private static int decade(double value) {
    // 1233 / 4096 is about the logarithm of 2; start just below the answer.
    int decade = (Math.getExponent(value) * 1233 >> 12) - 1;
    while (decade < MAX_POWER && value >= ten(decade + 1)) {
      decade++;
    }
    return decade;
  }

  private static double ten(int power) {
    return TENS[Math.max(0, Math.min(2 * MAX_POWER, power + MAX_POWER))];
  }
}
