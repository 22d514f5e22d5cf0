package lamg.method.relaxation;

import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;

/**
 * How fast neighbourhoods grow. In a mesh or a road network the boundary of a ball soon falls
 * behind its interior, so smooth errors have little energy and relaxation is slow. In an expander
 * it never does. Telling them apart takes a few thousand nodes, whatever the graph's size.
 */
final class Growth {
  private static final int SAMPLES = 4;

  /** A ball of a smaller radius may just have filled one community. */
  private static final int MIN_RADIUS = 5;

  /** A ball of fewer nodes may be one of the trees that hang off a network's core. */
  private static final int MIN_INTERIOR = 128;

  private static final int MAX_BALL = 4096;

  /** The boundary over the interior. Even with three edges per node, an expander has 1. */
  private static final double THIN = 0.7;

  private Growth() {}

  /** Whether the ball around each of a few nodes comes to have a thin boundary. */
  static boolean slow(Laplacian a) {
    // In a ball that holds much of the graph, any boundary is thin.
    int[] ball = new int[Math.min(MAX_BALL, a.nodes() / 4 + 1)];
    byte[] reachedBy = new byte[a.nodes()];
    for (int sample = 1; sample <= SAMPLES; sample++) {
      ball[0] = Ordering.sample(sample, a.nodes());
      if (!thins(a, ball, reachedBy, (byte) sample)) {
        return false;
      }
    }
    return true;
  }

  private static boolean thins(Laplacian a, int[] ball, byte[] reachedBy, byte mark) {
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    reachedBy[ball[0]] = mark;
    for (int radius = 1, interior = 0, size = 1; interior < size; radius++) {
      for (int end = size; interior < end; interior++) {
        for (int e = start[ball[interior]]; e < start[ball[interior] + 1]; e++) {
          if (reachedBy[neighbor[e]] != mark) {
            if (size == ball.length) {
              return false;
            }
            reachedBy[neighbor[e]] = mark;
            ball[size++] = neighbor[e];
          }
        }
      }
      if (radius >= MIN_RADIUS && interior >= MIN_INTERIOR && size - interior < THIN * interior) {
        return size > interior; // A component that has run out says nothing.
      }
    }
    return false;
  }
}
