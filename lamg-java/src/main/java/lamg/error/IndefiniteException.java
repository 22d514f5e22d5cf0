package lamg.error;

/** A symmetric matrix that is not positive semi-definite. */
public final class IndefiniteException extends InputException {
  private static final long serialVersionUID = 1L;

  /** Takes the whole message for the user. */
  public IndefiniteException(String message) {
    super(message);
  }
}
