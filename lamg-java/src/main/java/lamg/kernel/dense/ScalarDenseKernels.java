package lamg.kernel.dense;

import static lamg.kernel.platform.Fused.multiplyAdd;

/** The dense kernels in plain Java: for small jobs, and for a Java without the Vector API. */
final class ScalarDenseKernels implements DenseKernels {
  @Override
  public void subtractTile(
      double[] c, int cAt, int stride, double[] a, int aAt, double[] b, int bAt, int depth) {
    for (int column = 0; column < BLOCK; column++) {
      subtractColumn(c, cAt + column * stride, a, aAt, b, bAt + column, depth);
    }
  }

  /** Written out, so that the eight sums stay in registers. */
  private static void subtractColumn(
      double[] c, int cAt, double[] a, int aAt, double[] b, int bAt, int depth) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int k = 0; k < depth * BLOCK; k += BLOCK) {
      double factor = b[bAt + k];
      int i = aAt + k;
      s0 = multiplyAdd(factor, a[i], s0);
      s1 = multiplyAdd(factor, a[i + 1], s1);
      s2 = multiplyAdd(factor, a[i + 2], s2);
      s3 = multiplyAdd(factor, a[i + 3], s3);
      s4 = multiplyAdd(factor, a[i + 4], s4);
      s5 = multiplyAdd(factor, a[i + 5], s5);
      s6 = multiplyAdd(factor, a[i + 6], s6);
      s7 = multiplyAdd(factor, a[i + 7], s7);
    }
    c[cAt] -= s0;
    c[cAt + 1] -= s1;
    c[cAt + 2] -= s2;
    c[cAt + 3] -= s3;
    c[cAt + 4] -= s4;
    c[cAt + 5] -= s5;
    c[cAt + 6] -= s6;
    c[cAt + 7] -= s7;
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
    for (int i = 0, to = packAt; i < length - BLOCK; i += BLOCK, to += stride) {
      for (int k = 0; k < BLOCK; k++) {
        panels[to + k] = front[from + i + k] * inverse;
        panels[to + gap + k] = front[from + i + k];
      }
    }
    for (int j = 0; j < column; j++) {
      double factor = -front[from + length - BLOCK + j] * inverse;
      addMultiple(factor, front, from, front, at + j * length, length - BLOCK + j + 1);
    }
  }

  @Override
  public void addRuns(
      double[] x, int xAt, int length, int[] runEnd, int[] place, double[] y, int yAt) {
    for (int i = 0; i < length; i++) {
      y[yAt + place[i]] += x[xAt + i];
    }
  }

  @Override
  public void addMultiple(double factor, double[] x, int xAt, double[] y, int yAt, int length) {
    for (int i = 0; i < length; i++) {
      y[yAt + i] = multiplyAdd(factor, x[xAt + i], y[yAt + i]);
    }
  }

  @Override
  public double dot(double[] x, int xAt, double[] y, int yAt, int length, double[] sums) {
    for (int lane = 0; lane < BLOCK; lane += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int i = lane; i < length + lane; i += BLOCK) {
        s0 = multiplyAdd(x[xAt + i], y[yAt + i], s0);
        s1 = multiplyAdd(x[xAt + i + 1], y[yAt + i + 1], s1);
        s2 = multiplyAdd(x[xAt + i + 2], y[yAt + i + 2], s2);
        s3 = multiplyAdd(x[xAt + i + 3], y[yAt + i + 3], s3);
      }
      sums[lane] = s0;
      sums[lane + 1] = s1;
      sums[lane + 2] = s2;
      sums[lane + 3] = s3;
    }
    return total(sums, 0);
  }

  /** In a fixed order, which the Vector API's own reduction does not promise. */
  static double total(double[] s, int i) {
    double low = (s[i] + s[i + 1]) + (s[i + 2] + s[i + 3]);
    return low + ((s[i + 4] + s[i + 5]) + (s[i + 6] + s[i + 7]));
  }
}
