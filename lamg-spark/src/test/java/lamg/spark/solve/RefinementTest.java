package lamg.spark.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.Lamg;
import lamg.error.InconsistentException;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.solver.Solution;
import lamg.solver.SolveOptions;
import lamg.solver.Status;
import lamg.spark.graph.Block;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefinementTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  private static void assertClose(double[] expected, double[] found, double share) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertArrayEquals(expected, found, share * largest);
  }

  @ParameterizedTest
  @EnumSource(Graphs.class)
  void agreesWithOneMachineInFewIterationsOnAnyNumberOfLevels(Graphs graph) {
    Laplacian a = graph.build();
    double[] b = Graphs.balanced(a);
    Solution local = Lamg.setup(a).solveDetailed(b, DEFAULTS.withTol(1e-11));
    for (long[] shape : new long[][] {{4, a.edges() / 5}, {16, 60}, {3, 0}, {5, a.edges()}}) {
      var solver = new Partitioned(a, (int) shape[0], shape[1]);
      Refinement.Result result = solver.solve(b, DEFAULTS);
      double[] x = solver.column(result.x(), 0);
      double[] product = a.multiply(x);
      double square =
          IntStream.range(0, b.length).mapToDouble(u -> Math.pow(b[u] - product[u], 2)).sum();

      assertEquals(Status.CONVERGED, result.status());
      assertTrue(Math.sqrt(square / Columns.dot(b, b)) <= 1.1e-8);
      assertClose(local.x(), x, 1e-6);
      assertTrue(result.history().length <= 36, result.history().length + " iterations");
      Laplacian gathered = solver.hierarchy.coarsest().solver().matrix();
      assertTrue(gathered.edges() <= shape[1] && gathered.nodes() <= 2 * shape[1]);
    }
  }

  @ParameterizedTest
  @CsvSource({"GRID, 1.2", "SOCIAL, 1.3", "ISLANDS, 1.3"})
  void partitionsCarryEqualLoads(Graphs graph, double bound) {
    Laplacian a = graph.build();
    var loads =
        new Partitioned(a, 7, a.edges() / 3)
            .blocks().stream()
                .mapToInt(block -> block.nodes() + block.entries())
                .summaryStatistics();
    assertTrue(loads.getMax() <= bound * loads.getAverage(), loads.toString());
  }

  @Test
  void theLeavesOfAHubAreSpreadOverThePartitions() {
    var blocks = new Partitioned(Graphs.STAR.build(), 6, 100).blocks();
    assertTrue(blocks.stream().allMatch(block -> block.nodes() < 1200));
  }

  @Test
  void ghostsGrowAsTheEdgesDoWhenPartitionsGrowWithThem() {
    assertTrue(ghostsPerEdge(160, 64) <= 1.3 * ghostsPerEdge(80, 16));
  }

  private static double ghostsPerEdge(int side, int parts) {
    Laplacian a = Graphs.grid(side);
    var blocks = new Partitioned(a, parts, a.edges() / 5).blocks();
    return blocks.stream().map(Block::ghostOwner).mapToDouble(all -> all.length).sum() / a.edges();
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 4500, 4990})
  void anUnbalancedComponentIsNamedOrProjected(int node) {
    Laplacian a = Graphs.ISLANDS.build();
    double[] b = Graphs.balanced(a);
    b[node] += 8;
    var solver = new Partitioned(a, 4, 200);

    String message =
        assertThrows(InconsistentException.class, () -> solver.solve(b, DEFAULTS)).getMessage();
    int size = a.components().size(a.components().of(node));
    assertTrue(message.contains("id " + node + " (" + size + " node"), message);
    var projected = DEFAULTS.withProject(true);
    assertClose(
        Lamg.solve(a, b, projected), solver.column(solver.solve(b, projected).x(), 0), 1e-6);
  }

  @Test
  void theStatusSaysWhyASolveEnded() {
    Laplacian a = Graphs.grid(40);
    double[] b = Graphs.balanced(a);
    var solver = new Partitioned(a, 4, 400);

    var cut = solver.solve(b, DEFAULTS.withMaxiter(3));
    assertEquals(Status.MAX_ITERATIONS, cut.status());
    assertEquals(4, cut.history().length);
    var limit = solver.solve(b, DEFAULTS.withTol(0));
    assertEquals(Status.ROUNDING_LIMIT, limit.status());
    assertTrue(limit.residual() < 1e-14);
    var zero = solver.solve(new double[b.length], DEFAULTS);
    assertEquals(Status.CONVERGED, zero.status());
    assertArrayEquals(new double[b.length], solver.column(zero.x(), 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {-900, 900})
  void theScaleOfBChangesNoDigit(int exponent) {
    Laplacian a = Graphs.grid(30);
    double[] b = Graphs.balanced(a);
    var solver = new Partitioned(a, 4, 300);
    double[] x = solver.column(solver.solve(b, DEFAULTS).x(), 0);
    double[] scaled = Arrays.stream(b).map(y -> Math.scalb(y, exponent)).toArray();
    assertArrayEquals(
        Arrays.stream(x).map(y -> Math.scalb(y, exponent)).toArray(),
        solver.column(solver.solve(scaled, DEFAULTS).x(), 0));
  }

  @Test
  void anAnswerThatOverflowsIsRefused() {
    var solver = new Partitioned(Laplacian.builder(2).edge(0, 1, 1e-10).build(), 2, 0);
    assertThrows(InputException.class, () -> solver.solve(new double[] {1e305, -1e305}, DEFAULTS));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void theRoundingOfBIsTakenFromWhereItArose(int localEdges) {
    var solver =
        new Partitioned(Laplacian.builder(3).edge(0, 1).edge(1, 2, 1e-12).build(), 2, localEdges);
    var result = solver.solve(new double[] {0.3, -0.3f, 0}, DEFAULTS);
    assertArrayEquals(new double[] {0.2, -0.1, -0.1}, solver.column(result.x(), 0), 1e-4);
  }
}
