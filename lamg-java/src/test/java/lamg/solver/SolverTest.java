package lamg.solver;

import static lamg.graph.Composites.consistent;
import static lamg.graph.Composites.residual;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import lamg.Lamg;
import lamg.gallery.Gallery;
import lamg.graph.Composites;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.junit.jupiter.api.Test;

class SolverTest {
  private static Solver setup(Laplacian a, int threads) {
    return Lamg.setup(a, Lamg.options().withPreset("multigrid").withThreads(threads));
  }

  private static double dot(double[] x, double[] y) {
    return new ArrayRealVector(x).dotProduct(new ArrayRealVector(y));
  }

  @Test
  void resistancesInSeriesAdd() {
    var a = Lamg.builder(3).edge(0, 1, 1.0).edge(1, 2, 0.5).build();
    double[] x = Lamg.solve(a, new double[] {1, 0, -1});
    assertArrayEquals(new double[] {4.0 / 3, 1.0 / 3, -5.0 / 3}, x, 1e-12);
  }

  @Property(tries = 12, seed = "1")
  void theBitsDependOnInputSeedAndThreadCountAlone(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    Laplacian a = Composites.of(15_000, seed);
    double[] b = consistent(a, 0);
    Solver used = setup(a, threads);
    used.solveDetailed(consistent(a, 1), Lamg.solveOptions().withMaxiter(3));
    double[] expected = setup(Composites.of(15_000, seed), threads).solve(b);
    IntStream.range(0, 4).parallel().forEach(i -> assertArrayEquals(expected, used.solve(b)));
  }

  @Property(tries = 10, seed = "2")
  void everyColumnOfABlockMeetsTheToleranceAtItsOwnScale(
      @ForAll int seed, @ForAll @IntRange(min = 2, max = 12) int count) {
    Laplacian a = Composites.of(5000, seed);
    double[][] b = new double[count][];
    Arrays.setAll(
        b, k -> Arrays.stream(consistent(a, k)).map(v -> v * Math.pow(1e9, k - 5)).toArray());
    b[1] = new double[a.nodes()];
    double[][] x = setup(a, 3).solve(b);
    assertArrayEquals(b[1], x[1]);
    for (int k = 0; k < count; k++) {
      assertTrue(k == 1 || residual(a, x[k], b[k]) <= 1.01e-8, "column " + k);
    }
  }

  @Property(tries = 12, seed = "3")
  void thePreconditionerIsSymmetricAndPositive(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    Laplacian a = Composites.of(15_000, seed);
    Solver solver = setup(a, threads);
    double[] u = consistent(a, 0);
    double[] v = a.multiply(consistent(a, 1));
    double uu = dot(u, solver.precondition(u));
    double vv = dot(v, solver.precondition(v));
    assertTrue(uu > 0 && vv > 0);
    assertEquals(
        dot(u, solver.precondition(v)), dot(v, solver.precondition(u)), 1e-8 * Math.sqrt(uu * vv));
  }

  @Test
  void commonsMathConvergesQuicklyWithThePreconditioner() {
    Laplacian a = Gallery.grid(300, 300);
    double[] b = consistent(a, 0);
    var cg = new ConjugateGradient(26, 1e-9, true);
    var x = cg.solve(a.asOperator(), setup(a, 2).asPreconditioner(), new ArrayRealVector(b));
    assertTrue(residual(a, x.toArray(), b) <= 1e-8);
  }

  @Property(tries = 12, seed = "4")
  void levelsHaveTheirStatedSizesAndInterpolateConstants(@ForAll int seed) {
    List<Level> levels = setup(Composites.of(6000, seed), 3).levels();
    for (int i = 1; i < levels.size(); i++) {
      Level level = levels.get(i);
      SparseMatrix p = level.p();
      assertEquals(levels.get(i - 1).nodes(), p.rows());
      assertEquals(level.nodes(), p.columns());
      double[] ones = new double[p.columns()];
      Arrays.fill(ones, 1);
      for (double value : p.multiply(ones)) {
        assertEquals(Math.rint(value), value, 1e-12); // 0 in a component that has ended.
      }
      SparseMatrix a = level.a();
      long offDiagonal =
          IntStream.range(0, a.rows())
              .mapToLong(
                  u ->
                      Arrays.stream(a.index(), a.start()[u], a.start()[u + 1])
                          .filter(v -> v != u)
                          .count())
              .sum();
      assertEquals(2 * level.edges(), offDiagonal);
    }
  }

  @Test
  void anInterruptStopsASolveAndTheSolverStillWorks() {
    Laplacian a = Gallery.grid(200, 200);
    Solver solver = setup(a, 2);
    double[] b = consistent(a, 0);
    double[] expected = solver.solve(b);
    var options = Lamg.solveOptions().withProgress((step, r) -> Thread.currentThread().interrupt());
    assertThrows(CancellationException.class, () -> solver.solve(b, options));
    assertTrue(Thread.interrupted());
    assertArrayEquals(expected, solver.solve(b));
  }

  @Test
  void runningOutOfIterationsThrowsWithAnIterateToGoOnFrom() {
    Laplacian a = Gallery.grid(100, 100);
    Solver solver = setup(a, 2);
    double[] b = consistent(a, 0);
    Solution partial =
        assertThrows(
                ConvergenceException.class,
                () -> solver.solve(b, Lamg.solveOptions().withMaxiter(8)))
            .solution();
    assertEquals(residual(a, partial.x(), b), partial.residual(), 1e-12);
    Solution resumed = solver.solveDetailed(b, Lamg.solveOptions().withX0(partial.x()));
    assertTrue(resumed.converged());
    assertTrue(resumed.iterations() <= solver.solveDetailed(b).iterations() - 5);
  }
}
