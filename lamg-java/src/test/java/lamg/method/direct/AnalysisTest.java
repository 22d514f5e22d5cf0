package lamg.method.direct;

import static lamg.method.direct.Matrices.TEAM;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import lamg.error.InputException;
import lamg.gallery.Gallery;
import lamg.graph.Composites;
import lamg.graph.Laplacian;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  @Test
  void aTreeHasNoFill() {
    var random = new Random(1);
    var tree = Laplacian.builder(5000);
    for (int u = 1; u < 5000; u++) {
      tree.edge(u, random.nextInt(u));
    }
    assertEquals(5000 + 4999, Analysis.of(tree.build()).entries());
  }

  /**
   * George's nested dissection of a grid of side k has 31/4 k^2 log2(k) entries; a band has k^3.
   */
  @Test
  void aGridHasLessFillThanNestedDissectionsBound() {
    assertTrue(Analysis.of(Gallery.grid(256, 256)).entries() < 0.6 * 31 / 4 * 256 * 256 * 8);
  }

  @Test
  void hubsCostTheOrderLinearWork() {
    int rim = 100_000;
    var wheel = Laplacian.builder(rim + 2);
    for (int u = 0; u < rim; u++) {
      wheel.edge(u, (u + 1) % rim).edge(u, (u + 2) % rim).edge(u, rim).edge(u, rim + u % 2);
    }
    Laplacian a = wheel.build();
    Analysis analysis = Analysis.within(a, 3000.0 * rim, 12.0 * rim).orElseThrow();
    double[] b = Composites.consistent(a, 1);
    assertTrue(Composites.residual(a, Matrices.solve(Factor.of(analysis, a, TEAM), b), b) < 1e-11);
  }

  @Test
  void givesUpBeyondItsBudget() {
    Laplacian a = Gallery.grid(20, 20, 20);
    Analysis whole = Analysis.of(a);
    double entries = (double) whole.entries();
    assertTrue(Analysis.within(a, 2 * whole.flops(), entries).isPresent());
    assertTrue(Analysis.within(a, whole.flops() / 2, entries).isEmpty());
    assertTrue(Analysis.within(a, 2 * whole.flops(), entries - 1).isEmpty());
  }

  @Test
  void refusesAFactorThatCannotFitWithItsSize() {
    Laplacian a = Gallery.grid(20, 20, 20);
    for (double room : new double[] {1e6, (double) Analysis.of(a).bytes() - 1}) {
      String message = assertThrows(InputException.class, () -> Analysis.of(a, room)).getMessage();
      assertTrue(message.matches(".* entries and take .* GB.*preset=\"multigrid\".*"), message);
    }
  }

  @Test
  void servesNewValuesOnTheSamePatternOnly() {
    Laplacian a = Gallery.grid(30, 30);
    Analysis analysis = Analysis.of(a);
    assertEquals(1, Factor.of(analysis, a, TEAM).dropped().length);
    Laplacian other = Matrices.scaled(a, Matrices.random(900, 2), 0.1);
    assertTrue(analysis.matches(other));
    double[] x = Matrices.random(900, 3);
    assertTrue(
        Matrices.distance(x, Matrices.solve(Factor.of(analysis, other, TEAM), other.multiply(x)))
            < 1e-12);
    assertFalse(analysis.matches(Gallery.grid(45, 20)));
  }
}
