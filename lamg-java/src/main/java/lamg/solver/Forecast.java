package lamg.solver;

import lamg.coarsen.Ordering;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.kernel.Team;
import lamg.method.direct.Analysis;

/**
 * What a factor will roughly cost, before it is ordered. Two balls around one node are analysed,
 * and the growth from the smaller to the larger is carried on to the whole graph. That tells a
 * planar mesh from a solid one or an expander in a millisecond or two, whatever the size.
 *
 * @param flops of the factorisation
 * @param entries of the factor
 */
record Forecast(double flops, double entries) {
  static final Forecast HOPELESS = new Forecast(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** A graph of up to this many nodes is not much larger than its sample would be. */
  static final int MIN_NODES = 12_000;

  private static final int BALL = 2048;
  private static final int GROWTH = 8;

  /** Of a surface and a complete graph. Small balls overstate a surface's, by their short rim. */
  private static final double LEAST_POWER = 1.5;

  private static final double MOST_POWER = 3;
  private static final double OVERSTATED = 0.15;

  /**
   * A ball that is full after so few steps lies in a small world, and the graph has no separators.
   */
  private static final int MIN_RADIUS = 5;

  static Forecast of(Laplacian a, Team team) {
    Components components = a.components(team);
    int largest = 0;
    for (int c = 1; c < components.count(); c++) {
      largest = components.size(c) > components.size(largest) ? c : largest;
    }
    int centre = Ordering.sample(1, a.nodes());
    centre = components.of(centre) == largest ? centre : components.firstNode(largest);
    int[] place = new int[a.nodes()];
    int[] ball = new int[Math.min(BALL, components.size(largest))];
    if (fill(a, centre, ball, place) < MIN_RADIUS && ball.length == BALL) {
      return HOPELESS;
    }
    Analysis small = Analysis.of(induced(a, ball, ball.length / GROWTH + 1, place));
    Analysis large = Analysis.of(induced(a, ball, ball.length, place));
    double power =
        Math.log((1 + large.flops()) / (1 + small.flops())) / Math.log(GROWTH) - OVERSTATED;
    power = Math.max(LEAST_POWER, Math.min(MOST_POWER, power));
    double times = (double) components.size(largest) / ball.length;
    double copies = (double) a.nodes() / components.size(largest);
    // Entries grow as the square of the separators where flops grow as the cube, and a little more.
    return new Forecast(
        copies * large.flops() * Math.pow(times, power),
        copies * (double) large.entries() * Math.pow(times, 2 * power / 3 + 0.12));
  }

  /** Fills a ball breadth-first, notes each node's place in it from 1, and returns its radius. */
  private static int fill(Laplacian a, int centre, int[] ball, int[] place) {
    ball[0] = centre;
    place[centre] = 1;
    int radius = 0;
    for (int head = 0, size = 1; size < ball.length; radius++) {
      for (int end = size; head < end; head++) {
        for (int e = a.start()[ball[head]];
            e < a.start()[ball[head] + 1] && size < ball.length;
            e++) {
          if (place[a.neighbor()[e]] == 0) {
            ball[size++] = a.neighbor()[e];
            place[a.neighbor()[e]] = size;
          }
        }
      }
    }
    return radius;
  }

  /** The graph on the first nodes of a ball. */
  private static Laplacian induced(Laplacian a, int[] ball, int nodes, int[] place) {
    LaplacianBuilder graph = Laplacian.builder(nodes);
    for (int i = 0; i < nodes; i++) {
      for (int e = a.start()[ball[i]]; e < a.start()[ball[i] + 1]; e++) {
        int j = place[a.neighbor()[e]] - 1;
        if (j > i && j < nodes) {
          graph.edge(i, j);
        }
      }
    }
    return graph.build();
  }
}
