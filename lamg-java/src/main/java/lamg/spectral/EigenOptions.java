package lamg.spectral;

import java.util.List;
import java.util.Objects;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.solver.Progress;

/**
 * How to find eigenpairs. Start from {@link #defaults}.
 *
 * @param normalized whether to solve {@code A v = λ D v}, with D the diagonal of A
 * @param tol the largest residual allowed, relative to the largest value asked for
 * @param method "auto" or "lobpcg"; or "eis" or "rayleigh", which find one non-zero pair
 * @param maxiter the most iterations
 * @param progress told the relative residual at the start and after every iteration
 * @param mass the positive definite M of {@code A v = λ M v}, or null
 */
public record EigenOptions(
    boolean normalized, double tol, String method, int maxiter, Progress progress, Laplacian mass) {
  private static final List<String> METHODS = List.of("auto", "lobpcg", "eis", "rayleigh");

  /** Refuses values that cannot be used. */
  public EigenOptions {
    Objects.requireNonNull(progress, "progress");
    if (!(tol >= 0 && tol < 1)) {
      throw new InputException("tol is " + tol + ", but must be at least 0 and below 1.");
    }
    if (!METHODS.contains(method)) {
      throw new InputException(
          "There is no method \""
              + method
              + "\". Choose one of "
              + String.join(", ", METHODS)
              + ".");
    }
    if (maxiter < 0) {
      throw new InputException("maxiter is " + maxiter + ", but cannot be negative.");
    }
    if (normalized && mass != null) {
      throw new InputException(
          "normalized=True makes the diagonal of A the mass, but a mass matrix is given too."
              + " Leave one of them out.");
    }
  }

  /** Without a mass matrix. */
  public EigenOptions(
      boolean normalized, double tol, String method, int maxiter, Progress progress) {
    this(normalized, tol, method, maxiter, progress, null);
  }

  /** The plain problem, to 1e-6, by the block method, in at most 2,000 iterations. */
  public static EigenOptions defaults() {
    return new EigenOptions(false, 1e-6, "auto", 2000, Progress.NONE);
  }

  /** A copy for the normalized problem, or for the plain one. */
  public EigenOptions withNormalized(boolean value) {
    return new EigenOptions(value, tol, method, maxiter, progress, mass);
  }

  /** A copy for {@code A v = λ M v}, with this symmetric positive definite M. */
  public EigenOptions withMass(Laplacian value) {
    return new EigenOptions(normalized, tol, method, maxiter, progress, value);
  }

  /** The same with a positive mass for each node. */
  public EigenOptions withMass(double[] masses) {
    for (int u = 0; u < masses.length; u++) {
      if (!Double.isFinite(masses[u])) {
        throw new InputException(
            "The mass of node %s is %s, but must be finite.".formatted(u, masses[u]));
      }
    }
    int[] noEdges = new int[masses.length + 1];
    return withMass(Laplacian.fromWeights(noEdges, new int[0], new double[0], masses.clone()));
  }

  /** A copy with another tolerance. */
  public EigenOptions withTol(double value) {
    return new EigenOptions(normalized, value, method, maxiter, progress, mass);
  }

  /** A copy with another method. */
  public EigenOptions withMethod(String value) {
    return new EigenOptions(normalized, tol, value, maxiter, progress, mass);
  }

  /** A copy with another limit on the iterations. */
  public EigenOptions withMaxiter(int value) {
    return new EigenOptions(normalized, tol, method, value, progress, mass);
  }

  /** A copy that reports its progress. */
  public EigenOptions withProgress(Progress value) {
    return new EigenOptions(normalized, tol, method, maxiter, value, mass);
  }

  @Override
  public String toString() {
    return "EigenOptions[normalized=%s, tol=%s, method=%s, maxiter=%s%s]"
        .formatted(normalized, tol, method, maxiter, mass == null ? "" : ", mass=" + mass);
  }
}
