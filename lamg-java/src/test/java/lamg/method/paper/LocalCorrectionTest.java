package lamg.method.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import lamg.coarsen.Aggregates;
import lamg.coarsen.Assembler;
import lamg.coarsen.LeanGraph;
import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;
import lamg.kernel.Entries;
import lamg.kernel.Team;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalCorrectionTest {
  private static final Team SERIAL = Team.of(1);
  private static final int NODES = 60;

  private static LeanGraph path() {
    var builder = Laplacian.builder(NODES).ground(0, 1).ground(NODES - 1, 1);
    for (int u = 1; u < NODES; u++) {
      builder.edge(u - 1, u, 1);
    }
    return LeanGraph.of(builder.build(), Ordering.AS_GIVEN, SERIAL);
  }

  /** The first half of the nodes in runs of this length, and the others alone. */
  private static Aggregates runs(LeanGraph graph, int length) {
    var aggregates = new Aggregates(graph, SERIAL);
    for (int u = 0; u < NODES / 2; u++) {
      if (u % length > 0) {
        aggregates.join(u, u - u % length);
      }
    }
    return aggregates.number(SERIAL);
  }

  private static LeanGraph corrected(LeanGraph fine, Aggregates aggregates, int sweeps, double mu) {
    var vectors = new Proximity(fine, 8, sweeps, 0, SERIAL);
    LeanGraph galerkin = aggregates.galerkin(new Assembler(SERIAL));
    return LocalCorrection.of(vectors, aggregates.coarse(), galerkin, mu, SERIAL);
  }

  private static double weight(LeanGraph graph, int u, int v) {
    return Arrays.stream(graph.entries, graph.start[u], graph.start[u + 1])
        .filter(entry -> Entries.column(entry) == v)
        .mapToDouble(Entries::weight)
        .sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void runsOnAPathInflateSmoothEnergyByTheirLength(int length) {
    LeanGraph fine = path();
    Aggregates aggregates = runs(fine, length);
    var vectors = new Proximity(fine, 8, 1000, 0, SERIAL);
    double[] inflation =
        LocalCorrection.inflation(vectors, aggregates.coarse(), aggregates.count());
    assertEquals(length, inflation[2], 0.05 * length);
    assertEquals(1, inflation[aggregates.count() - 5], 1e-12);
  }

  @Test
  void onlyWhatIsNotInflatedGrowsHeavier() {
    LeanGraph fine = path();
    LeanGraph coarse = corrected(fine, runs(fine, 2), 1000, 1.5);
    int last = coarse.nodes() - 1;
    double[] found = {weight(coarse, 2, 3), weight(coarse, last - 1, last), coarse.ground(last)};
    assertArrayEquals(new double[] {1, 1.5, 1.5}, found, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 1.5, 2})
  void noWeightFallsBelowGalerkinsWhateverTheTestVectors(double mu) {
    var random = new SplittableRandom(0);
    var builder = Laplacian.builder(NODES);
    for (int u = 7; u < NODES; u++) {
      builder.edge(u - 1, u, random.nextDouble(1, 9)).edge(u - 7, u, random.nextDouble(-0.1, 0.1));
    }
    LeanGraph fine = LeanGraph.of(builder.build(), Ordering.AS_GIVEN, SERIAL);
    Aggregates aggregates = runs(fine, 3);
    LeanGraph galerkin = aggregates.galerkin(new Assembler(SERIAL));
    LeanGraph coarse = corrected(fine, aggregates, 1, mu);
    for (int u = 0; u < coarse.nodes(); u++) {
      double sum = 0;
      for (int v = 0; v < coarse.nodes(); v++) {
        double plain = weight(galerkin, u, v);
        double raised = weight(coarse, u, v);
        assertTrue(plain <= raised && raised <= Math.max(plain, mu * plain) + 1e-5);
        assertEquals(raised, weight(coarse, v, u), 1e-5);
        sum += raised;
      }
      assertEquals(sum, coarse.diagonal[u], 1e-12);
    }
  }
}
