package lamg.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lamg.error.InputException;
import lamg.io.Dialect.Decimal;

/**
 * The shape of a delimited file, told from its first rows: the delimiter, the decimal mark, the
 * header, and what stands above it. Serves edge lists, right-hand sides and pairs alike.
 *
 * @param header the columns' names as typed; empty if there is no header
 * @param sample the first rows of data
 * @param firstLine where the data begin
 */
record Table(Dialect dialect, List<String> header, List<List<String>> sample, long firstLine) {
  /** Enough rows to outvote any title, and few enough to try every delimiter on. */
  private static final int SAMPLE = 200;

  /** In the order of trust: names hold commas more often than semicolons, and those than tabs. */
  private static final String DELIMITERS = "\t;,| ";

  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*");

  /** Numbers with spaces between, whatever commas and tabs are among them. */
  private static final Pattern SPACED =
      Pattern.compile("[-+.\\deE]++(\\s++[-+.\\deE]++(,\\d[-+\\deE]*+)?)++");

  /** Two names and a number with a decimal comma, or the attributes that NetworkX writes. */
  private static final Pattern SPACED_NAMES =
      Pattern.compile("[^\\s,;|]++ ++[^\\s,;|]++ ++([-+]?[\\d.]++(,\\d[-+\\deE]*+)?|\\{.*\\})");

  private record Line(long number, long last, String text, List<String> fields) {
    long filled() {
      return fields.stream().filter(field -> !field.isEmpty()).count();
    }
  }

  /** Tells a header by its words. */
  interface Vocabulary {
    /** Whether a row is a header, given the rows below it. */
    boolean isHeader(List<String> row, List<List<String>> below);
  }

  /** Looks at the coming lines, and moves on to the first row of data. */
  static Table read(Lines lines, ReadOptions options, Vocabulary vocabulary) {
    Character stated = options.delimiter();
    Lines first = lines.preview();
    if (first.next()) {
      int length = first.end() - first.start();
      String text = Dialect.of(Dialect.SPACES, options).decode(first, first.start(), length);
      var separator = SEPARATOR_LINE.matcher(text);
      if (separator.matches() && separator.group(1).charAt(0) < 128) {
        stated = stated == null ? Character.valueOf(separator.group(1).charAt(0)) : stated;
        lines.next();
      }
    }
    char delimiter = stated == null ? guessDelimiter(lines, options, vocabulary) : stated;
    var dialect = Dialect.of((byte) delimiter, options);
    List<Line> rows = rows(lines, dialect);
    int headerAt = findHeader(rows, options.header(), vocabulary);
    int dataAt = headerAt + 1;
    while (headerAt < 0 && delimiter != ' ' && dataAt + 1 < rows.size() && isTitle(rows, dataAt)) {
      dataAt++;
    }
    List<List<String>> sample = fields(rows.subList(dataAt, rows.size()));
    List<String> header = headerAt < 0 ? List.of() : rows.get(headerAt).fields();
    if (headerAt < 0 && options.header() == null && !rows.isEmpty()) {
      header = commentedHeader(lines, dialect, rows.get(0).number(), sample, vocabulary);
    }
    // R writes no name above its column of row names.
    int named = header.size();
    if (named > 0
        && !sample.isEmpty()
        && sample.stream().allMatch(row -> row.size() == named + 1)
        && counts(sample, 0, 1)
        && delimiter != ',') {
      header = Stream.concat(Stream.of(""), header.stream()).toList();
    }
    lines.skipTo(dataAt == 0 ? 0 : rows.get(dataAt - 1).last() + 1);
    long firstLine = dataAt < rows.size() ? rows.get(dataAt).number() : lines.number();
    return new Table(dialect, header, sample, Math.max(1, firstLine));
  }

