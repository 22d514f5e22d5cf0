package lamg.gateway;

import java.util.List;
import lamg.gallery.Gallery;
import lamg.gallery.Stencil;
import lamg.geometric.Convergence;
import lamg.geometric.Geometric;
import lamg.geometric.PoissonSolution;

/** The commands behind {@code lamg.gallery} and {@code lamg.geometric}. */
final class GridCommands {
  private GridCommands() {}

  static Object grid(Call call) {
    int[] shape = call.integers("shape");
    int[] flags = call.integers("periodic");
    var periodic = new boolean[flags.length];
    for (int axis = 0; axis < flags.length; axis++) {
      periodic[axis] = flags[axis] != 0;
    }
    return Gallery.grid(shape, stencil(call, shape.length), periodic).toCsr();
  }

  private static Stencil stencil(Call call, int dimensions) {
    if (call.has("entries")) {
      return Stencil.of(call.integers("extent"), call.reals("entries"));
    }
    if (call.has("weights")) {
      List<?> offsets = call.get("offsets", List.class);
      return Stencil.ofWeights(offsets.toArray(int[][]::new), call.reals("weights"));
    }
    return Stencil.nearestNeighbors(dimensions);
  }

  static Object stencilGrid(Call call) {
    String name = call.text("name");
    int side = call.integer("side");
    if (!call.has("angle") && !call.has("epsilon")) {
      return Gallery.stencilGrid(name, side).toCsr();
    }
    double angle = call.has("angle") ? call.real("angle") : Gallery.PAPER_ANGLE;
    double epsilon = call.has("epsilon") ? call.real("epsilon") : Gallery.PAPER_EPSILON;
    return Gallery.stencilGrid(name, side, angle, epsilon).toCsr();
  }

  static Object convergence(Call call) {
    int[] sweeps = call.integers("sweeps");
    return pair(
        Geometric.convergence(call.text("method"), sweeps[0], sweeps[1], call.integer("side")));
  }

  static Object localModeAnalysis(Call call) {
    int[] sweeps = call.integers("sweeps");
    return pair(Geometric.localModeAnalysis(call.text("method"), sweeps[0], sweeps[1]));
  }

  private static Object pair(Convergence convergence) {
    return List.of(convergence.factor(), convergence.work());
  }

  static Object solve(Call call) {
    PoissonSolution solution =
        Geometric.solveDetailed(
            call.reals("f"),
            call.integer("rows"),
            call.integer("columns"),
            call.real("tol"),
            call.text("method"));
    return List.of(solution.x(), solution.residual(), solution.converged());
  }
}
