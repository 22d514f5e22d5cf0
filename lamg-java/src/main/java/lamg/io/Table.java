package lamg.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lamg.io.Dialect.Decimal;

/**
 * The shape of a delimited file, told from its first rows: the delimiter, the decimal mark, the
 * header, and what stands above it. Serves edge lists, right-hand sides and pairs alike.
 *
 * @param header the columns' names as typed; empty if there is no header
 * @param sample the first rows of data
 * @param firstLine where the data begin
 */
record Table(Dialect dialect, List<String> header, Sample sample, long firstLine) {
  /** In the order of trust: names hold commas more often than semicolons, and those than tabs. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', ' ');

  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=(\\p{ASCII})\"?[,;\\s]*");

  /** Looks at the coming lines, and moves on to the first row of data. */
  static Table read(Lines lines, ReadOptions options, Header.Vocabulary vocabulary) {
    Character stated = statedDelimiter(lines, options);
    char delimiter = stated == null ? guessDelimiter(lines, options, vocabulary) : stated;
    var dialect = Dialect.of((byte) delimiter, options);
    Sample all = Sample.of(lines, dialect);
    int headerAt = Header.find(all, options.header(), vocabulary);
    int dataAt = headerAt + 1;
    while (headerAt < 0 && dataAt + 1 < all.size() && isTitle(all, dataAt)) {
      dataAt++;
    }
    Sample data = all.from(dataAt);
    List<String> header = headerAt < 0 ? List.of() : all.row(headerAt);
    if (headerAt < 0 && options.header() == null && !data.isEmpty()) {
      header = commentedHeader(lines, delimiter, data, vocabulary);
    }
    // R's write.table puts no name above its column of row names.
    if (headerAt >= 0
        && delimiter != ','
        && data.countsFrom(1)
        && data.all(header.size(), field -> true)) {
      header = Stream.concat(Stream.of(""), header.stream()).toList();
    }
    lines.skipTo(dataAt == 0 ? 0 : all.lines().get(dataAt - 1).last() + 1);
    long firstLine = data.isEmpty() ? lines.number() + 1 : data.lines().get(0).first();
    return new Table(dialect, header, data, firstLine);
  }

  /** That of the options, or of a first line such as "sep=;", which is passed over; or null. */
  private static Character statedDelimiter(Lines lines, ReadOptions options) {
    Lines first = lines.preview();
    String text =
        first.next()
            ? new String(first.bytes(), first.start(), first.end() - first.start(), UTF_8)
            : "";
    Matcher separator = SEPARATOR_LINE.matcher(text);
    if (!separator.matches()) {
      return options.delimiter();
    }
    lines.next();
    return Objects.requireNonNullElse(options.delimiter(), separator.group(1).charAt(0));
  }

  private static char guessDelimiter(Lines lines, ReadOptions options, Header.Vocabulary words) {
    char best = ' ';
    double bestShare = 0;
    for (char candidate : DELIMITERS) {
      Sample sample = Sample.of(lines, Dialect.of((byte) candidate, options));
      int width = sample.width();
      int headerAt = width > 1 ? Header.known(sample, words) : -1;
      if (headerAt >= 0 && sample.row(headerAt).size() == width) {
        return candidate;
      }
      double share = sample.shareSplit(candidate);
      // Names hold spaces too, so spaces win only if no mark splits most rows.
      if (share > bestShare && (candidate != ' ' || bestShare < 0.5)) {
        best = candidate;
        bestShare = share;
      }
    }
    return best;
  }

  /** One field above rows of more, that holds several words or stands above numbers. */
  private static boolean isTitle(Sample sample, int at) {
    List<String> row = sample.row(at);
    return row.size() == 1
        && sample.width() > 1
        && row.get(0).matches("\\p{L}.*")
        && (row.get(0).contains(" ") || sample.from(at + 1).all(0, Numbers::isNumber));
  }

  /** The names in a last comment such as "# source target weight", if it is one. */
  private static List<String> commentedHeader(
      Lines lines, char delimiter, Sample data, Header.Vocabulary words) {
    long firstRow = data.lines().get(0).first();
    Lines preview = lines.preview();
    preview.skipTo(firstRow - 1);
    if (!preview.next() || !preview.text().matches("[#%].*")) {
      return List.of();
    }
    String between = delimiter == ' ' ? "\\s+" : Pattern.quote(String.valueOf(delimiter));
    String text = preview.text().replaceFirst("^[#%\\s]+", "");
    List<String> names = Stream.of(text.split(between)).map(String::trim).toList();
    // A comment is no contract: unless it names the weight, a third column still is one.
    boolean complete = names.size() == 2 || names.stream().anyMatch("weight"::equalsIgnoreCase);
    return complete && names.size() == data.width() && words.isSure(names, data)
        ? names
        : List.of();
  }

  /** The number of columns. */
  int width() {
    return header.isEmpty() ? sample.isEmpty() ? 2 : sample.row(0).size() : header.size();
  }

  /** Whether the first column is a data frame's index, by its name. */
  boolean hasIndex() {
    return !header.isEmpty() && Header.word(header.get(0)).matches("|unnamed0|index");
  }

  /** The dialect, with the decimal mark that this column's numbers show. */
  Dialect dialect(int column) {
    if (dialect.decimal() != Decimal.UNKNOWN || column < 0) {
      return dialect;
    }
    List<String> numbers = sample.column(column);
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
