package lamg.spectral;

import lamg.iterate.Cycle;

/**
 * One step of Rayleigh quotient iteration (Livne and Brandt, 5.4): solves (A - θM) y = M x, with θ
 * the Rayleigh quotient of x. That matrix is indefinite and nearly singular, but {@code y} is a
 * multiple of {@code x + t} with t orthogonal to x, and near the lowest pair the equation for t is
 * positive definite (Notay, 2002). So conjugate gradients solve it, with the unshifted cycle.
 * Further away they meet negative curvature, which is a direction to a lower value, and stop there.
 */
final class RayleighStep implements BlockEigensolver.Correction {
  /** A shift that is still far off is not worth a more accurate solve. */
  private static final double LOOSEST = 0.1;

  /** After this many cycles, a better shift gains more than a better solve. */
  private static final int MAX_CYCLES = 40;

  private final Pencil pencil;
  private final Cycle cycle;
  private final double tol;

  /** Takes a cycle for single vectors, and the tolerance beyond which no step need go. */
  RayleighStep(Pencil pencil, Cycle cycle, double tol) {
    this.pencil = pencil;
    this.cycle = cycle;
    this.tol = tol;
  }

  @Override
  public double[] of(double[] x, double value, double relativeResidual) {
    // Reducing the residual by its own square keeps the convergence cubic.
    double needed = Math.max(relativeResidual * relativeResidual, LOOSEST * tol / relativeResidual);
    double[] r = pencil.shifted(value, x);
    Dense.scale(-1, r);
    double goal = Math.min(LOOSEST, needed) * Dense.largestMagnitude(r);
    double[] mx = pencil.mass.times(x, pencil.team);
    double[] t = new double[x.length];
    double[] direction = new double[x.length];
    double[] image = new double[x.length];
    double curvature = 1;
    for (int i = 0; i < MAX_CYCLES && Dense.largestMagnitude(r) > goal; i++) {
      double[] z = new double[x.length];
      cycle.apply(r, z);
      pencil.nullSpace.project(z, 1);
      Dense.add(-Dense.dot(mx, z), x, z);
      Dense.add(-Dense.dot(z, image) / curvature, direction, z);
      direction = z;
      image = pencil.shifted(value, direction);
      Dense.add(-Dense.dot(x, image), mx, image);
      curvature = Dense.dot(direction, image);
      if (curvature == 0) {
        break;
      }
      double step = Dense.dot(direction, r) / Math.abs(curvature);
      Dense.add(step, direction, t);
      Dense.add(-step, image, r);
      if (curvature < 0) {
        break;
      }
    }
    return t;
  }
}
