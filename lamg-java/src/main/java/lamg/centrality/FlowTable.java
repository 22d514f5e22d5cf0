package lamg.centrality;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleBiFunction;
import lamg.electrical.Batches;
import lamg.electrical.Potentials;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.solver.LazySolver;

/**
 * Tabulates the current in each of some edges, from each of some terminals to one root. A current
 * errs by at most the sum of the residual, at any contrast of weights. The price is a row per edge,
 * and the solves again for each set of edges whose rows fill the room.
 */
final class FlowTable {
  private static final double TOL = 1e-10;

  private FlowTable() {}

  /**
   * Sets the loads of the wanted edges.
   *
   * @param load makes an edge's load of its row
   * @param room the most rows to hold
   */
  static void load(
      LazySolver network,
      Edges edges,
      int[] wanted,
      int[] terminals,
      ToDoubleBiFunction<double[], Spread> load,
      double[] loads,
      int room,
      DoubleConsumer progress) {
    Laplacian a = network.matrix();
    Team team = network.team();
    int root = Networks.hub(a);
    double[][] rows = new double[Math.min(room, wanted.length)][terminals.length];
    var spreads = new Spread[team.threads()];
    Arrays.setAll(spreads, part -> new Spread(terminals.length));
    Thread caller = Thread.currentThread();
    for (int done = 0; done < wanted.length; done += rows.length) {
      int before = done;
      int[] some = Arrays.copyOfRange(wanted, done, Math.min(wanted.length, done + rows.length));
      Batches.drive(
          network,
          terminals.length,
          TOL,
          index -> Batches.unitCurrent(a.nodes(), terminals[index], root),
          (batch, first) ->
              team.forTiles(
                  some.length,
                  batch.length,
                  (part, from, to) -> {
                    for (int i = from; i < to; i++) {
                      fill(edges, some[i], batch, rows[i], first);
                    }
                  }),
          share -> progress.accept((before + share * some.length) / wanted.length));
      team.forRanges(
          some.length,
          (long) some.length * terminals.length,
          (part, from, to) -> {
            for (int i = from; i < to; i++) {
              Team.checkInterrupt(caller);
              loads[some[i]] = load.applyAsDouble(rows[i], spreads[part]);
            }
          });
    }
  }

  private static void fill(Edges edges, int edge, Potentials[] batch, double[] row, int first) {
    for (int j = 0; j < batch.length; j++) {
      row[first + j] = edges.weight[edge] * batch[j].drop(edges.from[edge], edges.to[edge]);
    }
  }
}
