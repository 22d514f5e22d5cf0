package lamg.centrality;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lamg.electrical.Potentials;
import lamg.electrical.Resistances;
import lamg.graph.Laplacian;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;
import lamg.solver.SolveOptions;

/**
 * Sums of resistances (Brandes and Fleischer, 2005). A node's farness is the sum of its resistances
 * to all others. With Z the inverse that holds a root at zero, it is {@code n Z(v,v) + trace Z - 2
 * (Z 1)(v)}: a diagonal and one solve. No term exceeds 2n times the farness, whatever the weights,
 * which bounds the cancellation.
 */
@Internal
public final class Closeness {
  /** The solve for Z 1 enters every node's farness, after that cancellation. */
  private static final double TOL = 1e-11;

  private Closeness() {}

  /** Current-flow closeness: the reciprocal of each node's farness. A lone node has 0. */
  public static double[] of(LazySolver network, MeasureOptions options) {
    int n = network.matrix().nodes();
    Networks.requireConnected(network.matrix(), "current-flow closeness");
    // A farness that is short by a share s raises its reciprocal by s / (1 - s).
    double[] farness =
        farness(network.positive(), "closeness", n, epsilon -> epsilon / (1 + epsilon), options);
    return Arrays.stream(farness).map(sum -> n == 1 ? 0 : 1 / sum).toArray();
  }

  /** The sum of the resistances of all pairs; infinity if the graph is not connected. */
  public static double kirchhoffIndex(LazySolver network, MeasureOptions options) {
    if (network.matrix().components(network.team()).count() > 1) {
      return Double.POSITIVE_INFINITY;
    }
    double[] farness =
        farness(network.positive(), "the Kirchhoff index", 1, epsilon -> epsilon, options);
    return Arrays.stream(farness).sum() / 2;
  }

  /**
   * The resistance from one node of a connected graph to each. Grounding that node by its own
   * degree adds to the inverse's diagonal no more than the least of those resistances.
   */
  public static double[] resistancesFrom(LazySolver network, int root, MeasureOptions options) {
    Laplacian a = network.matrix();
    Networks.requireConnected(a, "a finite resistance");
    Networks.requireNoGround(a, "the resistance to all nodes");
    double[] ground = new double[a.nodes()];
    ground[root] = Math.abs(a.diagonal(root));
    var grounded =
        new LazySolver(
            Laplacian.fromWeights(a.start(), a.neighbor(), a.weight(), ground), network.options());
    return Inverse.forSelection(grounded, Work.ofSolves(a, a.nodes()))
        .flatMap(analysis -> Inverse.of(grounded, analysis))
        .map(inverse -> inverse.select(options.progress()).diagonal())
        .map(diagonal -> Arrays.stream(diagonal).map(entry -> entry - diagonal[root]).toArray())
        .orElseGet(() -> solveFrom(network, root, options));
  }

  private static double[] farness(
      LazySolver network,
      String measure,
      int values,
      DoubleUnaryOperator allowed,
      MeasureOptions options) {
    Laplacian a = network.matrix();
    if (a.nodes() < 2) {
      return new double[a.nodes()];
    }
    var sketch = new Sketch(network, values, options);
    // The factor's inverse would have the ground as its root, which may be far from all nodes.
    boolean invertible = !a.components().anyGrounded();
    Way way =
        Way.choose(network, measure, invertible, a.nodes(), allowed.andThen(sketch::work), options);
    if (way instanceof Way.Inverted exact) {
      Inverse inverse = exact.inverse();
      return farness(inverse.select(options.progress()).diagonal(), inverse.rowSums());
    }
    if (way instanceof Way.Sketched) {
      return sketch.farness(allowed.applyAsDouble(options.epsilon()));
    }
    int root = Networks.hub(a);
    return farness(solveFrom(network, root, options), rowSums(network, root));
  }

  private static double[] farness(double[] diagonal, double[] rowSums) {
    int n = diagonal.length;
    double trace = Arrays.stream(diagonal).sum();
    double[] farness = new double[n];
    Arrays.setAll(farness, v -> n * diagonal[v] + trace - 2 * rowSums[v]);
    return Networks.finite(farness);
  }

  private static double[] solveFrom(LazySolver network, int root, MeasureOptions options) {
    int[] nodes = IntStream.range(0, network.matrix().nodes()).toArray();
    int[] roots = new int[nodes.length];
    Arrays.fill(roots, root);
    return Resistances.between(network, nodes, roots, options.progress());
  }

  /** Z 1: the drops to the root when a unit current flows to it from every node. */
  private static double[] rowSums(LazySolver network, int root) {
    double[] b = new double[network.matrix().nodes()];
    Arrays.fill(b, 1);
    b[root] -= b.length;
    Potentials x = Potentials.of(network.get(), b, SolveOptions.defaults().withTol(TOL));
    return IntStream.range(0, b.length).mapToDouble(v -> x.drop(v, root)).toArray();
  }
}
