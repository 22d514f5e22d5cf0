package lamg.centrality;

import java.util.Arrays;
import java.util.function.Consumer;
import lamg.electrical.Batches;
import lamg.electrical.Bottlenecks;
import lamg.electrical.Potentials;
import lamg.electrical.RandomCurrents;
import lamg.graph.Laplacian;
import lamg.solver.LazySolver;

/**
 * Estimates sums of resistances from {@link RandomCurrents}. The potentials are dropped once read,
 * so memory is that of the answer.
 */
final class Sketch {
  private final LazySolver network;
  private final Laplacian a;
  private final double values;
  private final MeasureOptions options;
  private double contrast;

  /** A sketch that is to get this many values right at once. */
  Sketch(LazySolver network, double values, MeasureOptions options) {
    this.network = network;
    this.a = network.matrix();
    this.values = values;
    this.options = options;
  }

  /** The work at this relative error; infinite if the weights allow no sketch. */
  double work(double epsilon) {
    boolean possible = Networks.ofResistors(a) && RandomCurrents.resolve(contrast(), epsilon);
    return possible ? Work.ofSolves(a, currents(epsilon)) : Double.POSITIVE_INFINITY;
  }

  /** The resistance of each edge. */
  double[] resistances(Edges edges, double epsilon) {
    double[] sums = new double[edges.count()];
    return mean(
        sums,
        epsilon,
        x ->
            network
                .team()
                .forTiles(sums.length, 1, (part, from, to) -> addDrops(edges, x, sums, from, to)));
  }

  /** For each node of a connected graph, the sum of its resistances to all others. */
  double[] farness(double epsilon) {
    double[] sums = new double[a.nodes()];
    return mean(sums, epsilon, x -> addDropsToAll(x, sums));
  }

  private double[] mean(double[] sums, double epsilon, Consumer<double[]> addSquares) {
    int count = (int) currents(epsilon);
    Batches.drive(
        network,
        count,
        RandomCurrents.tolerance(a.nodes(), contrast(), epsilon),
        RandomCurrents.inflows(a, count, options.seed(network)),
        (batch, first) -> Arrays.stream(batch).map(Potentials::rounded).forEach(addSquares),
        options.progress());
    Arrays.setAll(sums, i -> sums[i] / count);
    return Networks.finite(sums);
  }

  private static void addDrops(Edges edges, double[] x, double[] sums, int from, int to) {
    for (int edge = from; edge < to; edge++) {
      double drop = x[edges.from[edge]] - x[edges.to[edge]];
      sums[edge] += drop * drop;
    }
  }

  /** A node's squared drops to all others add up to n times its own from the mean, plus theirs. */
  private static void addDropsToAll(double[] x, double[] sums) {
    double mean = 0;
    for (double potential : x) {
      mean += potential;
    }
    mean /= x.length;
    double scatter = 0;
    for (double potential : x) {
      scatter += (potential - mean) * (potential - mean);
    }
    for (int u = 0; u < x.length; u++) {
      sums[u] += x.length * (x[u] - mean) * (x[u] - mean) + scatter;
    }
  }

  private double currents(double epsilon) {
    return RandomCurrents.needed(values, epsilon, options.failureProbability());
  }

  private double contrast() {
    if (contrast == 0) {
      contrast = Bottlenecks.contrast(a);
    }
    return contrast;
  }
}
