package lamg.method.paper;

import static lamg.kernel.TestVectorKernels.COUNT;

import java.util.stream.IntStream;
import lamg.coarsen.LeanGraph;
import lamg.coarsen.TestVectors;
import lamg.kernel.Team;

/** The paper's test of whether a graph needs coarsening at all (Livne and Brandt, 3.2). */
final class RelaxationSpeed {
  private RelaxationSpeed() {}

  /**
   * The factor by which the last of these Gauss-Seidel sweeps on {@code A x = 0} shrinks a random
   * error, or 1 if some node is isolated. Costs O(edges) a sweep.
   */
  static double factor(LeanGraph graph, int sweeps, long seed, Team team) {
    if (IntStream.range(0, graph.nodes()).anyMatch(node -> graph.diagonal[node] == 0)) {
      return 1;
    }
    boolean singular = IntStream.range(0, graph.nodes()).allMatch(node -> graph.ground(node) == 0);
    TestVectors errors = TestVectors.random(graph, seed, team);
    double factor = normalize(errors.values, graph.nodes(), singular);
    for (int sweep = 0; sweep < sweeps && factor > 0; sweep++) {
      factor = normalize(errors.relax(1).values, graph.nodes(), singular);
    }
    return factor;
  }

  /** Removes each vector's mean if it is no error, scales all to norm 1, and returns their norm. */
  private static double normalize(float[] x, int nodes, boolean singular) {
    var mean = new double[COUNT];
    for (int i = 0; singular && i < COUNT * nodes; i++) {
      mean[i % COUNT] += (double) x[i] / nodes;
    }
    double square = 0;
    for (int i = 0; i < COUNT * nodes; i++) {
      square += (x[i] - mean[i % COUNT]) * (x[i] - mean[i % COUNT]);
    }
    double norm = Math.sqrt(square);
    for (int i = 0; norm > 0 && i < COUNT * nodes; i++) {
      x[i] = (float) ((x[i] - mean[i % COUNT]) / norm);
    }
    return norm;
  }
}
