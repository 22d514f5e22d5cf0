package lamg.kernel;

import java.util.Arrays;

/** Inner products that threads add up apart, and that are then summed in a fixed order. */
public final class Dots {
  private final double[][] parts;

  /** Zeros, for a loop of at most this many parts. */
  public Dots(int parts) {
    this.parts = new double[parts][RowKernels.DOTS];
  }

  /** The sums that one part adds to. */
  public double[] of(int part) {
    return parts[part];
  }

  /** The whole of an inner product, named by its offset in {@link RowKernels}, for one column. */
  public double total(int offset, int column) {
    double sum = 0;
    for (double[] part : parts) {
      sum += part[offset + column];
    }
    return sum;
  }

  /** Returns all sums to zero. */
  public void clear() {
    for (double[] part : parts) {
      Arrays.fill(part, 0);
    }
  }
}
