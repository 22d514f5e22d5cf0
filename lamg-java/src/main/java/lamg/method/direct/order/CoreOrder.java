package lamg.method.direct.order;

import static lamg.method.direct.order.QuotientGraph.AT;
import static lamg.method.direct.order.QuotientGraph.DEGREE;
import static lamg.method.direct.order.QuotientGraph.ELEMENTS;
import static lamg.method.direct.order.QuotientGraph.FIELDS;
import static lamg.method.direct.order.QuotientGraph.LENGTH;
import static lamg.method.direct.order.QuotientGraph.NEXT;
import static lamg.method.direct.order.QuotientGraph.SIZE;

import lamg.kernel.Team;

/**
 * Minimum degree in two stages. Most of its steps eliminate low degrees, and spend their time
 * waiting for memory. So those are taken in {@link Regions}, side by side and each within the
 * cache, without the nodes on the rims. What remains of the regions is then joined and finished.
 */
final class CoreOrder {
  /** Regions eliminate up to this many times the mean degree. Any more makes fill on the rims. */
  private static final int REACH = 4;

  private final int[] start;
  private final int[] neighbor;
  private final Regions regions;
  private final AssemblyTree tree;
  private final int maxDegree;
  private final Part[] parts;
  private final Thread caller = Thread.currentThread();

  /** The vertices of the regions are numbered by position. Each one's number in its remains. */
  private final int[] survivor;

  /** Takes a graph, and the tree that is to get its fronts. */
  CoreOrder(int[] start, int[] neighbor, double meanDegree, Regions regions, AssemblyTree tree) {
    this.start = start;
    this.neighbor = neighbor;
    this.regions = regions;
    this.tree = tree;
    maxDegree = (int) Math.min(regions.size(), REACH * meanDegree);
    parts = new Part[regions.count()];
    survivor = new int[regions.nodes()];
  }

  /** Adds fronts from this one on. Returns the next, or -1 if the budget has run out. */
  int run(int firstFront, Budget budget, Team team) {
    team.run(parts.length, region -> parts[region] = new Part(region));
    int fronts = firstFront;
    int vertices = 0;
    int entries = 0;
    int left = regions.nodes();
    for (Part part : parts) {
      part.firstFront = fronts;
      part.firstVertex = vertices;
      part.firstEntry = entries;
      fronts += part.fronts;
      vertices += part.vertices;
      entries += part.entries;
      left -= part.eliminated;
      budget.add(part.spent);
    }
    var joined = new QuotientGraph(vertices, entries);
    int nodesLeft = left;
    team.run(parts.length, region -> parts[region].moveTo(joined, nodesLeft));
    var order = new MinimumDegree(joined, vertices, left, tree, fronts);
    order.run(left, budget, caller);
    if (budget.exceeded()) {
      return -1;
    }
    team.run(parts.length, region -> parts[region].setFronts(joined));
    return order.fronts();
  }

  /**
   * One region, eliminated as far as it may be. A node on the rim has a neighbour of its own that
   * stands for the rest of the graph, and is so large that the node is never chosen or merged.
   */
  private final class Part {
    private final int first;
    private final int nodes;
    private final AssemblyTree own;
    private QuotientGraph graph;
    private int rim;

