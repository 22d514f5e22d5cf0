package lamg.method.lean;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.kernel.Blocks;
import lamg.kernel.Entries;
import lamg.kernel.Team;

/** How far the values of a matrix have moved from those of a set-up. Costs O(edges). */
final class Drift {
  /** How far an edge's share of its node's diagonal may have moved, as a factor. */
  private static final double MAX_FACTOR = 3;

  /** An edge that has less than this share, before and after, decides nothing. */
  private static final double FAINT = 0.02;

  /** Coarse levels whose every weight is off by this factor cost an iteration or two more. */
  private static final double CLOSE_FACTOR = 1.3;

  private Drift() {}

  /** A test of the values in some rows. */
  private interface Rows {
    boolean pass(int from, int to);
  }

  /** Whether the coarse levels still suit: every weight and ground is about what it was. */
  static boolean close(Laplacian before, Laplacian after, Team team) {
    int[] start = after.start();
    return !after.hasNegativeWeights()
        && samePatternAnd(
            before,
            after,
            team,
            (from, to) ->
                close(before.ground(), after.ground(), from, to)
                    && close(before.weight(), after.weight(), start[from], start[to]));
  }

  private static boolean close(double[] old, double[] now, int from, int to) {
    boolean close = true;
    for (int i = from; i < to; i++) {
      close &= now[i] <= CLOSE_FACTOR * old[i];
      close &= old[i] <= CLOSE_FACTOR * now[i];
    }
    return close;
  }

  /**
   * Whether the aggregates still suit. They depend on how each node's weights compare with each
   * other, so a change by a smooth factor of any size does no harm, while one edge that has become
   * weak within an aggregate does.
   */
  static boolean slight(Laplacian before, Laplacian after, Team team) {
    return samePatternAnd(before, after, team, (from, to) -> slight(before, after, from, to));
  }

  private static boolean samePatternAnd(Laplacian before, Laplacian after, Team team, Rows values) {
    if (!Arrays.equals(
        before.start(), 0, before.nodes() + 1, after.start(), 0, after.nodes() + 1)) {
      return false;
    }
    Blocks blocks = Blocks.balanced(after.start(), team);
    int[] start = after.start();
    int[] moved = new int[blocks.count()];
    team.forTiles(
        blocks,
        (part, from, to) -> {
          int first = start[from];
          int end = start[to];
          boolean alike =
              moved[part] == 0
                  && values.pass(from, to)
                  && Arrays.equals(before.neighbor(), first, end, after.neighbor(), first, end);
          moved[part] += alike ? 0 : 1;
        });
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
    return true;
  }

  private static boolean moved(double old, double now, double faint) {
    return now > MAX_FACTOR * Math.abs(old) + faint || old > MAX_FACTOR * Math.abs(now) + faint;
  }
}
