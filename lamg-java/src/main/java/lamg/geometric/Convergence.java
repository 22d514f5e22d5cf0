package lamg.geometric;

import java.util.Locale;

/**
 * What a cycle gains and what it costs.
 *
 * @param factor the share of the residual that one cycle leaves
 * @param work the cycle's additions and multiplications, in sweeps of the finest grid
 */
public record Convergence(double factor, double work) {
  /** The share of the residual that one sweep's worth of work leaves: the lower, the better. */
  public double factorPerWork() {
    return Math.pow(factor, 1 / work);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "Convergence[factor=%.3f, work=%.2f]", factor, work);
  }
}
