package lamg.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A labelled range of values, and round numbers to mark on it.
 *
 * @param label what the values are
 * @param start the value at the left or lower end; on a logarithmic axis, its exponent
 * @param end the same at the other end
 * @param log whether the scale is logarithmic
 * @param whole whether only whole numbers make sense
 */
record Axis(String label, double start, double end, boolean log, boolean whole) {
  /** More labels would touch each other. */
  private static final int MAX_TICKS = 6;

  /** A range narrower than this, relative to its values, is rounding noise. */
  private static final double RESOLUTION = 1e-12;

  record Tick(double share, String text) {}

  /** The least range that holds those of the values that it can show. */
  static Axis over(String label, DoubleStream values, boolean log) {
    var range = new DoubleSummaryStatistics();
    boolean whole = true;
    for (var each = values.iterator(); each.hasNext(); ) {
      double value = each.nextDouble();
      double place = log ? Math.log10(value) : value;
      if (Double.isFinite(place)) {
        range.accept(place);
        whole &= value == Math.rint(value);
      }
    }
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    boolean flat = high - low <= Math.max(RESOLUTION * Math.abs(high), Double.MIN_NORMAL);
    double spread = !flat ? 0 : log || Math.abs(high) < Double.MIN_NORMAL ? 1 : Math.abs(high) / 2;
    return new Axis(label, low - spread, high + spread, log, whole);
  }

  double length() {
    return Math.abs(end - start);
  }

  /** This axis, longer by a factor about its middle. */
  Axis widened(double factor) {
    double margin = (end - start) * (factor - 1) / 2;
    return new Axis(label, start - margin, end + margin, log, whole);
  }

  /** Where a value lies, from 0 at the start to 1 at the end; not finite if it cannot be shown. */
  double share(double value) {
    return ((log ? Math.log10(value) : value) - start) / (end - start);
  }

  List<Tick> ticks() {
    double low = Math.min(start, end);
    double high = Math.max(start, end);
    var ticks = new ArrayList<Tick>();
    if (log && length() >= 2) {
      for (BigDecimal exponent : multiples(low, high, true)) {
        ticks.add(tick(BigDecimal.ONE.scaleByPowerOfTen(exponent.intValue())));
      }
    } else if (log && length() >= 1) {
      for (int exponent = (int) Math.floor(low); exponent <= high; exponent++) {
        for (int digit : new int[] {1, 2, 5}) {
          ticks.add(tick(BigDecimal.valueOf(digit, -exponent)));
        }
      }
    } else {
      multiples(log ? Math.pow(10, low) : low, log ? Math.pow(10, high) : high, whole)
          .forEach(value -> ticks.add(tick(value)));
    }
    ticks.removeIf(tick -> !(tick.share >= -RESOLUTION && tick.share <= 1 + RESOLUTION));
    return ticks;
  }

  private Tick tick(BigDecimal value) {
    BigDecimal digits = value.stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    boolean decades = log && length() >= 3;
    boolean plain = decades ? exponent == 0 : (exponent >= -3 && exponent <= 4);
    String text =
        plain
            ? digits.toPlainString()
            : digits.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    return new Tick(share(value.doubleValue()), text);
  }

  /** The multiples in a range of the least step 1, 2 or 5 times a power of ten that leaves room. */
  private static List<BigDecimal> multiples(double low, double high, boolean whole) {
    double least = Math.max((high - low) / MAX_TICKS, whole ? 1 : 0);
    if (!Double.isFinite(least) || least == 0) {
      return List.of();
    }
    int exponent = (int) Math.floor(Math.log10(least));
    double mantissa = least / Math.pow(10, exponent);
    int digit = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10;
    BigDecimal step = BigDecimal.valueOf(digit, -exponent);
    var values = new ArrayList<BigDecimal>();
    long last = (long) Math.ceil(high / step.doubleValue());
    for (long k = (long) Math.floor(low / step.doubleValue()); k <= last; k++) {
      values.add(step.multiply(BigDecimal.valueOf(k)));
    }
    return values;
  }
}
