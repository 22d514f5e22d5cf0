package lamg.method.direct;

import static lamg.method.direct.Matrices.TEAM;
import static org.junit.jupiter.api.Assertions.assertTrue;

import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.iterate.Iteration;
import lamg.kernel.Kernels;
import org.junit.jupiter.api.Test;

class DirectMethodTest {
  @Test
  void oneStepSolvesAndASecondDoesNoHarm() {
    Laplacian a = Matrices.shifted(Gallery.grid(40, 30), 0.1);
    var method = DirectMethod.setup(a, Analysis.of(a), false, TEAM);
    for (int width : new int[] {1, Kernels.PANEL}) {
      double[] x = Matrices.random(a.nodes() * width, width);
      double[] b = new double[x.length];
      a.multiply(x, b, width, TEAM);
      Iteration iteration = method.iteration(width);
      iteration.reset();
      iteration.start(b);
      for (int step = 0; step < 2; step++) {
        iteration.step(new boolean[width], new double[width]);
        double[] found = new double[x.length];
        iteration.addCorrection(found);
        assertTrue(Matrices.distance(x, found) < 1e-13);
      }
    }
  }
}
