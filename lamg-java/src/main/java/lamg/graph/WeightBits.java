package lamg.graph;

/**
 * The bits that some weights have in common, which cost next to nothing to collect.
 *
 * @param all those set in every weight
 * @param any those set in at least one
 */
record WeightBits(long all, long any) {
  static final WeightBits NONE = new WeightBits(-1, 0);

  static WeightBits of(double[] weights) {
    long all = -1;
    long any = 0;
    for (double weight : weights) {
      all &= Double.doubleToRawLongBits(weight);
      any |= Double.doubleToRawLongBits(weight);
    }
    return new WeightBits(all, any);
  }

  WeightBits and(WeightBits other) {
    return new WeightBits(all & other.all, any | other.any);
  }

  boolean anyNegative() {
    return any < 0;
  }

  /** The most significant bits that a weight has, from 1 to 53. */
  int digits() {
    return 53 - Math.min(52, Long.numberOfTrailingZeros(any));
  }

  /** The weight of every edge, or 0 if they differ. */
  double common() {
    return all == any ? Double.longBitsToDouble(all) : 0;
  }
}
