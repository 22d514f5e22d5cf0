package lamg.io;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lamg.io.edges.NodeNames;
import lamg.io.format.MatrixMarket;
import lamg.io.text.Dialect;
import lamg.io.text.Header;
import lamg.io.text.Input;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Row;
import lamg.io.text.Sample;
import lamg.io.text.Spelling;
import lamg.io.text.Table;
import lamg.kernel.Internal;

/**
 * Reads a value for each node: either one per row, in the nodes' order, or rows of a node and its
 * value, in any order, with 0 for a node that is left out.
 */
@Internal
public final class RightHandSide {
  private static final Pattern NODE = Pattern.compile("(node|vertex)(id|name)?s?|id|name|label");
  private static final Pattern VALUE = Pattern.compile("values?|rhs|b|x|current|demand|supply");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("-?\\d++(,\\d++([eE][-+]?\\d++)?)?");
  private static final String REMEDY = "Correct it.";
  private static final String FORMS = "Give one value per node, or rows of node,value.";

  private final Lines lines;
  private final NodeNames names;
  private final Spelling spelling;
  private final double[] values;

  private RightHandSide(Lines lines, NodeNames names, Spelling spelling) {
    this.lines = lines;
    this.names = names;
    this.spelling = spelling;
    values = new double[names.size()];
  }

  /** The values in row order. Of the options, the spelling counts. */
  public static double[] read(Input input, Graph graph, ReadOptions graphOptions) {
    try (input) {
      var reader =
          new RightHandSide(
              Lines.of(input), graph.names(), graphOptions.spelling().settings().spelling());
      reader.read();
      return reader.values;
    }
  }

  private void read() {
    skipMatrixMarketHeader();
    Table table =
        Table.read(lines, isOneColumn() ? spelling.withDelimiter(';') : spelling, new Words(names));
    List<String> header = table.header();
    Sample sample = table.sample();
    int width = table.width();
    if (sample.isEmpty() && values.length > 0) {
      throw lines.error(
          (header.isEmpty() ? "the file is empty. " : "the file has a header, but no values. ")
              + FORMS);
    }
    int node = Header.column(header, NODE);
    boolean counted = sample.countsFrom(0);
    int first = width > 2 && (table.hasIndex() || (counted && node != 0)) ? 1 : 0;
    if (header.isEmpty() && sample.size() == 1 && width > 2) {
      readInOrder(table, 0, width);
    } else if (node < 0 && Header.column(header, VALUE) == 0 && !sample.all(1, Numbers::isNumber)) {
      readInOrder(table, 0, 1);
    } else if (width == 1 || (width == 2 && table.hasIndex() && counted && names.row("0") < 0)) {
      readInOrder(table, width - 1, width);
    } else {
      int named = node < 0 ? first : node;
      int[] others = IntStream.range(first, width).filter(at -> at != named).toArray();
      int value = others.length == 1 ? others[0] : Header.column(header, VALUE);
      if (value < 0 || value == named) {
        throw lines.error(
            table.firstLine(),
            "it is ambiguous which of the %d columns hold the node and its value. Call them node and value in a header."
                .formatted(width));
      }
      readByName(table, named, value);
    }
  }

  /** A dense Matrix Market vector is one value per row, below a line with its size. */
  private void skipMatrixMarketHeader() {
    Lines preview = lines.preview();
    if (preview.next() && MatrixMarket.BANNER.matcher(preview.text()).lookingAt()) {
      if (!preview.text().matches("(?i).*\\sarray\\s+(real|integer)\\s.*")) {
        throw preview.error("of Matrix Market files, only a real array can be used. " + FORMS);
      }
      new Row(lines, Dialect.of(Dialect.SPACES, spelling)).next();
    }
  }

  /**
   * Whether the rows are single numbers. "3,5" may be that, or a node and its value; it is a number
   * if the options say so, or if some row cannot be a node and its value.
   */
  private boolean isOneColumn() {
    var table = Table.read(lines.preview(), spelling.withDelimiter(';'), new Words(names));
    Sample rows = table.sample();
    if (table.width() != 1
        || rows.isEmpty()
        || table.header().stream().anyMatch(name -> name.contains(","))) {
      return false;
    }
    if (rows.all(0, text -> !text.matches(".*[, \t].*"))) {
      return true;
    }
    return rows.all(0, DECIMAL_COMMA.asMatchPredicate())
        && (spelling.decimal() == Dialect.Decimal.COMMA
            || !table.header().isEmpty()
            || rows.column(0).stream().anyMatch(this::cannotNameNode));
  }

  private boolean cannotNameNode(String text) {
    int comma = text.indexOf(',');
    return comma < 0 || (text.startsWith("-") && names.row(text.substring(0, comma)) < 0);
  }

  /** The words in the header of a right-hand side. */
  private record Words(NodeNames names) implements Header.Vocabulary {
    @Override
    public boolean isSure(List<String> row, Sample below) {
      int value = Header.column(row, VALUE);
      return value >= 0
          && row.stream().noneMatch(Numbers::isNumber)
          && (row.size() == 1
              || Header.column(row, NODE) >= 0
              || below.all(value, Numbers::isNumber));
    }

    /** Words, the first of them no node's name, above a number. */
    @Override
    public boolean isLikely(List<String> row, Sample below) {
      return row.stream().allMatch(name -> name.matches("(\\p{L}.*)?"))
          && !(row.size() == 1 && row.get(0).matches("(?i)nan?|n/a|null|none|inf(inity)?"))
          && !below.isEmpty()
          && below.row(0).size() == row.size()
          && below.row(0).stream().anyMatch(Numbers::isNumber)
          && Cells.row(names, row.get(0)) < 0;
    }
  }

  private void readInOrder(Table table, int from, int to) {
    var row = new Row(lines, table.dialect(from));
    long count = 0;
    while (lines.next()) {
      if (table.isData(lines, row)) {
        table.checkWidth(lines, row, FORMS);
        for (int field = from; field < to; field++, count++) {
          double value = row.number(field, "value", REMEDY);
          if (count < values.length) {
            values[(int) count] = value;
          }
        }
      }
    }
    if (count != values.length) {
      throw lines.error(
          "the file ends after %d values, but the graph has %d nodes. %s"
              .formatted(count, values.length, FORMS));
    }
  }

  private void readByName(Table table, int nodeColumn, int valueColumn) {
    var row = new Row(lines, table.dialect(valueColumn));
    var seen = new BitSet(values.length);
    boolean mayBeNumbers = table.header().isEmpty() && table.dialect().delimiter() == ',';
    while (lines.next()) {
      if (table.isData(lines, row)) {
        table.checkWidth(lines, row, FORMS);
        int node = Cells.row(names, row.text(nodeColumn));
        if (node < 0 || seen.get(node)) {
          String name = row.text(nodeColumn);
          String cause =
              node < 0
                  ? names.unknown(name)
                  : "the node " + Lines.quote(name) + " has a value already. Give each node once.";
          boolean hint = mayBeNumbers && DECIMAL_COMMA.matcher(lines.text()).matches();
          throw lines.error(
              cause
                  + (hint
                      ? " If each row is one number with a decimal comma, pass decimal=\",\"."
                      : ""));
        }
        seen.set(node);
        values[node] = row.number(valueColumn, "value", REMEDY);
      }
    }
  }
}
