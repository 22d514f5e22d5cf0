package lamg.solver;

import static lamg.graph.Composites.consistent;
import static lamg.graph.Composites.residual;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import lamg.gallery.Gallery;
import lamg.graph.Composites;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Multigrid converges on every kind of graph, within a stated number of iterations. */
class ConvergenceTest {
  private static final Options MULTIGRID = Options.defaults().withPreset("multigrid");

  private static Solver assertSolves(Laplacian a, int threads, int iterations) {
    Solver solver = Solver.setup(a, MULTIGRID.withThreads(threads));
    double[] b = consistent(a, 1);
    Solution solution = solver.solveDetailed(b);
    assertTrue(solution.converged(), solution + "\n" + solver);
    assertTrue(residual(a, solution.x(), b) <= 1.01e-8);
    assertTrue(solution.iterations() <= iterations, solution + "\n" + solver);
    assertTrue(residual(a, Solver.setup(a, Options.defaults()).solve(b), b) <= 1.01e-8);
    return solver;
  }

  private static LaplacianBuilder expander(int nodes, int perNode, int spare) {
    var builder = Laplacian.builder(nodes + spare);
    var random = new Random(0);
    for (int end = 0; end < perNode * nodes; end++) {
      builder.edge(end % nodes, random.nextInt(nodes));
    }
    return builder;
  }

  private static LaplacianBuilder grid(int side, int spare, Random random, double decades) {
    var builder = Laplacian.builder(side * side + spare);
    for (int u = 0; u < side * side; u++) {
      builder.edge(u, u % side == 0 ? u : u - 1, Math.pow(10, decades * random.nextDouble()));
      builder.edge(u, u < side ? u : u - side, Math.pow(10, decades * random.nextDouble()));
    }
    return builder;
  }

