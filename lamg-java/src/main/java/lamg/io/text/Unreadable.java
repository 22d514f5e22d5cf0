package lamg.io.text;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;

/** A fault in a stream, worded for the user. Whoever reads the stream adds the file and line. */
public final class Unreadable extends IOException {
  private static final long serialVersionUID = 1L;

  Unreadable(String message) {
    super(message);
  }

  /** Cause and remedy of any fault in reading. */
  public static String describe(IOException fault) {
    if (fault instanceof Unreadable) {
      return fault.getMessage();
    }
    if (fault instanceof CharacterCodingException) {
      return "the text is damaged, truncated or in another encoding. Save the file again, as UTF-8.";
    }
    return "reading failed (" + fault.getMessage() + "). Check the file and its disk.";
  }
}
