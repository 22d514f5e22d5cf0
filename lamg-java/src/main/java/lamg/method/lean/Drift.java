package lamg.method.lean;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.kernel.Blocks;
import lamg.kernel.Entries;
import lamg.kernel.Team;

/**
 * Whether aggregates still suit a matrix whose values have changed. They depend on how each node's
 * weights compare with each other, so a change by a smooth factor of any size does no harm, while
 * one edge that has become weak within an aggregate does. Costs O(edges).
 */
final class Drift {
  /** How far an edge's share of its node's diagonal may have moved, as a factor. */
  private static final double MAX_FACTOR = 3;

  /** An edge that has less than this share, before and after, decides nothing. */
  private static final double FAINT = 0.02;

  private Drift() {}

  static boolean slight(Laplacian before, Laplacian after, Team team) {
    if (!Arrays.equals(
        before.start(), 0, before.nodes() + 1, after.start(), 0, after.nodes() + 1)) {
      return false;
    }
    Blocks blocks = Blocks.balanced(after.start(), team);
    int[] moved = new int[blocks.count()];
    team.forTiles(
        blocks,
        (part, from, to) ->
            moved[part] += moved[part] > 0 || slight(before, after, from, to) ? 0 : 1);
    return Arrays.stream(moved).sum() == 0;
  }

  private static boolean slight(Laplacian before, Laplacian after, int from, int to) {
    int[] start = after.start();
    double[] old = before.weight();
    double[] now = after.weight();
    for (int u = from; u < to; u++) {
      double oldInverse = Entries.invert(before.diagonal(u));
      double newInverse = Entries.invert(after.diagonal(u));
      double faint = FAINT / Math.max(1, start[u + 1] - start[u]);
      boolean moved = moved(before.ground()[u] * oldInverse, after.ground()[u] * newInverse, FAINT);
      for (int e = start[u], end = start[u + 1]; e < end; e++) {
        moved |= moved(old[e] * oldInverse, now[e] * newInverse, faint);
      }
      if (moved) {
        return false;
      }
    }
    return Arrays.equals(
        before.neighbor(), start[from], start[to], after.neighbor(), start[from], start[to]);
  }

  private static boolean moved(double old, double now, double faint) {
    return now > MAX_FACTOR * Math.abs(old) + faint || old > MAX_FACTOR * Math.abs(now) + faint;
  }
}
