package lamg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.MatrixSource;
import lamg.solver.LazySolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class LamgTest {
  private static final double CLOSE = 1e-7;
  private static final Laplacian PATH = Lamg.builder(3).edge(0, 1).edge(1, 2).build();

  @Test
  void everyCallTakesAMatrixOrASolver() {
    double[] b = {1, 0, -1};
    int[] ends = {0, 2};
    for (MatrixSource a : List.of(PATH, Lamg.setup(PATH))) {
      assertSame(PATH, Lamg.setup(a).matrix());
      assertArrayEquals(b, Lamg.solve(a, b), CLOSE);
      assertArrayEquals(b, Lamg.solve(a, new double[][] {new double[3], b})[1], CLOSE);
      assertArrayEquals(new double[] {0, 1, 3}, Lamg.eigenpairs(a, 3).values(), CLOSE);
      assertEquals(1, Lamg.fiedler(a).value(), CLOSE);
      assertEquals(2, Lamg.spectralEmbedding(a).length);
      assertArrayEquals(new int[] {0, 1, 2}, Lamg.spectralClustering(a, 3));
      assertEquals(2, Lamg.resistance(a, new int[][] {ends})[0], CLOSE);
      assertEquals(2, Lamg.resistanceSketch(a).resistance(0, 2), 0.6);
      assertEquals(Lamg.planResistanceSketch(a, 0.3, 0.01), Lamg.resistanceSketch(a).plan());
      assertArrayEquals(b, Lamg.electricalFlow(a, b).multiply(new double[] {1, 1, 1}), CLOSE);
      assertArrayEquals(b, Lamg.harmonic(a, ends, new double[] {1, -1}), CLOSE);
      assertArrayEquals(new int[] {4, 4, 4}, Lamg.propagateLabels(a, new int[] {4, -1, -1}));
    }
  }

  @Test
  void aSolverIsNotSetUpAgain() {
    var solver = Lamg.setup(PATH, Lamg.options().withSeed(7));
    assertSame(solver, new LazySolver(solver).get());
    assertEquals(7, new LazySolver(solver).options().seed());
  }

  @Test
  void anAdjacencyMatrixGivesItsLaplacianWithoutLoops() {
    var w = MatrixUtils.createRealMatrix(new double[][] {{5, 2, 0}, {2, 0, 3}, {0, 3, 0}});
    assertArrayEquals(new double[] {2, -2, -2, 5, -3, -3, 3}, Lamg.laplacian(w).toCsr().value());
    w.setEntry(0, 1, 1);
    assertThrows(InputException.class, () -> Lamg.laplacian(w));
  }
}
