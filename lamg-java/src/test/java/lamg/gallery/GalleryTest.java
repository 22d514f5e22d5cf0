package lamg.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GalleryTest {
  private static double[] row(Laplacian a, int node) {
    var unit = new double[a.nodes()];
    unit[node] = 1;
    return a.multiply(unit);
  }

  private static double[] eigenvalues(Laplacian a) {
    var dense = new double[a.nodes()][];
    Arrays.setAll(dense, node -> row(a, node));
    var values = new EigenDecomposition(MatrixUtils.createRealMatrix(dense)).getRealEigenvalues();
    Arrays.sort(values);
    return values;
  }

  private static void assertRefused(String phrase, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(phrase), message);
  }

  @Test
  void theLastAxisRunsFastest() {
    assertArrayEquals(new double[] {2, -1, 0, -1, 0, 0}, row(Gallery.grid(2, 3), 0), 0);
    assertEquals(2 * 4 * 5 + 3 * 3 * 5 + 3 * 4 * 4, Gallery.grid(3, 4, 5).edges());
  }

  @Test
  void eachAxisMayWrapRound() {
    var stencil = Stencil.nearestNeighbors(2);
    assertEquals(24, Gallery.grid(new int[] {3, 4}, stencil, true).edges());
    assertEquals(20, Gallery.grid(new int[] {3, 4}, stencil, false, true).edges());
    var twoByOne = Gallery.grid(new int[] {2, 1}, stencil, true);
    assertArrayEquals(new double[] {2, -2}, row(twoByOne, 0), 0);
  }

  @Test
  void theRotatedStencilsAreThePublishedOnes() {
    assertArrayEquals(
        new double[] {-.24998, -.50005, .24998, -.50005, 2.0002, -.50005, .24998, -.50005, -.24998},
        row(Gallery.stencilGrid("rotated-agnostic", 3), 4),
        1e-5);
    assertArrayEquals(
        new double[] {0, -1, .49995, -1, 3.0001, -1, .49995, -1, 0},
        row(Gallery.stencilGrid("rotated-misaligned", 3), 4),
        1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "five-point, 112, 1",
    "fourth-order, 208, 1",
    "rotated-agnostic, 210, 1",
    "rotated-misaligned, 161, 1",
    "stretched, 256, 8",
    "biharmonic, 306, 1"
  })
  void thePapersGridsAreSemiDefinite(String name, int edges, int nullity) {
    Laplacian a = Gallery.stencilGrid(name, 8);
    assertEquals(edges, a.edges());
    double[] values = eigenvalues(a);
    assertArrayEquals(new double[nullity], Arrays.copyOf(values, nullity), 1e-11);
    assertTrue(values[nullity] > 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rotated-agnostic", "rotated-misaligned"})
  void rotatedGridsAreSemiDefiniteAtEveryAngle(String name) {
    for (double angle = -1.6; angle < 1.6; angle += 0.2) {
      assertEquals(0, eigenvalues(Gallery.stencilGrid(name, 6, angle, 1e-4))[0], 1e-11);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"rotated-agnostic", "rotated-misaligned"})
  void diffusionAcrossTheAngleIsEpsilon(String name) {
    double angle = 0.3;
    var parabola = new double[9];
    Arrays.setAll(
        parabola,
        u -> Math.pow(-Math.floorDiv(u, 3) * Math.cos(angle) - u % 3 * Math.sin(angle), 2));
    assertEquals(-2 * 0.01, Gallery.stencilGrid(name, 3, angle, 0.01).multiply(parabola)[4], 1e-12);
  }

  @Test
  void whatTheCentreHasToSpareGroundsEveryNode() {
    var shifted =
        Gallery.grid(new int[] {3}, Stencil.of(new int[] {3}, new double[] {-1, 2.5, -1}));
    assertArrayEquals(new double[] {1.5, -1, 0}, row(shifted, 0), 0);
  }

  @Test
  void badInputNamesItsCause() {
    int[] three = {3};
    assertRefused("biharmonic", () -> Gallery.stencilGrid("nine-point", 4));
    assertRefused("no angle", () -> Gallery.stencilGrid("five-point", 4, 0, 1));
    assertRefused("[4, 0]", () -> Gallery.grid(4, 0));
    assertRefused("more than", () -> Gallery.grid(65536, 65536));
    assertRefused("axes", () -> Gallery.grid(three, Stencil.nearestNeighbors(2)));
    assertRefused("odd", () -> Stencil.of(new double[][] {{-1, 1}}));
    assertRefused("symmetric", () -> Stencil.of(three, new double[] {-1, 3, -2}));
    assertRefused("sign", () -> Stencil.of(three, new double[] {1, -2, 1}));
    assertRefused("centre", () -> Stencil.of(three, new double[] {-1, 1, -1}));
    assertRefused("NaN", () -> Stencil.of(three, new double[] {-1, Double.NaN, -1}));
  }
}