  static IntStream seeds() {
    return IntStream.range(0, 80);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void onRandomComposites(int seed) {
    Solver solver =
        assertSolves(Composites.of(12_000, seed), new int[] {1, 2, 3, 8}[seed % 4], 100);
    assertTrue(solver.operatorComplexity() < 5, solver.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void onGridsAsFastOnAnyNumberOfThreads(int threads) {
    assertSolves(Gallery.grid(300, 300), threads, 22);
    assertSolves(Gallery.grid(40, 40, 40), threads, 20);
    assertSolves(grid(200, 0, new Random(0), 6).build(), threads, 32);
  }

  @Test
  void withoutCoarseningWhereRelaxationIsFast() {
    assertEquals(1, assertSolves(expander(20_000, 4, 0).build(), 2, 28).levels().size());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8})
  void toTheSameBitsWhicheverThreadTakesWhichPiece(int threads) {
    Laplacian a = expander(100_000, 5, 0).build();
    Solver solver = assertSolves(a, threads, 22);
    double[] b = consistent(a, 2);
    assertArrayEquals(solver.solve(b), solver.solve(b));
  }

  /** Each of the larger side's nodes has three weighted edges. One node in 1,000 has none. */
  private static Laplacian bipartite(int first, int second, boolean shuffled, double ground) {
    int nodes = first + second;
    IntUnaryOperator name = u -> shuffled ? (int) (u * 30_011L % nodes) : u;
    var builder = Laplacian.builder(nodes).ground(name.applyAsInt(1), ground);
    var random = new Random(0);
    for (int end = 0; end < 3 * Math.max(first, second); end++) {
      int u = first > second ? end % first : random.nextInt(first);
      int v = first + (first > second ? random.nextInt(second) : end % second);
      if (u % 1000 > 0 && v % 1000 > 0) {
        builder.edge(name.applyAsInt(u), name.applyAsInt(v), 1 + random.nextInt(5));
      }
    }
    return builder.build();
  }

  @ParameterizedTest
  @CsvSource({"20000, 2000, 1, 0", "2000, 20000, 2, 0", "20000, 2000, 3, 5", "30000, 5000, 8, 0"})
  void inHalfTheStepsOnABipartiteGraphNumberedBySides(
      int first, int second, int threads, double ground) {
    Laplacian mixed = bipartite(first, second, true, ground);
    Solver plain = assertSolves(mixed, threads, 70);
    assertEquals(1, plain.levels().size());
    int steps = plain.solveDetailed(consistent(mixed, 1)).iterations();
    Laplacian a = bipartite(first, second, false, ground);
    Solver solver = assertSolves(a, threads, steps / 2 + 2);
    assertEquals(1, solver.levels().size());
    double[][] block = {consistent(a, 2), new double[a.nodes()], consistent(a, 3)};
    Solution solution = solver.solveDetailed(block);
    assertTrue(solution.converged() && solution.iterations() <= steps / 2 + 2, solution.toString());
  }

  @Test
  void withoutCoarseningWhereAFewCommunitiesOnlyMakeCgPause() {
    int nodes = 20_000;
    var builder = Laplacian.builder(nodes);
    var random = new Random(0);
    for (int end = 0; end < 12 * nodes; end++) {
      int own = random.nextInt(nodes / 100) * 100 + end % 100;
      builder.edge(end % nodes, random.nextInt(20) > 0 ? own : random.nextInt(nodes));
    }
    assertEquals(1, assertSolves(builder.build(), 2, 40).levels().size());
  }

  @Property(tries = 12, seed = "7")
  void everyStepReportsTheResidualOfItsIterate(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    Laplacian a = grid(150, 0, new Random(seed), 2).build();
    double[] b = Composites.consistent(a, seed);
    List<Double> residuals = new ArrayList<>();
    var watched =
        SolveOptions.defaults()
            .withTol(1e-4)
            .withCallback(x -> residuals.add(Composites.residual(a, x[0], b)));
    Solver solver = Solver.setup(a, MULTIGRID.withThreads(threads));
    double[] history = solver.solveDetailed(b, watched).history();
    assertTrue(history.length > 5);
    for (int step = 1; step < history.length; step++) {
      assertEquals(1, history[step] / history[0] / residuals.get(step - 1), 0.01);
    }
  }

  @Test
  void whenASmallPartOfAnEasyGraphIsSlow() {
    var lollipop = expander(300_000, 3, 120);
    for (int u = 300_000; u < 300_120; u++) {
      lollipop.edge(u - 1, u);
    }
    assertEquals(1, assertSolves(lollipop.build(), 2, 90).levels().size());
  }

  @Test
  void onFortyThousandTinyComponentsBesideALargeOne() {
    var builder = grid(100, 40_000 * 7, new Random(0), 1);
    var random = new Random(1);
    for (int first = 10_000; first < 290_000; first += 7) {
      int size = 2 + random.nextInt(6);
      for (int pair = 0; pair < size * size; pair++) {
        builder.edge(first + pair / size, first + pair % size, 0.1 + random.nextDouble());
      }
    }
    assertTrue(assertSolves(builder.build(), 2, 25).operatorComplexity() < 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1e-2, 1, 1e3})
  void onShiftedLaplaciansBesideASingularComponent(double shift) {
    var builder = grid(150, 3, new Random(0), 1).edge(22_500, 22_501).edge(22_501, 22_502);
    IntStream.range(0, 22_500).forEach(u -> builder.ground(u, shift));
    assertSolves(builder.build(), 2, 30);
  }

  @Test
  void whenScatteredNodesAreHeldByAPenalty() {
    var builder = grid(150, 0, new Random(0), 0);
    new Random(1).ints(200, 0, 22_500).forEach(u -> builder.ground(u, 1e12));
    assertSolves(builder.build(), 2, 25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "multigrid", "direct"})
  void whenOutliersHangByWeightsFarBelowRounding(String preset) {
    var builder = grid(60, 20, new Random(0), 1);
    IntStream.range(0, 20).forEach(i -> builder.edge(3600 + i, 170 * i, Math.pow(10, -15 * i)));
    builder.edge(3610, 3611, 0.3).edge(3611, 3612, 0.7);
    Laplacian a = builder.build();
    double[] b = new double[a.nodes()];
    b[0] = 0.3;
    b[1000] = -0.1;
    b[3000] = -0.2;
    double[] x = Solver.setup(a, Options.defaults().withPreset(preset)).solve(b);
    assertTrue(residual(a, x, b) <= 1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 1e-17, 1e-30})
  void whenSomeEdgesAreNegligible(double weight) {
    var builder = Laplacian.builder(96 * 96);
    for (int u = 97; u < 96 * 96; u++) {
      builder.edge(u, u - 96).edge(u, u - 1, 1e-4).edge(u, u - 97, weight);
    }
    IntStream.range(0, 96).forEach(u -> builder.edge(u, u + 1, 1e-4).edge(u, u + 96));
    assertSolves(builder.build(), 2, 35);
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 1001, 30_011})
  void whenTheResidualDriftsIntoTheNullSpace(int stride) {
    int side = 300;
    var builder = Laplacian.builder(side * side);
    IntUnaryOperator name = u -> (int) ((long) u * stride % ((long) side * side));
    for (int u = 0; u < side * side; u++) {
      builder.edge(name.applyAsInt(u), name.applyAsInt(u % side == 0 ? u : u - 1));
      builder.edge(name.applyAsInt(u), name.applyAsInt(u < side ? u : u - side), 1e-6);
    }
    Laplacian a = builder.build();
    var options = SolveOptions.defaults().withTol(1e-7).withMaxiter(50);
    double[] b = consistent(a, 0);
    assertTrue(residual(a, Solver.setup(a, Options.defaults()).solve(b, options), b) <= 1.1e-7);
  }

  @Test
  void toTheRoundingFloorPromptlyOnALongPath() {
    Laplacian path = Gallery.grid(1_000_000);
    double[] b =
        IntStream.range(0, 1_000_000)
            .mapToDouble(u -> Math.cos(Math.PI * (u + 0.5) / 1e6))
            .toArray();
    Solution solution = Solver.setup(path, Options.defaults()).solveDetailed(b);
    assertEquals(Status.ROUNDING_LIMIT, solution.status());
    assertTrue(solution.iterations() <= 10, solution.toString());
    assertEquals(residual(path, solution.x(), b), solution.residual(), solution.residual());
  }

  @ParameterizedTest
  @ValueSource(ints = {-900, -300, 300, 900})
  void toTheSameDigitsAtAnyScale(int exponent) {
    Laplacian a = grid(70, 0, new Random(0), 2).build();
    double[] weights = a.weight().clone();
    IntStream.range(0, weights.length).forEach(e -> weights[e] = Math.scalb(weights[e], exponent));
    Laplacian scaled = Laplacian.fromWeights(a.start(), a.neighbor(), weights, a.ground());
    double[] b = consistent(a, 0);
    double[] x = Solver.setup(scaled, Options.defaults()).solve(b);
    IntStream.range(0, x.length).forEach(u -> x[u] = Math.scalb(x[u], exponent));
    assertArrayEquals(Solver.setup(a, Options.defaults()).solve(b), x, 1e-9);
  }
}
