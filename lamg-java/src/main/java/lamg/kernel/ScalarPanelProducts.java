package lamg.kernel;

import static lamg.kernel.Kernels.PANEL;

/** Panel products without the Vector API. Eight numbers at a time stay in registers. */
final class ScalarPanelProducts implements PanelProducts {
  @Override
  public void addInner(double[] x, int xAt, double[] y, int yAt, int rows, double[] sum) {
    for (int column = 0; column < PANEL; column++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      for (int row = 0; row < rows * PANEL; row += PANEL) {
        double value = y[yAt + row + column];
        s0 += x[xAt + row] * value;
        s1 += x[xAt + row + 1] * value;
        s2 += x[xAt + row + 2] * value;
        s3 += x[xAt + row + 3] * value;
        s4 += x[xAt + row + 4] * value;
        s5 += x[xAt + row + 5] * value;
        s6 += x[xAt + row + 6] * value;
        s7 += x[xAt + row + 7] * value;
      }
      sum[column] += s0;
      sum[PANEL + column] += s1;
      sum[2 * PANEL + column] += s2;
      sum[3 * PANEL + column] += s3;
      sum[4 * PANEL + column] += s4;
      sum[5 * PANEL + column] += s5;
      sum[6 * PANEL + column] += s6;
      sum[7 * PANEL + column] += s7;
    }
  }

  @Override
  public void addProduct(double[] x, int xAt, double[] factor, double[] y, int yAt, int rows) {
    for (int column = 0; column < PANEL; column++) {
      double f0 = factor[column];
      double f1 = factor[PANEL + column];
      double f2 = factor[2 * PANEL + column];
      double f3 = factor[3 * PANEL + column];
      double f4 = factor[4 * PANEL + column];
      double f5 = factor[5 * PANEL + column];
      double f6 = factor[6 * PANEL + column];
      double f7 = factor[7 * PANEL + column];
      for (int row = 0; row < rows * PANEL; row += PANEL) {
        int at = xAt + row;
        double low = x[at] * f0 + x[at + 1] * f1 + x[at + 2] * f2 + x[at + 3] * f3;
        double high = x[at + 4] * f4 + x[at + 5] * f5 + x[at + 6] * f6 + x[at + 7] * f7;
        y[yAt + row + column] += low + high;
      }
    }
  }
}
