package lamg.electrical;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import lamg.error.IndefiniteException;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.solver.ConvergenceException;
import lamg.solver.Solution;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;
import lamg.solver.Status;

/**
 * Drives currents through a network, past the rounding floor of a single solve. Where a weak edge
 * sets parts of the graph far apart in potential, doubles lose the small drops within them. What
 * the drops then fail to carry is solved for again. The potentials so come as terms of a sum, from
 * each of which the caller reads the drops that it wants.
 */
final class Currents {
  /** Each round gains the digits that the contrast leaves of sixteen. */
  private static final int MAX_ROUNDS = 8;

  /** When rounds gain no more, this share of the inflow may be left: b's own imbalance. */
  private static final double MAX_LEFT = 1e-5;

  private Currents() {}

  /** Passes each term of the potentials for each column of b, with the column's index. */
  static void drive(
      Solver solver, double[][] b, SolveOptions options, ObjIntConsumer<double[]> term) {
    double[][] unmet = b;
    SolveOptions next = options;
    double left = 1;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Solution solution = solve(solver, unmet, next);
      double[][] x = solution.sharedColumns();
      for (int j = 0; j < x.length; j++) {
        term.accept(x[j], j);
      }
      if (solution.converged()) {
        return;
      }
      if (solution.status() == Status.MAX_ITERATIONS) {
        throw new ConvergenceException(solution);
      }
      double before = left;
      left = 0;
      unmet = unmet.clone();
      for (int j = 0; j < x.length; j++) {
        unmet[j] = remainder(solver.matrix(), unmet[j], x[j]);
        left = Math.max(left, largest(unmet[j]) / Math.max(largest(b[j]), Double.MIN_NORMAL));
      }
      if (left <= options.tol() || !(left < before / 2)) {
        break;
      }
      next = options.withTol(options.tol() / left).withProject(true);
    }
    if (!(left <= MAX_LEFT)) {
      throw tooManyDecades();
    }
  }

  static InputException tooManyDecades() {
    return new InputException(
        "The weights span more decades than doubles can resolve, so the answer would be wrong."
            + " Raise the smallest weights, or remove their edges.");
  }

  /** Runs a set-up or a solve for a function that has no option {@code indefinite} of its own. */
  static <T> T definite(Supplier<T> work) {
    try {
      return work.get();
    } catch (IndefiniteException indefinite) {
      throw new IndefiniteException(
          "The matrix has eigenvalues of both signs, as a network with series capacitors may. To"
              + " solve it as it is, pass setup(A, indefinite=True) in place of A.");
    }
  }

  private static Solution solve(Solver solver, double[][] b, SolveOptions options) {
    return definite(() -> solver.solveDetailed(b, options));
  }

  /** {@code b - A x}, from the drops along edges, which do not cancel. */
  private static double[] remainder(Laplacian a, double[] b, double[] x) {
    double[] rest = new double[b.length];
    Arrays.setAll(rest, u -> b[u] - outflow(a, x, u));
    return rest;
  }

  /** The current that the potentials x drive out of a node. */
  static double outflow(Laplacian a, double[] x, int node) {
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    double sum = a.ground()[node] * x[node];
    for (int e = a.start()[node]; e < a.start()[node + 1]; e++) {
      sum += weight[e] * (x[node] - x[neighbor[e]]);
    }
    return sum;
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
