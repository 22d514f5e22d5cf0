package lamg.spark.setup;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.solver.Options;
import lamg.solver.Solver;

/**
 * One cycle of lamg's own multigrid, on a block or on the gathered level. On a singular component
 * it stands between two projections: a residual there may be mere rounding, whose sum would
 * otherwise meet a constant in the result, and give CG a step of any length.
 */
public final class RoughSolver {
  private final Solver solver;
  private final Components components;
  private final BiConsumer<double[], double[]> cycle;

  /** Each node's share of its component's diagonal, or 0 if that is grounded; null if all are. */
  private final double[] share;

  RoughSolver(Laplacian a, String preset, long seed, int threads) {
    var options = Options.defaults().withPreset(preset).withSeed(seed).withThreads(threads);
    solver = Solver.setup(a, options);
    components = a.components(solver.team());
    cycle = a.edges() == 0 ? this::divide : solver.cycle(1)::apply;
    share =
        IntStream.range(0, components.count()).anyMatch(components::singular) ? shares(a) : null;
  }

  private double[] shares(Laplacian a) {
    double[] volume = new double[components.count()];
    for (int u = 0; u < a.nodes(); u++) {
      volume[components.of(u)] += a.diagonal(u);
    }
    double[] shares = new double[a.nodes()];
    for (int u = 0; u < shares.length; u++) {
      int c = components.of(u);
      shares[u] = !components.singular(c) ? 0 : volume[c] > 0 ? a.diagonal(u) / volume[c] : 1;
    }
    return shares;
  }

  /** The solver whose cycle this is. */
  public Solver solver() {
    return solver;
  }

  /** A rough solution for each column. */
  public synchronized double[][] apply(double[][] columns) {
    double[][] results = new double[columns.length][solver.matrix().nodes()];
    for (int k = 0; k < columns.length; k++) {
      if (share == null) {
        cycle.accept(columns[k], results[k]);
      } else {
        cycle.accept(balanced(columns[k]), results[k]);
        center(results[k]);
      }
    }
    return results;
  }

  private void divide(double[] r, double[] z) {
    Laplacian a = solver.matrix();
    Arrays.setAll(z, u -> a.diagonal(u) > 0 ? r[u] / a.diagonal(u) : 0);
  }

  /** The columns, made to sum to zero on each singular component. */
  public double[][] balanced(double[][] columns) {
    return share == null
        ? columns
        : Arrays.stream(columns).map(this::balanced).toArray(double[][]::new);
  }

  private double[] balanced(double[] r) {
    double[] sums = new double[components.count()];
    for (int u = 0; u < share.length; u++) {
      sums[components.of(u)] += r[u];
    }
    double[] result = new double[share.length];
    for (int u = 0; u < share.length; u++) {
      result[u] = r[u] - share[u] * sums[components.of(u)];
    }
    return result;
  }

  private void center(double[] z) {
    double[] means = new double[components.count()];
    for (int u = 0; u < z.length; u++) {
      means[components.of(u)] += share[u] * z[u];
    }
    for (int u = 0; u < z.length; u++) {
      z[u] -= means[components.of(u)];
    }
  }
}
