package lamg.spark.setup;

import java.util.Arrays;
import java.util.PriorityQueue;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * Cuts the gathered graph into pieces of equal load, by recursive bisection. Each set is ordered by
 * how much nearer its nodes are to one of two far-apart nodes than to the other, and cut across.
 * Weak edges are long, so the cut tends to run through them. Costs three shortest-path searches of
 * the graph for each halving.
 */
final class Bisection {
  private final Laplacian graph;
  private final long[] load;
  private final float[] length;

  /** The nodes. Each set of the recursion is a stretch of them. */
  private final int[] order;

  /** For each node, the first piece of its set. */
  private final int[] piece;

  private final float[] distance;
  private final float[] score;

  private Bisection(Laplacian graph, long[] load) {
    this.graph = graph;
    this.load = load;
    length = lengths(graph);
    order = new int[graph.nodes()];
    Arrays.setAll(order, u -> u);
    piece = new int[order.length];
    distance = new float[order.length];
    score = new float[order.length];
  }

  /** The address of each node. */
  static long[] addresses(Laplacian graph, long[] load, int pieces) {
    var bisection = new Bisection(graph, load);
    bisection.split(0, graph.nodes(), 0, pieces);
    long[] address = new long[graph.nodes()];
    long[] filled = new long[pieces];
    for (int u : bisection.order) {
      address[u] = Addresses.on(bisection.piece[u], filled[bisection.piece[u]]);
      filled[bisection.piece[u]] += load[u];
    }
    return address;
  }

  /** The weights to the power -1/2, which makes anisotropic diffusion isotropic, within bounds. */
  private static float[] lengths(Laplacian graph) {
    int entries = graph.start()[graph.nodes()];
    double mean =
        Arrays.stream(graph.weight(), 0, entries).map(Math::getExponent).average().orElse(0);
    float[] length = new float[entries];
    for (int e = 0; e < entries; e++) {
      double relative = Math.scalb(graph.weight()[e], -(int) mean);
      length[e] = (float) Math.max(1e-3, Math.min(1e3, 1 / Math.sqrt(relative)));
    }
    return length;
  }

  private void split(int from, int to, int first, int pieces) {
    if (pieces == 1 || from == to) {
      return;
    }
    Team.checkInterrupt();
    arrange(from, to);
    int left = pieces / 2;
    double wanted =
        (double) Arrays.stream(order, from, to).mapToLong(u -> load[u]).sum() * left / pieces;
    int middle = from;
    for (long sum = 0; middle < to && sum + load[order[middle]] / 2.0 < wanted; middle++) {
      sum += load[order[middle]];
    }
    for (int i = middle; i < to; i++) {
      piece[order[i]] = first + left;
    }
    split(from, middle, first, left);
    split(middle, to, first + left, pieces - left);
  }

  /** Orders a set one component after the other, and each from one end to the other. */
  private void arrange(int from, int to) {
    int[] set = Arrays.copyOfRange(order, from, to);
    forget(from, to);
    int next = from;
    for (int u : set) {
      if (distance[u] == Float.POSITIVE_INFINITY) {
        int end = search(u, next);
        forget(next, end);
        search(order[end - 1], next);
        for (int i = next; i < end; i++) {
          score[order[i]] = distance[order[i]];
        }
        forget(next, end);
        search(order[end - 1], next);
        sortByDifference(next, end);
        next = end;
      }
    }
  }

  private void forget(int from, int to) {
    for (int i = from; i < to; i++) {
      distance[order[i]] = Float.POSITIVE_INFINITY;
    }
  }

  /** Dijkstra's search within a set. Lists nodes by distance from a place on; returns the end. */
  private int search(int source, int place) {
    var queue = new PriorityQueue<Long>();
    distance[source] = 0;
    queue.add(pack(0, source));
    int next = place;
    while (!queue.isEmpty()) {
      long top = queue.remove();
      int u = (int) top;
      if (top == pack(distance[u], u)) {
        order[next++] = u;
        for (int e = graph.start()[u]; e < graph.start()[u + 1]; e++) {
          int v = graph.neighbor()[e];
          if (piece[v] == piece[u] && distance[u] + length[e] < distance[v]) {
            distance[v] = distance[u] + length[e];
            queue.add(pack(distance[v], v));
          }
        }
      }
    }
    return next;
  }

  /** Ties keep the order of the last search. */
  private void sortByDifference(int from, int to) {
    int[] nodes = Arrays.copyOfRange(order, from, to);
    long[] packed = new long[nodes.length];
    Arrays.setAll(packed, i -> pack(distance[nodes[i]] - score[nodes[i]], i));
    Arrays.sort(packed);
    for (int i = 0; i < nodes.length; i++) {
      order[from + i] = nodes[(int) packed[i]];
    }
  }

  /** A long that sorts as the value does, and then as the index. */
  private static long pack(float value, int index) {
    int bits = Float.floatToRawIntBits(value);
    return (long) (bits ^ (bits >> 31 >>> 1)) << 32 | index;
  }
}
