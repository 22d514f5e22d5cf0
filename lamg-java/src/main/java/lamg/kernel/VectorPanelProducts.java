package lamg.kernel;

import static lamg.kernel.Kernels.PANEL;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Panel products with the Vector API. The small matrix stays in eight registers while the rows
 * stream by, so a row costs eight fused multiply-adds. Registers narrower than a panel take several
 * passes, over rows that the caller keeps within the cache.
 */
final class VectorPanelProducts implements PanelProducts {
  private static final VectorSpecies<Double> LANES =
      DoubleVector.SPECIES_PREFERRED.length() <= PANEL
          ? DoubleVector.SPECIES_PREFERRED
          : DoubleVector.SPECIES_512;

  @Override
  public void addInner(double[] x, int xAt, double[] y, int yAt, int rows, double[] sum) {
    for (int lane = 0; lane < PANEL; lane += LANES.length()) {
      addInnerLanes(x, xAt, y, yAt + lane, rows, sum, lane);
    }
  }

  @Override
  public void addProduct(double[] x, int xAt, double[] factor, double[] y, int yAt, int rows) {
    for (int lane = 0; lane < PANEL; lane += LANES.length()) {
      addProductLanes(x, xAt, factor, lane, y, yAt + lane, rows);
    }
  }

  private static void addInnerLanes(
      double[] x, int xAt, double[] y, int yAt, int rows, double[] sum, int lane) {
    var s0 = DoubleVector.fromArray(LANES, sum, lane);
    var s1 = DoubleVector.fromArray(LANES, sum, PANEL + lane);
    var s2 = DoubleVector.fromArray(LANES, sum, 2 * PANEL + lane);
    var s3 = DoubleVector.fromArray(LANES, sum, 3 * PANEL + lane);
    var s4 = DoubleVector.fromArray(LANES, sum, 4 * PANEL + lane);
    var s5 = DoubleVector.fromArray(LANES, sum, 5 * PANEL + lane);
    var s6 = DoubleVector.fromArray(LANES, sum, 6 * PANEL + lane);
    var s7 = DoubleVector.fromArray(LANES, sum, 7 * PANEL + lane);
    for (int row = 0; row < rows * PANEL; row += PANEL) {
      var values = DoubleVector.fromArray(LANES, y, yAt + row);
      s0 = DoubleVector.broadcast(LANES, x[xAt + row]).fma(values, s0);
      s1 = DoubleVector.broadcast(LANES, x[xAt + row + 1]).fma(values, s1);
      s2 = DoubleVector.broadcast(LANES, x[xAt + row + 2]).fma(values, s2);
      s3 = DoubleVector.broadcast(LANES, x[xAt + row + 3]).fma(values, s3);
      s4 = DoubleVector.broadcast(LANES, x[xAt + row + 4]).fma(values, s4);
      s5 = DoubleVector.broadcast(LANES, x[xAt + row + 5]).fma(values, s5);
      s6 = DoubleVector.broadcast(LANES, x[xAt + row + 6]).fma(values, s6);
      s7 = DoubleVector.broadcast(LANES, x[xAt + row + 7]).fma(values, s7);
    }
    s0.intoArray(sum, lane);
    s1.intoArray(sum, PANEL + lane);
    s2.intoArray(sum, 2 * PANEL + lane);
    s3.intoArray(sum, 3 * PANEL + lane);
    s4.intoArray(sum, 4 * PANEL + lane);
    s5.intoArray(sum, 5 * PANEL + lane);
    s6.intoArray(sum, 6 * PANEL + lane);
    s7.intoArray(sum, 7 * PANEL + lane);
  }

  private static void addProductLanes(
      double[] x, int xAt, double[] factor, int lane, double[] y, int yAt, int rows) {
    var f0 = DoubleVector.fromArray(LANES, factor, lane);
    var f1 = DoubleVector.fromArray(LANES, factor, PANEL + lane);
    var f2 = DoubleVector.fromArray(LANES, factor, 2 * PANEL + lane);
    var f3 = DoubleVector.fromArray(LANES, factor, 3 * PANEL + lane);
    var f4 = DoubleVector.fromArray(LANES, factor, 4 * PANEL + lane);
    var f5 = DoubleVector.fromArray(LANES, factor, 5 * PANEL + lane);
    var f6 = DoubleVector.fromArray(LANES, factor, 6 * PANEL + lane);
    var f7 = DoubleVector.fromArray(LANES, factor, 7 * PANEL + lane);
    for (int row = 0; row < rows * PANEL; row += PANEL) {
      var sum = DoubleVector.fromArray(LANES, y, yAt + row);
      sum = DoubleVector.broadcast(LANES, x[xAt + row]).fma(f0, sum);
      sum = DoubleVector.broadcast(LANES, x[xAt + row + 1]).fma(f1, sum);
      sum = DoubleVector.broadcast(LANES, x[xAt + row + 2]).fma(f2, sum);
      sum = DoubleVector.broadcast(LANES, x[xAt + row + 3]).fma(f3, sum);
      sum = DoubleVector.broadcast(LANES, x[xAt + row + 4]).fma(f4, sum);
      sum = DoubleVector.broadcast(LANES, x[xAt + row + 5]).fma(f5, sum);
      sum = DoubleVector.broadcast(LANES, x[xAt + row + 6]).fma(f6, sum);
      sum = DoubleVector.broadcast(LANES, x[xAt + row + 7]).fma(f7, sum);
      sum.intoArray(y, yAt + row);
    }
  }
}
