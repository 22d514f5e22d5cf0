package lamg.geometric;

import lamg.kernel.Team;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Predicts the factor of a two-level cycle on the infinite grid (Trottenberg, Oosterlee and
 * Schüller, <i>Multigrid</i>, chapter 4). The cycle mixes each wave with the three others that look
 * the same on the coarse grid, so it acts as a 4 by 4 matrix for each low frequency θ. The factor
 * is the largest spectral radius of these matrices.
 */
final class LocalModeAnalysis {
  /** Frequencies from 0 to π/2, ends included. Twice as many move no factor by .0005. */
  private static final int SAMPLES = 32;

  /** The norm of the 2^24-th power gives the radius to five digits, even of a defective matrix. */
  private static final int SQUARINGS = 24;

  private LocalModeAnalysis() {}

  static double factor(Method method, Sweeps sweeps) {
    double step = Math.PI / 2 / SAMPLES;
    double worst = 0;
    // θ and -θ are conjugate, θ1 and θ2 can swap, and θ = 0 is the null space.
    for (int i = 1; i <= SAMPLES; i++) {
      Team.checkInterrupt();
      for (int j = -i; j <= i; j++) {
        worst = Math.max(worst, spectralRadius(cycle(method, sweeps, i * step, j * step)));
      }
    }
    return worst;
  }

  private static RealMatrix cycle(Method method, Sweeps sweeps, double theta1, double theta2) {
    double[] operator = {
      laplacian(theta1, theta2),
      laplacian(theta1 + Math.PI, theta2 + Math.PI),
      laplacian(theta1 + Math.PI, theta2),
      laplacian(theta1, theta2 + Math.PI)
    };
    var interpolation = new ArrayRealVector(method.interpolationSymbol(theta1, theta2));
    var restrictedResidual =
        interpolation.ebeMultiply(new ArrayRealVector(operator)).mapMultiply(4);
    RealMatrix coarseSolve =
        interpolation.mapDivide(laplacian(2 * theta1, 2 * theta2)).outerProduct(restrictedResidual);
    RealMatrix correction = MatrixUtils.createRealIdentityMatrix(4).subtract(coarseSolve);
    RealMatrix sweep = halfSweep(operator, -1).multiply(halfSweep(operator, 1));
    return sweep.power(sweeps.after()).multiply(correction).multiply(sweep.power(sweeps.before()));
  }

  private static double laplacian(double theta1, double theta2) {
    return 4 - 2 * Math.cos(theta1) - 2 * Math.cos(theta2);
  }

  /** A Jacobi step masked by (1 ± chequerboard) / 2; the chequerboard swaps harmonics in pairs. */
  private static RealMatrix halfSweep(double[] operator, int colorSign) {
    RealMatrix symbol = MatrixUtils.createRealIdentityMatrix(4);
    for (int harmonic = 0; harmonic < 4; harmonic++) {
      double change = -operator[harmonic] / 4;
      symbol.addToEntry(harmonic, harmonic, change / 2);
      symbol.addToEntry(harmonic ^ 1, harmonic, colorSign * change / 2);
    }
    return symbol;
  }

  /** By Gelfand's formula, since these matrices are singular and often defective. */
  private static double spectralRadius(RealMatrix matrix) {
    RealMatrix power = matrix;
    double logarithm = 0;
    for (int k = 0; k <= SQUARINGS; k++) {
      double norm = power.getNorm();
      if (norm < Double.MIN_NORMAL) {
        return 0;
      }
      logarithm += Math.scalb(Math.log(norm), -k);
      power = power.scalarMultiply(1 / norm);
      power = power.multiply(power);
    }
    return Math.exp(logarithm);
  }
}
