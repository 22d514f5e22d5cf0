package lamg.centrality;

import java.util.SplittableRandom;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.graph.Requirements;
import lamg.graph.Sign;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;

/**
 * Keeps each edge with a chance in proportion to its weight times its resistance, and divides its
 * weight by that chance (Spielman and Srivastava, 2008). Those products add up to less than the
 * number of nodes, so about {@code n log n / ε²} edges remain however many there were.
 */
@Internal
public final class Sparsifier {
  /** If resistances must be sketched: rougher ones keep more edges, finer ones take more solves. */
  private static final double RESISTANCE_EPSILON = 0.5;

  private static final double DEFAULT_EPSILON = 0.5;

  private Sparsifier() {}

  /**
   * The Laplacian of a reweighted subgraph with every energy within 1 ± epsilon. The grounds stay,
   * and so does the matrix's sign.
   */
  public static Laplacian of(LazySolver network, MeasureOptions options) {
    Laplacian sparse = sample(network.positive(), options);
    return Sign.isNegative(network.matrix()) ? sparse.times(-1) : sparse;
  }

  private static Laplacian sample(LazySolver network, MeasureOptions options) {
    Laplacian a = network.matrix();
    Requirements.noNegativeWeights(a, "sparsify");
    Requirements.noNegativeGround(a, "sparsify");
    // The resistances and the sample may each fail.
    double risk = options.failureProbability() / 2;
    double rate = rate(a.nodes(), options.exact() ? DEFAULT_EPSILON : options.epsilon(), risk);
    if (keepsAll(a, rate)) {
      return a;
    }
    var random = new SplittableRandom(options.seed(network));
    var resistances =
        EdgeResistances.find(
            network,
            options
                .withEpsilon(RESISTANCE_EPSILON)
                .withFailureProbability(risk)
                .withSeed(random.nextLong()));
    rate /= 1 - resistances.epsilon();
    LaplacianBuilder sparse = Laplacian.builder(a.nodes());
    for (int u = 0; u < a.nodes(); u++) {
      sparse.ground(u, a.ground()[u]);
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        double chance = Math.min(1, rate * (a.weight()[e] * resistances.entries()[e]));
        if (a.neighbor()[e] > u && random.nextDouble() < chance) {
          sparse.edge(u, a.neighbor()[e], a.weight()[e] / chance);
        }
      }
    }
    return sparse.build();
  }

  /**
   * If no sampled edge holds more than 1 / rate of any energy, the matrix Chernoff bound (Tropp,
   * 2012) lets each side fail with probability at most {@code n exp(-rate ((1+ε) ln(1+ε) - ε))}.
   */
  private static double rate(int nodes, double epsilon, double risk) {
    double exponent = (1 + epsilon) * Math.log1p(epsilon) - epsilon;
    return Math.log(2.0 * Math.max(1, nodes) / risk) / Math.max(0, exponent);
  }

  /** An edge's resistance is at least the reciprocal of either end's degree. */
  private static boolean keepsAll(Laplacian a, double rate) {
    for (int u = 0; u < a.nodes(); u++) {
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        if (rate * a.weight()[e] < Math.min(a.diagonal(u), a.diagonal(a.neighbor()[e]))) {
          return false;
        }
      }
    }
    return true;
  }
}
