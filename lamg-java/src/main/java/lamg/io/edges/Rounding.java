package lamg.io.edges;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import lamg.graph.SparseMatrix;
import lamg.io.text.DecimalParser;
import lamg.kernel.Team;

/**
 * Undoes what saving with few digits does to a Laplacian's row sums. The digits are told from the
 * values: the most significant digits that any needs (as {@code %g} keeps), and the finest decimal
 * place (as {@code %f} does). A row sum that half a unit in each last place explains is noise.
 *
 * <p>Weights that stop short of the file's digits were not rounded, and explain nothing. So 4.00001
 * beside four times -1 is a shift that counts, and 0.666667 beside twice -0.333333 is not.
 */
public final class Rounding {
  /**
   * Fewer digits than this were typed, not rounded: 2.01 beside twice -1.005 means what it says.
   */
  private static final int MIN_DIGITS = 5;

  /** With more, the noise is that of doubles, which the matrix's own check allows for. */
  private static final int MAX_DIGITS = 15;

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
  public Rounding(Entries entries) {
    for (Entries.Block block : entries.blocks()) {
      Team.checkInterrupt();
      for (int entry = 0; entry < block.size() && (floats || digits() <= MAX_DIGITS); entry++) {
        boolean loop = block.ends()[2 * entry] == block.ends()[2 * entry + 1];
        measure(Math.abs(block.values()[entry]), loop ? diagonal : weights);
      }
    }
  }

  private void measure(double value, Digits seen) {
    int decade = decade(value);
    // Most values need nothing new, which one product shows.
    if (value != 0 && !isMultiple(value, Math.max(decade + 1 - seen.count, seen.place))) {
      int place = lastPlace(value);
      seen.count = Math.max(seen.count, decade + 1 - place);
      seen.place = Math.min(seen.place, place);
    }
    if (floats && value != (float) value) {
      floats =
          digits() <= MAX_DIGITS && Math.abs(value - (float) value) <= ten(lastPlace(value)) / 2;
    }
  }

  /** The power of ten of the last digit that is not zero, or of the one after all that count. */
  private static int lastPlace(double value) {
    int decade = decade(value);
    int place = decade;
    while (decade - place < MAX_DIGITS && !isMultiple(value, place)) {
      place--;
    }
    return place;
  }

  private int digits() {
    return Math.max(diagonal.count, weights.count);
  }

  /** The relative rounding of the type that the matrix had before it was saved. */
  public double epsilon() {
    return floats && weights.count >= FLOAT_DIGITS && !whole() ? Math.ulp(1f) : Math.ulp(1.0);
  }

  private boolean whole() {
    return Math.min(diagonal.place, weights.place) >= 0;
  }

  /** Sets each diagonal entry that differs from its row's weights by noise to their sum. */
  public void restore(SparseMatrix a, Team team) {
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
    double[] value = a.value();
    int from = a.start()[row];
    int to = a.start()[row + 1];
    int diagonal = Arrays.binarySearch(a.index(), from, to, row);
    double sum = 0;
    for (int at = from; at < to; at++) {
      sum -= at == diagonal ? 0 : value[at];
    }
    if (diagonal < 0 || sum <= 0) {
      return;
    }
    double unexplained =
        Math.abs(value[diagonal] - sum) - 4 * Math.ulp(sum) - noise.applyAsDouble(value[diagonal]);
    for (int at = from; at < to && roundedWeights && unexplained > 0; at++) {
      unexplained -= at == diagonal ? 0 : noise.applyAsDouble(value[at]);
    }
    if (unexplained <= 0) {
      value[diagonal] = sum;
    }
  }

  private static boolean isMultiple(double value, int place) {
    double units = value * ten(-place);
    if (Math.abs(place) <= DecimalParser.EXACT_POWER) {
      return value == (place < 0 ? Math.rint(units) / ten(-place) : Math.rint(units) * ten(place));
    }
    // The value, the power and their product are each rounded once.
    return Math.abs(units - Math.rint(units)) <= 2 * Math.ulp(1.0) * units;
  }

  /** The power of ten of the leading digit. */
  private static int decade(double value) {
    // With 78913 / 2^18 for the logarithm of 2, this is the answer or one below it.
    int decade = (Math.getExponent(value) * 78_913) >> 18;
    return decade + (value >= ten(decade + 1) ? 1 : 0);
  }

  private static double ten(int power) {
    return TENS[Math.max(0, Math.min(2 * MAX_POWER, power + MAX_POWER))];
  }
}
