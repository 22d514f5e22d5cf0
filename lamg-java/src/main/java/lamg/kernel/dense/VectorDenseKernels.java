package lamg.kernel.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The dense kernels with the Vector API. Registers narrower than a block take several passes. */
final class VectorDenseKernels implements DenseKernels {
  /** One species for all kernels: with two in a process, the compiler boxes sums in loops. */
  static final VectorSpecies<Double> LANES =
      DoubleVector.SPECIES_PREFERRED.length() <= BLOCK
          ? DoubleVector.SPECIES_PREFERRED
          : DoubleVector.SPECIES_512;

  private static final int STEP = LANES.length();

  /**
   * A pass over a tile has two halves of four columns each. They lie one below the other, and so
   * share their broadcasts, unless one register holds a whole block.
   */
  private static final int DOWN = STEP < BLOCK ? STEP : 0;

  private static final int ACROSS = STEP < BLOCK ? 0 : 4;

  @Override
  public void subtractTile(
      double[] c, int cAt, int stride, double[] a, int aAt, double[] b, int bAt, int depth) {
    for (int column = 0; column < BLOCK; column += 4 + ACROSS) {
      for (int row = 0; row < BLOCK; row += STEP + DOWN) {
        subtractPass(c, cAt + column * stride + row, stride, a, aAt + row, b, bAt + column, depth);
      }
    }
  }

  /** Eight independent sums hide the latency of two fused multiply-adds per cycle. */
  private static void subtractPass(
      double[] c, int cAt, int stride, double[] a, int aAt, double[] b, int bAt, int depth) {
    var s0 = DoubleVector.zero(LANES);
    var s1 = s0;
    var s2 = s0;
    var s3 = s0;
    var s4 = s0;
    var s5 = s0;
    var s6 = s0;
    var s7 = s0;
    for (int k = 0; k < depth * BLOCK; k += BLOCK) {
      var first = DoubleVector.fromArray(LANES, a, aAt + k);
      var second = DoubleVector.fromArray(LANES, a, aAt + k + DOWN);
      int j = bAt + k;
      s0 = DoubleVector.broadcast(LANES, b[j]).fma(first, s0);
      s4 = DoubleVector.broadcast(LANES, b[j + ACROSS]).fma(second, s4);
      s1 = DoubleVector.broadcast(LANES, b[j + 1]).fma(first, s1);
      s5 = DoubleVector.broadcast(LANES, b[j + ACROSS + 1]).fma(second, s5);
      s2 = DoubleVector.broadcast(LANES, b[j + 2]).fma(first, s2);
      s6 = DoubleVector.broadcast(LANES, b[j + ACROSS + 2]).fma(second, s6);
      s3 = DoubleVector.broadcast(LANES, b[j + 3]).fma(first, s3);
      s7 = DoubleVector.broadcast(LANES, b[j + ACROSS + 3]).fma(second, s7);
    }
    int other = cAt + DOWN + ACROSS * stride;
    DoubleVector.fromArray(LANES, c, cAt).sub(s0).intoArray(c, cAt);
    DoubleVector.fromArray(LANES, c, other).sub(s4).intoArray(c, other);
    DoubleVector.fromArray(LANES, c, cAt + stride).sub(s1).intoArray(c, cAt + stride);
    DoubleVector.fromArray(LANES, c, other + stride).sub(s5).intoArray(c, other + stride);
    DoubleVector.fromArray(LANES, c, cAt + 2 * stride).sub(s2).intoArray(c, cAt + 2 * stride);
    DoubleVector.fromArray(LANES, c, other + 2 * stride).sub(s6).intoArray(c, other + 2 * stride);
    DoubleVector.fromArray(LANES, c, cAt + 3 * stride).sub(s3).intoArray(c, cAt + 3 * stride);
    DoubleVector.fromArray(LANES, c, other + 3 * stride).sub(s7).intoArray(c, other + 3 * stride);
  }

  @Override
  public void eliminate(
      double[] front,
      int at,
      int length,
      int column,
      double inverse,
      double[] panels,
      int packAt,
      int gap,
      int stride) {
    int from = at + column * length;
    var scale = DoubleVector.broadcast(LANES, inverse);
    for (int i = 0; i < length - BLOCK; i += STEP) {
      var rows = DoubleVector.fromArray(LANES, front, from + i);
      int to = packAt + (i >> 3) * stride + (i & 7);
      rows.mul(scale).intoArray(panels, to);
      rows.intoArray(panels, to + gap);
    }
    for (int j = 0; j < column; j++) {
      double factor = -front[from + length - BLOCK + j] * inverse;
      addMultiple(factor, front, from, front, at + j * length, length);
    }
  }

  @Override
  public void addRuns(
      double[] x, int xAt, int length, int[] runEnd, int[] place, double[] y, int yAt) {
    for (int run = 0, i = 0; i < length; run++) {
      int end = Math.min(length, runEnd[run]);
      int to = yAt + place[i];
      for (; i + STEP <= end; i += STEP, to += STEP) {
        var term = DoubleVector.fromArray(LANES, x, xAt + i);
        DoubleVector.fromArray(LANES, y, to).add(term).intoArray(y, to);
      }
      for (; i < end; i++, to++) {
        y[to] += x[xAt + i];
      }
    }
  }

  @Override
  public void addMultiple(double factor, double[] x, int xAt, double[] y, int yAt, int length) {
    var scale = DoubleVector.broadcast(LANES, factor);
    for (int i = 0; i < length; i += STEP) {
      var sum = DoubleVector.fromArray(LANES, y, yAt + i);
      DoubleVector.fromArray(LANES, x, xAt + i).fma(scale, sum).intoArray(y, yAt + i);
    }
  }

  @Override
  public double dot(double[] x, int xAt, double[] y, int yAt, int length, double[] sums) {
    for (int lane = 0; lane < BLOCK; lane += STEP) {
      var sum = DoubleVector.zero(LANES);
      for (int i = lane; i < length + lane; i += BLOCK) {
        var other = DoubleVector.fromArray(LANES, y, yAt + i);
        sum = DoubleVector.fromArray(LANES, x, xAt + i).fma(other, sum);
      }
      sum.intoArray(sums, lane);
    }
    return ScalarDenseKernels.total(sums, 0);
  }
}
