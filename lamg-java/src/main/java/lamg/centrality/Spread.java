package lamg.centrality;

import java.util.Arrays;

/**
 * The sum of {@code |x[s] - x[t]|} over all pairs. In sorted order, the value of rank r among n
 * counts {@code 2r - n + 1} times. The values are rounded to 44 bits of their range and sorted by
 * radix, which has no branch to mispredict. Holds scratch, and so serves one thread.
 */
final class Spread {
  /** The counts of one digit fit the fastest cache beside the keys that stream by. */
  private static final int BITS = 11;

  private static final int RADIX = 1 << BITS;
  private static final int DIGITS = 4;
  private static final double LARGEST_KEY = (double) ((1L << (DIGITS * BITS)) - 2);

  /** Fewer values than this are sorted sooner than the counts are cleared. */
  private static final int FEW = 128;

  private final int[] next = new int[DIGITS * RADIX];
  private final int[] end = new int[DIGITS * RADIX];
  private final double[] values;
  private final long[] keys;
  private final long[] moved;

  /** Scratch for up to this many values. */
  Spread(int capacity) {
    values = new double[capacity];
    keys = new long[capacity];
    moved = new long[capacity];
  }

  /** The spread of the entries from {@code from} up to {@code to}. */
  double of(double[] x, int from, int to) {
    System.arraycopy(x, from, values, 0, to - from);
    return ofValues(to - from);
  }

  /** The spread of {@code x - y}. */
  double ofDifference(double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      values[i] = x[i] - y[i];
    }
    return ofValues(x.length);
  }

  private double ofValues(int n) {
    if (n < FEW) {
      return bySorting(values, n);
    }
    double least = values[0];
    double most = least;
    for (int i = 1; i < n; i++) {
      if (values[i] < least) {
        least = values[i];
      } else if (values[i] > most) {
        most = values[i];
      }
    }
    double scale = LARGEST_KEY / (most - least);
    if (Double.isInfinite(scale)) {
      return bySorting(values, n);
    }
    Arrays.fill(next, 0);
    count(values, least, scale, keys, next, n);
    accumulate(next, end);
    move(keys, moved, next, end, 0, n);
    move(moved, keys, next, end, 1, n);
    move(keys, moved, next, end, 2, n);
    return weigh(moved, next, end, n) / scale;
  }

  private static double bySorting(double[] values, int n) {
    Arrays.sort(values, 0, n);
    double sum = 0;
    for (int i = 1; i < n; i++) {
      sum += (values[i] - values[i - 1]) * i * (n - i);
    }
    return sum;
  }

  private static void count(
      double[] values, double least, double scale, long[] keys, int[] counts, int n) {
    for (int i = 0; i < n; i++) {
      // Beside 2^52 a double has no fraction left, and its low bits are the rounded number.
      long key = Double.doubleToRawLongBits((values[i] - least) * scale + 0x1p52) << 12 >>> 12;
      keys[i] = key;
      counts[slot(key, 0)]++;
      counts[slot(key, 1)]++;
      counts[slot(key, 2)]++;
      counts[slot(key, 3)]++;
    }
  }

  /** Turns each digit's counts into the places where its values begin and end. */
  private static void accumulate(int[] counts, int[] end) {
    for (int digit = 0; digit < DIGITS; digit++) {
      for (int i = digit * RADIX, sum = 0; i < (digit + 1) * RADIX; i++) {
        int count = counts[i];
        counts[i] = sum;
        sum += count;
        end[i] = sum;
      }
    }
  }

  /**
   * Most keys share their digit with the one before, and wait for its counter. Filling each place
   * from both ends makes two such chains, which run side by side, and keeps the order.
   */
  private static void move(long[] from, long[] to, int[] next, int[] end, int digit, int n) {
    for (int i = 0; i < n / 2; i++) {
      long early = from[i];
      long late = from[n - 1 - i];
      to[next[slot(early, digit)]++] = early;
      to[--end[slot(late, digit)]] = late;
    }
    if (n % 2 == 1) {
      to[next[slot(from[n / 2], digit)]] = from[n / 2];
    }
  }

  /** The last digit gives each key its rank, and need not move it there. */
  private static double weigh(long[] keys, int[] next, int[] end, int n) {
    double sum = 0;
    for (int i = 0; i < n / 2; i++) {
      long early = keys[i];
      long late = keys[n - 1 - i];
      sum +=
          term(early, next[slot(early, DIGITS - 1)]++, n)
              + term(late, --end[slot(late, DIGITS - 1)], n);
    }
    return n % 2 == 0 ? sum : sum + term(keys[n / 2], next[slot(keys[n / 2], DIGITS - 1)], n);
  }

  private static double term(long key, int rank, int n) {
    return (double) key * (2 * rank - n + 1);
  }

  private static int slot(long key, int digit) {
    return digit * RADIX + ((int) (key >>> (digit * BITS)) & (RADIX - 1));
  }
}
