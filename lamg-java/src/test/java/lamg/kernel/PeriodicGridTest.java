package lamg.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PeriodicGridTest {
  private static final double ROUNDING = 1e-13;

  /** Weights of the fine points at offsets -1, 0 and 1 from a coarse one. */
  private static final double[] CONSTANT = {0, 1, 1};

  private static final double[] LINEAR = {0.5, 1, 0.5};

  private static double[] random(int length, int seed) {
    return new SplittableRandom(seed).doubles(length, -1, 1).toArray();
  }

  private static IntBinaryOperator index(PeriodicGrid grid) {
    return (i, j) ->
        Math.floorMod(i, grid.rows()) * grid.columns() + Math.floorMod(j, grid.columns());
  }

  private static double[] plainResidual(PeriodicGrid grid, double[] x, double[] f) {
    var at = index(grid);
    double[] r = f.clone();
    for (int u = 0; u < r.length; u++) {
      for (int[] step : new int[][] {{0, 1}, {0, -1}, {1, 0}, {-1, 0}}) {
        r[u] += x[at.applyAsInt(u / grid.columns() + step[0], u % grid.columns() + step[1])] - x[u];
      }
    }
    return r;
  }

  private static double[][] plainInterpolation(PeriodicGrid grid, double[] weights) {
    int half = grid.columns() / 2;
    var p = new double[grid.points()][grid.points() / 4];
    for (int coarse = 0; coarse < grid.points() / 4; coarse++) {
      for (int k = 0; k < 9; k++) {
        int u =
            index(grid).applyAsInt(coarse / half * 2 + k / 3 - 1, coarse % half * 2 + k % 3 - 1);
        p[u][coarse] += weights[k / 3] * weights[k % 3];
      }
    }
    return p;
  }

  @Property(tries = 25, seed = "1")
  void relaxationZeroesTheResidualOfOneColor(
      @ForAll @IntRange(min = 1, max = 4) int rows,
      @ForAll @IntRange(min = 1, max = 4) int columns,
      @ForAll @IntRange(max = 1) int color) {
    var grid = new PeriodicGrid(2 * rows, 2 * columns);
    double[] x = random(grid.points(), 1);
    double[] f = random(grid.points(), 2);
    double[] r = plainResidual(grid, x, f);
    var expected = new double[x.length];
    Arrays.setAll(expected, u -> x[u] + ((u / grid.columns() + u) % 2 == color ? r[u] / 4 : 0));
    for (int row = 0; row < grid.rows(); row++) {
      grid.relax(x, f, row, color);
    }
    assertArrayEquals(expected, x, ROUNDING);
  }

  @Property(tries = 32, seed = "1")
  void transfersAreAnInterpolationAndItsTranspose(
      @ForAll @IntRange(min = 1, max = 4) int rows,
      @ForAll @IntRange(min = 1, max = 4) int columns,
      @ForAll boolean linear) {
    var grid = new PeriodicGrid(2 * rows, 2 * columns);
    double[] x = random(grid.points(), 1);
    double[] f = random(grid.points(), 2);
    double[] correction = random(rows * columns, 3);
    double[] r = plainResidual(grid, x, f);
    double[][] p = plainInterpolation(grid, linear ? LINEAR : CONSTANT);
    var expectedCoarse = new double[correction.length];
    double[] expectedFine = x.clone();
    for (int u = 0; u < x.length; u++) {
      for (int v = 0; v < correction.length; v++) {
        expectedCoarse[v] += p[u][v] * r[u];
        expectedFine[u] += p[u][v] * correction[v];
      }
    }

    var coarse = new double[correction.length];
    double[] fine = x.clone();
    var band = new double[3][grid.columns()];
    for (int row = 0; row < rows; row++) {
      if (linear) {
        for (int k = 0; k < 3; k++) {
          grid.residual(x, f, 2 * row + k - 1, band[k]);
        }
        grid.restrictByFullWeighting(band[0], band[1], band[2], row, coarse);
        grid.correctBilinearly(fine, row, correction);
      } else {
        grid.restrictBySums(x, f, row, coarse);
        grid.correctByConstants(fine, row, correction);
      }
    }
    assertArrayEquals(expectedCoarse, coarse, ROUNDING);
    assertArrayEquals(expectedFine, fine, ROUNDING);
  }
}
