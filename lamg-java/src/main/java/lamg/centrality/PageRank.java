package lamg.centrality;

import java.util.Arrays;
import lamg.electrical.Potentials;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.graph.Requirements;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;
import lamg.solver.Progress;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;

/**
 * PageRank of an undirected graph, by one solve. With D the degrees, p the chances of the jump and
 * {@code γ = (1 - α) / α}, the ranks are D y for {@code (L + γ D) y = γ p}. As α nears 1, y nears a
 * constant on each component. That part is known, and only the rest is solved for, so a small γ
 * costs neither digits nor time.
 */
@Internal
public final class PageRank {
  /** The chance of following an edge that Brin and Page chose. */
  public static final double DEFAULT_ALPHA = 0.85;

  /** The ranks' errors add up to at most the residual's sum over γ, which is kept below this. */
  private static final double MAX_ERROR = 1e-9;

  /** Usually leaves errors that add up to 1e-13, so that even the least ranks have many digits. */
  private static final double TOL = 1e-12;

  private PageRank() {}

  /** The ranks, which sum to 1. Without a personalization, the walk jumps to all nodes alike. */
  public static double[] of(
      LazySolver given, double alpha, double[] personalization, Progress progress) {
    LazySolver network = given.positive();
    Laplacian a = network.matrix();
    if (!(alpha >= 0 && alpha <= 1)) {
      throw new InputException(
          "alpha is " + alpha + ", but is the chance of following an edge: from 0 to 1.");
    }
    Requirements.noNegativeWeights(a, "PageRank");
    Networks.requireNoGround(a, "PageRank");
    double[] jump = chances(personalization, a.nodes());
    if (1 - alpha == 1) {
      return jump;
    }
    Components components = a.components(network.team());
    double[] ranks = limit(a, components, jump);
    if (alpha < 1) {
      double[] rest = rest(network, (1 - alpha) / alpha, jump, ranks, progress);
      // The rest sums to zero on each component; what it does sum to is rounding, over γ.
      double[] drift = limit(a, components, rest);
      for (int u = 0; u < ranks.length; u++) {
        // The walk leaves an isolated node only by a jump, which the final division shares out.
        ranks[u] =
            a.degree(u) == 0 ? (1 - alpha) * jump[u] : Math.max(0, ranks[u] + rest[u] - drift[u]);
      }
    }
    return normalize(ranks) ? ranks : jump;
  }

  /** Where a walk without jumps takes a mass: on each component, in proportion to the degrees. */
  private static double[] limit(Laplacian a, Components components, double[] mass) {
    int[] label = components.sharedLabels();
    double[] degree = a.diagonal();
    double[] total = new double[components.count()];
    double[] volume = new double[components.count()];
    for (int u = 0; u < mass.length; u++) {
      total[label[u]] += mass[u];
      volume[label[u]] += degree[u];
    }
    double[] limit = new double[mass.length];
    for (int u = 0; u < mass.length; u++) {
      limit[u] = degree[u] == 0 ? 0 : total[label[u]] * (degree[u] / volume[label[u]]);
    }
    return limit;
  }

  /** The ranks less their limit. */
  private static double[] rest(
      LazySolver network, double gamma, double[] jump, double[] limit, Progress progress) {
    Laplacian a = network.matrix();
    double[] degree = a.diagonal();
    double[] ground = new double[jump.length];
    double[] b = new double[jump.length];
    double squares = 0;
    for (int u = 0; u < b.length; u++) {
      ground[u] = gamma * degree[u];
      b[u] = degree[u] == 0 ? 0 : jump[u] - limit[u];
      squares += b[u] * b[u];
    }
    double bound = Math.sqrt(b.length * squares);
    if (bound <= TOL) {
      return new double[b.length];
    }
    double tol = Math.min(TOL, MAX_ERROR / bound);
    Laplacian shifted = Laplacian.fromWeights(a.start(), a.neighbor(), a.weight(), ground);
    var options = SolveOptions.defaults().withTol(tol).withProgress(progress);
    double[] y =
        Potentials.of(Solver.setup(shifted, network.options().withSolves(1)), b, options).rounded();
    for (int u = 0; u < y.length; u++) {
      b[u] = ground[u] * y[u];
    }
    return b;
  }

  private static double[] chances(double[] personalization, int nodes) {
    double[] chances = new double[nodes];
    if (personalization == null) {
      Arrays.fill(chances, 1.0 / nodes);
      return chances;
    }
    if (personalization.length != nodes) {
      throw new InputException(
          "personalization has %s values, but the graph has %s nodes. Give one per node."
              .formatted(personalization.length, nodes));
    }
    double largest = Double.MIN_VALUE;
    for (int u = 0; u < nodes; u++) {
      if (!(personalization[u] >= 0 && Double.isFinite(personalization[u]))) {
        throw new InputException(
            "personalization is %s at node %s. Give finite values of at least 0."
                .formatted(personalization[u], u));
      }
      largest = Math.max(largest, personalization[u]);
    }
    for (int u = 0; u < nodes; u++) {
      chances[u] = personalization[u] / largest;
    }
    if (!normalize(chances) && nodes > 0) {
      throw new InputException("personalization is 0 everywhere. Give some node a positive value.");
    }
    return chances;
  }

  /** Divides by the sum, unless that is 0. */
  private static boolean normalize(double[] values) {
    double sum = Arrays.stream(values).sum();
    for (int u = 0; sum > 0 && u < values.length; u++) {
      values[u] /= sum;
    }
    return sum > 0;
  }
}
