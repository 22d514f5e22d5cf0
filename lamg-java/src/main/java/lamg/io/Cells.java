package lamg.io;

import java.util.regex.Pattern;
import lamg.io.edges.NodeNames;
import lamg.io.text.Lines;
import lamg.io.text.Row;
import lamg.kernel.Internal;

/**
 * Writes names as CSV cells that a spreadsheet will not run, and reads them back. A name that
 * begins like a formula gets a leading apostrophe, and so does one that only apostrophes set apart
 * from such a name, so that no two names are written alike.
 */
@Internal
public final class Cells {
  private static final Pattern FORMULA = Pattern.compile("(?s)'*+[ \\n]*+[-=+@\\t\\r].*");
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d++(\\.\\d++)?");
  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("(?s)[#% ].*|.* |.*[,;|\"\\x00-\\x1F].*");

  private Cells() {}

  /** The cell for a name. */
  public static String of(String name) {
    if (name.chars().allMatch(Character::isLetterOrDigit)) {
      return name;
    }
    String text = isFormula(name) ? "'" + name : name;
    return NEEDS_QUOTES.matcher(text).matches() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  private static boolean isFormula(String name) {
    return FORMULA.matcher(name).matches() && !NEGATIVE_NUMBER.matcher(name).matches();
  }

  /** The row of the node that a cell's text names, or -1. */
  static int row(NodeNames names, String text) {
    boolean escaped = text.startsWith("'") && FORMULA.matcher(text).matches();
    int row = escaped ? names.row(text.substring(1)) : -1;
    return row >= 0 ? row : names.row(text);
  }

  /** The row of the node that a field names, which must be one. */
  static int row(NodeNames names, Lines lines, Row row, int field) {
    int found = row(names, row.text(field));
    if (found < 0) {
      throw lines.error(
          row.text(field).isEmpty()
              ? "the row has no node in column " + (field + 1) + ". Complete it, or remove it."
              : names.unknown(row.text(field)));
    }
    return found;
  }
}
