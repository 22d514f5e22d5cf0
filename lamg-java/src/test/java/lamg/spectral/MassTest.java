package lamg.spectral;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.Lamg;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Linear elements of length 1 on a free rod, whose spectra are known in closed form. */
class MassTest {
  private static Laplacian consistent(int nodes) {
    LaplacianBuilder mass = Lamg.builder(nodes);
    for (int u = 0; u + 1 < nodes; u++) {
      mass.edge(u, u + 1, -1 / 6.0).ground(u, 0.5).ground(u + 1, 0.5);
    }
    return mass.build();
  }

  private static double[] cosines(int nodes, int k) {
    return IntStream.range(0, k).mapToDouble(i -> Math.cos(Math.PI * i / (nodes - 1))).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 100, 3000})
  void aConsistentMassGivesTheClosedForm(int nodes) {
    int k = Math.min(nodes, 10);
    Laplacian m = consistent(nodes);
    Eigenpairs pairs = Lamg.eigenpairs(Gallery.grid(nodes), k, Lamg.eigenOptions().withMass(m));
    double[] expected = Arrays.stream(cosines(nodes, k)).map(c -> 6 * (1 - c) / (2 + c)).toArray();
    assertArrayEquals(expected, pairs.values(), 1e-9 * expected[k - 1]);
    assertEquals(1, Dense.dot(pairs.vectors()[2], m.multiply(pairs.vectors()[2])), 1e-10);
    assertTrue(pairs.warning().isEmpty(), pairs::toString);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 3000})
  void lumpedMassesGiveTheirs(int nodes) {
    EigenOptions lumped = Lamg.eigenOptions().withMass(consistent(nodes).ground());
    double expected = 2 - 2 * cosines(nodes, 2)[1];
    assertEquals(expected, Lamg.fiedler(Gallery.grid(nodes), lumped).value(), 1e-9 * expected);
  }

  @Test
  void aValueBelowRoundingIsMarked() {
    Laplacian a = Lamg.builder(4).edge(0, 1).edge(1, 2, 1e-40).edge(2, 3).build();
    Eigenpairs pairs = Lamg.eigenpairs(a, 3);
    assertTrue(pairs.isLost(1));
    assertFalse(pairs.isLost(0) || pairs.isLost(2));
    assertTrue(Lamg.fiedler(a).toString().contains("lost in rounding"));
  }
}
