package lamg.method.direct;

import static lamg.method.direct.Matrices.TEAM;
import static lamg.method.direct.Matrices.factor;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import lamg.gallery.Gallery;
import lamg.graph.Composites;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import org.junit.jupiter.api.Test;

class SelectedInverseTest {
  private static SelectedInverse invert(Laplacian a, Team team) {
    return factor(a).selectedInverse(a, team, share -> {});
  }

  private static void assertAgreesWithSolves(Laplacian a, int step) {
    Cholesky factor = factor(a);
    SelectedInverse inverse = invert(a, TEAM);
    for (int u = 0; u < a.nodes(); u += step) {
      double[] b = new double[a.nodes()];
      b[u] = 1;
      double own = Matrices.solve(factor, b)[u];
      assertEquals(own, inverse.diagonal()[u], 1e-9 * own);
      if (a.degree(u) > 0) {
        int e = a.start()[u] + u % a.degree(u);
        b[a.neighbor()[e]] = -1;
        double[] x = Matrices.solve(factor, b);
        assertEquals(1, inverse.resistances()[e] / (x[u] - x[a.neighbor()[e]]), 1e-7);
      }
    }
  }

  @Test
  void agreesWithSolvesOnCompositeGraphs() {
    for (int seed = 0; seed < 40; seed++) {
      var builder = Composites.builder(2 + seed * seed, seed);
      assertAgreesWithSolves((seed % 2 == 0 ? builder.ground(1, 2) : builder).build(), 1 + seed);
    }
  }

  @Test
  void agreesWithSolvesOnNegativeWeights() {
    assertAgreesWithSolves(Matrices.scaled(Gallery.grid(30, 20), Matrices.random(600, 1), 0.1), 7);
  }

  @Test
  void largeFrontsGiveTheSameBitsOnAnyNumberOfThreads() {
    Laplacian a = Gallery.grid(20, 19, 18);
    assertAgreesWithSolves(a, 301);
    assertArrayEquals(invert(a, Team.of(1)).resistances(), invert(a, Team.of(5)).resistances());
  }

  /** Foster's theorem: the weights times the resistances add up to the edges of a spanning tree. */
  @Test
  void fostersTheoremHoldsAtAnyContrast() {
    var random = new Random(2);
    var grid = Laplacian.builder(2500);
    for (int u = 0; u < 2450; u++) {
      grid.edge(u, u + 1, Math.pow(10, random.nextInt(41) - 20));
      grid.edge(u, u + 50, Math.pow(10, random.nextInt(41) - 20));
    }
    Laplacian a = grid.build();
    double[] resistances = invert(a, TEAM).resistances();
    double sum = 0;
    for (int e = 0; e < resistances.length; e++) {
      sum += a.weight()[e] * resistances[e] / 2;
    }
    assertEquals(2499, sum, 1e-9);
  }
}
