package lamg.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;

/**
 * Reads plain numbers straight from bytes, correctly rounded. Digits are taken eight at a time, so
 * a number's length costs no branch. Short decimals take one exact division (Clinger), long ones
 * one 64-bit product with a power of five (Eisel and Lemire), and the few that this leaves in doubt
 * go to the JDK. The bytes must go on for eight places past the number.
 */
public final class DecimalParser {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A long holds every number of this many digits. */
  private static final int LONG_DIGITS = 18;

  /** A double holds every power of ten up to this one. */
  public static final int EXACT_POWER = 22;

  /** Within these powers of ten, 19 digits neither overflow nor become subnormal. */
  private static final int MAX_POWER = 288;

  private static final long[] TENS = new long[9];
  private static final double[] EXACT_TENS = new double[EXACT_POWER + 1];

  static {
    for (int power = 0; power <= EXACT_POWER; power++) {
      EXACT_TENS[power] = power == 0 ? 1 : 10 * EXACT_TENS[power - 1];
    }
    for (int power = 0; power < TENS.length; power++) {
      TENS[power] = (long) EXACT_TENS[power];
    }
  }

  private int end;

  /** Where the last number ended. */
  public int end() {
    return end;
  }

  /** The digits at a place, or -1 if there are none, too many, or a zero leads them. */
  public long integer(byte[] bytes, int from) {
    long value = appendDigits(0, bytes, from);
    int length = end - from;
    return length == 0 || length > LONG_DIGITS || (length > 1 && bytes[from] == '0') ? -1 : value;
  }

  /** The number at a place, such as {@code -1.5e3}, or NaN if none begins there. */
  public double decimal(byte[] bytes, int from, byte point) {
    boolean negative = bytes[from] == '-';
    int first = negative || bytes[from] == '+' ? from + 1 : from;
    long mantissa = appendDigits(0, bytes, first);
    int digits = end - first;
    int decimals = 0;
    if (bytes[end] == point) {
      mantissa = appendDigits(mantissa, bytes, end + 1);
      decimals = end - first - digits - 1;
    }
    if (digits + decimals == 0) {
      return Double.NaN;
    }
    boolean fits = digits + decimals <= LONG_DIGITS + 1 || fitsUnsigned(bytes, first, point);
    long power = ((bytes[end] | 0x20) == 'e' ? exponent(bytes) : 0) - decimals;
    double value = fits && Math.abs(power) <= MAX_POWER ? scale(mantissa, (int) power) : Double.NaN;
    value = Double.isNaN(value) ? parseSlowly(bytes, first) : value;
    return negative ? -value : value;
  }

  private double parseSlowly(byte[] bytes, int first) {
    return Double.parseDouble(new String(bytes, first, end - first, ISO_8859_1).replace(',', '.'));
  }

  private boolean fitsUnsigned(byte[] bytes, int first, byte point) {
    int significant = first;
    while (bytes[significant] == '0' || bytes[significant] == point) {
      significant++;
    }
    return end - significant <= LONG_DIGITS + 1;
  }

  private long exponent(byte[] bytes) {
    int mark = end;
    boolean negative = bytes[mark + 1] == '-';
    int first = negative || bytes[mark + 1] == '+' ? mark + 2 : mark + 1;
    long value = appendDigits(0, bytes, first);
    if (end == first) {
      end = mark;
    }
    return end - first > LONG_DIGITS ? Integer.MAX_VALUE : negative ? -value : value;
  }

  private long appendDigits(long prefix, byte[] bytes, int from) {
    long value = prefix;
    int at = from;
    long word = word(bytes, at);
    int length = length(word);
    while (length == Long.BYTES) {
      value = value * TENS[Long.BYTES] + value(word, Long.BYTES);
      at += Long.BYTES;
      word = word(bytes, at);
      length = length(word);
    }
    end = at + length;
    return value * TENS[length] + value(word, length);
  }

  /** Eight bytes, the first lowest, with each digit turned into its value. */
  public static long word(byte[] bytes, int at) {
    return (long) EIGHT_BYTES.get(bytes, at) ^ 0x3030303030303030L;
  }

  /** How many digits a word begins with. */
  public static int length(long word) {
    // A byte's top bit is set if it is above 9. Carries only disturb bytes after the first such.
    long others = ((word + 0x7676767676767676L) | word) & 0x8080808080808080L;
    return Long.numberOfTrailingZeros(others) >>> 3;
  }

  /** The value of a word's first digits, or -1 if there are none or a zero leads them. */
  public static int shortInteger(long word, int length) {
    return length == 0 || ((byte) word == 0 && length > 1) ? -1 : value(word, length);
  }

  private static int value(long word, int length) {
    // In two steps, since Java's shift by 64 would keep the word.
    int half = Integer.SIZE - 4 * length;
    long digits = word << half << half;
    long pairs = ((digits * (1 + (10 << 8))) >>> 8) & 0x00FF00FF00FF00FFL;
    long quads = ((pairs * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
    return (int) ((quads * (1 + (10_000L << 32))) >>> 32);
  }

  /** An unsigned mantissa times a power of ten, or NaN if 64 bits cannot decide the rounding. */
  private static double scale(long mantissa, int power) {
    if (mantissa == 0) {
      return 0;
    }
    if (mantissa >>> 53 == 0 && Math.abs(power) <= EXACT_POWER) {
      return power < 0 ? mantissa / EXACT_TENS[-power] : mantissa * EXACT_TENS[power];
    }
    int shift = Long.numberOfLeadingZeros(mantissa);
    long left = mantissa << shift;
    long right = Fives.LEADING_BITS[power + MAX_POWER];
    // The unsigned product of two numbers whose top bits are set; too low by less than 2.
    long high = Math.multiplyHigh(left, right) + left + right;
    int dropped = high < 0 ? 11 : 10;
    long half = 1L << (dropped - 1);
    long rest = high & (2 * half - 1);
    if (rest == half || rest == half - 1) {
      return Double.NaN;
    }
    int twos = Fives.EXPONENT[power + MAX_POWER] + power - shift + Long.SIZE + dropped;
    long rounded = (high >>> dropped) + (rest > half ? 1 : 0);
    // The mantissa's leading bit, or a carry out of it, adds itself to the exponent's field.
    return Double.longBitsToDouble(((twos + 52L + Double.MAX_EXPONENT - 1) << 52) + rounded);
  }

  /** Each power of five as 64 leading bits, rounded down, times a power of two. */
  private static final class Fives {
    static final long[] LEADING_BITS = new long[2 * MAX_POWER + 1];
    static final int[] EXPONENT = new int[2 * MAX_POWER + 1];

    static {
      BigInteger five = BigInteger.ONE;
      for (int power = 0; power <= MAX_POWER; power++) {
        int up = five.bitLength() + Long.SIZE - 1;
        LEADING_BITS[MAX_POWER - power] = BigInteger.ONE.shiftLeft(up).divide(five).longValue();
        EXPONENT[MAX_POWER - power] = -up;
        int down = five.bitLength() - Long.SIZE;
        LEADING_BITS[MAX_POWER + power] = five.shiftRight(down).longValue();
        EXPONENT[MAX_POWER + power] = down;
        five = five.multiply(BigInteger.valueOf(5));
      }
    }

    private Fives() {}
  }
}
