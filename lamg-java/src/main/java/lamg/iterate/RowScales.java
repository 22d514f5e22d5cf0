package lamg.iterate;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * What one look at the diagonal tells of a matrix. A row's scale is its diagonal entry per edge, so
 * that a hub's is no larger than a leaf's.
 *
 * @param least the least scale that is not zero
 * @param most the largest
 * @param negative whether some diagonal entry is negative
 * @param fixed whether some row {@link #fixes} its node
 */
public record RowScales(double least, double most, boolean negative, boolean fixed) {
  /** A diagonal that outweighs the rest of its row this many times is a penalty. */
  private static final double PENALTY = 1e3;

  /** Rows whose scales are further apart than this can drown each other in a norm. */
  private static final double UNEVEN = 30;

  private static final RowScales NONE = new RowScales(Double.POSITIVE_INFINITY, 0, false, false);

  /** Looks at a matrix. */
  public static RowScales of(Laplacian a, Team team) {
    RowScales[] parts = new RowScales[team.threads()];
    Arrays.fill(parts, NONE);
    team.forTiles(a.nodes(), 2, (part, from, to) -> parts[part] = parts[part].and(of(a, from, to)));
    RowScales whole = NONE;
    for (RowScales part : parts) {
      whole = whole.and(part);
    }
    return whole;
  }

  private static RowScales of(Laplacian a, int from, int to) {
    double least = NONE.least;
    double most = 0;
    boolean negative = false;
    boolean fixed = false;
    for (int u = from; u < to; u++) {
      double scale = Math.abs(a.diagonal(u)) / Math.max(1, a.degree(u));
      least = scale < least && scale > 0 ? scale : least;
      most = scale > most ? scale : most;
      negative |= a.diagonal(u) < 0;
      fixed |= a.ground()[u] != 0 && fixes(a, u);
    }
    return new RowScales(least, most, negative, fixed);
  }

  /** Whether a row has only a diagonal entry, or next to nothing else. */
  public static boolean fixes(Laplacian a, int u) {
    double rest = 0;
    double limit = Math.abs(a.diagonal(u)) / PENALTY;
    for (int e = a.start()[u]; e < a.start()[u + 1] && rest <= limit; e++) {
      rest += Math.abs(a.weight()[e]);
    }
    return rest <= limit && a.diagonal(u) != 0;
  }

  private RowScales and(RowScales other) {
    return new RowScales(
        Math.min(least, other.least),
        Math.max(most, other.most),
        negative || other.negative,
        fixed || other.fixed);
  }

  /** Whether a small norm of the residual may hide rows that are not solved. */
  public boolean uneven() {
    return most > UNEVEN * least;
  }
}
