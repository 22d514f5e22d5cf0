package lamg.electrical;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lamg.Lamg;
import lamg.error.InputException;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ElectricalTest {
  private static final Laplacian PATH =
      Lamg.builder(4).edge(0, 1, 1).edge(1, 2, 0.1).edge(2, 3, 1).build();

  /** Foster's theorem: weight times resistance, over all edges, sums to nodes less components. */
  @Property(tries = 12, seed = "1")
  void fostersTheoremHolds(@ForAll @IntRange(min = 2, max = 220) int nodes, @ForAll long seed) {
    var random = new Random(seed);
    var builder = Lamg.builder(nodes);
    int[][] edges = new int[nodes][];
    double[] weights = random.doubles(nodes, -3, 3).map(d -> Math.pow(10, d)).toArray();
    for (int i = 0; i < nodes; i++) {
      edges[i] = new int[] {random.nextInt(nodes), random.nextInt(nodes)};
      builder.edge(edges[i][0], edges[i][1], weights[i]);
    }
    Laplacian a = builder.build();
    double[] resistances = Lamg.resistance(a, edges);
    double sum = IntStream.range(0, nodes).mapToDouble(i -> weights[i] * resistances[i]).sum();
    assertEquals(nodes - a.components().count(), sum, 1e-6);
  }

  @Example
  void allPairsOfSeventeenNodesTakeOneBatchOfSolves() {
    int[][] pairs = new int[17 * 17][];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = new int[] {i / 17 * 10, i % 17 * 10};
    }
    List<Double> batches = new ArrayList<>();
    double[] resistances = Lamg.resistance(Lamg.setup(Gallery.grid(200)), pairs, batches::add);
    assertEquals(List.of(1.0), batches);
    for (int i = 0; i < pairs.length; i++) {
      assertEquals(Math.abs(pairs[i][0] - pairs[i][1]), resistances[i], 1e-7);
    }
  }

  @Example
  void aSmallGraphIsSketchedWithNoErrorButTheSolves() {
    ResistanceSketch sketch = Lamg.resistanceSketch(PATH, 0.3);
    assertEquals(new SketchPlan(0.3, 0, 3, 96), sketch.plan());
    assertEquals(12, sketch.resistance(0, 3), 12 * 0.3 / 100);
  }

  @Example
  void currentsValuesAndLabelsFollowTheWeakEdge() {
    double[] currents = Lamg.electricalFlow(PATH, new double[] {1, 0, 0, -1}).value();
    assertArrayEquals(new double[] {1, -1, 1, -1, 1, -1}, currents, 1e-9);
    double[] values = Lamg.harmonic(PATH, new int[] {0, 3}, new double[] {0, 12});
    assertArrayEquals(new double[] {0, 1, 11, 12}, values, 1e-9);
    assertArrayEquals(new int[] {5, 5, 2, 2}, Lamg.propagateLabels(PATH, new int[] {5, -1, -1, 2}));
  }

  @Example
  void aPairHasTwoNodes() {
    assertThrows(InputException.class, () -> Lamg.resistance(PATH, new int[][] {{0, 1, 2}}));
  }
}
