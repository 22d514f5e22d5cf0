package lamg.method.paper;

import java.util.Arrays;
import lamg.coarsen.LeanGraph;
import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;
import lamg.kernel.Entries;
import lamg.kernel.Team;

/**
 * A factor μ of its own for each aggregate, fitted to the test vectors (Livne and Brandt, 5.3).
 * Costs O(K edges) in the set-up, and nothing in a cycle.
 *
 * <p>Unequal factors on the coarse right-hand side would spoil its zero sum, so they go into the
 * coarse weights. The cycle multiplies the right-hand side by the largest factor allowed, and an
 * edge that needs less is made heavier. No energy falls below Galerkin's, so no error is corrected
 * by more than that largest factor, however badly the test vectors mislead.
 */
final class LocalCorrection {
  /** The optimal {@code 2Q / (Q + 1)} for Q = 3, the worst aggregate of a plane grid (3.5.3). */
  static final double LARGEST_MU = 1.5;

  /** Rougher test vectors hide the inflation of smooth errors, and smoother ones gain nothing. */
  static final int SWEEPS = 10;

  private LocalCorrection() {}

  /** The Galerkin graph of these aggregates, corrected for a cycle whose factor is {@code mu}. */
  static LeanGraph of(Proximity fine, int[] aggregate, LeanGraph galerkin, double mu, Team team) {
    if (mu <= 1) {
      return galerkin;
    }
    double[] factors = inflation(fine, aggregate, galerkin.nodes());
    Arrays.setAll(factors, node -> Math.max(1, Math.min(mu, factors[node])));
    return LeanGraph.of(reweighted(galerkin, factors, mu), Ordering.AS_GIVEN, team);
  }

  /**
   * Each aggregate's coarse nodal energy over its members' fine ones (3.5.2), both summed over the
   * test vectors. Weights are taken absolute, as in the energy ratio.
   */
  static double[] inflation(Proximity fine, int[] aggregate, int count) {
    LeanGraph graph = fine.graph();
    var fineEnergy = new double[count];
    var coarseEnergy = new double[count];
    for (int k = 0; k < fine.count(); k++) {
      double[] mean = means(fine, k, aggregate, count);
      for (int u = 0; u < graph.nodes(); u++) {
        Team.checkInterrupt();
        for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
          int v = Entries.column(graph.entries[e]);
          double weight = Math.abs(Entries.weight(graph.entries[e]));
          double step = fine.value(u, k) - fine.value(v, k);
          double jump = mean[aggregate[u]] - mean[aggregate[v]];
          fineEnergy[aggregate[u]] += weight * step * step;
          coarseEnergy[aggregate[u]] += weight * jump * jump;
        }
      }
    }
    var ratios = new double[count];
    Arrays.setAll(ratios, node -> fineEnergy[node] > 0 ? coarseEnergy[node] / fineEnergy[node] : 1);
    return ratios;
  }

  /** A test vector's mean on each aggregate: the paper's {@code T x}. */
  private static double[] means(Proximity fine, int k, int[] aggregate, int count) {
    var mean = new double[count];
    var size = new int[count];
    for (int u = 0; u < aggregate.length; u++) {
      mean[aggregate[u]] += fine.value(u, k);
      size[aggregate[u]]++;
    }
    Arrays.setAll(mean, node -> mean[node] / size[node]);
    return mean;
  }

  /** An edge has the mean factor of its ends. The ground, whose energy is not inflated, has 1. */
  private static Laplacian reweighted(LeanGraph graph, double[] factors, double mu) {
    var neighbor = new int[graph.start[graph.nodes()]];
    var weight = new double[neighbor.length];
    var ground = new double[graph.nodes()];
    for (int u = 0; u < graph.nodes(); u++) {
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        neighbor[e] = Entries.column(graph.entries[e]);
        double factor = (factors[u] + factors[neighbor[e]]) / 2;
        weight[e] = raised(Entries.weight(graph.entries[e]), mu / factor);
      }
      ground[u] = raised(graph.ground(u), mu);
    }
    return Laplacian.fromWeights(graph.start, neighbor, weight, ground);
  }

  /** A negative weight stays, since a larger one could make the level indefinite. */
  private static double raised(double weight, double scale) {
    return Math.max(weight, weight * scale);
  }
}
