package lamg;

import java.util.Random;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;

/**
 * Small graphs that between them take the branches that large ones do. The compiler leaves out a
 * branch that it has never seen taken, and must start again when a later graph takes it.
 */
final class WarmUpGraphs {
  private WarmUpGraphs() {}

  /** Bipartite, well numbered, with equal weights. */
  static Laplacian grid(int nodes, int dimensions) {
    int side = (int) Math.round(Math.pow(nodes, 1.0 / dimensions));
    return dimensions == 2 ? Gallery.grid(side, side) : Gallery.grid(side, side, side);
  }

  /** One of the gallery's grids with negative weights. */
  static Laplacian stencil(int nodes, String name) {
    return Gallery.stencilGrid(name, (int) Math.sqrt(nodes));
  }

  /** Triangles with weights of many sizes, grounded along one side, as from finite elements. */
  static Laplacian mesh(int nodes) {
    var random = new Random(1);
    int side = (int) Math.sqrt(nodes);
    LaplacianBuilder graph = Laplacian.builder(nodes);
    for (int u = 0; u + side + 1 < nodes; u++) {
      for (int step : new int[] {1, side, side + 1}) {
        graph.edge(u, u + step, Math.exp(3 * random.nextGaussian()));
      }
      graph.ground(u, u < side ? 1 : 0);
    }
    return graph.build();
  }

  /** Points of the plane in no order, each joined to some near ones: roads, or neighbours. */
  static Laplacian scattered(int nodes, double edgesPerNode) {
    var random = new Random(2);
    int side = (int) Math.sqrt(nodes);
    int[] name = new int[nodes];
    for (int u = 0; u < nodes; u++) {
      int other = random.nextInt(u + 1);
      name[u] = name[other];
      name[other] = u;
    }
    LaplacianBuilder graph = Laplacian.builder(nodes);
    for (int u = side; u < nodes; u++) {
      graph.edge(name[u], name[u - (random.nextBoolean() ? 1 : side)], 0.1 + random.nextDouble());
    }
    for (int e = nodes; e < edgesPerNode * nodes; e++) {
      int u = random.nextInt(nodes);
      int v = Math.min(nodes - 1, u + random.nextInt(3) + side * random.nextInt(3));
      graph.edge(name[u], name[v], 0.1 + random.nextDouble());
    }
    return graph.build();
  }

  /**
   * Hubs and leaves. Nodes link within sites of this size, and the sites form a chain: with one
   * site it is a social network, on which relaxation is fast, and with many a web graph.
   */
  static Laplacian hubs(int nodes, int site) {
    var random = new Random(3);
    LaplacianBuilder graph = Laplacian.builder(nodes);
    for (int u = 1; u < nodes; u++) {
      int first = (u - 1) / site * site;
      for (int links = 1 + random.nextInt(3) * random.nextInt(6); links > 0; links--) {
        double rank = random.nextDouble();
        graph.edge(u, first + (int) (rank * rank * rank * (u - first)));
      }
    }
    return graph.build();
  }
}
