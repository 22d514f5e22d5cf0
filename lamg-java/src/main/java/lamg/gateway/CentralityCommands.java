package lamg.gateway;

import java.util.function.DoubleConsumer;
import lamg.centrality.Betweenness;
import lamg.centrality.Closeness;
import lamg.centrality.EdgeResistances;
import lamg.centrality.MeasureOptions;
import lamg.centrality.PageRank;
import lamg.centrality.Sparsifier;
import lamg.error.InputException;
import lamg.solver.LazySolver;

/** The commands of {@code _centrality.py}. */
final class CentralityCommands {
  private CentralityCommands() {}

  static Object measure(Call call) {
    MeasureOptions options = options(call);
    LazySolver network = call.lazySolver("A");
    return switch (call.text("measure")) {
      case "edge-resistances" -> EdgeResistances.of(network, options);
      case "resistances-from" -> Closeness.resistancesFrom(network, call.integer("node"), options);
      case "closeness" -> Closeness.of(network, options);
      case "kirchhoff-index" -> Closeness.kirchhoffIndex(network, options);
      case "betweenness" -> Betweenness.of(network, options);
      case "edge-loads" -> Betweenness.edgeLoads(network, percents(call));
      case "subset-loads" ->
          Betweenness.edgeLoads(
              network, call.integers("sources"), call.integers("targets"), percents(call));
      case "sparsify" -> Sparsifier.of(network, options);
      default -> throw new IllegalStateException("No measure " + call.text("measure") + ".");
    };
  }

  static Object pageRank(Call call) {
    double[] personalization = call.has("personalization") ? call.reals("personalization") : null;
    return PageRank.of(call.lazySolver("A"), call.real("alpha"), personalization, call.progress());
  }

  private static MeasureOptions options(Call call) {
    MeasureOptions options = MeasureOptions.defaults().withProgress(percents(call));
    if (call.has("epsilon")) {
      options = options.withEpsilon(call.real("epsilon"));
    }
    if (call.has("failure_probability")) {
      options = options.withFailureProbability(call.real("failure_probability"));
    }
    if (!call.has("seed")) {
      return options;
    }
    if (call.get("seed", Object.class) instanceof Long seed) {
      return options.withSeed(seed);
    }
    throw new InputException("seed must be an integer.");
  }

  /**
   * Emits the share done whenever it has grown by a hundredth, since each event is a round trip.
   */
  private static DoubleConsumer percents(Call call) {
    int[] shown = {0};
    boolean wanted = call.flag("progress");
    return share -> {
      if (wanted && (int) (100 * share) > shown[0]) {
        shown[0] = (int) (100 * share);
        call.emit(share);
      }
    };
  }
}
