package lamg.kernel;

import static lamg.kernel.Kernels.PANEL;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TallMatricesTest {
  private final Random random = new Random(1);

  private double[] noise(int length) {
    return random.doubles(length, -1, 1).toArray();
  }

  private List<double[]> panels(int count, int rows) {
    return Stream.generate(() -> noise(rows * PANEL)).limit(count).toList();
  }

  private static double entry(List<double[]> panels, int row, int column) {
    return panels.get(column / PANEL)[row * PANEL + column % PANEL];
  }

  @Example
  void theVectorProductsAreInUse() {
    assertInstanceOf(VectorPanelProducts.class, PanelProducts.fastest());
  }

  @Property(tries = 30, seed = "1")
  void scalarAndVectorProductsAgree(@ForAll @IntRange(max = 40) int rows) {
    double[] x = noise((rows + 2) * PANEL);
    double[][] y = {noise((rows + 1) * PANEL), null};
    double[][] small = {noise(PANEL * PANEL), null};
    y[1] = y[0].clone();
    small[1] = small[0].clone();
    PanelProducts[] twins = {new ScalarPanelProducts(), new VectorPanelProducts()};
    for (int i = 0; i < 2; i++) {
      twins[i].addInner(x, 2 * PANEL, y[i], PANEL, rows, small[i]);
      twins[i].addProduct(x, PANEL, small[i], y[i], PANEL, rows);
    }
    assertArrayEquals(small[0], small[1], 1e-12);
    assertArrayEquals(y[0], y[1], 1e-12);
  }

  @Property(tries = 10, seed = "1")
  void innerProductsAreThePlainSums(
      @ForAll @IntRange(min = 1, max = 1500) int rows,
      @ForAll @IntRange(min = 1, max = 3) int threads) {
    List<double[]> v = panels(3, rows);
    List<double[]> w = panels(2, rows);
    double[][] inner = new TallMatrices(rows, Team.of(threads)).inner(v, w.get(0), w.get(1));
    for (int j = 0; j < 2 * PANEL; j++) {
      for (int i = 0; i < 3 * PANEL; i++) {
        double sum = 0;
        for (int row = 0; row < rows; row++) {
          sum += entry(v, row, i) * entry(w, row, j);
        }
        assertEquals(sum, inner[j][i], 1e-11);
      }
    }
  }

  @Property(tries = 10, seed = "1")
  void combiningInPlaceGivesThePlainSums(
      @ForAll @IntRange(min = 1, max = 1500) int rows,
      @ForAll @IntRange(min = 1, max = 3) int threads) {
    List<double[]> v = panels(3, rows);
    List<double[]> before = v.stream().map(double[]::clone).toList();
    double[][] coefficients = Stream.generate(() -> noise(19)).limit(11).toArray(double[][]::new);
    new TallMatrices(rows, Team.of(threads)).combine(v, coefficients, v.subList(0, 2));
    for (int row = 0; row < rows; row++) {
      for (int j = 0; j < 2 * PANEL; j++) {
        double sum = 0;
        for (int i = 0; j < 11 && i < 19; i++) {
          sum += entry(before, row, i) * coefficients[j][i];
        }
        assertEquals(sum, entry(v, row, j), 1e-13);
      }
    }
  }
}
