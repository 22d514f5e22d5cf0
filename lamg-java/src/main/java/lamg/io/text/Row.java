package lamg.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.error.InputException;

/**
 * The fields of a line: the careful way through a file, which takes every form and explains every
 * fault. Quotes follow RFC 4180, margins are dropped, and so are empty fields at the end. A tuple
 * or a dictionary as Python prints it is one field, whatever marks it holds.
 */
public final class Row {
  /** Fewer dashes may be two names. */
  private static final int RULE = 5;

  private final Lines lines;
  private final Dialect dialect;
  private final byte delimiter;
  private final DecimalParser parser = new DecimalParser();
  // Offsets from the start of the line, which moves when a quoted field runs on into the next.
  private int[] starts = new int[8];
  private int[] ends = new int[8];
  private boolean[] quoted = new boolean[8];
  private int size;
  private int cells;
  private boolean unbalanced;

  public Row(Lines lines, Dialect dialect) {
    this.lines = lines;
    this.dialect = dialect;
    this.delimiter = dialect.delimiter();
  }

  /** Moves to the next line that is neither empty nor a comment, if there is one. */
  public boolean next() {
    while (lines.next()) {
      if (!isComment() && split() > 0) {
        return true;
      }
    }
    return false;
  }

  /** The line's first character that is not blank, or a line end. */
  public char lead() {
    int at = 0;
    while (at < length() && isBlank(at(at))) {
      at++;
    }
    return (char) at(at);
  }

  /** Whether the line is a comment, or a rule as databases and Markdown put below a header. */
  public boolean isComment() {
    char lead = lead();
    return switch (lead) {
      case '#', '%' -> true;
      case '/' -> lines.text().startsWith("// ");
      case '-', '=', '+', '|' -> isRule();
      default -> false;
    };
  }

  private boolean isRule() {
    int strokes = 0;
    for (int at = 0; at < length(); at++) {
      if ("-=+|: \t".indexOf(at(at)) < 0) {
        return false;
      }
      strokes += at(at) == '-' || at(at) == '=' ? 1 : 0;
    }
    return strokes >= RULE;
  }

  /** Finds the fields of the current line, and counts them. */
  public int split() {
    size = 0;
    unbalanced = false;
    int at = skipMargin(0);
    boolean endsInDelimiter = false;
    while (at < length() && !opensRemark(at)) {
      int after = at(at) == '"' ? addQuoted(at) : -1;
      at = skipMargin(after < 0 ? addBare(at) : after);
      if (delimiter != Dialect.SPACES && at < length()) {
        at = skipMargin(at + 1);
        endsInDelimiter = at == length();
      }
    }
    cells = size + (endsInDelimiter ? 1 : 0);
    while (size > 0 && starts[size - 1] == ends[size - 1]) {
      size--;
    }
    return size;
  }

  /** As in "a b # note", which NetworkX allows. */
  private boolean opensRemark(int at) {
    return at(at) == '#' && size >= 2 && delimiter == Dialect.SPACES && isBlank(at(at + 1));
  }

  private int addBare(int from) {
    int after = at(from) == '(' ? afterTuple(from) : opensDictionary(from) ? length() : from;
    while (after < length() && !separates(at(after))) {
      after++;
    }
    int to = after;
    while (to > from && isBlank(at(to - 1))) {
      to--;
    }
    add(from, to, false);
    return after;
  }

  /** Where the bracket closes; or where it opens, if it is just a character. */
  private int afterTuple(int opening) {
    int depth = 0;
    for (int at = opening; at < length() && !unbalanced; at++) {
      depth += at(at) == '(' ? 1 : at(at) == ')' ? -1 : 0;
      if (depth == 0) {
        return at + 1;
      }
    }
    // One search to the end of a line is enough, or a line of brackets would take quadratic time.
    unbalanced = true;
    return opening;
  }

  private boolean opensDictionary(int at) {
    if (size == 0 || at(at) != '{' || (at(at + 1) != '\'' && at(at + 1) != '"') || unbalanced) {
      return false;
    }
    int last = length() - 1;
    while (isBlank(at(last))) {
      last--;
    }
    unbalanced = at(last) != '}';
    return !unbalanced;
  }

