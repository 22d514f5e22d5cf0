package lamg.spectral;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import lamg.Lamg;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.kernel.Kernels;
import lamg.kernel.Team;
import lamg.solver.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EigensolverTest {
  private static final int ROWS = 90;
  private static final int COLUMNS = 70;
  private static final Laplacian GRID = Gallery.grid(ROWS, COLUMNS);
  private static final Solver SOLVER = Lamg.setup(GRID, Lamg.options().withPreset("multigrid"));
  private static final Pencil PENCIL =
      new Pencil(GRID, Mass.identity(GRID.nodes()), null, Team.all());
  private static final double[] SPECTRUM =
      IntStream.range(0, ROWS * COLUMNS)
          .mapToDouble(i -> pathValue(i / COLUMNS, ROWS) + pathValue(i % COLUMNS, COLUMNS))
          .sorted()
          .toArray();

  private static double pathValue(int index, int nodes) {
    return Math.pow(2 * Math.sin(Math.PI * index / (2 * nodes)), 2);
  }

  /** The relative residuals of a method that runs alone, from a vector with some of every mode. */
  private static double[] alone(BlockEigensolver.Correction method, int steps) {
    var random = new Random(1);
    double[] x = new double[GRID.nodes()];
    Arrays.setAll(x, u -> Math.floorDiv(u, COLUMNS) + 0.01 * random.nextGaussian());
    double[] residuals = new double[steps + 1];
    double value = 0;
    for (int step = 0; step <= steps; step++) {
      PENCIL.nullSpace.project(x, 1);
      Dense.scale(1 / Math.sqrt(Dense.dot(x, x)), x);
      value = PENCIL.energy(x);
      double[] r = PENCIL.shifted(value, x);
      residuals[step] = Math.sqrt(Dense.dot(r, r)) / value;
      Dense.add(1, method.of(x, value, residuals[step]), x);
    }
    assertEquals(SPECTRUM[1], value, 1e-8 * value);
    return residuals;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void anyNumberOfThreadsFindsTheSpectrumAndRepeatsItsBits(int threads) {
    Solver solver = Lamg.setup(GRID, Lamg.options().withThreads(threads));
    Eigenpairs pairs = Lamg.eigenpairs(solver, 10);
    assertArrayEquals(Arrays.copyOf(SPECTRUM, 10), pairs.values(), 1e-12);
    assertArrayEquals(pairs.vectors(), Lamg.eigenpairs(solver, 10).vectors());
    assertTrue(pairs.iterations() <= 14, pairs::toString);
  }

  @Test
  void theCoarseLevelStartsNearTheLowestValue() {
    var options = Lamg.eigenOptions().withMaxiter(0);
    var failure =
        assertThrows(EigenConvergenceException.class, () -> Lamg.fiedler(SOLVER, options));
    assertEquals(SPECTRUM[1], failure.pairs().values()[1], 0.02 * SPECTRUM[1]);
  }

  @Test
  void exactInterpolationConvergesWithoutTheBlockMethod() {
    double[] residuals = alone(new ExactInterpolation(PENCIL, 0), 28);
    assertTrue(Math.pow(residuals[28] / residuals[0], 1 / 28.0) < 0.7, Arrays.toString(residuals));
  }

  @Test
  void rayleighQuotientIterationConvergesFasterThanLinearly() {
    double[] residuals = alone(new RayleighStep(PENCIL, SOLVER.cycle(1), 1e-10), 4);
    assertTrue(residuals[4] < 1e-9, Arrays.toString(residuals));
  }

  @Test
  void aPanelThatRepeatsItselfAndTheSpaceAddsOnlyWhatIsNew() {
    List<double[]> panels = PENCIL.newPanels(4);
    var space = new Subspace(PENCIL, panels.subList(0, 3), panels.get(3));
    for (int panel = 0; panel < 2; panel++) {
      // Constants, zeros and, four times over, the same ramp.
      Arrays.setAll(space.next(), i -> i % 2 == 0 ? i / Kernels.PANEL : i % 4 - 1);
      space.extend();
    }
    DenseEigen ritz = space.ritzPairs();
    assertTrue(ritz.value(0) >= SPECTRUM[1], "a null or spurious value: " + ritz.value(0));
    assertTrue(ritz.value(0) <= 1.25 * SPECTRUM[1], "the ramp was lost: " + ritz.value(0));
  }

  @Test
  void progressHearsTheHistory() {
    List<Double> heard = new ArrayList<>();
    FiedlerPair pair = Lamg.fiedler(GRID, Lamg.eigenOptions().withProgress((i, r) -> heard.add(r)));
    assertEquals(SPECTRUM[1], pair.value(), 1e-12);
    assertEquals(Arrays.stream(pair.history()).boxed().toList(), heard);
  }

  @Test
  void anInterruptStopsTheIteration() {
    var options = Lamg.eigenOptions().withProgress((i, r) -> Thread.currentThread().interrupt());
    assertThrows(CancellationException.class, () -> Lamg.eigenpairs(SOLVER, 3, options));
    assertTrue(Thread.interrupted());
  }

  @Test
  void embeddingAndClustersSplitTheLongerSide() {
    assertEquals(2, Lamg.spectralEmbedding(SOLVER, 2).length);
    int[] halves = IntStream.range(0, GRID.nodes()).map(u -> 2 * u / GRID.nodes()).toArray();
    assertArrayEquals(halves, Lamg.spectralClustering(GRID, 2));
  }
}
