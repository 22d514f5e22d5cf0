package lamg.method.direct;

/**
 * Estimates the rounding error of pivots. A pivot is the energy {@code v'Av} of a vector v that is
 * 1 at its node, so its error is about {@code epsilon v'Ev}, where the diagonal E holds each row's
 * size times the roundings in that row. Extra rows of the fronts begin as random vectors of
 * covariance E, and elimination brings them to the pivot with the variance {@code v'Ev}. Like the
 * factor itself, the estimate is indifferent to a scaling of rows and columns.
 */
final class Probes {
  /** The mean of four squares is under a hundredth of the variance once in 5,000 times. */
  static final int COUNT = 4;

  /** The roundings in a row, besides one for each entry. */
  private static final int ROUNDINGS = 8;

  /** Gives a short the variance 1. */
  private static final double UNIT = Math.sqrt(3) / 32768;

  private Probes() {}

  /** Adds a node's own part to the probes at the head of its column. */
  static void begin(int node, int degree, double size, double[] column, int at) {
    double deviation = Math.sqrt(size) * Math.sqrt(ROUNDINGS + degree) * UNIT;
    long bits = (node + 1L) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    bits ^= bits >>> 32;
    for (int probe = 0; probe < COUNT; probe++, bits >>= 16) {
      column[at + probe] += deviation * (short) bits;
    }
  }

  /** The error on the diagonal of a column of this length, in a row of this size. */
  static double error(double[] column, int at, int length, double size) {
    double error = Math.ulp(1.0) * size * (length + ROUNDINGS);
    for (int probe = 0; probe < COUNT; probe++) {
      error += Math.ulp(1.0) / COUNT * column[at + probe] * column[at + probe];
    }
    return error;
  }
}
