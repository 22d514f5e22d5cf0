package lamg.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Random;
import lamg.error.InputException;
import lamg.kernel.Team;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class LaplacianTest {
  private static Laplacian dense(double[]... rows) {
    return Laplacian.fromMatrix(MatrixUtils.createRealMatrix(rows));
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void repeatedEdgesAddUpAndLoopsAreIgnored() {
    var a = Laplacian.builder(3).edge(0, 1).edge(1, 0, 2).edge(2, 2, 9).ground(2, 0.5).build();
    assertEquals(1, a.edges());
    assertArrayEquals(new double[] {-3, 3, 2}, a.multiply(new double[] {1, 2, 4}));
  }

  @Test
  void aSignedGraphHasAbsoluteWeightsInItsDegrees() {
    var a = Laplacian.builder(3).edge(0, 1, -2).edge(1, 2, 1).signed().build();
    assertArrayEquals(new double[] {2, 3, 1}, a.diagonal());
  }

  @Test
  void unsortedRepeatedAndZeroEntriesAreAccepted() {
    var a =
        Laplacian.fromCsr(
            new int[] {0, 4, 6, 6},
            new int[] {1, 2, 0, 1, 1, 0},
            new double[] {-1, 0, 3, -2, 3, -3});
    assertEquals(1, a.edges());
    assertArrayEquals(new double[] {-3, 3, 0}, a.multiply(new double[] {1, 2, 4}));
  }

  @Test
  void asymmetryFromRoundingIsRemoved() {
    var a = dense(new double[] {1, -1}, new double[] {-Math.nextUp(1.0), 1});
    assertEquals(a.weight()[0], a.weight()[1]);
    assertTrue(a.components().singular(0));
  }

  @Test
  void aDirectedCycleIsRefusedThoughEveryRowAndColumnSumsToZero() {
    assertRefused(
        "row 0, column 1",
        () -> dense(new double[] {1, -1, 0}, new double[] {0, 1, -1}, new double[] {-1, 0, 1}));
  }

  @Test
  void badArraysAreRefusedWithThePlace() {
    double[] one = {1};
    assertRefused("column 5", () -> Laplacian.fromCsr(new int[] {0, 1}, new int[] {5}, one));
    assertRefused("column -1", () -> Laplacian.fromCsr(new int[] {0, 1}, new int[] {-1}, one));
    assertRefused("indptr", () -> Laplacian.fromCsr(new int[] {0, 2}, new int[] {0}, one));
    assertRefused("Row 1", () -> Laplacian.fromCsr(new int[] {0, 1, 0}, new int[] {0}, one));
    assertRefused("NaN in row 1", () -> dense(new double[] {1, 0}, new double[] {0, Double.NaN}));
    assertRefused("node 3", () -> Laplacian.builder(3).edge(0, 3));
    assertRefused("limit", () -> Laplacian.builder(Laplacian.MAX_NODES + 1));
  }

  @Test
  void aHubsAccumulatedRoundingIsZeroUnlessItsComponentIsGrounded() {
    var star = Laplacian.builder(1001);
    for (int leaf = 1; leaf <= 1000; leaf++) {
      star.edge(0, leaf);
    }
    SparseMatrix csr = star.build().toCsr();
    csr.value()[0] += 100 * Math.ulp(1000.0);
    assertTrue(Laplacian.fromCsr(csr.start(), csr.index(), csr.value()).components().singular(0));
    csr.value()[csr.entries() - 1] += 1e-9;
    var grounded = Laplacian.fromCsr(csr.start(), csr.index(), csr.value());
    assertFalse(grounded.components().singular(0));
    assertEquals(csr.value()[0], grounded.diagonal(0));
  }

  @Property(tries = 20, seed = "1")
  void compressedRowsReadBackOnAnyNumberOfThreads(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    Laplacian a = Composites.of(8000, seed);
    SparseMatrix csr = a.toCsr();
    var back = Laplacian.fromCsr(csr.start(), csr.index(), csr.value(), 0x1p-52, Team.of(threads));
    assertArrayEquals(a.neighbor(), back.neighbor());
    assertArrayEquals(a.weight(), back.weight());
    assertArrayEquals(new double[a.nodes()], back.ground());
  }

  @Property(tries = 30, seed = "2")
  void componentsAreThoseOfASearchFromEachLowestNode(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    var random = new Random(seed);
    int nodes = 20_000;
    var builder = Laplacian.builder(nodes);
    for (int edges = random.nextInt(2 * nodes); edges > 0; edges--) {
      builder.edge(random.nextInt(nodes), random.nextInt(nodes));
    }
    Laplacian a = builder.build();
    int[] expected = new int[nodes];
    Arrays.fill(expected, -1);
    for (int root = 0, count = 0; root < nodes; root++) {
      if (expected[root] < 0) {
        flood(a, root, count++, expected);
      }
    }
    assertArrayEquals(expected, a.components(Team.of(threads)).labels());
  }

  private static void flood(Laplacian a, int root, int label, int[] labels) {
    var stack = new ArrayDeque<Integer>();
    for (stack.push(root); !stack.isEmpty(); ) {
      int u = stack.pop();
      if (labels[u] < 0) {
        labels[u] = label;
        Arrays.stream(a.neighbor(), a.start()[u], a.start()[u + 1]).forEach(stack::push);
      }
    }
  }
}
