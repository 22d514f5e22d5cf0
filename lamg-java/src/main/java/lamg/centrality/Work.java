package lamg.centrality;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.solver.LazySolver;

/**
 * Counts the work of a request beforehand, to choose its way and to refuse one of hours. The unit
 * is about a nanosecond of one core; no clock is read.
 */
final class Work {
  /** An iterative solve in a block, per node or edge. */
  private static final double SOLVE = 100;

  private static final double HOUR = 3.6e12;

  /** A refusal advises the first of these that takes minutes. */
  private static final double[] EPSILONS = {0.001, 0.003, 0.01, 0.03, 0.1, 0.2, 0.3, 0.5};

  private static final double COARSEST = EPSILONS[EPSILONS.length - 1];

  private Work() {}

  /** The work of this many iterative solves. */
  static double ofSolves(Laplacian a, double count) {
    return SOLVE * count * (double) (a.nodes() + a.edges());
  }

  /**
   * Refuses work of over an hour, and names an epsilon that takes less. On a graph so large that a
   * coarse sketch takes about as long, there is no better advice to give, and nothing is refused.
   *
   * @param sketch the work of a sketch, by its epsilon; infinite if there can be none
   */
  static void check(LazySolver network, String measure, double work, DoubleUnaryOperator sketch) {
    double coarse = work <= hour(network) ? 0 : sketch.applyAsDouble(COARSEST);
    if (work <= hour(network) || (Double.isFinite(coarse) && work <= 2 * coarse)) {
      return;
    }
    double advised = COARSEST;
    for (int i = EPSILONS.length - 1; i >= 0; i--) {
      advised = sketch.applyAsDouble(EPSILONS[i]) <= hour(network) / 10 ? EPSILONS[i] : advised;
    }
    Laplacian a = network.matrix();
    throw new InputException(
        String.format(
            Locale.ROOT,
            "Finding %s so closely would take about %,.1f hours on these %,d nodes and %,d edges. %s",
            measure,
            work / hour(network),
            a.nodes(),
            a.edges(),
            Double.isFinite(coarse)
                ? "Pass epsilon=" + advised + " to allow an error of that size."
                : "No epsilon helps where weights are negative or span 20 decades: remove the"
                    + " lightest edges, and then pass epsilon=0.3."));
  }

  /** The work of an hour on all threads. */
  static double hour(LazySolver network) {
    return HOUR * network.options().threads();
  }
}
