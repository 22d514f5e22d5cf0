package lamg.electrical;

import java.util.Arrays;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;
import lamg.solver.Progress;
import lamg.solver.SolveOptions;

/**
 * The current in every edge: its weight times the drop in potential. Where a weak edge sets parts
 * of the graph far apart in potential, doubles lose the small drops within them. So what the
 * currents fail to carry is solved for again, and added as currents, never as potentials.
 */
@Internal
public final class ElectricalFlow {
  private static final double TOL = 1e-10;

  /** Each round gains the digits that the contrast leaves of sixteen. */
  private static final int MAX_ROUNDS = 4;

  private ElectricalFlow() {}

  /** Entry (u, v) is the current from u to v when {@code b[u]} flows in at each node u. */
  public static SparseMatrix of(LazySolver solver, double[] b, Progress progress) {
    Laplacian a = solver.matrix();
    int n = a.nodes();
    if (b.length != n) {
      throw new InputException(
          "b has %s values, but the graph has %s nodes. Give one per node.".formatted(b.length, n));
    }
    double[] currents = new double[a.start()[n]];
    double[] unmet = b.clone();
    var options = SolveOptions.defaults().withTol(TOL).withProgress(progress);
    double left = largest(b);
    double goal = TOL * left;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      carry(a, solver.get().solve(unmet, options), currents, unmet);
      double before = left;
      left = largest(unmet);
      // A round that gains nothing has met b's own imbalance, or the currents' own rounding.
      if (left <= goal || left > before / 2) {
        break;
      }
      options = options.withTol(goal / left / 2).withProject(true);
    }
    return new SparseMatrix(
        n, n, a.start().clone(), Arrays.copyOf(a.neighbor(), currents.length), currents);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** Adds the currents that the potentials x drive, and takes them from what is unmet. */
  private static void carry(Laplacian a, double[] x, double[] currents, double[] unmet) {
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    for (int u = 0; u < x.length; u++) {
      unmet[u] -= a.ground()[u] * x[u];
      for (int e = start[u]; e < start[u + 1]; e++) {
        double current = weight[e] * (x[u] - x[neighbor[e]]);
        currents[e] += current;
        unmet[u] -= current;
      }
    }
  }
}
