package lamg.electrical;

import java.util.Arrays;
import java.util.Locale;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.Requirements;
import lamg.graph.Sign;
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

  /** A graph with fewer resistors than it would take random currents is kept exactly. */
  @Internal
  public static SketchPlan of(Laplacian given, double epsilon, double failureProbability) {
    Laplacian a = Sign.positive(given);
    requireFraction(epsilon, "epsilon");
    requireFraction(failureProbability, "The failure probability");
    Requirements.noNegativeWeights(a, "the resistance sketch");
    Requirements.noNegativeGround(a, "the resistance sketch");
    double pairs = a.nodes() * (a.nodes() - 1.0) / 2;
    double random = RandomCurrents.needed(pairs, epsilon, failureProbability);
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

  /** Refuses a named value that does not lie strictly between 0 and 1. */
  @Internal
  public static void requireFraction(double value, String name) {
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
