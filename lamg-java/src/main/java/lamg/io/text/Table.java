package lamg.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The shape of a delimited file, told from its first rows: the delimiter, the decimal mark, the
 * header, and what stands above it. Serves edge lists, right-hand sides and pairs alike.
 *
 * @param header the columns' names as typed; empty if there is no header
 * @param isCommented whether the header stands behind the mark of a comment
 * @param sample the first rows of data
 * @param firstLine where the data begin
 */
public record Table(
    Dialect dialect, List<String> header, boolean isCommented, Sample sample, long firstLine) {
  /** In the order of trust: names hold commas more often than semicolons, and those than tabs. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', ',', '|', ' ');

  /** A header behind a comment mark may have a rule or an empty line below it. */
  private static final int COMMENTS_SEARCHED = 3;

  private static final Pattern SEPARATOR_LINE =
      Pattern.compile("(?i)\"?sep=(\\p{ASCII})\"?[,;\\s]*");

  /** The coming rows, split by the delimiter that suits them best. */
  public static Sample look(Lines lines, Spelling spelling, Header.Vocabulary vocabulary) {
    Character stated = statedDelimiter(lines, spelling);
    return stated == null
        ? guessDelimiter(lines, spelling, vocabulary)
        : Sample.of(lines, Dialect.of((byte) stated.charValue(), spelling));
  }

  /** Looks at the coming lines, and moves on to the first row of data. */
  public static Table read(Lines lines, Spelling spelling, Header.Vocabulary vocabulary) {
    return of(lines, look(lines, spelling, vocabulary), spelling.header(), vocabulary);
  }

  /** The same after a {@link #look}. The user may have stated whether there is a header. */
  public static Table of(Lines lines, Sample all, Boolean stated, Header.Vocabulary vocabulary) {
    Dialect dialect = all.dialect();
    int headerAt = Header.find(all, Boolean.TRUE.equals(stated) ? null : stated, vocabulary);
    int dataAt = headerAt + 1;
    while (headerAt < 0 && dataAt + 1 < all.size() && isTitle(all, dataAt)) {
      dataAt++;
    }
    List<String> header = headerAt < 0 ? List.of() : all.row(headerAt);
    if (headerAt < 0 && !Boolean.FALSE.equals(stated) && !all.isEmpty()) {
      header = commentedHeader(lines, all.from(dataAt), vocabulary);
      if (header.isEmpty() && stated != null) {
        headerAt = Header.find(all, stated, vocabulary);
        dataAt = headerAt + 1;
        header = all.row(headerAt);
      }
    }
    Sample data = all.from(dataAt);
    // R's write.table puts no name above its column of row names.
    if (headerAt >= 0 && data.all(header.size(), field -> true) && hasRowNames(data)) {
      header = Stream.concat(Stream.of(""), header.stream()).toList();
    }
    // An index that was moved to the end has no name there.
    if (headerAt >= 0
        && all.lines().get(headerAt).text().matches(".*[,;](\"\")?")
        && data.all(header.size(), Numbers::isInteger)
        && data.distinct(header.size()) == data.size()) {
      header = Stream.concat(header.stream(), Stream.of("")).toList();
    }
    lines.skipTo(dataAt == 0 ? 0 : all.lines().get(dataAt - 1).last() + 1);
    long firstLine = data.isEmpty() ? lines.number() + 1 : data.lines().get(0).first();
    return new Table(dialect, header, headerAt < 0 && !header.isEmpty(), data, firstLine);
  }

  /** R numbers rows from 1, and quotes the numbers; a selection of rows keeps theirs. */
  private static boolean hasRowNames(Sample data) {
    boolean quoted = data.lines().stream().allMatch(line -> line.text().matches("\"\\d++\".*"));
    return quoted
        ? data.distinct(0) == data.size()
        : data.dialect().delimiter() != ',' && data.countsFrom(1);
  }

  /** That of the options, or of a first line such as "sep=;", which is passed over; or null. */
  private static Character statedDelimiter(Lines lines, Spelling spelling) {
    Lines first = lines.preview();
    String text =
        first.next()
            ? new String(first.bytes(), first.start(), first.end() - first.start(), UTF_8)
            : "";
    Matcher separator = SEPARATOR_LINE.matcher(text);
    if (!separator.matches()) {
      return spelling.delimiter();
    }
    lines.next();
    return Objects.requireNonNullElse(spelling.delimiter(), separator.group(1).charAt(0));
  }

  private static Sample guessDelimiter(Lines lines, Spelling spelling, Header.Vocabulary words) {
    Sample best = null;
    double bestShare = 0;
    for (char candidate : DELIMITERS) {
      Sample sample = Sample.of(lines, Dialect.of((byte) candidate, spelling));
      int width = sample.width();
      double share = sample.shareSplit(candidate);
      int headerAt = width > 1 ? Header.known(sample, words) : -1;
      if (headerAt >= 0
          && sample.row(headerAt).size() == width
          && (share > 0 || words.isSure(sample.row(headerAt), sample.from(headerAt + 1)))) {
        return sample;
      }
      // Names hold spaces too, so spaces win only if no mark splits most rows.
      if (candidate == ' '
          ? best == null || (share > bestShare && bestShare < 0.5)
          : share > bestShare) {
        best = sample;
        bestShare = share;
      }
    }
    return best;
  }

  /**
   * One field above rows of more, that holds several words or stands above numbers. Above numbers,
   * also "Nodes: 5", and more words than there are columns.
   */
  private static boolean isTitle(Sample sample, int at) {
    List<String> row = sample.row(at);
    if (row.size() > 1) {
      Sample body = sample.from(Math.max(at + 1, sample.size() / 2));
      return (row.size() > sample.width() || row.get(0).endsWith(":"))
          && sample.dialect().delimiter() == Dialect.SPACES
          && row.get(0).matches("\\p{L}{2}\\D*")
          && body.size() > 1
          && body.all(0, Numbers::isNumber)
          && body.all(1, Numbers::isNumber);
    }
    return row.size() == 1
        && sample.width() > 1
        && row.get(0).matches("\\p{L}.*")
        && (row.get(0).contains(" ") || sample.from(at + 1).all(0, Numbers::isNumber));
  }

  /** The names in a comment such as "# source target weight"; of several, the last. */
  private static List<String> commentedHeader(Lines lines, Sample data, Header.Vocabulary words) {
    long firstRow = data.lines().get(0).first();
    char delimiter = (char) data.dialect().delimiter();
    String mark = Character.toString(delimiter);
    int width = data.width();
    List<String> header = List.of();
    Lines preview = lines.preview();
    preview.skipTo(firstRow - COMMENTS_SEARCHED);
    while (preview.next() && preview.number() < firstRow) {
      String text = preview.text();
      if (text.startsWith("#") || text.startsWith("%")) {
        text = text.replaceFirst("^[#%\\s]++", "");
        boolean marked = delimiter != ' ' && text.contains(mark);
        List<String> names =
            Stream.of(text.split(marked ? Pattern.quote(mark) : ",?\\s++|,"))
                .map(name -> name.trim().replaceFirst("^\"(.*)\"$", "$1"))
                .toList();
        // Rows lose their empty last fields.
        boolean fits = names.size() == width || (marked && width > 2 && names.size() > width);
        header = fits && words.isCommented(names, data) ? names : header;
      }
    }
    return header;
  }

  /**
   * The table that is left once its first rows are passed over. They count as its first line if
   * they are as wide.
   */
  public Table skip(Lines lines, int rows) {
    Sample rest = sample.from(rows);
    lines.skipTo(sample.lines().get(rows - 1).last() + 1);
    long first =
        sample.row(0).size() == rest.row(0).size() ? firstLine : rest.lines().get(0).first();
    return new Table(dialect, header, isCommented, rest, first);
  }

  /** The number of columns. */
  public int width() {
    return header.isEmpty() ? sample.isEmpty() ? 2 : sample.row(0).size() : header.size();
  }

  /** Whether the first column is a data frame's index, by its name. */
  public boolean hasIndex() {
    return !header.isEmpty() && Header.word(header.get(0)).matches("|unnamed0|index");
  }

  /** The dialect, with the decimal mark that this column's numbers show. */
  public Dialect dialect(int column) {
    return column < 0 ? dialect : sample.dialectOf(sample.column(column));
  }

  /**
   * Splits the current line, and says whether it holds data. Below a header, "#tag,b" is a row that
   * begins with a name, and the header may come again where files were joined.
   */
  public boolean isData(Lines lines, Row row) {
    if (row.isComment()) {
      String mark = Character.toString(dialect.delimiter());
      String text = lines.text();
      if (header.isEmpty()
          || mark.equals(" ")
          || (isCommented && lines.number() < firstLine)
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
  public void checkWidth(Lines lines, Row row, String remedy) {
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
