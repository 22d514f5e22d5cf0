package lamg.method.direct;

import static lamg.method.direct.Matrices.TEAM;
import static lamg.method.direct.Matrices.distance;
import static lamg.method.direct.Matrices.factor;
import static lamg.method.direct.Matrices.random;
import static lamg.method.direct.Matrices.solve;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import lamg.error.IndefiniteException;
import lamg.gallery.Gallery;
import lamg.graph.Composites;
import lamg.graph.Laplacian;
import lamg.kernel.Kernels;
import lamg.kernel.Team;
import org.junit.jupiter.api.Test;

class CholeskyTest {
  @Test
  void solvesCompositeGraphsAndDropsOneNodePerSingularComponent() {
    for (int seed = 0; seed < 120; seed++) {
      var builder = Composites.builder(2 + seed * seed / 4, seed);
      Laplacian a = (seed % 3 == 0 ? builder.ground(0, 0.5) : builder).build();
      Factor factor = factor(a);
      double[] b = a.multiply(random(a.nodes(), seed));
      assertTrue(Composites.residual(a, solve(factor, b), b) < 1e-12, "seed " + seed);
      assertEquals(a.components().count() - (seed % 3 == 0 ? 1 : 0), factor.dropped().length);
    }
  }

  @Test
  void solvesMatricesWithoutEdgesOrNodes() {
    Laplacian a = new Matrices(3).add(0, 0, 2).add(2, 2, 4).build();
    assertArrayEquals(new double[] {1, 0, 2}, solve(factor(a), new double[] {2, 0, 8}));
    assertEquals(0, solve(factor(new Matrices(0).build()), new double[0]).length);
  }

  @Test
  void largeFrontsGiveTheSameBitsOnAnyNumberOfThreads() {
    Laplacian a = Matrices.shifted(Gallery.grid(22, 21, 20), 1e-3);
    double[] x = random(a.nodes(), 1);
    double[] b = a.multiply(x);
    double[] first = solve(factor(a), b);
    assertTrue(distance(x, first) < 1e-11);
    for (int threads : new int[] {1, 3, 16}) {
      Team team = Team.of(threads);
      double[] again = b.clone();
      Factor.of(Analysis.of(a), a, team).solves(1, team).solve(again, again);
      assertArrayEquals(first, again);
    }
  }

  @Test
  void solvesEachColumnOfAPanel() {
    Laplacian a = Matrices.shifted(Gallery.grid(90, 80), 0.01);
    double[] x = random(a.nodes() * Kernels.PANEL, 2);
    double[] b = new double[x.length];
    a.multiply(x, b, Kernels.PANEL, TEAM);
    factor(a).solves(Kernels.PANEL, TEAM).solve(b, b);
    assertTrue(distance(x, b) < 1e-12);
  }

  @Test
  void resistancesInSeriesAddAtAnyContrast() {
    var random = new Random(3);
    var ladder = Laplacian.builder(400).ground(0, 1e-30).ground(1, 1e-30);
    double resistance = 0.5e30;
    for (int u = 0; u < 398; u += 2) {
      double weight = Math.pow(10, random.nextInt(61) - 30);
      ladder.edge(u, u + 2, weight).edge(u + 1, u + 3, weight).edge(u, u + 1, 1e20);
      resistance += 0.5 / weight;
    }
    double[] b = new double[400];
    b[398] = b[399] = 0.5;
    assertEquals(1, solve(factor(ladder.build()), b)[399] / resistance, 1e-13);
  }

  /** Every term of the Neumann series is positive, so its sum is accurate in every entry. */
  @Test
  void theFarFieldOfAHeatStepIsRightInEveryEntry() {
    Laplacian a = Matrices.shifted(Gallery.grid(70, 70), 20);
    double[] b = new double[a.nodes()];
    b[0] = 1;
    double[] series = new double[a.nodes()];
    for (int sweep = 0; sweep < 60; sweep++) {
      for (int u = 0; u < a.nodes(); u++) {
        double sum = b[u];
        for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
          sum += series[a.neighbor()[e]];
        }
        series[u] = sum / a.diagonal(u);
      }
    }
    double[] x = solve(factor(a), b);
    assertTrue(series[a.nodes() - 1] < 1e-140);
    IntStream.range(0, a.nodes()).forEach(u -> assertEquals(1, x[u] / series[u], 1e-12));
  }

  @Test
  void findsTheNullVectorOfABadlyScaledLaplacian() {
    for (int seed = 0; seed < 20; seed++) {
      Laplacian plain = Gallery.grid(10 + 3 * seed, 30);
      double[] scale =
          Arrays.stream(random(plain.nodes(), seed)).map(t -> Math.pow(1e3, t)).toArray();
      Laplacian a = Matrices.scaled(plain, scale, 0);
      Factor factor = factor(a);
      int[] dropped = factor.dropped();
      assertEquals(1, dropped.length);
      double[] vector = factor.nullVector(a, dropped, TEAM);
      for (int u = 0; u < scale.length; u++) {
        assertEquals(1, vector[u] * scale[u] / scale[dropped[0]], 1e-9);
      }
    }
  }

  @Test
  void fourFixedEffectsHaveThreeNullVectors() {
    var random = new Random(5);
    var normal = new Matrices(1000 + 100 + 20 + 5);
    for (int row = 0; row < 20_000; row++) {
      int[] levels = {
        row % 1000, 1000 + random.nextInt(100), 1100 + random.nextInt(20), 1120 + random.nextInt(5)
      };
      normal.square(levels, new double[] {1, 1, 1, 1});
    }
    Laplacian a = normal.build();
    Factor factor = factor(a);
    assertEquals(3, factor.dropped().length);
    for (int node : factor.dropped()) {
      double[] vector = factor.nullVector(a, new int[] {node}, TEAM);
      assertEquals(1, vector[node]);
      assertTrue(distance(a.multiply(vector), new double[a.nodes()]) < 1e-8);
    }
    double[] b = a.multiply(random(a.nodes(), 5));
    assertTrue(Composites.residual(a, solve(factor, b), b) < 1e-12);
  }

  @Test
  void keepsASmallPivotThatIsNoRounding() {
    Laplacian plain = Gallery.grid(40, 40);
    double[] signs = Arrays.stream(random(plain.nodes(), 6)).map(Math::signum).toArray();
    Laplacian a = Matrices.scaled(plain, signs, 1e-11);
    double[] x = solve(factor(a), signs);
    assertEquals(1e11, x[7] * signs[7], 1e8);
  }

  @Test
  void refusesNegativeAndZeroPivotsThatMatter() {
    Laplacian helmholtz = Matrices.shifted(Gallery.grid(30, 30), -1e-6);
    var error = assertThrows(IndefiniteException.class, () -> factor(helmholtz));
    assertTrue(error.getMessage().contains("indefinite=True"));
    assertThrows(IndefiniteException.class, () -> factor(new Matrices(2).add(0, 1, 1).build()));
  }

  @Test
  void anInterruptStopsTheWorkAndSpoilsNothing() {
    Laplacian a = Gallery.grid(60, 60);
    Analysis analysis = Analysis.of(a);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> Analysis.of(a));
      assertThrows(CancellationException.class, () -> Factor.of(analysis, a, TEAM));
    } finally {
      assertTrue(Thread.interrupted());
    }
    double[] b = Composites.consistent(a, 7);
    assertTrue(Composites.residual(a, solve(Factor.of(analysis, a, TEAM), b), b) < 1e-12);
  }
}
