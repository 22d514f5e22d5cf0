package lamg.method.direct;

import lamg.error.IndefiniteException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * Says what each pivot is, and whether it is zero. To that end every front begins with a few extra
 * rows, which elimination carries along as it would right-hand sides.
 */
abstract sealed class PivotRule {
  final Laplacian a;
  final Structure s;

  /** The number of extra rows. */
  final int extra;

  private PivotRule(Laplacian a, Structure s, int extra) {
    this.a = a;
    this.s = s;
    this.extra = extra;
  }

  static PivotRule of(Laplacian a, Structure s, Team team) {
    return a.hasNegativeWeights() || a.hasNegativeGround()
        ? new Probed(a, s, team)
        : new Sums(a, s);
  }

  /** Adds a node's own entries to its column, which begins at {@code at}. */
  abstract void begin(int node, double[] front, int at, int diagonal);

  /**
   * The pivot of a finished column, or 0 to drop it.
   *
   * @param k the number of entries above the diagonal, extra rows included
   * @param rowsAt where the front's rows begin in the structure
   */
  abstract double pivot(double[] front, int at, int k, int rowsAt);

  /**
   * For positive weights and grounds. The extra row is the ground, and a pivot is the sum of its
   * column (Grassmann, Taksar and Heyman, 1985). Nothing is ever subtracted, so every entry of the
   * factor is accurate at any contrast, and a singular component's last pivot is exactly zero.
   */
  private static final class Sums extends PivotRule {
    Sums(Laplacian a, Structure s) {
      super(a, s, 1);
    }

    @Override
    void begin(int node, double[] front, int at, int diagonal) {
      front[at] -= a.ground()[node];
    }

    @Override
    double pivot(double[] front, int at, int k, int rowsAt) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      int i = at;
      for (; i + 3 < at + k; i += 4) {
        s0 -= front[i];
        s1 -= front[i + 1];
        s2 -= front[i + 2];
        s3 -= front[i + 3];
      }
      for (; i < at + k; i++) {
        s0 -= front[i];
      }
      double sum = (s0 + s1) + (s2 + s3);
      return sum < Double.MIN_NORMAL ? 0 : sum;
    }
  }

  /**
   * For any semi-definite matrix. A pivot is the energy {@code v'Av} of a vector v that is 1 at its
   * node, so its rounding error is about {@code epsilon v'Ev}, where the diagonal E holds each
   * row's diagonal entry times the roundings in that row. The extra rows begin as random vectors of
   * covariance E, and so arrive at the pivot with the variance {@code v'Ev}. Like the factor
   * itself, that estimate is indifferent to a scaling of rows and columns.
   */
  private static final class Probed extends PivotRule {
    /** The mean of four squares is under a hundredth of the variance once in 5,000 times. */
    private static final int PROBES = 4;

    /** The roundings in a row, besides one for each entry. */
    private static final int ROUNDINGS = 8;

    /** A pivot must be this many errors below zero to prove anything. */
    private static final double CLEARLY = 1000;

    private static final double EPSILON = Math.ulp(1.0);

    /** The last node of each component whose rows sum to zero. Its pivot is known to be zero. */
    private final boolean[] last;

    Probed(Laplacian a, Structure s, Team team) {
      super(a, s, PROBES);
      last = lastOfSingular(a, s, team);
    }

    @Override
    void begin(int node, double[] front, int at, int diagonal) {
      front[at + diagonal] += a.diagonal(node);
      double deviation =
          Math.sqrt(Math.abs(a.diagonal(node))) * Math.sqrt(ROUNDINGS + a.degree(node));
      long bits = (node + 1) * 0x9E3779B97F4A7C15L;
      bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
      bits ^= bits >>> 32;
      for (int probe = 0; probe < PROBES; probe++, bits >>= 16) {
        front[at + probe] += deviation * (short) bits * (Math.sqrt(3) / 32768);
      }
    }

    @Override
    double pivot(double[] front, int at, int k, int rowsAt) {
      int node = s.nodeOf[s.rows[rowsAt + k - PROBES]];
      double variance = 0;
      for (int probe = 0; probe < PROBES; probe++) {
        variance += front[at + probe] * front[at + probe] / PROBES;
      }
      double pivot = front[at + k];
      double error = EPSILON * (variance + (k + ROUNDINGS) * Math.abs(a.diagonal(node)));
      if (last[node]) {
        return 0;
      }
      if (pivot > error && pivot >= Double.MIN_NORMAL) {
        return pivot;
      }
      // In a semi-definite matrix, an entry's square is at most the product of two diagonal ones.
      double doubt = error * Math.max(CLEARLY, a.epsilon() / EPSILON);
      boolean semidefinite = pivot >= -doubt;
      for (int i = PROBES; i < k; i++) {
        double other = a.diagonal(s.nodeOf[s.rows[rowsAt + i - PROBES]]);
        semidefinite &= Math.abs(front[at + i]) <= Math.sqrt(doubt) * Math.sqrt(Math.abs(other));
      }
      if (!semidefinite) {
        throw new IndefiniteException(
            "The matrix is not positive semi-definite: its factor breaks down at node "
                + node
                + ". Pass indefinite=True to solve the system as it stands.");
      }
      return 0;
    }
  }

  /** Marks the node that is eliminated last in each component whose rows sum to zero. */
  static boolean[] lastOfSingular(Laplacian a, Structure s, Team team) {
    Components components = a.components(team);
    boolean[] last = new boolean[a.nodes()];
    boolean[] seen = new boolean[components.count()];
    for (int slot = 0, left = seen.length; left > 0; slot++) {
      int component = components.of(s.nodeOf[slot]);
      if (!seen[component]) {
        seen[component] = true;
        last[s.nodeOf[slot]] = components.singular(component);
        left--;
      }
    }
    return last;
  }
}