    final Budget spent = new Budget(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    final int fronts;
    final int eliminated;

    // What remains, and where it goes among the remains of all regions.
    int vertices;
    int entries;
    int firstFront;
    int firstVertex;
    int firstEntry;

    Part(int region) {
      first = regions.from(region);
      nodes = regions.from(region + 1) - first;
      own = new AssemblyTree(nodes, new int[nodes], new int[nodes], new int[nodes], new int[nodes]);
      int edges = 0;
      for (int i = first; i < first + nodes; i++) {
        edges += start[regions.nodeAt()[i] + 1] - start[regions.nodeAt()[i]];
      }
      graph = new QuotientGraph(parts.length > 1 ? 2 * nodes : nodes, edges);
      graph.used = 0;
      for (int i = 0; i < nodes; i++) {
        addVariable(i);
      }
      int weight = nodes + maxDegree + 1;
      var order = new MinimumDegree(graph, nodes, weight, own, 0);
      order.run(maxDegree, spent, caller);
      fronts = order.fronts();
      eliminated = weight - order.left();
      for (int i = 0; i < nodes; i++) {
        count(i);
      }
    }

    private void addVariable(int i) {
      int[] pool = graph.pool;
      int[] position = regions.position();
      int node = regions.nodeAt()[first + i];
      int next = graph.used;
      int cut = 0;
      for (int e = start[node]; e < start[node + 1]; e++) {
        int other = position[neighbor[e]];
        int outside = ((other - first) | (first + nodes - 1 - other)) >>> 31;
        pool[next] = FIELDS * (other - first);
        next += 1 - outside;
        cut += outside & (~other >>> 31);
      }
      int degree = next - graph.used;
      if (cut > 0) {
        pool[next] = FIELDS * (nodes + rim++);
        graph.set(pool[next++], 0, 0, maxDegree + 1, 0);
        degree += maxDegree + 1;
        entries += cut;
      }
      graph.set(FIELDS * i, graph.used, next, 1, degree);
      graph.used = next;
    }

    private void count(int i) {
      int length = graph.vertex[FIELDS * i + LENGTH];
      survivor[first + i] = length > 0 || graph.vertex[FIELDS * i + SIZE] > 0 ? vertices++ : -1;
      entries += length;
    }

    /**
     * Copies the fronts and the remains. Then a node's own front is its heir's, or {@code ~heir}.
     */
    void moveTo(QuotientGraph joined, int nodesLeft) {
      for (int front = 0; front < fronts; front++) {
        int parent = own.parent()[front];
        tree.parent()[firstFront + front] = parent < 0 ? -1 : firstFront + parent;
      }
      System.arraycopy(own.width(), 0, tree.width(), firstFront, fronts);
      System.arraycopy(own.border(), 0, tree.border(), firstFront, fronts);
      for (int i = 0, next = firstEntry; i < nodes; i++) {
        if (survivor[first + i] >= 0) {
          next = moveVertex(i, joined, next, nodesLeft);
        }
        int heir = graph.heir(FIELDS * i);
        boolean gone = graph.vertex[heir + SIZE] == 0;
        own.frontOf()[i] =
            gone ? firstFront + graph.vertex[heir + NEXT] : ~name(first + heir / FIELDS);
      }
      graph = null;
    }

    /** The joined graph's name for the vertex at a position in this region. */
    private int name(int position) {
      return FIELDS * (firstVertex + survivor[position]);
    }

    private int moveVertex(int i, QuotientGraph joined, int from, int nodesLeft) {
      int[] vertex = graph.vertex;
      int v = FIELDS * i;
      int size = vertex[v + SIZE];
      int degree = vertex[v + DEGREE];
      int next = from;
      for (int j = vertex[v + AT], end = j + vertex[v + LENGTH]; j < end; j++) {
        int other = graph.pool[j];
        if (other >= FIELDS * nodes) {
          int before = next;
          next = addCutEdges(regions.nodeAt()[first + i], joined.pool, next);
          degree += next - before - (maxDegree + 1);
        } else if (vertex[other + SIZE] > 0
            || (size > 0 && j < vertex[v + AT] + vertex[v + ELEMENTS])) {
          joined.pool[next++] = name(first + other / FIELDS);
        }
      }
      int name = name(first + i);
      joined.set(name, from, next, size, Math.min(degree, nodesLeft - size));
      joined.vertex[name + ELEMENTS] = vertex[v + ELEMENTS];
      joined.vertex[name + NEXT] = firstFront + vertex[v + NEXT];
      return next;
    }

    private int addCutEdges(int node, int[] pool, int next) {
      for (int e = start[node]; e < start[node + 1]; e++) {
        int other = regions.position()[neighbor[e]];
        if (other >= 0 && (other < first || other >= first + nodes)) {
          pool[next++] = parts[other / regions.size()].name(other);
        }
      }
      return next;
    }

    /** Threads may shorten the same path to an heir, but they all write the same value. */
    void setFronts(QuotientGraph joined) {
      for (int i = 0; i < nodes; i++) {
        int front = own.frontOf()[i];
        tree.frontOf()[regions.nodeAt()[first + i]] =
            front >= 0 ? front : joined.vertex[joined.heir(~front) + NEXT];
      }
    }
  }
}
