package lamg.geometric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import lamg.error.InconsistentException;
import lamg.error.InputException;
import lamg.gallery.Gallery;
import lamg.gallery.Stencil;
import lamg.kernel.Team;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeometricTest {
  private static double[] centered(int points) {
    double[] values = new SplittableRandom(7).doubles(points).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static void assertRefused(String phrase, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(phrase), message);
  }

  @ParameterizedTest
  @CsvSource({
    "lean, 1, 0, .500, .470",
    "lean, 1, 1, .125, .119",
    "lean, 1, 2, .034, .032",
    "lean, 2, 2, .024, .022",
    "classical, 1, 0, .250, .261",
    "classical, 1, 1, .074, .101",
    "classical, 1, 2, .051, .060",
    "classical, 2, 2, .039, .045"
  })
  void factorsAreThePublishedOnes(
      String method, int pre, int post, double analysis, double measured) {
    assertEquals(analysis, Geometric.localModeAnalysis(method, pre, post).factor(), 0.004);
    assertEquals(measured, Geometric.convergence(method, pre, post).factor(), 0.15 * measured);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 8})
  void theClassicalAnalysisMeetsItsClosedForm(int sweeps) {
    double closedForm = Math.pow(sweeps / (sweeps + 1.0), sweeps + 1) / (2 * sweeps);
    assertEquals(closedForm, Geometric.localModeAnalysis("classical", sweeps, 0).factor(), 2e-4);
  }

  @Test
  void workIsSweepsAndTransfersTimesVisits() {
    assertEquals(4, Geometric.localModeAnalysis("lean", 1, 2).work());
    assertEquals(4 * (1 + 2 / 4.0 + 2 / 16.0), Geometric.convergence("lean", 1, 2, 16).work());
    assertEquals(4.15 * 1.25, Geometric.convergence("classical", 1, 1, 8).work(), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 1", "6, 10, 1", "96, 96, 1e-200", "256, 64, 1e200", "2, 64, 1", "512, 512, 1"})
  void recoversAKnownSolution(int rows, int columns, double scale) {
    double[] expected = Arrays.stream(centered(rows * columns)).map(v -> v * scale).toArray();
    var a = Gallery.grid(new int[] {rows, columns}, Stencil.nearestNeighbors(2), true);
    var solution = Geometric.solveDetailed(a.multiply(expected), rows, columns, 1e-12, "lean");
    assertTrue(solution.converged() && solution.cycles() <= 9, solution.toString());
    assertArrayEquals(expected, solution.x(), 1e-8 * scale);
  }

  @Test
  void rowsComeBackAsRows() {
    double[][] x = Geometric.solve(new double[][] {{1, 0, -1, 0}, {1, 0, -1, 0}});
    assertArrayEquals(new double[] {0.5, 0, -0.5, 0}, x[1], 1e-12);
    assertArrayEquals(new double[4][4], Geometric.solve(new double[4][4]));
  }

  @Test
  void stopsAtTheRoundingFloor() {
    var solution = Geometric.solveDetailed(centered(64 * 64), 64, 64, 1e-30, "classical");
    assertFalse(solution.converged());
    assertTrue(solution.residual() < 1e-13 && solution.cycles() < 15, solution.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"lean", "classical"})
  void threadsDoNotChangeTheBits(String method) {
    double[] f = centered(256 * 256);
    var x = new double[2][f.length];
    for (int run = 0; run < 2; run++) {
      var team = Team.of(1 + 6 * run);
      new Multigrid(Method.named(method), new Sweeps(1, 2), 256, 256, team).cycle(x[run], f);
    }
    assertArrayEquals(x[0], x[1]);
  }

  @Test
  void badInputNamesItsCause() {
    assertRefused("even", () -> Geometric.solve(new double[15][16]));
    assertRefused("25 x 25", () -> Geometric.convergence("lean", 1, 2, 100));
    assertRefused("classical", () -> Geometric.localModeAnalysis("fast", 1, 2));
    assertRefused("(0, 0)", () -> Geometric.localModeAnalysis("lean", 0, 0));
    assertRefused("Row 1", () -> Geometric.solve(new double[][] {{0, 0}, {0}}));
    assertRefused("tol", () -> Geometric.solve(new double[2][2], Double.NaN));
    assertRefused("row 1, column 0", () -> Geometric.solve(new double[][] {{0, 0}, {1 / 0., 0}}));
    assertThrows(
        InconsistentException.class, () -> Geometric.solve(new double[][] {{1, 1}, {0, -1}}));
  }
}
