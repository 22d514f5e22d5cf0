package lamg.method.direct.order;

import java.util.Arrays;
import java.util.Optional;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * Finds a fill-reducing order in three parts. Trees and chains go first, since they leave the graph
 * no denser and need no search. Hubs go last, in one front, since {@link MinimumDegree} would read
 * a hub's list once for each of its neighbours. The core between them is ordered by minimum degree.
 */
public final class FillOrder {
  /** A hub has this many times the mean degree, and this many times the root of the nodes. */
  private static final int HUB_OVER_MEAN = 10;

  private static final int HUB_OVER_ROOT = 4;

  /** Bypassing a node searches the lists of its two neighbours, so they must be short. */
  private static final int MAX_SEARCH = 64;

  private static final int UNPLACED = -1;
  private static final int HUB = -2;

  private final Laplacian a;
  private final int nodes;
  private final int[] start;

  /** The graph that is left. A list may still name nodes that have been peeled. */
  private final int[] neighbor;

  private final int[] degree;
  private final int[] frontOf;
  private final AssemblyTree tree;

  /** The second neighbour of each peeled node, or -1. The first stands in for its parent. */
  private final int[] second;

  private int fronts;
  private int hubs;
  private int coreEdges;

  private FillOrder(Laplacian a) {
    this.a = a;
    nodes = a.nodes();
    start = a.start();
    neighbor = Arrays.copyOf(a.neighbor(), start[nodes]);
    degree = new int[nodes];
    frontOf = new int[nodes];
    second = new int[nodes];
    tree = new AssemblyTree(nodes, frontOf, new int[nodes], new int[nodes], new int[nodes]);
  }

  /** The tree of the order, unless the budget runs out. */
  public static Optional<AssemblyTree> of(Laplacian a, Budget budget, Team team) {
    return new FillOrder(a).find(budget, team);
  }

  private Optional<AssemblyTree> find(Budget budget, Team team) {
    Tiles.run(nodes, this::markHubs);
    Tiles.run(nodes, (from, to) -> peel(1, from, to));
    Tiles.run(nodes, (from, to) -> peel(2, from, to));
    int peeled = fronts;
    if (!orderCore(nodes - hubs - peeled, budget, team)) {
      return Optional.empty();
    }
    Tiles.run(peeled, this::findParents);
    int[] parent = tree.parent();
    if (hubs > 0) {
      addHubs();
    }
    return Optional.of(new AssemblyTree(fronts, frontOf, parent, tree.width(), tree.border()));
  }

  /** A peeled node's parent is the front of the neighbour that is eliminated first. */
  private void findParents(int from, int to) {
    int[] parent = tree.parent();
    for (int front = from; front < to; front++) {
      int one = parent[front] < 0 ? -1 : frontOf[parent[front]];
      parent[front] = second[front] < 0 ? one : Math.min(one, frontOf[second[front]]);
    }
  }

  private void markHubs(int from, int to) {
    double mean = start[nodes] / (nodes + 1.0);
    int most = (int) Math.max(HUB_OVER_MEAN * (mean + 2), HUB_OVER_ROOT * Math.sqrt(nodes));
    for (int node = from; node < to; node++) {
      int length = start[node + 1] - start[node];
      degree[node] += length;
      frontOf[node] = length > most ? HUB : UNPLACED;
      if (length > most) {
        hubs++;
        for (int e = start[node]; e < start[node + 1]; e++) {
          degree[neighbor[e]]--;
        }
      }
    }
  }

  private void peel(int maxDegree, int from, int to) {
    for (int node = from; node < to; node++) {
      if (degree[node] <= maxDegree) {
        peelFrom(node, maxDegree);
      }
    }
  }

  /** Peels a node, and goes on with a neighbour that the sweep has passed, while degrees allow. */
  private void peelFrom(int first, int maxDegree) {
    for (int node = first; node >= 0 && degree[node] <= maxDegree && frontOf[node] == UNPLACED; ) {
      int u = -1;
      int v = -1;
      for (int e = start[node]; e < start[node + 1]; e++) {
        if (frontOf[neighbor[e]] == UNPLACED) {
          v = u;
          u = neighbor[e];
        }
      }
      if (v >= 0) {
        if (Math.max(a.degree(u), a.degree(v)) > MAX_SEARCH) {
          return;
        }
        bypass(node, u, v);
      } else if (u >= 0) {
        degree[u]--;
      }
      tree.parent()[fronts] = u;
      second[fronts] = v;
      tree.width()[fronts] = 1;
      tree.border()[fronts] = degree[node];
      frontOf[node] = fronts++;
      node = v >= 0 && v < first && degree[v] <= 2 ? v : u < first ? u : -1;
    }
  }

  /** Joins a node's two neighbours, unless they are joined already. */
  private void bypass(int node, int u, int v) {
    if (find(u, v) >= 0) {
      degree[u]--;
      degree[v]--;
    } else {
      neighbor[find(u, node)] = v;
      neighbor[find(v, node)] = u;
    }
  }

  private int find(int node, int other) {
    for (int e = start[node]; e < start[node + 1]; e++) {
      if (neighbor[e] == other) {
        return e;
      }
    }
    return -1;
  }

  private boolean orderCore(int size, Budget budget, Team team) {
    int[] region = degree;
    Tiles.run(nodes, this::openCore);
    Regions regions = Regions.of(start, neighbor, region, size);
    var order = new CoreOrder(start, neighbor, coreEdges / (size + 1.0), regions, tree);
    fronts = order.run(fronts, budget, team);
    return fronts >= 0;
  }

  /** Counts the core's edges, and turns the degrees into what {@link Regions} takes. */
  private void openCore(int from, int to) {
    for (int node = from; node < to; node++) {
      coreEdges += frontOf[node] == UNPLACED ? degree[node] : 0;
      degree[node] = frontOf[node] == UNPLACED ? Regions.OPEN : -1;
    }
  }

  /** Puts the hubs' front above all roots, and each hub in the borders on the way there. */
  private void addHubs() {
    int top = fronts++;
    int[] parent = tree.parent();
    for (int front = 0; front < top; front++) {
      parent[front] = parent[front] < 0 ? top : parent[front];
    }
    parent[top] = -1;
    tree.width()[top] = hubs;
    tree.border()[top] = 0;
    Arrays.setAll(frontOf, node -> frontOf[node] == HUB ? top : frontOf[node]);
    int[] seen = second;
    Arrays.fill(seen, -1);
    for (int hub = 0; hub < nodes; hub++) {
      if (frontOf[hub] == top) {
        Team.checkInterrupt();
        seen[top] = hub;
        for (int e = start[hub]; e < start[hub + 1]; e++) {
          for (int front = frontOf[a.neighbor()[e]]; seen[front] != hub; front = parent[front]) {
            seen[front] = hub;
            tree.border()[front]++;
          }
        }
      }
    }
  }
}
