package lamg.io.text;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lamg.error.InputException;
import lamg.io.text.Dialect.Decimal;

/**
 * The first rows of a table, as one delimiter splits them. Guesses are made on this.
 *
 * @param whole whether the file has no more rows
 */
public record Sample(List<Line> lines, Dialect dialect, boolean whole) {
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
  public record Line(long first, long last, String text, List<String> fields) {}

  /** Looks ahead, without moving on. */
  public static Sample of(Lines lines, Dialect dialect) {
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
    return new Sample(rows, dialect, lines.isInMemory() && !preview.hasMore());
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

  public int size() {
    return lines.size();
  }

  public boolean isEmpty() {
    return lines.isEmpty();
  }

  public List<String> row(int at) {
    return lines.get(at).fields();
  }

  /** The rows from this one on. */
  public Sample from(int at) {
    return new Sample(lines.subList(at, size()), dialect, whole);
  }

  /** The most fields in a row of the later half, which is below any title. */
  public int width() {
    return from(size() / 2).lines.stream().mapToInt(line -> line.fields().size()).max().orElse(0);
  }

  /** The fields of a column, from the rows that reach it. */
  public List<String> column(int column) {
    return lines.stream()
        .filter(line -> column < line.fields().size())
        .map(line -> line.fields().get(column))
        .toList();
  }

  /** Whether there are rows, and each has a field in this column that passes a test. */
  public boolean all(int column, Predicate<String> test) {
    List<String> fields = column(column);
    return !isEmpty() && fields.size() == size() && fields.stream().allMatch(test);
  }

  /** Whether any field passes a test. */
  public boolean any(Predicate<String> test) {
    return lines.stream().flatMap(line -> line.fields().stream()).anyMatch(test);
  }

  /** Whether the first column counts the rows from this number, as a data frame's index does. */
  public boolean countsFrom(int first) {
    return !isEmpty()
        && IntStream.range(0, size())
            .allMatch(at -> row(at).get(0).equals(String.valueOf(first + at)));
  }

  /** How many different rows there are in these columns. */
  public int distinct(int... columns) {
    var seen = new HashSet<List<String>>();
    for (Line line : lines) {
      List<String> fields = line.fields();
      seen.add(
          IntStream.of(columns).filter(at -> at < fields.size()).mapToObj(fields::get).toList());
    }
    return seen.size();
  }

  /** How many different fields two columns have in common. */
  public int shared(int first, int second) {
    var common = new HashSet<>(column(first));
    common.retainAll(new HashSet<>(column(second)));
    return common.size();
  }

  /** Whether two columns have a field in common, as those of an edge's nodes mostly do. */
  public boolean overlap(int first, int second) {
    return shared(first, second) > 0;
  }

  /** The dialect, with the decimal mark that these numbers show. */
  public Dialect dialectOf(List<String> numbers) {
    if (dialect.decimal() != Decimal.UNKNOWN) {
      return dialect;
    }
    List<Decimal> seen = numbers.stream().distinct().map(Numbers::evidence).distinct().toList();
    boolean comma = seen.contains(Decimal.COMMA_SEEN) || seen.contains(Decimal.COMMA);
    Decimal decimal = Decimal.UNKNOWN;
    if (seen.contains(Decimal.POINT)) {
      decimal = comma ? Decimal.UNKNOWN : Decimal.POINT;
    } else if (comma) {
      decimal = seen.contains(Decimal.COMMA) ? Decimal.COMMA : Decimal.COMMA_SEEN;
    } else if (dialect.delimiter() == ';'
        && numbers.stream().anyMatch(text -> text.contains(","))) {
      // Spreadsheets use semicolons just where the comma is taken.
      decimal = Decimal.COMMA_SEEN;
    }
    return new Dialect(dialect.delimiter(), decimal, dialect.encoding());
  }

  /** The share of the later rows that the delimiter splits, or at least ends. */
  double shareSplit(char delimiter) {
    List<Line> body = from(size() / 2).lines;
    if (delimiter != ' ' && body.stream().allMatch(line -> isSpaced(line.text()))) {
      return 0;
    }
    Predicate<Line> split =
        line ->
            (line.fields().size() > 1 || line.text().endsWith(String.valueOf(delimiter)))
                && !isOnlyInBrackets(delimiter, line.text());
    return (double) body.stream().filter(split).count() / Math.max(1, body.size());
  }

  /** As the commas are in "(0, 1) (1, 1) {}". */
  private static boolean isOnlyInBrackets(char delimiter, String text) {
    int depth = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      depth += next == '(' || next == '{' ? 1 : next == ')' || next == '}' ? -1 : 0;
      if (next == delimiter && depth <= 0) {
        return false;
      }
    }
    return depth == 0 && text.indexOf(delimiter) >= 0 && delimiter != ' ';
  }

  private static boolean isSpaced(String text) {
    return text.contains(" ")
        && Stream.of(SPACED_NUMBERS, SPACED_NAMES, SPACED_QUOTES)
            .anyMatch(form -> form.matcher(text).matches());
  }
}
