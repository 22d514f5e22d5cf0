package lamg.centrality;

import java.util.Arrays;
import java.util.SplittableRandom;
import lamg.electrical.Batches;
import lamg.electrical.Potentials;
import lamg.graph.Laplacian;
import lamg.solver.LazySolver;

/**
 * Estimates betweenness from unit currents between random pairs (Brandes and Fleischer, 2005). A
 * node passes between 0 and 1 of each, so Hoeffding's inequality bounds the error of the mean.
 */
final class PairSample {
  /** The share of epsilon for the solves: a node's current errs by at most the residual's sum. */
  private static final double SOLVER_SHARE = 0.01;

  private PairSample() {}

  /** The pairs that it takes to find every node's betweenness to within epsilon. */
  static double needed(int nodes, double epsilon, double failureProbability) {
    double allowed = (1 - SOLVER_SHARE) * epsilon / scale(nodes);
    return Math.ceil(Math.log(2.0 * nodes / failureProbability) / (2 * allowed * allowed));
  }

  static double[] betweenness(LazySolver network, MeasureOptions options) {
    Laplacian a = network.matrix();
    int n = a.nodes();
    int count = (int) needed(n, options.epsilon(), options.failureProbability());
    var random = new SplittableRandom(options.seed(network));
    int[] sources = random.ints(count, 0, n).toArray();
    int[] sinks = Arrays.stream(sources).map(s -> (s + 1 + random.nextInt(n - 1)) % n).toArray();
    double[] sums = new double[n];
    Batches.drive(
        network,
        count,
        SOLVER_SHARE * options.epsilon() / scale(n) / Math.sqrt(2.0 * n),
        index -> Batches.unitCurrent(n, sources[index], sinks[index]),
        (batch, first) ->
            network
                .team()
                .forTiles(
                    n,
                    batch.length,
                    (part, from, to) -> {
                      for (int j = 0; j < batch.length; j++) {
                        add(a, batch[j], sources[first + j], sinks[first + j], sums, from, to);
                      }
                    }),
        options.progress());
    return Arrays.stream(sums).map(sum -> Math.min(1, scale(n) * sum / count)).toArray();
  }

  /** Betweenness is the mean over the pairs without the node, but the sample is of all pairs. */
  private static double scale(int nodes) {
    return nodes / (nodes - 2.0);
  }

  private static void add(
      Laplacian a, Potentials x, int source, int sink, double[] sums, int from, int to) {
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    for (int u = from; u < to; u++) {
      double inAndOut = 0;
      for (int e = start[u]; e < start[u + 1]; e++) {
        inAndOut += weight[e] * Math.abs(x.drop(u, neighbor[e]));
      }
      sums[u] += u == source || u == sink || a.degree(u) == 1 ? 0 : inAndOut / 2;
    }
  }
}
