package lamg.coarsen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import lamg.gallery.Gallery;
import lamg.graph.Composites;
import lamg.graph.Laplacian;
import lamg.kernel.Entries;
import lamg.kernel.Team;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CoarseningTest {
  private static LeanGraph pack(Laplacian a, Team team) {
    return LeanGraph.of(a, Ordering.AS_GIVEN, team);
  }

  private static RealMatrix dense(LeanGraph graph, int[] name) {
    RealMatrix a = MatrixUtils.createRealMatrix(graph.nodes(), graph.nodes());
    for (int u = 0; u < graph.nodes(); u++) {
      int row = name == null ? u : name[u];
      a.setEntry(row, row, graph.diagonal[u]);
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        int v = Entries.column(graph.entries[e]);
        a.setEntry(row, name == null ? v : name[v], -Entries.weight(graph.entries[e]));
      }
    }
    return a;
  }

  private static double energy(LeanGraph graph, double[] x) {
    double energy = 0;
    for (int u = 0; u < graph.nodes(); u++) {
      energy += graph.diagonal[u] * x[u] * x[u];
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        energy -= Entries.weight(graph.entries[e]) * x[u] * x[Entries.column(graph.entries[e])];
      }
    }
    return energy;
  }

  @Property(tries = 20, seed = "1")
  void eliminationLeavesTheSchurComplement(@ForAll int seed) {
    var builder = Laplacian.builder(40).edge(0, 1).ground(0, 2).ground(7, 0.5);
    var random = new Random(seed);
    for (int u = 2; u < 40; u++) {
      builder.edge(u, 1 + random.nextInt(u - 1), 0.1 + random.nextDouble());
      builder.edge(u, 1 + random.nextInt(39), 0.1 + random.nextDouble());
    }
    Team team = Team.of(1);
    LeanGraph graph = pack(builder.build(), team);
    var result = Elimination.of(new LowDegreeNodes(graph, 4, team), new Assembler(team));
    RealMatrix a = dense(graph, result.round().renumbered());
    int kept = result.reduced().nodes();
    RealMatrix coupling = a.getSubMatrix(kept, 39, 0, kept - 1);
    var pivots = new LUDecomposition(a.getSubMatrix(kept, 39, kept, 39)).getSolver();
    RealMatrix schur =
        a.getSubMatrix(0, kept - 1, 0, kept - 1)
            .subtract(coupling.transpose().multiply(pivots.solve(coupling)));
    assertEquals(0, schur.subtract(dense(result.reduced(), null)).getNorm(), 2e-6 * a.getNorm());
  }

  @Property(tries = 15, seed = "2")
  void noTwoPivotsAreAdjacent(@ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    Team team = Team.of(threads);
    LeanGraph graph = pack(Composites.of(10_000, seed), team);
    byte[] chosen = new LowDegreeNodes(graph, 4, team).chosen;
    for (int u = 0; u < graph.nodes(); u++) {
      int around = 0;
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        around += chosen[Entries.column(graph.entries[e])];
      }
      assertEquals(graph.degree(u) <= 4 && around == 0, chosen[u] == 1, "node " + u);
    }
  }

  @Property(tries = 15, seed = "3")
  void aCoarseVectorHasTheEnergyOfItsInterpolant(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    Team team = Team.of(threads);
    Laplacian a = Composites.builder(10_000, seed).ground(3, 0.1).ground(5, 1e9).build();
    LeanGraph fine = pack(a, team);
    Coarsening next = Aggregation.coarsen(fine, seed, new Assembler(team));
    double[] coarse = new Random(seed).doubles(next.coarse().nodes() + 1).toArray();
    coarse[coarse.length - 1] = 0;
    double[] interpolant = new double[fine.nodes()];
    for (int u = 0; u < interpolant.length; u++) {
      interpolant[u] = coarse[next.aggregate()[u]];
    }
    double expected = energy(fine, interpolant);
    assertEquals(expected, energy(next.coarse(), coarse), 2e-6 * expected + 1e-6);
    assertTrue(next.coarse().nodes() < 0.7 * fine.nodes());
  }

  @Property(tries = 10, seed = "4")
  void recyclingChangesNothingButTheFineGraphThatIsNotSpared(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    Team team = Team.of(threads);
    LeanGraph fine = pack(Composites.of(10_000, seed), team);
    long[] given = fine.entries.clone();
    LeanGraph expected = Aggregation.coarsen(fine, seed, new Assembler(team)).coarse();
    var sparing = new Assembler(team, true);
    sparing.spare(fine);
    Aggregation.coarsen(fine, seed, sparing);
    assertArrayEquals(given, fine.entries);

    LeanGraph coarse = Aggregation.coarsen(fine, seed, new Assembler(team, true)).coarse();
    assertSame(fine.entries, coarse.entries);
    assertArrayEquals(expected.start, coarse.start);
    assertArrayEquals(expected.entries, Arrays.copyOf(coarse.entries, expected.entries.length));
  }

  @Property(tries = 15, seed = "5")
  void anyTeamSearchesAsOneQueueDoes(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    int nodes = 30_000;
    var random = new Random(seed);
    var builder = Laplacian.builder(nodes);
    for (int edges = random.nextInt(3 * nodes); edges > 0; edges--) {
      builder.edge(random.nextInt(nodes), random.nextInt(nodes));
    }
    Laplacian a = builder.build();
    int[] order = BreadthFirst.order(a, Team.of(threads));
    var seen = new BitSet();
    for (int head = 0, tail = 0; head < nodes; head++) {
      if (head == tail) {
        assertEquals(seen.nextClearBit(0), order[tail]);
        seen.set(order[tail++]);
      }
      for (int e = a.start()[order[head]]; e < a.start()[order[head] + 1]; e++) {
        if (!seen.get(a.neighbor()[e])) {
          assertEquals(a.neighbor()[e], order[tail]);
          seen.set(order[tail++]);
        }
      }
    }
  }

  @Test
  void aggregatesDoNotCrossWeakEdges() {
    int side = 60;
    var builder = Laplacian.builder(side * side);
    for (int u = 0; u < side * side; u++) {
      builder.edge(u, u % side == 0 ? u : u - 1, 1).edge(u, u < side ? u : u - side, 1e-4);
    }
    Team team = Team.of(2);
    Coarsening next = Aggregation.coarsen(pack(builder.build(), team), 0, new Assembler(team));
    int[] line = new int[next.coarse().nodes()];
    for (int u = 0; u < side * side; u++) {
      line[next.aggregate()[u]] = u / side;
    }
    for (int u = 0; u < side * side; u++) {
      assertEquals(u / side, line[next.aggregate()[u]]);
    }
  }

  @Test
  void aGridKeepsItsOrderAndAShuffledPathIsStraightened() {
    assertFalse(Ordering.scattered(Gallery.grid(40, 40, 40)));
    int nodes = 1009;
    var builder = Laplacian.builder(nodes);
    int[] expected = new int[nodes];
    for (int i = 1; i < nodes; i++) {
      builder.edge((i - 1) * 400 % nodes, i * 400 % nodes);
      expected[i * 400 % nodes] = i;
    }
    Laplacian path = builder.build();
    assertTrue(Ordering.scattered(path));
    int[] position = new int[nodes];
    Arrays.setAll(position, Ordering.breadthFirst(path, Team.of(2))::position);
    assertArrayEquals(expected, position);
  }
}
