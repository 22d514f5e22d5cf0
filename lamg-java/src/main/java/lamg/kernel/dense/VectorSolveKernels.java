package lamg.kernel.dense;

import static lamg.kernel.dense.DenseKernels.BLOCK;
import static lamg.kernel.dense.Trapezoid.TRIANGLE;
import static lamg.kernel.dense.VectorDenseKernels.LANES;

import jdk.incubator.vector.DoubleVector;

/** {@link ScalarSolveKernels} with the Vector API: along a tile's rows, or across a panel. */
final class VectorSolveKernels implements SolveKernels {
  @Override
  public void forward(double[] u, int at, int first, int count, double[] x) {
    Trapezoid.forward(u, at, x, first, 1);
    var x0 = DoubleVector.broadcast(LANES, -x[first]);
    var x1 = DoubleVector.broadcast(LANES, -x[first + 1]);
    var x2 = DoubleVector.broadcast(LANES, -x[first + 2]);
    var x3 = DoubleVector.broadcast(LANES, -x[first + 3]);
    int c1 = BLOCK * Math.min(1, count - 1);
    int c2 = BLOCK * Math.min(2, count - 1);
    int c3 = BLOCK * (count - 1);
    for (int i = 0; i < first; i += LANES.length()) {
      int j = at + TRIANGLE + (i & -BLOCK) * count + (i & 7);
      var sum = DoubleVector.fromArray(LANES, u, j).fma(x0, DoubleVector.fromArray(LANES, x, i));
      sum = DoubleVector.fromArray(LANES, u, j + c1).fma(x1, sum);
      sum = DoubleVector.fromArray(LANES, u, j + c2).fma(x2, sum);
      DoubleVector.fromArray(LANES, u, j + c3).fma(x3, sum).intoArray(x, i);
    }
  }

  @Override
  public void backward(double[] u, int at, int first, int count, double[] x, double[] sums) {
    for (int lane = 0; lane < BLOCK; lane += LANES.length()) {
      sumLanes(u, at + TRIANGLE + lane, first, count, x, sums, lane);
    }
    ScalarSolveKernels.finish(u, at, first, x, sums);
  }

  private static void sumLanes(
      double[] u, int tiles, int first, int count, double[] x, double[] sums, int lane) {
    int c1 = BLOCK * Math.min(1, count - 1);
    int c2 = BLOCK * Math.min(2, count - 1);
    int c3 = BLOCK * (count - 1);
    var s0 = DoubleVector.zero(LANES);
    var s1 = s0;
    var s2 = s0;
    var s3 = s0;
    for (int i = (first - 1) & -BLOCK; i >= 0; i -= BLOCK) {
      int j = tiles + i * count;
      var known = DoubleVector.fromArray(LANES, x, i + lane);
      s3 = DoubleVector.fromArray(LANES, u, j + c3).fma(known, s3);
      s2 = DoubleVector.fromArray(LANES, u, j + c2).fma(known, s2);
      s1 = DoubleVector.fromArray(LANES, u, j + c1).fma(known, s1);
      s0 = DoubleVector.fromArray(LANES, u, j).fma(known, s0);
    }
    s0.intoArray(sums, lane);
    s1.intoArray(sums, BLOCK + lane);
    s2.intoArray(sums, 2 * BLOCK + lane);
    s3.intoArray(sums, 3 * BLOCK + lane);
  }

  @Override
  public void forwardPanel(double[] u, int at, int first, int count, double[] x) {
    for (int lane = 0; lane < BLOCK; lane++) {
      Trapezoid.forward(u, at, x, first * BLOCK + lane, BLOCK);
    }
    for (int lane = 0; lane < BLOCK; lane += LANES.length()) {
      forwardLanes(u, at + TRIANGLE, first, count, x, lane);
    }
  }

  private static void forwardLanes(
      double[] u, int tiles, int first, int count, double[] x, int lane) {
    int own = first * BLOCK + lane;
    var x0 = DoubleVector.fromArray(LANES, x, own).neg();
    var x1 = DoubleVector.fromArray(LANES, x, own + BLOCK).neg();
    var x2 = DoubleVector.fromArray(LANES, x, own + 2 * BLOCK).neg();
    var x3 = DoubleVector.fromArray(LANES, x, own + 3 * BLOCK).neg();
    int c1 = BLOCK * Math.min(1, count - 1);
    int c2 = BLOCK * Math.min(2, count - 1);
    int c3 = BLOCK * (count - 1);
    for (int i = 0; i < first; i++) {
      int j = tiles + (i & -BLOCK) * count + (i & 7);
      var sum = DoubleVector.fromArray(LANES, x, i * BLOCK + lane);
      sum = DoubleVector.broadcast(LANES, u[j]).fma(x0, sum);
      sum = DoubleVector.broadcast(LANES, u[j + c1]).fma(x1, sum);
      sum = DoubleVector.broadcast(LANES, u[j + c2]).fma(x2, sum);
      DoubleVector.broadcast(LANES, u[j + c3]).fma(x3, sum).intoArray(x, i * BLOCK + lane);
    }
  }