  private static char guessDelimiter(Lines lines, ReadOptions options, Vocabulary vocabulary) {
    char best = ' ';
    double bestShare = 0;
    for (char candidate : DELIMITERS.toCharArray()) {
      List<Line> rows = rows(lines, Dialect.of((byte) candidate, options));
      int headerAt = namedHeader(rows, vocabulary);
      if (headerAt >= 0 && rows.get(headerAt).fields().size() > 1) {
        return candidate;
      }
      // The later half, which is below any title.
      List<Line> body = rows.subList(rows.size() / 2, rows.size());
      boolean spaced = body.stream().allMatch(row -> isSpaced(row.text()));
      long split = body.stream().filter(row -> row.fields().size() > 1).count();
      double share = spaced && candidate != ' ' ? 0 : (double) split / Math.max(1, body.size());
      // Names hold spaces too, so spaces win only if no mark splits most rows.
      if (share > bestShare && (candidate != ' ' || bestShare < 0.5)) {
        best = candidate;
        bestShare = share;
      }
    }
    return best;
  }

  private static boolean isSpaced(String text) {
    return text.contains(" ")
        && (SPACED.matcher(text).matches() || SPACED_NAMES.matcher(text).matches());
  }

  private static List<Line> rows(Lines lines, Dialect dialect) {
    Lines preview = lines.preview();
    var row = new Row(preview, dialect);
    var rows = new ArrayList<Line>();
    try {
      while (rows.size() < SAMPLE && preview.next()) {
        long number = preview.number();
        if (!row.isComment() && row.split() > 0) {
          rows.add(new Line(number, preview.number(), preview.text(), row.texts()));
        }
      }
    } catch (InputException unreadable) {
      // The rows so far must do. If the dialect is right, reading will meet the fault again.
      return rows;
    }
    return rows;
  }

  private static List<List<String>> fields(List<Line> rows) {
    return rows.stream().map(Line::fields).toList();
  }

  /** The first row that the vocabulary knows, unless rows of its shape have begun before it. */
  private static int namedHeader(List<Line> rows, Vocabulary vocabulary) {
    List<List<String>> all = fields(rows);
    for (int at = 0; at < Math.min(rows.size(), SAMPLE / 4); at++) {
      if (vocabulary.isHeader(all.get(at), all.subList(at + 1, all.size()))) {
        return at;
      }
    }
    return -1;
  }

  private static int findHeader(List<Line> rows, Boolean stated, Vocabulary vocabulary) {
    if (Boolean.FALSE.equals(stated) || rows.isEmpty()) {
      return -1;
    }
    int named = namedHeader(rows, vocabulary);
    if (named >= 0) {
      return named;
    }
    // Other names: the first row as wide as the last, if it has words where the rest has numbers.
    int width = rows.get(rows.size() - 1).fields().size();
    int at = 0;
    while (rows.get(at).fields().size() != width
        && !Numbers.isNumber(rows.get(at).fields().get(0))) {
      at++;
    }
    List<String> candidate = rows.get(at).fields();
    List<List<String>> below = fields(rows.subList(at + 1, rows.size()));
    long numeric =
        IntStream.range(0, width).filter(column -> all(below, column, Numbers::isNumber)).count();
    // Of two columns, one of numbers proves nothing: "a b" may be an edge above "b 1".
    boolean words =
        candidate.stream().noneMatch(Numbers::isNumber)
            && numeric >= (width == 2 ? 2 : 1)
            && below.stream()
                .noneMatch(
                    row ->
                        row.stream().anyMatch(name -> !name.isEmpty() && candidate.contains(name)));
    return stated != null || words || isFrameHeader(candidate) ? at : -1;
  }

  /** What a data frame writes above its index and columns that have no names: ",0,1,2". */
  private static boolean isFrameHeader(List<String> row) {
    return row.size() > 1
        && row.get(0).isEmpty()
        && IntStream.range(1, row.size())
            .allMatch(at -> row.get(at).equals(String.valueOf(at - 1)));
  }

  private static boolean isTitle(List<Line> rows, int at) {
    Line row = rows.get(at);
    return row.filled() == 1
        && row.fields().size() == 1
        && row.text().contains(" ")
        && rows.get(rows.size() - 1).filled() > 1;
  }

