package lamg.method.direct;

import lamg.error.IndefiniteException;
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

  static PivotRule of(Laplacian a, Structure s, boolean indefinite, Team team) {
    if (!a.hasNegativeWeights() && !a.hasNegativeGround()) {
      return new Sums(a, s);
    }
    return indefinite ? new Signed(a, s, team) : new Semidefinite(a, s, team);
  }

  /** The node of a front's row, extra rows counted. */
  final int node(int rowsAt, int row) {
    return s.nodeOf[s.rows[rowsAt + row - extra]];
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

  /** For any semi-definite matrix. The extra rows are {@link Probes}. */
  private static final class Semidefinite extends PivotRule {
    /** A pivot must be this many errors below zero to prove anything. */
    private static final double CLEARLY = 1000;

    private final boolean[] last;

    Semidefinite(Laplacian a, Structure s, Team team) {
      super(a, s, Probes.COUNT);
      last = s.lastOfSingular(a.components(team));
    }

    @Override
    void begin(int node, double[] front, int at, int diagonal) {
      front[at + diagonal] += a.diagonal(node);
      Probes.begin(node, a.degree(node), Math.abs(a.diagonal(node)), front, at);
    }

    @Override
    double pivot(double[] front, int at, int k, int rowsAt) {
      int node = node(rowsAt, k);
      double pivot = front[at + k];
      double error = Probes.error(front, at, k, Math.abs(a.diagonal(node)));
      if (last[node]) {
        return 0;
      }
      if (pivot > error && pivot >= Double.MIN_NORMAL) {
        return pivot;
      }
      // In a semi-definite matrix, an entry's square is at most the product of two diagonal ones.
      double doubt = error * Math.max(CLEARLY, a.epsilon() / Math.ulp(1.0));
      boolean semidefinite = pivot >= -doubt;
      for (int i = extra; i < k; i++) {
        double other = Math.abs(a.diagonal(node(rowsAt, i)));
        semidefinite &= Math.abs(front[at + i]) <= Math.sqrt(doubt) * Math.sqrt(other);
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

  /** For pivots of either sign, as long as none is in doubt and none makes the entries grow. */
  private static final class Signed extends PivotRule {
    /** One round of refinement regains the digits that so much growth costs. */
    private static final double MAX_GROWTH = 1e5;

    /** A pivot is beyond doubt at this many errors from zero. */
    private static final double CLEARLY = 100 * MAX_GROWTH;

    private final boolean[] last;

    /** The largest entry of each row. */
    private final double[] size;

    Signed(Laplacian a, Structure s, Team team) {
      super(a, s, Probes.COUNT);
      last = s.lastOfSingular(a.components(team));
      size = new double[a.nodes()];
      for (int u = 0; u < size.length; u++) {
        size[u] = Math.abs(a.diagonal(u));
        for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
          size[u] = Math.max(size[u], Math.abs(a.weight()[e]));
        }
      }
    }

    @Override
    void begin(int node, double[] front, int at, int diagonal) {
      front[at + diagonal] += a.diagonal(node);
      Probes.begin(node, a.degree(node), size[node], front, at);
    }

    @Override
    double pivot(double[] front, int at, int k, int rowsAt) {
      int node = node(rowsAt, k);
      if (last[node]) {
        return 0;
      }
      double pivot = Math.abs(front[at + k]);
      boolean stable = pivot > CLEARLY * Probes.error(front, at, k, size[node]) + Double.MIN_NORMAL;
      for (int i = extra; i < k; i++) {
        stable &= front[at + i] / pivot * front[at + i] <= MAX_GROWTH * size[node(rowsAt, i)];
      }
      if (!stable) {
        throw new UnstableException();
      }
      return front[at + k];
    }
  }

  /** Says that the matrix needs other pivots than its analysis chose. */
  static final class UnstableException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
