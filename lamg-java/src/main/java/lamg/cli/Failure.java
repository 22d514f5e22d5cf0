package lamg.cli;

/** Ends a command that was used rightly and could not do its work, with exit status 1. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Failure(String message) {
    super(message);
  }
}
