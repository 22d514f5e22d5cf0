package lamg.error;

/** Input that cannot be used. The message names the cause, the place and the remedy. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Takes the whole message for the user. */
  public InputException(String message) {
    super(message);
  }
}
