package lamg.method.relaxation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.iterate.Iteration;
import lamg.kernel.Kernels;
import lamg.kernel.Team;
import lamg.method.lean.LeanMethod;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JacobiCgTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "an early stall, 10, 0.5, 1e-8, false",
    "a lasting stall, 20, 0.1, 1e-7, true",
    "a good rate, 40, 1e-4, 1e-4, false",
    "far from the end at the cost of multigrid, 70, 1e-6, 1e-6, true",
    "near the end at that cost, 70, 1e-7, 0.1, false",
    "still near the end at twice that cost, 130, 1e-7, 0.1, true"
  })
  void handsOverToMultigridOnlyWhenThatIsCheaper(
      String situation, int steps, double done, double left, boolean handsOver) {
    Laplacian a = Gallery.grid(4, 4);
    Team team = Team.of(1);
    Iteration multigrid = LeanMethod.setup(a, 0, team).iteration(1);
    var jacobi = new JacobiCg(a, new double[a.nodes()], Kernels.rows(1), team, () -> multigrid, 64);
    assertEquals(handsOver ? multigrid : jacobi, jacobi.successor(steps, done, left), situation);
  }
}
