package lamg.method.reduce;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.iterate.Vectors;
import lamg.kernel.Blocks;
import lamg.kernel.Dots;
import lamg.kernel.Team;

/**
 * How far a matrix is from having no negative weight or row sum, from one pass over its entries.
 * Each row counts the same, whatever its scale.
 */
public final class Signs {
  /** A negative weight this far below its row's others is what cancellation left of a zero. */
  private static final double SPECK = 1e-13;

  /**
   * Up to this mean share of negative weight, piecewise constant interpolation nearly always works.
   */
  private static final double SLIGHT = 0.125;

  /**
   * Beyond this, as in a mass matrix or a regression, it is the alternating vectors that are
   * smooth.
   */
  private static final double MOSTLY = 0.45;

  /**
   * Negative row sums are a boundary's, not a scaling's, if at most this share of the rows has one.
   */
  private static final double FEW_ROWS = 0.2;

  private static final int SHARE = 0;
  private static final int BEYOND_SPECKS = 1;
  private static final int UNDOMINATED = 2;
  private static final int NEGATIVE_SUMS = 3;

  private final Laplacian a;
  private final double[] totals = new double[4];

  /** Looks at a matrix. */
  public Signs(Laplacian a, Team team) {
    this.a = a;
    Blocks blocks = Blocks.balanced(a.start(), team);
    Dots dots = new Dots(blocks.count());
    team.forTiles(blocks, (part, from, to) -> count(dots.of(part), from, to));
    Arrays.setAll(totals, i -> dots.total(i, 0));
  }

  private void count(double[] sums, int from, int to) {
    int[] start = a.start();
    double[] weight = a.weight();
    double rounding = 8 * a.epsilon();
    for (int u = from; u < to; u++) {
      double size = 0;
      double negative = 0;
      for (int e = start[u], end = start[u + 1]; e < end; e++) {
        size += Math.abs(weight[e]);
        negative += Math.abs(weight[e]) - weight[e];
      }
      sums[SHARE] += Vectors.quotient(negative / 2, size);
      sums[BEYOND_SPECKS] += negative > SPECK * size ? 1 : 0;
      sums[UNDOMINATED] +=
          size - a.diagonal(u) > (rounding + a.degree(u) * a.epsilon()) * size ? 1 : 0;
      sums[NEGATIVE_SUMS] += a.ground()[u] < 0 ? 1 : 0;
    }
  }

  /** Whether the matrix is a Laplacian but for specks, which no method notices. */
  public boolean onlySpecks() {
    return totals[BEYOND_SPECKS] == 0 && totals[NEGATIVE_SUMS] == 0;
  }

  /** Whether constants have little energy, as in a stiffness matrix. */
  public boolean smoothConstants() {
    return totals[NEGATIVE_SUMS] <= FEW_ROWS * a.nodes() && totals[SHARE] <= MOSTLY * a.nodes();
  }

  /** Whether it is such a matrix and no signed graph, so that there is no disguise to look for. */
  public boolean undisguised() {
    return smoothConstants() && totals[UNDOMINATED] > 0 && !Gauge.exists(a);
  }

  /** Whether its negative weights are slight. */
  public boolean slight() {
    return totals[SHARE] <= SLIGHT * a.nodes();
  }
}
