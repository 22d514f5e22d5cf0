package lamg.centrality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import lamg.electrical.Bottlenecks;
import lamg.graph.Laplacian;
import lamg.graph.Requirements;
import lamg.graph.SparseMatrix;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;

/**
 * Current-flow betweenness (Newman, 2005): the mean current through a node, when a unit flows
 * between two others. An edge's load is the sum of its current's size over all pairs. Exact loads
 * cost a solve per node, and for each edge a sort of one value per node.
 */
@Internal
public final class Betweenness {
  /**
   * The error allowed in a current from a difference of columns. An edge far heavier than the
   * narrowest bottleneck has drops too far below the potentials for that, and is tabulated.
   */
  private static final double MAX_ERROR = 1e-9;

  /** The {@link Work} of a {@link Spread}, per value. */
  private static final double SORT = 8;

  private static final String NAME = "current-flow betweenness";

  private Betweenness() {}

  /** A value from 0 to 1 per node. */
  public static double[] of(LazySolver given, MeasureOptions options) {
    LazySolver network = given.positive();
    Laplacian a = check(network);
    int n = a.nodes();
    if (n < 3) {
      return new double[n];
    }
    double sampled =
        options.exact()
            ? Double.POSITIVE_INFINITY
            : sampleWork(a, options).applyAsDouble(options.epsilon());
    Optional<Columns> columns = exactWay(network, sampled, options);
    if (columns.isEmpty()) {
      return PairSample.betweenness(network, options);
    }
    var edges = new Edges(a);
    double[] sums = edges.byNode(loads(network, columns.get(), edges, room(n), options.progress()));
    // A node's edges count what passes it twice, and once the n - 1 currents that end at it.
    double[] betweenness = new double[n];
    Arrays.setAll(betweenness, u -> a.degree(u) == 1 ? 0 : (sums[u] / (n - 1) - 1) / (n - 2));
    return Arrays.stream(betweenness).map(value -> Math.max(0, Math.min(1, value))).toArray();
  }

  /** Each edge's load. */
  public static SparseMatrix edgeLoads(LazySolver given, DoubleConsumer progress) {
    LazySolver network = given.positive();
    Laplacian a = check(network);
    Columns columns =
        exactWay(network, Double.POSITIVE_INFINITY, MeasureOptions.defaults()).orElseThrow();
    var edges = new Edges(a);
    return Edges.matrix(
        a, edges.byEntry(loads(network, columns, edges, room(a.nodes()), progress)));
  }

  /** Each edge's load from the pairs of a source and a target. Costs a solve for each of those. */
  public static SparseMatrix edgeLoads(
      LazySolver given, int[] sources, int[] targets, DoubleConsumer progress) {
    LazySolver network = given.positive();
    Laplacian a = check(network);
    var edges = new Edges(a);
    int[] terminals = IntStream.concat(Arrays.stream(sources), Arrays.stream(targets)).toArray();
    int split = sources.length;
    double[] loads = new double[edges.count()];
    FlowTable.load(
        network,
        edges,
        IntStream.range(0, loads.length).toArray(),
        terminals,
        (row, spread) ->
            Math.max(
                0,
                spread.of(row, 0, row.length)
                    - spread.of(row, 0, split)
                    - spread.of(row, split, row.length)),
        loads,
        room(terminals.length),
        progress);
    return Edges.matrix(a, edges.byEntry(loads));
  }

  /** The loads over all pairs, holding at most {@code room} vectors of a value per node. */
  static double[] loads(
      LazySolver network, Columns columns, Edges edges, int room, DoubleConsumer progress) {
    double[] loads = new double[edges.count()];
    double limit = MAX_ERROR / columns.error() * Bottlenecks.narrowest(network.matrix());
    int[] heavy = IntStream.range(0, loads.length).filter(i -> edges.weight[i] > limit).toArray();
    var light = new BitSet();
    light.set(0, loads.length);
    Arrays.stream(heavy).forEach(light::clear);
    double part = heavy.length == 0 ? 1 : 0.5;
    ColumnWindow.load(
        network, columns, edges, light, loads, room, share -> progress.accept(part * share));
    FlowTable.load(
        network,
        edges,
        heavy,
        IntStream.range(0, network.matrix().nodes()).toArray(),
        (row, spread) -> spread.of(row, 0, row.length),
        loads,
        room,
        share -> progress.accept(part + (1 - part) * share));
    return Networks.finite(loads);
  }

  /** The cheaper source of columns; empty if a sample is cheaper still. Refuses hours of work. */
  private static Optional<Columns> exactWay(
      LazySolver network, double sampled, MeasureOptions options) {
    Laplacian a = network.matrix();
    int n = a.nodes();
    double sorts = SORT * n * (double) a.edges();
    double iterative = Work.ofSolves(a, n);
    double spare = Math.min(sampled, Work.hour(network)) - sorts;
    Optional<Columns> direct =
        spare <= 0
            ? Optional.empty()
            : Inverse.forSolves(network, n, Math.min(iterative, spare))
                .flatMap(analysis -> Inverse.of(network, analysis));
    if (direct.isPresent()) {
      return direct;
    }
    Work.check(network, NAME, Math.min(sorts + iterative, sampled), sampleWork(a, options));
    return sampled < sorts + iterative
        ? Optional.empty()
        : Optional.of(new Columns.Solved(network));
  }

  private static DoubleUnaryOperator sampleWork(Laplacian a, MeasureOptions options) {
    return epsilon ->
        Work.ofSolves(a, PairSample.needed(a.nodes(), epsilon, options.failureProbability()));
  }

  /** How many vectors of this length fit a third of the heap. */
  private static int room(int length) {
    long fit = Runtime.getRuntime().maxMemory() / 3 / Double.BYTES / Math.max(1, length);
    return (int) Math.max(1, Math.min(Integer.MAX_VALUE / 2, fit));
  }

  private static Laplacian check(LazySolver network) {
    Laplacian a = network.matrix();
    Requirements.noNegativeWeights(a, NAME);
    Networks.requireNoGround(a, NAME);
    Networks.requireConnected(a, NAME);
    return a;
  }
}
