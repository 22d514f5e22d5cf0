package lamg.spectral;

import java.util.Arrays;
import java.util.Optional;
import lamg.kernel.Internal;

/**
 * The eigenvalues nearest zero, from zero outwards, and their vectors. The vectors are orthonormal:
 * in M if there is a mass matrix, and in D for the normalized problem. In each, the first entry
 * that reaches a tenth of the largest is positive.
 */
public final class Eigenpairs {
  /** More values than this would flood a REPL. */
  private static final int MAX_PRINTED = 8;

  private final double[] values;
  private final double[][] vectors;
  private final double[] history;
  private final LostValues lost;

  Eigenpairs(double[] values, double[][] vectors, double[] history, LostValues lost) {
    this.values = values;
    this.vectors = vectors;
    this.history = history;
    this.lost = lost;
  }

  /** The eigenvalues. */
  public double[] values() {
    return values.clone();
  }

  /** The eigenvectors: {@code vectors()[i]} belongs to {@code values()[i]}. */
  public double[][] vectors() {
    return Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new);
  }

  /** The eigenvectors, not copied. */
  @Internal
  public double[][] sharedVectors() {
    return vectors;
  }

  /**
   * The largest residual, relative to the largest value, at the start and after each iteration.
   * Empty if the pairs were found without iterating.
   */
  public double[] history() {
    return history.clone();
  }

  /** The number of iterations. */
  public int iterations() {
    return Math.max(0, history.length - 1);
  }

  /** Whether {@code values()[index]} is lost in rounding. A component's exact zero is not. */
  public boolean isLost(int index) {
    return lost.includes(index);
  }

  /** If values are lost in rounding: which, why, and what helps. */
  public Optional<String> warning() {
    return Optional.of(lost.warning()).filter(text -> !text.isEmpty());
  }

  @Override
  public String toString() {
    var text = new StringBuilder("Eigenpairs[");
    for (int i = 0; i < Math.min(values.length, MAX_PRINTED); i++) {
      text.append(i > 0 ? ", " : "").append((float) values[i]);
    }
    if (values.length > MAX_PRINTED) {
      text.append(" and ").append(values.length - MAX_PRINTED).append(" more");
    }
    text.append("; ").append(iterations()).append(" iterations");
    warning().ifPresent(warning -> text.append(". ").append(warning));
    return text.append(']').toString();
  }
}
