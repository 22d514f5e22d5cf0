package lamg.centrality;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.solver.LazySolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The estimates keep their bounds over many seeds. They are called directly, since on graphs this
 * small the exact ways are cheaper. On a ring, everything has a closed form.
 */
class SketchTest {
  private static final int NODES = 40;
  private static final int SEEDS = 100;
  private static final double EPSILON = 0.3;

  private static double[] resistors(double decades) {
    return IntStream.range(0, NODES)
        .mapToDouble(i -> Math.pow(10, decades * (i * 7 % 10) / 9))
        .toArray();
  }

  private static LazySolver ring(double[] resistors) {
    LaplacianBuilder ring = Laplacian.builder(NODES);
    IntStream.range(0, NODES).forEach(i -> ring.edge(i, (i + 1) % NODES, 1 / resistors[i]));
    return new LazySolver(ring.build());
  }

  /** The resistance from u forward to v. */
  private static double arc(double[] resistors, int u, int v) {
    return IntStream.range(u, v < u ? v + NODES : v).mapToDouble(i -> resistors[i % NODES]).sum();
  }

  private static double resistance(double[] resistors, int u, int v) {
    return u == v ? 0 : 1 / (1 / arc(resistors, u, v) + 1 / arc(resistors, v, u));
  }

  private static double farness(double[] resistors, int u) {
    return IntStream.range(0, NODES).mapToDouble(v -> resistance(resistors, u, v)).sum();
  }

  /** The share of the current from s to t that takes the forward arc, if u lies within that. */
  private static double forward(double[] resistors, int s, int t, int u) {
    boolean within = u != s && Math.floorMod(u - s, NODES) < Math.floorMod(t - s, NODES);
    return within ? arc(resistors, t, s) / Arrays.stream(resistors).sum() : 0;
  }

  /** At most one seed in a hundred may fail, and the mean over the seeds shows no bias. */
  private static void assertHolds(
      double[] exact, boolean relative, double epsilon, Function<MeasureOptions, double[]> find) {
    int failures = 0;
    double[] bias = new double[exact.length];
    for (int seed = 0; seed < SEEDS; seed++) {
      double[] found = find.apply(MeasureOptions.defaults().withEpsilon(epsilon).withSeed(seed));
      boolean holds = true;
      for (int i = 0; i < exact.length; i++) {
        double error = (found[i] - exact[i]) / (relative ? exact[i] : 1);
        holds &= Math.abs(error) <= epsilon;
        bias[i] += error / SEEDS;
      }
      failures += holds ? 0 : 1;
    }
    assertTrue(failures <= 1, failures + " seeds failed");
    Arrays.stream(bias).forEach(mean -> assertEquals(0, mean, epsilon / 10));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 10})
  void everyEdgesResistanceIsWithinEpsilon(double decades) {
    double[] resistors = resistors(decades);
    LazySolver ring = ring(resistors);
    var edges = new Edges(ring.matrix());
    double[] exact = new double[NODES];
    Arrays.setAll(exact, i -> resistance(resistors, edges.from[i], edges.to[i]));
    assertHolds(exact, true, EPSILON, o -> new Sketch(ring, NODES, o).resistances(edges, EPSILON));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 10})
  void everyFarnessAndTheirSumAreWithinEpsilon(double decades) {
    double[] resistors = resistors(decades);
    LazySolver ring = ring(resistors);
    double[] exact = IntStream.range(0, NODES).mapToDouble(u -> farness(resistors, u)).toArray();
    assertHolds(exact, true, EPSILON, o -> new Sketch(ring, NODES, o).farness(EPSILON));
    assertHolds(
        new double[] {Arrays.stream(exact).sum()},
        true,
        EPSILON,
        o -> new double[] {Arrays.stream(new Sketch(ring, 1, o).farness(EPSILON)).sum()});
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 10})
  void everyBetweennessIsWithinEpsilon(double decades) {
    double[] resistors = resistors(decades);
    LazySolver ring = ring(resistors);
    double[] exact = new double[NODES];
    for (int s = 0; s < NODES; s++) {
      for (int t = 0; t < NODES; t++) {
        for (int u = 0; u < NODES; u++) {
          exact[u] += forward(resistors, s, t, u) * 2 / ((NODES - 1) * (NODES - 2));
        }
      }
    }
    assertHolds(exact, false, 0.1, options -> PairSample.betweenness(ring, options));
  }

  @Test
  void onlyABottleneckBeyondDoublesRulesTheSketchOut() {
    double[] resistors = resistors(0);
    resistors[3] = 1e40;
    assertTrue(
        Double.isFinite(new Sketch(ring(resistors), 1, MeasureOptions.defaults()).work(0.3)));
    resistors[20] = 1e40;
    assertEquals(
        Double.POSITIVE_INFINITY,
        new Sketch(ring(resistors), 1, MeasureOptions.defaults()).work(0.3));
  }
}
