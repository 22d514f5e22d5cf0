package lamg.electrical;

import java.util.Arrays;
import java.util.Locale;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.Requirements;
import lamg.kernel.Internal;

/**
 * What a {@link ResistanceSketch} promises and costs, known before it is made.
 *
 * @param epsilon the relative error allowed
 * @param failureProbability a bound on the chance that any pair at all has a larger error
 * @param dimensions the number of solves, and of numbers kept per node
 * @param bytes the memory that those numbers take
 */
public record SketchPlan(double epsilon, double failureProbability, int dimensions, long bytes) {
  /** For all pairs together. Its logarithm is small beside that of their number. */
  public static final double DEFAULT_FAILURE_PROBABILITY = 0.01;

  /**
   * With t dimensions of random signs, one pair fails with probability at most {@code 2 exp(-t
   * (ε²/4 - ε³/6))} (Achlioptas, 2003). A graph with fewer resistors than that is kept exactly.
   */
  @Internal
  public static SketchPlan of(Laplacian a, double epsilon, double failureProbability) {
    requireFraction(epsilon, "epsilon");
    requireFraction(failureProbability, "The failure probability");
    Requirements.noNegativeWeights(a, "the resistance sketch");
    Requirements.noNegativeGround(a, "the resistance sketch");
    double twicePairs = Math.max(2, a.nodes() * (a.nodes() - 1.0));
    double rate = epsilon * epsilon * (1.0 / 4 - epsilon / 6);
    double random = Math.ceil(Math.log(twicePairs / failureProbability) / rate);
    long resistors = resistors(a);
    int dimensions = (int) Math.min(random, (double) resistors);
    return new SketchPlan(
        epsilon,
        dimensions == resistors ? 0 : failureProbability,
        dimensions,
        (long) Double.BYTES * dimensions * a.nodes());
  }

  private static long resistors(Laplacian a) {
    return a.edges() + Arrays.stream(a.ground()).filter(weight -> weight > 0).count();
  }

  private static void requireFraction(double value, String name) {
    if (!(value > 0 && value < 1)) {
      throw new InputException(name + " is " + value + ", but must lie between 0 and 1.");
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,d solves and %,.1f MB; all pairs within 1 ± %s, with failure probability %s",
        dimensions,
        bytes / 1e6,
        epsilon,
        failureProbability);
  }
}
