package lamg.method.direct;

import static lamg.method.direct.Matrices.TEAM;
import static lamg.method.direct.Matrices.distance;
import static lamg.method.direct.Matrices.random;
import static lamg.method.direct.Matrices.solve;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import lamg.gallery.Gallery;
import lamg.graph.Composites;
import lamg.graph.Laplacian;
import lamg.kernel.Kernels;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class IndefiniteFactorTest {
  private static Factor factor(Laplacian a) {
    return Factor.indefinite(Analysis.of(a), a, TEAM);
  }

  private static void assertSolves(Laplacian a, int nullity, double tolerance) {
    Factor factor = factor(a);
    assertEquals(nullity, factor.dropped().length);
    double[] b = a.multiply(random(a.nodes(), 1));
    assertTrue(Composites.residual(a, solve(factor, b), b) < tolerance);
    for (int node : factor.dropped()) {
      double[] vector = factor.nullVector(a, new int[] {node}, TEAM);
      double[] zero = new double[a.nodes()];
      assertTrue(distance(a.multiply(vector), zero) < 100 * tolerance * distance(vector, zero));
    }
  }

  @Test
  void aSeriesCapacitorDrawsMoreThanTheWholeCurrent() {
    Laplacian a = Laplacian.builder(3).edge(0, 1).edge(1, 2).edge(0, 2, -2).build();
    double[] x = solve(factor(a), new double[] {1, 0, -1});
    assertEquals(4 / 3.0, -2 * (x[0] - x[2]), 1e-15);
    assertEquals(-1 / 3.0, x[0] - x[1], 1e-15);
  }

  @Test
  void aShiftedGridKeepsTheAnalysedOrder() {
    Laplacian a = Matrices.shifted(Gallery.grid(60, 50), -0.05);
    assertInstanceOf(Cholesky.class, factor(a));
    assertSolves(a, 0, 1e-11);
  }

  /** The adjacency matrix of an m x n grid has gcd(m + 1, n + 1) - 1 zero eigenvalues. */
  @Test
  void solvesMatricesWithNoDiagonalAtAll() {
    for (int[] shape : new int[][] {{2, 1, 0}, {40, 39, 0}, {30, 30, 30}, {59, 39, 19}}) {
      Laplacian grid = Gallery.grid(shape[0], shape[1]);
      assertSolves(grid.withDiagonal(new double[grid.nodes()]), shape[2], 1e-11);
    }
  }

  @Test
  void solvesABadlyScaledSaddlePointForAPanel() {
    var random = new Random(2);
    var saddle = new Matrices(1200);
    for (int u = 0; u < 900; u++) {
      saddle.edge(u, (u + 1) % 900, 1).edge(u, (u + 30) % 900, 1);
      saddle.add(u, 900 + u / 3, 0.5 + random.nextDouble());
    }
    double[] scale = random.doubles(1200, -4, 4).map(t -> Math.pow(10, t)).toArray();
    Laplacian a = Matrices.scaled(saddle.build(), scale, 0);
    double[] x = random(1200 * Kernels.PANEL, 3);
    double[] b = new double[x.length];
    double[] unscaled = new double[x.length];
    Arrays.setAll(unscaled, i -> x[i] / scale[i / Kernels.PANEL]);
    a.multiply(unscaled, b, Kernels.PANEL, TEAM);
    factor(a).solves(Kernels.PANEL, TEAM).solve(b, b);
    Arrays.setAll(b, i -> b[i] * scale[i / Kernels.PANEL]);
    assertTrue(distance(x, b) < 1e-9);
  }

  /** Small whole numbers make many pivots vanish, some exactly and some in rounding. */
  @Test
  void findsTheRankOfRandomNetworksAndMatrices() {
    for (int seed = 0; seed < 400; seed++) {
      var random = new Random(seed);
      int nodes = 3 + random.nextInt(60);
      var matrix = new Matrices(nodes).edge(0, 1, 7);
      for (int k = random.nextInt(3 * nodes); k > 0; k--) {
        int u = random.nextInt(nodes);
        int v = (u + 1 + random.nextInt(nodes - 1)) % nodes;
        double value = new double[] {1, -1, 1, -1, 3, -3}[random.nextInt(6)];
        matrix = seed % 2 == 0 ? matrix.edge(u, v, value) : matrix.add(u, v, value);
      }
      Laplacian a = matrix.build();
      double[][] dense = new double[nodes][];
      for (int u = 0; u < nodes; u++) {
        double[] unit = new double[nodes];
        unit[u] = 1;
        dense[u] = a.multiply(unit);
      }
      double[] values =
          new SingularValueDecomposition(new Array2DRowRealMatrix(dense)).getSingularValues();
      assertSolves(a, (int) Arrays.stream(values).filter(value -> value < 1e-12).count(), 1e-10);
    }
  }
}