  @Override
  public void backwardPanel(double[] u, int at, int first, int count, double[] x) {
    for (int lane = 0; lane < BLOCK; lane += LANES.length()) {
      backwardLanes(u, at + TRIANGLE, first, count, x, lane);
    }
    for (int lane = 0; lane < BLOCK; lane++) {
      Trapezoid.backward(u, at, x, first * BLOCK + lane, BLOCK);
    }
  }

  private static void backwardLanes(
      double[] u, int tiles, int first, int count, double[] x, int lane) {
    int c1 = BLOCK * Math.min(1, count - 1);
    int c2 = BLOCK * Math.min(2, count - 1);
    int c3 = BLOCK * (count - 1);
    var s0 = DoubleVector.zero(LANES);
    var s1 = s0;
    var s2 = s0;
    var s3 = s0;
    for (int i = first - 1; i >= 0; i--) {
      int j = tiles + (i & -BLOCK) * count + (i & 7);
      var known = DoubleVector.fromArray(LANES, x, i * BLOCK + lane);
      s0 = DoubleVector.broadcast(LANES, u[j]).fma(known, s0);
      s1 = DoubleVector.broadcast(LANES, u[j + c1]).fma(known, s1);
      s2 = DoubleVector.broadcast(LANES, u[j + c2]).fma(known, s2);
      s3 = DoubleVector.broadcast(LANES, u[j + c3]).fma(known, s3);
    }
    int own = first * BLOCK + lane;
    DoubleVector.fromArray(LANES, x, own).sub(s0).intoArray(x, own);
    DoubleVector.fromArray(LANES, x, own + BLOCK).sub(s1).intoArray(x, own + BLOCK);
    DoubleVector.fromArray(LANES, x, own + 2 * BLOCK).sub(s2).intoArray(x, own + 2 * BLOCK);
    DoubleVector.fromArray(LANES, x, own + 3 * BLOCK).sub(s3).intoArray(x, own + 3 * BLOCK);
  }

  @Override
  public void forwardSparsePanel(byte[] lengths, int[] rows, double[] u, double[] x) {
    int at = 0;
    for (byte length : lengths) {
      for (int lane = 0; lane < BLOCK; lane += LANES.length()) {
        int own = rows[at] * BLOCK + lane;
        var done = DoubleVector.fromArray(LANES, x, own);
        DoubleVector.broadcast(LANES, u[at]).mul(done).intoArray(x, own);
        for (int i = at + 1; i <= at + length; i++) {
          int row = rows[i] * BLOCK + lane;
          var product = DoubleVector.broadcast(LANES, u[i]).mul(done);
          DoubleVector.fromArray(LANES, x, row).sub(product).intoArray(x, row);
        }
      }
      at += length + 1;
    }
  }

  @Override
  public void backwardSparsePanel(byte[] lengths, int[] rows, double[] u, double[] x) {
    int at = rows.length;
    for (int column = lengths.length - 1; column >= 0; column--) {
      at -= lengths[column] + 1;
      for (int lane = 0; lane < BLOCK; lane += LANES.length()) {
        var sum = DoubleVector.zero(LANES);
        for (int i = at + lengths[column]; i > at; i--) {
          var known = DoubleVector.fromArray(LANES, x, rows[i] * BLOCK + lane);
          sum = DoubleVector.broadcast(LANES, u[i]).mul(known).add(sum);
        }
        int own = rows[at] * BLOCK + lane;
        DoubleVector.fromArray(LANES, x, own).sub(sum).intoArray(x, own);
      }
    }
  }

  @Override
  public void gatherRows(double[] source, int[] index, int at, double[] target, int from, int to) {
    for (int i = from; i < to; i++, at++) {
      for (int lane = 0; lane < BLOCK; lane += LANES.length()) {
        DoubleVector.fromArray(LANES, source, index[at] * BLOCK + lane)
            .intoArray(target, i * BLOCK + lane);
      }
    }
  }

  @Override
  public void scatterRows(double[] source, int rows, int[] index, int at, double[] target) {
    for (int i = 0; i < rows; i++, at++) {
      for (int lane = 0; lane < BLOCK; lane += LANES.length()) {
        DoubleVector.fromArray(LANES, source, i * BLOCK + lane)
            .intoArray(target, index[at] * BLOCK + lane);
      }
    }
  }

  @Override
  public void addRows(double[] source, int[] index, double[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      for (int lane = 0; lane < BLOCK; lane += LANES.length()) {
        var term = DoubleVector.fromArray(LANES, source, index[i] * BLOCK + lane);
        DoubleVector.fromArray(LANES, target, i * BLOCK + lane)
            .add(term)
            .intoArray(target, i * BLOCK + lane);
      }
    }
  }

  @Override
  public void scaleRows(
      double[] source, int at, double[] factors, double[] target, int from, int to) {
    for (int i = from; i < to; i++, at++) {
      for (int lane = 0; lane < BLOCK; lane += LANES.length()) {
        var row = DoubleVector.fromArray(LANES, source, at * BLOCK + lane);
        DoubleVector.broadcast(LANES, factors[i]).mul(row).intoArray(target, i * BLOCK + lane);
      }
    }
  }
}
