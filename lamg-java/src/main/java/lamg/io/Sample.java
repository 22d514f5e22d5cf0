package lamg.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lamg.error.InputException;

/** The first rows of a table, as one delimiter splits them. Guesses are made on this. */
record Sample(List<Line> lines) {
  /** Enough rows to outvote any title, and few enough to try every delimiter on. */
  static final int ROWS = 200;

  /** Numbers with spaces between, whatever commas and tabs are among them. */
  private static final Pattern SPACED_NUMBERS =
      Pattern.compile("[-+.\\deE]++(\\s++[-+.\\deE]++(,\\d[-+\\deE]*+)?)++");

  /** Two names and a number with a decimal comma, or the attributes that NetworkX writes. */
  private static final Pattern SPACED_NAMES =
      Pattern.compile("[^\\s,;|]++ ++[^\\s,;|]++ ++([-+]?[\\d.]++(,\\d[-+\\deE]*+)?|\\{.*\\})");

  /** Fields with spaces between, whose other marks all stand within quotes. */
  private static final Pattern SPACED_QUOTES =
      Pattern.compile("(\"[^\"]*+\"|[^\\s,;|\"]++)( ++(\"[^\"]*+\"|[^\\s,;|\"]++))++");

  /** A row that is neither empty nor a comment, from its first line to its last. */
  record Line(long first, long last, String text, List<String> fields) {}

  /** Looks ahead, without moving on. */
  static Sample of(Lines lines, Dialect dialect) {
    Lines preview = lines.preview();
    var row = new Row(preview, dialect);
    var rows = new ArrayList<Line>();
    while (rows.size() < ROWS && preview.next()) {
      long first = preview.number();
      if (!row.isComment()) {
        String text = preview.text();
        if (!splits(row)) {
          String mark = Pattern.quote(Character.toString(dialect.delimiter()));
          rows.add(new Line(first, first, text, List.of(text.split(mark, -1))));
          break;
        }
        if (row.size() > 0) {
          rows.add(new Line(first, preview.number(), text, row.texts()));
        }
      }
    }
    return new Sample(rows);
  }

  /** A quote may close beyond the preview, or open under a wrong delimiter; reading will tell. */
  private static boolean splits(Row row) {
    try {
      row.split();
      return true;
    } catch (InputException unclosedQuote) {
      return false;
    }
  }

  int size() {
    return lines.size();
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  List<String> row(int at) {
    return lines.get(at).fields();
  }

  /** The rows from this one on. */
  Sample from(int at) {
    return new Sample(lines.subList(at, size()));
  }

  /** The most fields in a row of the later half, which is below any title. */
  int width() {
    return from(size() / 2).lines.stream().mapToInt(line -> line.fields().size()).max().orElse(0);
  }

  /** The fields of a column, from the rows that reach it. */
  List<String> column(int column) {
    return lines.stream()
        .filter(line -> column < line.fields().size())
        .map(line -> line.fields().get(column))
        .toList();
  }

  /** Whether there are rows, and each has a field in this column that passes a test. */
  boolean all(int column, Predicate<String> test) {
    List<String> fields = column(column);
    return !isEmpty() && fields.size() == size() && fields.stream().allMatch(test);
  }

  /** Whether any field passes a test. */
  boolean any(Predicate<String> test) {
    return lines.stream().flatMap(line -> line.fields().stream()).anyMatch(test);
  }

  /** Whether the first column counts the rows from this number, as a data frame's index does. */
  boolean countsFrom(int first) {
    return !isEmpty()
        && IntStream.range(0, size())
            .allMatch(at -> row(at).get(0).equals(String.valueOf(first + at)));
  }

  /** The share of the later rows that the delimiter splits, or at least ends. */
  double shareSplit(char delimiter) {
    List<Line> body = from(size() / 2).lines;
    if (delimiter != ' ' && body.stream().allMatch(line -> isSpaced(line.text()))) {
      return 0;
    }
    Predicate<Line> split =
        line -> line.fields().size() > 1 || line.text().endsWith(String.valueOf(delimiter));
    return (double) body.stream().filter(split).count() / Math.max(1, body.size());
  }

  private static boolean isSpaced(String text) {
    return text.contains(" ")
        && Stream.of(SPACED_NUMBERS, SPACED_NAMES, SPACED_QUOTES)
            .anyMatch(form -> form.matcher(text).matches());
  }
}
