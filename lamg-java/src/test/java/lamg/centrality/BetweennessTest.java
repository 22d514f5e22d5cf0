package lamg.centrality;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.solver.LazySolver;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BetweennessTest {
  @Property(tries = 100, seed = "1")
  void theSpreadIsTheSumOverAllPairs(
      @ForAll @IntRange(max = 600) int n,
      @ForAll @IntRange(max = 30) int decades,
      @ForAll long seed) {
    var random = new Random(seed);
    double[] x = new double[n];
    for (int i = 0; i < n; i++) {
      double fresh = random.nextGaussian() * Math.pow(10, -decades * random.nextDouble());
      x[i] = i > 0 && random.nextBoolean() ? x[random.nextInt(i)] : fresh;
    }
    double sum = 0;
    for (int s = 0; s < n; s++) {
      for (int t = 0; t < s; t++) {
        sum += Math.abs(x[s] - x[t]);
      }
    }
    assertEquals(sum, new Spread(n).of(x, 0, n), 1e-10 * sum);
  }

  @Test
  void equalValuesHaveNoSpread() {
    assertEquals(0, new Spread(500).of(new double[500], 0, 500));
  }

  /** Every pair that an edge of a tree parts sends its whole current through it. */
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 1000})
  void aTreesLoadsCountItsPairsInAnyRoom(int room) {
    int n = 200;
    var random = new Random(room);
    int[] below = new int[n];
    LaplacianBuilder tree = Laplacian.builder(n);
    for (int v = n - 1; v > 0; v--) {
      int parent = random.nextInt(v);
      below[parent] += ++below[v];
      tree.edge(parent, v, v % 9 == 0 ? 1e8 : 1);
    }
    var network = new LazySolver(tree.build());
    var edges = new Edges(network.matrix());
    double[] loads = Betweenness.loads(network, new Columns.Solved(network), edges, room, s -> {});
    for (int edge = 0; edge < loads.length; edge++) {
      int side = below[edges.to[edge]];
      assertEquals(side * (n - side), loads[edge], 1e-5);
    }
  }

  @Test
  void aSmallWindowGivesTheLoadsOfALargeOne() {
    var network = new LazySolver(Gallery.grid(14, 13));
    var edges = new Edges(network.matrix());
    Columns columns = Inverse.of(network, Inverse.forSolves(network, 1, 1e9).get()).get();
    assertArrayEquals(
        Betweenness.loads(network, new Columns.Solved(network), edges, 1000, share -> {}),
        Betweenness.loads(network, columns, edges, 2, share -> {}),
        1e-6);
  }
}
