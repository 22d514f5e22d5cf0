package lamg.spark.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import lamg.Lamg;
import lamg.graph.Laplacian;
import lamg.spectral.EigenOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpectrumTest {
  private static double[] checkedValues(Laplacian a, long localEdges, int k, boolean normalized) {
    var solver = new Partitioned(a, 4, localEdges);
    var options = EigenOptions.defaults().withNormalized(normalized).withMaxiter(100);
    Spectrum found = Spectrum.of(solver.hierarchy, k, options);
    assertTrue(found.converged());
    double[] mass = Arrays.stream(a.diagonal()).map(d -> normalized && d > 0 ? d : 1).toArray();
    for (int i = 0; i < k; i++) {
      double[] v = solver.column(found.vectors(), i);
      double[] weighted = Columns.times(mass, v);
      double[] r =
          Columns.plus(
              new double[][] {a.multiply(v)}, -found.values()[i], new double[][] {weighted})[0];
      assertTrue(Math.sqrt(Columns.dot(r, r)) <= 1.01e-6 * found.values()[k - 1] + 1e-13);
      for (int j = 0; j <= i; j++) {
        assertEquals(
            i == j ? 1 : 0, Columns.dot(weighted, solver.column(found.vectors(), j)), 1e-8);
      }
    }
    return found.values();
  }

  @ParameterizedTest
  @CsvSource({
    "GRID, 1500, 6, false",
    "GRID, 100, 3, true",
    "LAYERS, 2000, 4, false",
    "SOCIAL, 3000, 3, true",
    "ISLANDS, 500, 5, true"
  })
  void agreesWithOneMachine(Graphs graph, long localEdges, int k, boolean normalized) {
    Laplacian a = graph.build();
    double[] expected =
        Lamg.eigenpairs(a, k, EigenOptions.defaults().withNormalized(normalized)).values();
    assertArrayEquals(
        expected, checkedValues(a, localEdges, k, normalized), 1e-8 * expected[k - 1]);
  }

  @ParameterizedTest
  @CsvSource({"0", "1", "100"})
  void findsTheWholeSpectrumOfAPathAnEdgeAndANode(long localEdges) {
    Laplacian a = Laplacian.builder(6).edge(0, 1).edge(1, 2).edge(3, 4).build();
    assertArrayEquals(
        new double[] {0, 0, 0, 1, 2, 3}, checkedValues(a, localEdges, 6, false), 1e-10);
  }

  @Test
  void saysWhenTheIterationsRanOut() {
    var solver = new Partitioned(Graphs.grid(30), 4, 300);
    assertFalse(
        Spectrum.of(solver.hierarchy, 3, EigenOptions.defaults().withMaxiter(1)).converged());
  }
}
