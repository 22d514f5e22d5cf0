package lamg.spectral;

import java.util.Arrays;
import lamg.kernel.Internal;

/**
 * The smallest eigenvalues, ascending, and their vectors. The vectors are orthonormal, in D for the
 * normalized problem. In each, the first entry that reaches a tenth of the largest is positive.
 */
public final class Eigenpairs {
  /** More values than this would flood a REPL. */
  private static final int MAX_PRINTED = 8;

  private final double[] values;
  private final double[][] vectors;
  private final double[] history;

  Eigenpairs(double[] values, double[][] vectors, double[] history) {
    this.values = values;
    this.vectors = vectors;
    this.history = history;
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

  @Override
  public String toString() {
    var text = new StringBuilder("Eigenpairs[");
    for (int i = 0; i < Math.min(values.length, MAX_PRINTED); i++) {
      text.append(i > 0 ? ", " : "").append((float) values[i]);
    }
    if (values.length > MAX_PRINTED) {
      text.append(" and ").append(values.length - MAX_PRINTED).append(" more");
    }
    return text.append("; ").append(iterations()).append(" iterations]").toString();
  }
}
