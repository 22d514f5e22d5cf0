package lamg.method.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.hierarchy.Stage;
import lamg.kernel.Kernels;
import lamg.solver.Level;
import lamg.solver.Options;
import lamg.solver.Solution;
import lamg.solver.Solver;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperMethodTest {
  private static final Options PAPER = Options.defaults().withPreset("paper");

  private static double[] random(int length, long seed) {
    return new SplittableRandom(seed).doubles(length, -1, 1).toArray();
  }

  private static List<Stage> stagesWithEdges(long... edges) {
    List<Stage> stages = new ArrayList<>();
    for (long count : edges) {
      var size = new Stage.Size(1, count);
      stages.add(new Stage(size, size, null, null, null, 0));
    }
    return stages;
  }

  @ParameterizedTest
  @CsvSource({
    "five-point, flat, .279",
    "five-point, adaptive, .136",
    "fourth-order, flat, .358",
    "fourth-order, adaptive, .196"
  })
  void gridsReachThePublishedFactors(String name, String correction, double published) {
    Laplacian a = Gallery.stencilGrid(name, 96);
    var solver = Solver.setup(a, PAPER.with("correction", correction));
    Solution solution = solver.solveDetailed(a.multiply(random(a.nodes(), 1)));
    assertTrue(solution.converged() && solution.convergenceFactor() <= published + 0.05);
  }

  @Test
  void levelsDoNotDependOnTheThreads() {
    Laplacian a = Gallery.grid(120, 120);
    Level one = Solver.setup(a, PAPER.withThreads(1)).levels().get(2);
    Level many = Solver.setup(a, PAPER.withThreads(5)).levels().get(2);
    assertEquals(8, one.testVectors().length);
    assertArrayEquals(one.aggregates(), many.aggregates());
  }

  @Test
  void theCoarsestLevelSolvesTheAugmentedSystem() {
    // Nodes 0 to 2 are a singular component, and 3 and 4 a grounded one.
    Laplacian a =
        Laplacian.builder(5).edge(0, 1, 2).edge(1, 2, 5).edge(3, 4, 1).ground(4, 3).build();
    var augmented = MatrixUtils.createRealMatrix(6, 6);
    for (int u = 0; u < 5; u++) {
      var unit = new double[5];
      unit[u] = 1;
      augmented.setColumn(u, Arrays.copyOf(a.multiply(unit), 6));
      augmented.setEntry(u, 5, u < 3 ? 1 : 0);
      augmented.setEntry(5, u, u < 3 ? 1 : 0);
    }
    double[] b = random(5, 2);
    var padded = new ArrayRealVector(Arrays.copyOf(b, 6));
    double[] expected = new LUDecomposition(augmented).getSolver().solve(padded).toArray();
    var x = new double[5];
    Solver.setup(a, PAPER).cycle(1).apply(b, x);
    assertArrayEquals(Arrays.copyOf(expected, 5), x, 1e-6);
  }

  @Test
  void recombinationFindsTheLeastResidual() {
    // With A = I and b = (0, 0, 1), the three iterates span the plane z = 0.
    var recombination = new Recombination(3, Kernels.rows(1));
    recombination.save(0, new double[] {1, 1, 0}, new double[] {-1, -1, 1});
    recombination.save(1, new double[] {3, -1, 0}, new double[] {-3, 1, 1});
    double[] x = {2, 5, 0};
    double[] r = {-2, -5, 1};
    recombination.recombine(2, x, r);
    assertArrayEquals(new double[3], x, 1e-14);
    assertArrayEquals(new double[] {0, 0, 1}, r, 1e-14);
  }

  @Test
  void coarseLevelsTakeTheirIndexFromTheGuard() {
    double[] indices = PaperCycle.cycleIndices(stagesWithEdges(1000, 400, 100, 40, 4), 1.5, 0.7);
    assertArrayEquals(new double[] {1.5, 1.5, 0.7 * 100 / 40, 2}, indices, 1e-14);
  }

  @Test
  void edgesThatDoNotFallCannotMakeTheWorkExplode() {
    var edges = new long[30];
    Arrays.fill(edges, 1000);
    double[] indices = PaperCycle.cycleIndices(stagesWithEdges(edges), 1.5, 0.7);
    assertEquals(4, Arrays.stream(indices).reduce(1, (a, b) -> a * b), 1e-12);
  }
}
