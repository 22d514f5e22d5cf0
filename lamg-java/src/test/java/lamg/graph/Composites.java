package lamg.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Random test graphs that a size and a seed name, so that any failure is easy to quote: products,
 * joins, unions and reweightings of paths, trees, rings, stars and random graphs.
 */
public final class Composites {
  private Composites() {}

  private record Edge(int u, int v, double weight) {}

  private record Graph(int nodes, List<Edge> edges) {}

  /** A graph of roughly this many nodes. */
  public static Laplacian of(int nodes, long seed) {
    return builder(nodes, seed).build();
  }

  /** The same, still open to more edges and grounds. */
  public static LaplacianBuilder builder(int nodes, long seed) {
    Graph graph = compose(nodes, 3, new Random(seed * 0x9E3779B97F4A7C15L));
    LaplacianBuilder builder = Laplacian.builder(graph.nodes());
    graph.edges().forEach(edge -> builder.edge(edge.u(), edge.v(), edge.weight()));
    return builder;
  }

  /** A right-hand side in the range of the matrix. */
  public static double[] consistent(Laplacian a, long seed) {
    double[] b = new Random(seed).doubles(a.nodes(), -1, 1).toArray();
    Components components = a.components();
    double[] sums = new double[components.count()];
    for (int u = 0; u < b.length; u++) {
      sums[components.of(u)] += b[u];
    }
    for (int u = 0; u < b.length; u++) {
      int c = components.of(u);
      b[u] -= components.singular(c) ? sums[c] / components.size(c) : 0;
    }
    return b;
  }

  /** {@code |b - A x| / |b|}, without the solver's kernels. */
  public static double residual(Laplacian a, double[] x, double[] b) {
    double[] ax = a.toCsr().multiply(x);
    double error = 0;
    double size = 0;
    for (int u = 0; u < b.length; u++) {
      error += (b[u] - ax[u]) * (b[u] - ax[u]);
      size += b[u] * b[u];
    }
    return Math.sqrt(error / size);
  }

  private static Graph compose(int nodes, int depth, Random random) {
    if (depth == 0 || nodes < 16) {
      return simple(Math.max(2, nodes), random);
    }
    int share = (int) (nodes * (0.1 + 0.8 * random.nextDouble()));
    int factor = (int) Math.pow(nodes, 0.2 + 0.3 * random.nextDouble()) + 1;
    return switch (random.nextInt(6)) {
      case 0, 1 ->
          product(compose(factor, depth - 1, random), compose(nodes / factor, depth - 1, random));
      case 2, 3 ->
          join(
              compose(share, depth - 1, random), compose(nodes - share, depth - 1, random), random);
      case 4 -> reweigh(compose(nodes, depth - 1, random), random);
      default -> shuffle(compose(nodes, depth - 1, random), random);
    };
  }

  private static Graph simple(int nodes, Random random) {
    List<Edge> edges = new ArrayList<>();
    int kind = random.nextInt(5);
    for (int u = 1; u < nodes; u++) {
      int parent = kind < 2 ? u - 1 : kind == 2 ? 0 : random.nextInt(u);
      edges.add(new Edge(parent, u, 1));
    }
    if (kind == 1) {
      edges.add(new Edge(0, nodes - 1, 1));
    }
    for (int extra = kind == 4 ? nodes * (1 + random.nextInt(4)) : 0; extra > 0; extra--) {
      edges.add(new Edge(random.nextInt(nodes), random.nextInt(nodes), 1));
    }
    return new Graph(nodes, edges);
  }

  private static Graph product(Graph left, Graph right) {
    List<Edge> edges = new ArrayList<>();
    int n = right.nodes();
    for (int i = 0; i < left.nodes(); i++) {
      for (Edge edge : right.edges()) {
        edges.add(new Edge(i * n + edge.u(), i * n + edge.v(), edge.weight()));
      }
    }
    for (Edge edge : left.edges()) {
      for (int j = 0; j < n; j++) {
        edges.add(new Edge(edge.u() * n + j, edge.v() * n + j, edge.weight()));
      }
    }
    return new Graph(left.nodes() * n, edges);
  }

  /** Side by side, with anything from no edge between them to one per node. */
  private static Graph join(Graph left, Graph right, Random random) {
    List<Edge> edges = new ArrayList<>(left.edges());
    int n = left.nodes();
    right.edges().forEach(edge -> edges.add(new Edge(n + edge.u(), n + edge.v(), edge.weight())));
    for (int links = (int) Math.pow(n, 1.2 * random.nextDouble() - 0.2); links > 0; links--) {
      edges.add(new Edge(random.nextInt(n), n + random.nextInt(right.nodes()), 1));
    }
    return new Graph(n + right.nodes(), edges);
  }

  /** Weights over up to three decades, by edge or by node. */
  private static Graph reweigh(Graph graph, Random random) {
    double decades = 3 * random.nextDouble();
    boolean byNode = random.nextBoolean();
    double[] level = random.doubles(graph.nodes()).toArray();
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      double power = byNode ? (level[edge.u()] + level[edge.v()]) / 2 : random.nextDouble();
      edges.add(new Edge(edge.u(), edge.v(), edge.weight() * Math.pow(10, decades * power)));
    }
    return new Graph(graph.nodes(), edges);
  }

  private static Graph shuffle(Graph graph, Random random) {
    int[] name = new int[graph.nodes()];
    for (int u = 0; u < name.length; u++) {
      int other = random.nextInt(u + 1);
      name[u] = name[other];
      name[other] = u;
    }
    return new Graph(
        graph.nodes(),
        graph.edges().stream().map(e -> new Edge(name[e.u()], name[e.v()], e.weight())).toList());
  }
}
