package lamg.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WideMethodTest {
  @ParameterizedTest
  @CsvSource({
    "rotated-agnostic,1,0.4",
    "rotated-misaligned,3,0.4",
    "stretched,16,0.4",
    "biharmonic,5,0.6"
  })
  void hardGridsConvergeWithinThirtySweepsAStepOnAnyThreads(
      String name, int threads, double factor) {
    Laplacian a = Gallery.stencilGrid(name, 80);
    Options options = Options.defaults().withThreads(threads);
    Team team = Team.of(threads);
    var method = (WideMethod) Methods.choose(a, options, new NullSpace(a, team), team);
    for (Effort effort : Effort.values()) {
      double work = effort.work(method.hierarchy(), effort.visits(method.hierarchy()));
      assertTrue(work > 2 && work < 28, effort + " costs " + work);
    }
    double[] b = a.multiply(new Random(0).doubles(a.nodes()).toArray());
    Solution solution = Solver.setup(a, options).solveDetailed(b);
    assertTrue(solution.converged() && solution.convergenceFactor() < factor, solution.summary());
  }
}