  /** A last comment such as "# source target weight". */
  private static List<String> commentedHeader(
      Lines lines, Dialect dialect, long firstRow, List<List<String>> sample, Vocabulary words) {
    Lines preview = lines.preview();
    preview.skipTo(firstRow - 1);
    if (!preview.next() || preview.number() == firstRow) {
      return List.of();
    }
    String between =
        dialect.delimiter() == ' '
            ? "\\s+"
            : Pattern.quote(Character.toString(dialect.delimiter()));
    String text = preview.text().replaceFirst("^[#%\\s]+", "");
    List<String> names = Stream.of(text.split(between)).map(String::trim).toList();
    boolean fits = names.size() == sample.get(0).size() && words.isHeader(names, sample);
    // A comment is no contract: unless it names the weight, a third column still is one.
    return fits && (names.size() == 2 || names.stream().anyMatch("weight"::equalsIgnoreCase))
        ? names
        : List.of();
  }

  /** A name without case, spaces and punctuation. */
  static String word(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** The first field of a row that is one of the words in a pattern, or -1. */
  static int find(List<String> row, Pattern words) {
    return IntStream.range(0, row.size())
        .filter(at -> words.matcher(word(row.get(at))).matches())
        .findFirst()
        .orElse(-1);
  }

  /** Whether there are rows, and each has a field in this column that passes a test. */
  static boolean all(List<List<String>> rows, int column, Predicate<String> test) {
    return !rows.isEmpty()
        && rows.stream().allMatch(row -> column < row.size() && test.test(row.get(column)));
  }

  /** Whether a column counts the rows, as a data frame's index does. */
  static boolean counts(List<List<String>> rows, int column, int from) {
    return !rows.isEmpty()
        && IntStream.range(0, rows.size())
            .allMatch(at -> rows.get(at).get(column).equals(String.valueOf(from + at)));
  }

  /** The number of columns. */
  int width() {
    return header.isEmpty() ? sample.isEmpty() ? 2 : sample.get(0).size() : header.size();
  }

  /** Whether the first column is a data frame's index, by its name. */
  boolean hasIndex() {
    return !header.isEmpty() && word(header.get(0)).matches("|unnamed0|index");
  }

  /** The dialect, with the decimal mark that this column's numbers show. */
  Dialect dialect(int column) {
    if (dialect.decimal() != Decimal.UNKNOWN || column < 0) {
      return dialect;
    }
    List<String> numbers =
        sample.stream().filter(row -> column < row.size()).map(row -> row.get(column)).toList();
    List<Decimal> seen = numbers.stream().map(Numbers::evidence).distinct().toList();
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

  /**
   * Splits the current line, and says whether it holds data. Below a header, "#tag,b" is a row that
   * begins with a name, and the header may come again where files were joined.
   */
  boolean isData(Lines lines, Row row) {
    if (row.isComment()) {
      String mark = Character.toString(dialect.delimiter());
      String text = lines.text();
      if (header.isEmpty()
          || mark.equals(" ")
          || !text.contains(mark)
          || !text.matches("(?s)[#%]\\p{L}.*")) {
        return false;
      }
    }
    return row.split() > 0 && !(row.size() == header.size() && isHeaderAgain(row));
  }

  private boolean isHeaderAgain(Row row) {
    int last = header.size() - 1;
    return row.plainInteger(last) < 0
        && row.text(last).equals(header.get(last))
        && row.texts().equals(header);
  }

  /** Refuses a row that is wider than the table, or without a header, of any other width. */
  void checkWidth(Lines lines, Row row, String remedy) {
    if (row.size() > width() || (header.isEmpty() && row.size() < width())) {
      throw lines.error(
          "the row %s has %d field%s, but %s has %d. %s"
              .formatted(
                  Lines.quote(lines.text()),
                  row.size(),
                  row.size() == 1 ? "" : "s",
                  header.isEmpty() ? "line " + firstLine : "the header",
                  width(),
                  remedy));
    }
  }
}
