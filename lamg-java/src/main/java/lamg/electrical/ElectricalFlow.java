package lamg.electrical;

import java.util.Arrays;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;
import lamg.solver.Progress;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;

/** The current in every edge: its weight times the drop in potential. Costs a solve. */
@Internal
public final class ElectricalFlow {
  private static final double TOL = 1e-10;

  private ElectricalFlow() {}

  /** Entry (u, v) is the current from u to v when {@code b[u]} flows in at each node u. */
  public static SparseMatrix of(LazySolver solver, double[] b, Progress progress) {
    return of(solver, b, false, progress);
  }

  /** The same. If {@code project}, for the nearest b that is balanced. */
  public static SparseMatrix of(LazySolver solver, double[] b, boolean project, Progress progress) {
    Laplacian a = solver.matrix();
    int n = a.nodes();
    if (b.length != n) {
      throw new InputException(
          "b has %s values, but the graph has %s nodes. Give one per node.".formatted(b.length, n));
    }
    double[] currents = new double[a.start()[n]];
    var options = SolveOptions.defaults().withTol(TOL).withProject(project).withProgress(progress);
    Solver network = Currents.definite(solver::get);
    double[][] inflow = {project ? balanced(b, solver) : b};
    Currents.drive(network, inflow, options, (x, column) -> add(a, x, currents));
    return new SparseMatrix(
        n, n, a.start().clone(), Arrays.copyOf(a.neighbor(), currents.length), currents);
  }

  /** Without its part in the null space, which later rounds would take for a current unmet. */
  private static double[] balanced(double[] b, LazySolver solver) {
    if (!Arrays.stream(b).allMatch(Double::isFinite)) {
      return b; // The solve names the node.
    }
    double[] shape = solver.nullVectors();
    Components components = solver.matrix().components(solver.team());
    double[] shares = new double[components.count()];
    for (int u = 0; u < b.length; u++) {
      shares[components.of(u)] += shape[u] * b[u] / components.size(components.of(u));
    }
    double[] rest = new double[b.length];
    Arrays.setAll(rest, u -> b[u] - shares[components.of(u)] * shape[u]);
    return rest;
  }

  private static void add(Laplacian a, double[] x, double[] currents) {
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    for (int u = 0; u < x.length; u++) {
      for (int e = start[u]; e < start[u + 1]; e++) {
        currents[e] += weight[e] * (x[u] - x[neighbor[e]]);
      }
    }
  }
}
