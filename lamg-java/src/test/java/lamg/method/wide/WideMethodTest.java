package lamg.method.wide;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.iterate.NullSpace;
import lamg.kernel.Columns;
import lamg.kernel.Team;
import lamg.solver.Options;
import lamg.solver.Solution;
import lamg.solver.Solver;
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
    var method =
        (WideMethod) WideMethod.setup(new NullSpace(a, team), Columns.all(1, a.nodes()), 0, team);
    for (Effort effort : Effort.values()) {
      double work = effort.work(method.hierarchy(), effort.visits(method.hierarchy()));
      assertTrue(work > 2 && work < 28, effort + " costs " + work);
    }
    double[] b = a.multiply(new Random(0).doubles(a.nodes()).toArray());
    Solution solution = Solver.setup(a, options).solveDetailed(b);
    assertTrue(solution.converged() && solution.convergenceFactor() < factor, solution.summary());
  }
}
