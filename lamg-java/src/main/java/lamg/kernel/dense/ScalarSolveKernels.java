package lamg.kernel.dense;

import static lamg.kernel.dense.DenseKernels.BLOCK;
import static lamg.kernel.dense.Trapezoid.GROUP;
import static lamg.kernel.dense.Trapezoid.TRIANGLE;
import static lamg.kernel.platform.Fused.multiplyAdd;

/**
 * Substitution in plain Java. For a column that a group lacks, its last one is read again, and
 * meets a zero or gives a result that nobody uses.
 */
final class ScalarSolveKernels implements SolveKernels {
  @Override
  public void forward(double[] u, int at, int first, int count, double[] x) {
    forward(u, at, first, count, x, 0, 1);
  }

  @Override
  public void forwardPanel(double[] u, int at, int first, int count, double[] x) {
    for (int lane = 0; lane < BLOCK; lane++) {
      forward(u, at, first, count, x, lane, BLOCK);
    }
  }

  private static void forward(
      double[] u, int at, int first, int count, double[] x, int lane, int width) {
    int own = first * width + lane;
    Trapezoid.forward(u, at, x, own, width);
    double x0 = -x[own];
    double x1 = -x[own + width];
    double x2 = -x[own + 2 * width];
    double x3 = -x[own + 3 * width];
    int c1 = BLOCK * Math.min(1, count - 1);
    int c2 = BLOCK * Math.min(2, count - 1);
    int c3 = BLOCK * (count - 1);
    for (int i = 0; i < first; i++) {
      int j = at + TRIANGLE + (i & -BLOCK) * count + (i & 7);
      double sum = multiplyAdd(u[j + c1], x1, multiplyAdd(u[j], x0, x[i * width + lane]));
      x[i * width + lane] = multiplyAdd(u[j + c3], x3, multiplyAdd(u[j + c2], x2, sum));
    }
  }

  @Override
  public void backward(double[] u, int at, int first, int count, double[] x, double[] sums) {
    for (int lane = 0; lane < BLOCK; lane++) {
      sumLane(u, at + TRIANGLE + lane, first, count, x, sums, lane);
    }
    finish(u, at, first, x, sums);
  }

  private static void sumLane(
      double[] u, int tiles, int first, int count, double[] x, double[] sums, int lane) {
    int c1 = BLOCK * Math.min(1, count - 1);
    int c2 = BLOCK * Math.min(2, count - 1);
    int c3 = BLOCK * (count - 1);
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = (first - 1) & -BLOCK; i >= 0; i -= BLOCK) {
      int j = tiles + i * count;
      s0 = multiplyAdd(u[j], x[i + lane], s0);
      s1 = multiplyAdd(u[j + c1], x[i + lane], s1);
      s2 = multiplyAdd(u[j + c2], x[i + lane], s2);
      s3 = multiplyAdd(u[j + c3], x[i + lane], s3);
    }
    sums[lane] = s0;
    sums[BLOCK + lane] = s1;
    sums[2 * BLOCK + lane] = s2;
    sums[3 * BLOCK + lane] = s3;
  }

  /** Finishes a group's rows, given a block of partial sums for each. */
  static void finish(double[] u, int at, int first, double[] x, double[] sums) {
    for (int column = 0; column < GROUP; column++) {
      x[first + column] -= ScalarDenseKernels.total(sums, BLOCK * column);
    }
    Trapezoid.backward(u, at, x, first, 1);
  }

  @Override
  public void backwardPanel(double[] u, int at, int first, int count, double[] x) {
    for (int lane = 0; lane < BLOCK; lane++) {
      for (int column = 0; column < GROUP; column++) {
        int tiles = at + TRIANGLE + BLOCK * Math.min(column, count - 1);
        double sum = 0;
        for (int i = first - 1; i >= 0; i--) {
          sum = multiplyAdd(u[tiles + (i & -BLOCK) * count + (i & 7)], x[i * BLOCK + lane], sum);
        }
        x[(first + column) * BLOCK + lane] -= sum;
      }
      Trapezoid.backward(u, at, x, first * BLOCK + lane, BLOCK);
    }
  }

  @Override
  public void forwardSparsePanel(byte[] lengths, int[] rows, double[] u, double[] x) {
    int at = 0;
    for (byte length : lengths) {
      for (int lane = 0; lane < BLOCK; lane++) {
        double done = x[rows[at] * BLOCK + lane];
        x[rows[at] * BLOCK + lane] = done * u[at];
        for (int i = at + 1; i <= at + length; i++) {
          x[rows[i] * BLOCK + lane] -= u[i] * done;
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
      for (int lane = 0; lane < BLOCK; lane++) {
        double sum = 0;
        for (int i = at + lengths[column]; i > at; i--) {
          sum += u[i] * x[rows[i] * BLOCK + lane];
        }
        x[rows[at] * BLOCK + lane] -= sum;
      }
    }
  }

  @Override
  public void gatherRows(double[] source, int[] index, int at, double[] target, int from, int to) {
    for (int i = from; i < to; i++, at++) {
      System.arraycopy(source, index[at] * BLOCK, target, i * BLOCK, BLOCK);
    }
  }

  @Override
  public void scatterRows(double[] source, int rows, int[] index, int at, double[] target) {
    for (int i = 0; i < rows; i++, at++) {
      System.arraycopy(source, i * BLOCK, target, index[at] * BLOCK, BLOCK);
    }
  }

  @Override
  public void addRows(double[] source, int[] index, double[] target, int from, int to) {
    for (int i = from; i < to; i++) {
      for (int lane = 0; lane < BLOCK; lane++) {
        target[i * BLOCK + lane] += source[index[i] * BLOCK + lane];
      }
    }
  }

  @Override
  public void scaleRows(
      double[] source, int at, double[] factors, double[] target, int from, int to) {
    for (int i = from; i < to; i++, at++) {
      for (int lane = 0; lane < BLOCK; lane++) {
        target[i * BLOCK + lane] = factors[i] * source[at * BLOCK + lane];
      }
    }
  }
}
