package lamg.centrality;

import java.util.function.DoubleConsumer;
import lamg.electrical.SketchPlan;
import lamg.solver.LazySolver;

/** How closely to find a measure. Immutable: each {@code with} method returns a changed copy. */
public final class MeasureOptions {
  private static final MeasureOptions DEFAULTS =
      new MeasureOptions(0, SketchPlan.DEFAULT_FAILURE_PROBABILITY, null, share -> {});

  private final double epsilon;
  private final double failureProbability;
  private final Long seed;
  private final DoubleConsumer progress;

  private MeasureOptions(
      double epsilon, double failureProbability, Long seed, DoubleConsumer progress) {
    this.epsilon = epsilon;
    this.failureProbability = failureProbability;
    this.seed = seed;
    this.progress = progress;
  }

  /** Exact values. */
  public static MeasureOptions defaults() {
    return DEFAULTS;
  }

  /** The error allowed in every value: relative, or for betweenness absolute. */
  public MeasureOptions withEpsilon(double value) {
    SketchPlan.requireFraction(value, "epsilon");
    return new MeasureOptions(value, failureProbability, seed, progress);
  }

  /** A bound on the chance that any value at all is off by more than epsilon; by default 0.01. */
  public MeasureOptions withFailureProbability(double value) {
    SketchPlan.requireFraction(value, "The failure probability");
    return new MeasureOptions(epsilon, value, seed, progress);
  }

  /** Seeds the sketch or the sample. By default the solver's seed does. */
  public MeasureOptions withSeed(long value) {
    return new MeasureOptions(epsilon, failureProbability, value, progress);
  }

  /** Who hears of the share of the work that is done, on the calling thread. */
  public MeasureOptions withProgress(DoubleConsumer listener) {
    return new MeasureOptions(epsilon, failureProbability, seed, listener);
  }

  boolean exact() {
    return epsilon == 0;
  }

  double epsilon() {
    return epsilon;
  }

  double failureProbability() {
    return failureProbability;
  }

  long seed(LazySolver network) {
    return seed == null ? network.options().seed() : seed;
  }

  DoubleConsumer progress() {
    return progress;
  }

  @Override
  public String toString() {
    return exact()
        ? "MeasureOptions[exact]"
        : "MeasureOptions[epsilon=%s, failureProbability=%s%s]"
            .formatted(epsilon, failureProbability, seed == null ? "" : ", seed=" + seed);
  }
}
