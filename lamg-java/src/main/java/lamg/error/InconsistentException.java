package lamg.error;

/** A right-hand side with a part in the null space, for which no solution exists. */
public final class InconsistentException extends InputException {
  private static final long serialVersionUID = 1L;

  /** Takes the whole message for the user. */
  public InconsistentException(String message) {
    super(message);
  }
}
