package lamg.electrical;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Internal;
import lamg.kernel.Team;

/**
 * Finds the contrast of weights that matters. A node's bottleneck is the lightest edge on its best
 * path to a fixed node; a light edge that current can go round does no harm. An edge far heavier
 * than its ends' bottleneck lies in a cluster that little current can enter, so it holds them at
 * one potential however much heavier it is, and may be made lighter. Costs O(edges log nodes).
 */
@Internal
public final class Bottlenecks {
  /** Weights that lie this close together are not worth a search. */
  private static final double MILD_CONTRAST = 100;

  /** Drops along such edges stay below the accuracy sought, and the solver keeps five digits. */
  private static final double MAX_CONTRAST = 1e11;

  private record Reached(int node, double width) {}

  private Bottlenecks() {}

  /** The heaviest weight over the narrowest bottleneck between two nodes, or a mild bound on it. */
  public static double contrast(Laplacian a) {
    double heaviest = Arrays.stream(a.weight(), 0, a.start()[a.nodes()]).max().orElse(0);
    return Math.max(1, heaviest / narrowest(a));
  }

  /** A weight such that any two nodes of a component are joined by resistors at least as heavy. */
  public static double narrowest(Laplacian a) {
    var weights = Arrays.stream(a.weight(), 0, a.start()[a.nodes()]).summaryStatistics();
    if (weights.getMax() <= MILD_CONTRAST * weights.getMin()) {
      return weights.getMin();
    }
    Components components = a.components();
    int[] roots = IntStream.range(0, components.count()).map(components::firstNode).toArray();
    double byEdges = Arrays.stream(widths(a, roots, new double[a.nodes()])).min().orElseThrow();
    double byGround = Arrays.stream(widths(a, new int[0], a.ground())).min().orElseThrow();
    return Math.max(byEdges, byGround);
  }

  /** The matrix with its edges capped, or the same one if it has no such contrast. */
  static Laplacian cap(Laplacian a, int[] fixed) {
    int[] start = a.start();
    var weights = Arrays.stream(a.weight(), 0, start[a.nodes()]).summaryStatistics();
    if (weights.getMax() <= MAX_CONTRAST * weights.getMin()) {
      return a;
    }
    double[] width = widths(a, fixed, a.ground());
    double[] capped = new double[start[a.nodes()]];
    for (int u = 0; u < a.nodes(); u++) {
      for (int e = start[u]; e < start[u + 1]; e++) {
        double limit = MAX_CONTRAST * Math.min(width[u], width[a.neighbor()[e]]);
        capped[e] = limit > 0 ? Math.min(a.weight()[e], limit) : a.weight()[e];
      }
    }
    return Laplacian.fromWeights(start, a.neighbor(), capped, a.ground());
  }

  /** Each node's bottleneck, by Dijkstra's method for widest paths. The ground is fixed too. */
  private static double[] widths(Laplacian a, int[] fixed, double[] ground) {
    double[] width = ground.clone();
    for (int u : fixed) {
      width[u] = Double.POSITIVE_INFINITY;
    }
    var queue = new PriorityQueue<Reached>((p, q) -> Double.compare(q.width(), p.width()));
    for (int u = 0; u < width.length; u++) {
      if (width[u] > 0) {
        queue.add(new Reached(u, width[u]));
      }
    }
    while (!queue.isEmpty()) {
      Team.checkInterrupt();
      Reached next = queue.remove();
      int u = next.node();
      for (int e = a.start()[u]; e < a.start()[u + 1] && next.width() == width[u]; e++) {
        int v = a.neighbor()[e];
        double through = Math.min(width[u], a.weight()[e]);
        if (through > width[v]) {
          width[v] = through;
          queue.add(new Reached(v, through));
        }
      }
    }
    return width;
  }
}
