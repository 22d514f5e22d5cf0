package lamg.iterate;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * Flexible conjugate gradients on the caller's matrix, in doubles, around any cycle. The cycle may
 * be that of another matrix, so this is also where an indefinite one gives itself away: CG cannot
 * reduce a residual's part along a negative eigenvector without meeting a negative energy.
 */
public final class PreconditionedCg implements Iteration {
  /** In doubles the recurrence holds this far, even on a fourth-order operator. */
  private static final double REACH = 1e-10;

  private final Laplacian a;
  private final NullSpace nullSpace;
  private final Cycle cycle;
  private final int width;
  private final Team team;
  private final double[] ones;
  private final double[] x;
  private final double[] z;
  private final double[] p;
  private final double[] ap;
  private double[] r;
  private double[] energy;
  private double gain;

  /** Scratch for a vector or a panel. */
  public PreconditionedCg(NullSpace nullSpace, Cycle cycle, int width, Team team) {
    a = nullSpace.matrix();
    this.nullSpace = nullSpace;
    this.cycle = cycle;
    this.width = width;
    this.team = team;
    ones = Columns.all(1, width);
    int length = a.nodes() * width;
    double[][] vectors = team.allocate(length, length, length, length);
    x = vectors[0];
    z = vectors[1];
    p = vectors[2];
    ap = vectors[3];
  }

  @Override
  public void reset() {
    Arrays.fill(p, 0);
    Arrays.fill(ap, 0);
  }

  @Override
  public void start(double[] residual) {
    r = residual;
    energy = new double[width];
    Arrays.fill(x, 0);
  }

  @Override
  public void step(boolean[] active, double[] norms) {
    cycle.apply(r, z);
    // A null vector in the direction would leave its rounding errors in the residual.
    nullSpace.setSums(z, width, null);
    double[] beta = Columns.dots(z, ap, width, team);
    Arrays.setAll(beta, k -> -Vectors.quotient(beta[k], energy[k]));
    Columns.combine(beta, p, ones, z, team);
    a.multiply(p, ap, width, team);
    energy = Columns.dots(p, ap, width, team);
    double[] alpha = Columns.dots(p, r, width, team);
    for (int k = 0; k < width; k++) {
      if (energy[k] < 0) {
        new Definiteness(a).check(energy[k], mass(k));
      }
      alpha[k] = active[k] ? Vectors.quotient(alpha[k], energy[k]) : 0;
    }
    gain = alpha[0] * alpha[0] * energy[0];
    Columns.combine(ones, x, alpha, p, team);
    Arrays.setAll(alpha, k -> -alpha[k]);
    Columns.combine(ones, r, alpha, ap, team);
    nullSpace.balance(r, width);
    double[] squares = Columns.dots(r, r, width, team);
    Arrays.setAll(norms, k -> Math.sqrt(squares[k]));
  }

  private double mass(int column) {
    double mass = 0;
    for (int u = 0; u < a.nodes(); u++) {
      mass += a.diagonal(u) * p[u * width + column] * p[u * width + column];
    }
    return mass;
  }

  /** The energy that the last step took out of the first column's error. */
  public double gain() {
    return gain;
  }

  @Override
  public void addCorrection(double[] sum) {
    Columns.combine(ones, sum, ones, x, team);
  }

  @Override
  public double reach() {
    return REACH;
  }
}
