package lamg.spectral;

import java.util.List;
import java.util.Objects;
import lamg.error.InputException;
import lamg.solver.Progress;

/**
 * How to find eigenpairs. Start from {@link #defaults}.
 *
 * @param normalized whether to solve {@code A v = λ D v}, with D the diagonal of A
 * @param tol the largest residual allowed, relative to the largest value asked for
 * @param method "auto" or "lobpcg"; or "eis" or "rayleigh", which find one non-zero pair
 * @param maxiter the most iterations
 * @param progress told the relative residual at the start and after every iteration
 */
public record EigenOptions(
    boolean normalized, double tol, String method, int maxiter, Progress progress) {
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
  }

  /** The plain problem, to 1e-6, by the block method, in at most 2,000 iterations. */
  public static EigenOptions defaults() {
    return new EigenOptions(false, 1e-6, "auto", 2000, Progress.NONE);
  }

  /** A copy for the normalized problem, or for the plain one. */
  public EigenOptions withNormalized(boolean value) {
    return new EigenOptions(value, tol, method, maxiter, progress);
  }

  /** A copy with another tolerance. */
  public EigenOptions withTol(double value) {
    return new EigenOptions(normalized, value, method, maxiter, progress);
  }

  /** A copy with another method. */
  public EigenOptions withMethod(String value) {
    return new EigenOptions(normalized, tol, value, maxiter, progress);
  }

  /** A copy with another limit on the iterations. */
  public EigenOptions withMaxiter(int value) {
    return new EigenOptions(normalized, tol, method, value, progress);
  }

  /** A copy that reports its progress. */
  public EigenOptions withProgress(Progress value) {
    return new EigenOptions(normalized, tol, method, maxiter, value);
  }

  @Override
  public String toString() {
    return "EigenOptions[normalized=%s, tol=%s, method=%s, maxiter=%s]"
        .formatted(normalized, tol, method, maxiter);
  }
}