  /** Returns where the field ends, or -1 if its quote is just a character. */
  private int addQuoted(int opening) {
    long firstLine = lines.number();
    int closing = opening + 1;
    while (at(closing) != '"' || at(closing + 1) == '"') {
      if (closing == length() && !lines.extend()) {
        throw unclosed(firstLine);
      }
      closing += at(closing) == '"' ? 2 : 1;
    }
    int after = delimiter == Dialect.SPACES ? closing + 1 : skipMargin(closing + 1);
    if (after == length() || separates(at(after))) {
      add(opening + 1, closing, true);
      return after;
    }
    if (lines.number() > firstLine) {
      throw unclosed(firstLine);
    }
    return -1;
  }

  private InputException unclosed(long line) {
    return lines.error(line, "a quote is opened and never closed. Close it, or remove it.");
  }

  private void add(int from, int to, boolean inQuotes) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
      quoted = Arrays.copyOf(quoted, 2 * size);
    }
    starts[size] = from;
    ends[size] = to;
    quoted[size++] = inQuotes;
  }

  private int skipMargin(int from) {
    int at = from;
    while (at < length() && isBlank(at(at)) && (delimiter != '\t' || at(at) != '\t')) {
      at++;
    }
    return at;
  }

  private boolean separates(byte b) {
    return delimiter == Dialect.SPACES ? isBlank(b) : b == delimiter;
  }

  private static boolean isBlank(byte b) {
    return b >= 0 && b <= ' ';
  }

  private byte at(int offset) {
    return lines.bytes()[lines.start() + offset];
  }

  private int length() {
    return lines.end() - lines.start();
  }

  public int size() {
    return size;
  }

  /** The number of fields, with the empty ones at the end. */
  public int cells() {
    return cells;
  }

  /** A field as typed; empty beyond the last. */
  public String text(int field) {
    if (field >= size) {
      return "";
    }
    String text = dialect.decode(lines, lines.start() + starts[field], ends[field] - starts[field]);
    return quoted[field] ? text.replace("\"\"", "\"") : text;
  }

  public List<String> texts() {
    var texts = new ArrayList<String>();
    for (int field = 0; field < size; field++) {
      texts.add(text(field));
    }
    return texts;
  }

  /** A field that is at most 18 digits without a leading zero; -1 for any other. */
  public long plainInteger(int field) {
    if (field >= size) {
      return -1;
    }
    long value = parser.integer(lines.bytes(), lines.start() + starts[field]);
    return parser.end() == lines.start() + ends[field] ? value : -1;
  }

  /** A field that must be a whole number and not negative; {@code what} names it in an error. */
  public long whole(int field, String what) {
    long plain = plainInteger(field);
    if (plain >= 0) {
      return plain;
    }
    double value = Numbers.parse(text(field), dialect);
    if (value < 0 || value != Math.rint(value)) {
      throw wrong(field, what, "is not a whole number from 0 up. Correct the line.");
    }
    return (long) value;
  }

  /** A field that is a finite number as programs write it; NaN for any other. */
  public double plainNumber(int field) {
    if (field >= size) {
      return Double.NaN;
    }
    double value = parser.decimal(lines.bytes(), lines.start() + starts[field], dialect.point());
    return Double.isFinite(value) && parser.end() == lines.start() + ends[field]
        ? value
        : Double.NaN;
  }

  /** A field that must be a finite number; {@code remedy} says what to do if it is none. */
  public double number(int field, String what, String remedy) {
    double plain = plainNumber(field);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    String text = text(field);
    double value = Numbers.parse(text, dialect);
    if (Double.isFinite(value)) {
      return value;
    }
    if (Numbers.isAmbiguous(text)) {
      throw wrong(
          field,
          what,
          "is ambiguous: its mark may stand before decimals or thousands."
              + " Pass decimal=\",\" or decimal=\".\".");
    }
    String cause = Double.isInfinite(value) ? "is infinite. " : "is not a number. ";
    throw wrong(field, what, cause + remedy);
  }

  private InputException wrong(int field, String what, String fault) {
    String text = text(field);
    return text.isEmpty()
        ? lines.error("the " + what + " is missing. Complete the line, or remove it.")
        : lines.error("the " + what + " " + Lines.quote(text) + " " + fault);
  }
}
