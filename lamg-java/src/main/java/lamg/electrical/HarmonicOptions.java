package lamg.electrical;

import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import lamg.solver.Progress;

/** What a harmonic extension takes beside its fixed values. Immutable. */
public final class HarmonicOptions {
  private static final HarmonicOptions DEFAULTS =
      new HarmonicOptions(null, OptionalDouble.empty(), Progress.NONE);

  private final double[][] sources;
  private final OptionalDouble unreached;
  private final Progress progress;

  private HarmonicOptions(double[][] sources, OptionalDouble unreached, Progress progress) {
    this.sources = sources;
    this.unreached = unreached;
    this.progress = progress;
  }

  /** No sources, and a fixed node is needed in every component. */
  public static HarmonicOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Solves {@code A x = b} at the free nodes. b has a value per node; fixed nodes ignore theirs.
   */
  public HarmonicOptions withSources(double[] b) {
    return withSources(new double[][] {b});
  }

  /** The same with a b for each column of values. */
  public HarmonicOptions withSources(double[][] columns) {
    double[][] copy = Arrays.stream(columns).map(double[]::clone).toArray(double[][]::new);
    return new HarmonicOptions(copy, unreached, progress);
  }

  /** Fills the components that have no fixed node with this value, such as NaN. */
  public HarmonicOptions withUnreached(double value) {
    return new HarmonicOptions(sources, OptionalDouble.of(value), progress);
  }

  /** Reports the residual of every iteration. */
  public HarmonicOptions withProgress(Progress value) {
    return new HarmonicOptions(sources, unreached, Objects.requireNonNull(value, "progress"));
  }

  /** One column for all, one for each, or null. */
  double[][] sources() {
    return sources;
  }

  OptionalDouble unreached() {
    return unreached;
  }

  Progress progress() {
    return progress;
  }

  @Override
  public String toString() {
    return "HarmonicOptions[sources=%s, unreached=%s]"
        .formatted(
            sources == null ? "none" : sources.length + " columns",
            unreached.isPresent() ? unreached.getAsDouble() : "error");
  }
}
