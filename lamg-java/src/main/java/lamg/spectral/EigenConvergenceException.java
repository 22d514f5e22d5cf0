package lamg.spectral;

/** The eigensolver ran out of iterations. */
public final class EigenConvergenceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Eigenpairs pairs;

  EigenConvergenceException(String message, Eigenpairs pairs) {
    super(message);
    this.pairs = pairs;
  }

  /** The best pairs found. */
  public Eigenpairs pairs() {
    return pairs;
  }
}
