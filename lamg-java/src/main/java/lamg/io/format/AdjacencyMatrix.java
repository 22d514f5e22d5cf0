package lamg.io.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NodeNames;
import lamg.io.edges.Report;
import lamg.io.edges.Report.Topic;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Row;
import lamg.io.text.Sample;

/**
 * Reads a square table of numbers, as NumPy, pandas, R and spreadsheets save one: with labels above
 * the columns, before the rows, in both places or in neither. An empty cell is 0. Only the other
 * cells are kept, so memory is linear in the edges.
 */
final class AdjacencyMatrix {
  /** No edge list has more columns of numbers, and as many rows by chance. */
  private static final int WIDE = 8;

  /** The most rows of title above a matrix. */
  private static final int DEEPEST = 10;

  static final Format FORMAT =
      new Format("matrix", "adjacency matrix") {
        @Override
        boolean resembles(Reading file) {
          Layout layout = Layout.of(file);
          return layout != null && layout.isConvincing();
        }

        @Override
        boolean isTable() {
          return true;
        }

        @Override
        Listing read(Reading file) {
          Layout layout = Layout.of(file);
          if (layout == null) {
            throw file.lines.error(
                "the file does not begin like a square table of numbers. Correct it, or leave the"
                    + " option format out.");
          }
          return new AdjacencyMatrix(file, layout).read();
        }
      };

  /**
   * Where the labels and the numbers are.
   *
   * @param labels those above the columns; empty if there are none
   * @param rows the first rows of numbers
   * @param margin 1 if a label stands before each row, else 0
   * @param above the last line before those rows
   */
  private record Layout(List<String> labels, Sample rows, int margin, int nodes, long above) {
    static Layout of(Reading file) {
      Sample all = file.sample();
      Boolean stated = file.settings.spelling().header();
      for (int top = 0; top < Math.min(all.size(), DEEPEST); top++) {
        Layout layout = at(all, top, stated);
        if (layout != null) {
          return layout;
        }
        // Only words, or the size, may stand above.
        if (all.row(top).size() > 1
            && all.row(top).stream().skip(1).allMatch(Numbers::isNumber)
            && !isSize(all, top)) {
          return null;
        }
      }
      return null;
    }

    private static boolean isSize(Sample all, int top) {
      List<String> row = all.row(top);
      return row.size() == 2
          && row.get(0).equals(row.get(1))
          && row.get(0).equals(String.valueOf(all.width()));
    }

    /** The layout of a matrix that begins in this row, or null. */
    private static Layout at(Sample all, int top, Boolean stated) {
      List<String> first = all.row(top);
      Sample below = all.from(top + 1);
      long afterHeader = all.lines().get(top).last();
      if (!Boolean.FALSE.equals(stated) && !below.isEmpty()) {
        // Above the rows' labels stands anything, or as R has it, nothing at all.
        for (List<String> labels : List.of(first.subList(1, first.size()), first)) {
          var layout = new Layout(labels, below, 1, labels.size(), afterHeader);
          // The first row of a small matrix may repeat its first column by chance.
          boolean plain =
              stated == null && labels.size() <= WIDE / 2 && hasNumberInCorner(first, labels);
          if (!plain
              && layout.fits()
              && layout.hasSameLabels()
              && (layout.isSquare() || (labels.size() > WIDE / 2 && first.get(0).isEmpty()))) {
            return layout;
          }
        }
        boolean unlabelled = first.get(0).isEmpty() && (below.countsFrom(0) || below.countsFrom(1));
        List<String> labels = unlabelled ? first.subList(1, first.size()) : first;
        var layout = new Layout(labels, below, unlabelled ? 1 : 0, labels.size(), afterHeader);
        if (layout.fits()
            && layout.isSquare()
            && (stated != null || all.whole() || areLabels(labels, below))) {
          return layout;
        }
      }
      long above = top == 0 ? 0 : all.lines().get(top - 1).last();
      Sample rows = all.from(top);
      boolean counted = (rows.countsFrom(0) || rows.countsFrom(1)) && rows.size() > 2;
      // Where the end is not in sight, the shape cannot tell whether a column is one too many.
      counted |=
          !rows.whole()
              && rows.size() > WIDE
              && rows.all(0, text -> Numbers.isInteger(text) && !text.equals("0"))
              && isDistinct(rows.column(0))
              && !isDistinct(rows.column(1));
      for (int margin : counted ? List.of(1, 0) : List.of(0, 1)) {
        var layout = new Layout(List.of(), rows, margin, first.size() - margin, above);
        if (!Boolean.TRUE.equals(stated)
            && layout.fits()
            && layout.isSquare()
            && (margin == 0 || isDistinct(rows.column(0)))) {
          return layout;
        }
      }
      return null;
    }

    private static boolean hasNumberInCorner(List<String> row, List<String> labels) {
      return row.size() > labels.size() && Numbers.isNumber(row.get(0));
    }

    private static boolean areLabels(List<String> row, Sample below) {
      return row.stream().noneMatch(Numbers::isNumber)
          || (row.stream().allMatch(Numbers::isInteger) && !isDistinct(below.row(0)));
    }

    private static boolean isDistinct(List<String> names) {
      return new HashSet<>(names).size() == names.size() && !names.contains("");
    }

    /**
     * Whether the rows hold cells, and are no more than the nodes. One spoilt cell among many
     * leaves it a matrix, so that the error can name the cell.
     */
    private boolean fits() {
      return nodes > 1
          && rows.size() <= nodes
          && isDistinct(labels)
          && rows.lines().stream()
              .allMatch(
                  line ->
                      line.fields().size() <= margin + nodes
                          && (line.fields().size() == margin + nodes || margin + labels.size() > 1))
          && rows.lines().stream()
                  .flatMap(line -> line.fields().stream().skip(margin))
                  .filter(text -> !isCell(text))
                  .limit(2)
                  .count()
              <= (nodes > WIDE / 2 ? 1 : 0);
    }

    private boolean isSquare() {
      return rows.size() == nodes || (!rows.whole() && nodes > WIDE);
    }

    private boolean hasSameLabels() {
      List<String> before = rows.column(0);
      return isDistinct(before)
          && (new HashSet<>(labels).containsAll(before)
              || IntStream.range(0, before.size())
                  .allMatch(at -> isRenamed(before.get(at), labels.get(at))));
    }

    /** R makes X7 or V7 of a column 7, and a.b of "a b"; people change the case. */
    private static boolean isRenamed(String row, String column) {
      String safe = row.replaceAll("[^\\p{L}\\p{N}_]", ".");
      return NodeNames.normalize(column).equalsIgnoreCase(NodeNames.normalize(row))
          || column.equals(safe)
          || column.equals("X" + safe)
          || column.equals("V" + safe);
    }

    /** Whether no edge list would look so. */
    boolean isConvincing() {
      if (nodes > WIDE
          || (margin == 1
              && !labels.isEmpty()
              && hasSameLabels()
              && (nodes > 4
                  || (!labels.stream().allMatch(Numbers::isNumber)
                      && !EdgeWords.isUnnamed(labels))))) {
        return true;
      }
      if (!isSquare()) {
        return false;
      }
      boolean hollow = true;
      boolean symmetric = true;
      boolean negative = false;
      for (int i = 0; i < nodes; i++) {
        hollow &= value(i, i) == 0;
        for (int j = 0; j < i; j++) {
          symmetric &= value(i, j) == value(j, i);
          negative |= value(i, j) < 0;
        }
      }
      if (margin + nodes <= 4 && !EdgeWords.isUnnamed(labels) && EdgeWords.ends(labels) != null) {
        return nodes == 4 && hollow && symmetric;
      }
      // Two integers in a row are an edge, whatever else they may be.
      boolean pairs =
          margin + nodes == 2
              && labels.stream().allMatch(Numbers::isNumber)
              && !rows.any(text -> !Numbers.isInteger(text));
      return !pairs
          && (margin + nodes > 3
              ? hollow || symmetric
              : (hollow && (symmetric || nodes > 2)) || (symmetric && negative));
    }

    private double value(int i, int j) {
      int labelled = margin == 0 || labels.isEmpty() ? -1 : rows.column(0).indexOf(labels.get(i));
      List<String> row = rows.row(labelled < 0 ? i : labelled);
      String text = margin + j < row.size() ? row.get(margin + j) : "";
      return Numbers.isNumber(text)
          ? Numbers.parse(text, rows.dialectOf(List.of(text)))
          : text.equalsIgnoreCase("true") ? 1 : 0;
    }

    /** Three rows of three integers may be either. */
    boolean mayBeEdges() {
      return margin + nodes == 3
          && labels.isEmpty()
          && rows.all(0, Numbers::isInteger)
          && rows.all(1, Numbers::isInteger)
          && !rows.any(text -> text.startsWith("-"))
          && rows.column(2).stream().filter(text -> text.equals("0")).count() < 2
          && rows.any(text -> !text.matches("[01]"));
    }
  }

  private static boolean isCell(String text) {
    return Numbers.isNumber(text)
        || Numbers.isMissing(text)
        || text.matches("(?i)true|false|-?inf");
  }

  private final Reading file;
  private final Lines lines;
  private final Layout layout;
  private final Row row;
  private final Entries entries;

  private AdjacencyMatrix(Reading file, Layout layout) {
    this.file = file;
    this.layout = layout;
    lines = file.lines;
    List<String> cells =
        layout.rows().lines().stream()
            .flatMap(line -> line.fields().stream().skip(layout.margin()))
            .toList();
    row = new Row(lines, layout.rows().dialectOf(cells));
    entries = new Entries(file.settings.weighted());
  }

  private Listing read() {
    int nodes = layout.nodes();
    lines.input().allowCells((long) nodes * nodes);
    lines.skipTo(layout.above() + 1);
    boolean permuted =
        layout.margin() == 1
            && !layout.labels().isEmpty()
            && new HashSet<>(layout.labels()).containsAll(layout.rows().column(0));
    Map<String, Integer> waiting = new HashMap<>();
    for (int column = 0; permuted && column < nodes; column++) {
      waiting.put(layout.labels().get(column), column);
    }
    var before = new ArrayList<String>();
    while (row.next()) {
      checkShape(before.size());
      Integer source = permuted ? waiting.remove(row.text(0)) : Integer.valueOf(before.size());
      if (source == null) {
        throw lines.error(
            "the row's label %s is above no column, or has had a row. Give rows and columns the same labels."
                .formatted(Lines.quote(row.text(0))));
      }
      before.add(layout.margin() == 1 ? row.text(0) : "");
      addRow(source);
    }
    if (before.size() < nodes) {
      throw lines.error(
          "the file ends after %d rows, but the matrix has %d columns. If it is not truncated, make it square: a graph has a row and a column per node."
              .formatted(before.size(), nodes));
    }
    describe();
    return new Listing(names(before, permuted), entries, Listing.Shape.SQUARE, FORMAT.title);
  }

  private void checkShape(int rowsRead) {
    int width = layout.margin() + layout.nodes();
    if (rowsRead == layout.nodes()) {
      throw lines.error(
          "the matrix has %d columns, but more rows. Make it square, or pass format=\"edgelist\" if each row is an edge."
              .formatted(layout.nodes()));
    }
    if (row.size() > width || row.cells() < width) {
      throw lines.error(
          "the row has %d fields, but the matrix needs %d. Correct it."
              .formatted(row.cells(), width));
    }
  }

  private void addRow(int source) {
    for (int field = layout.margin(); field < row.size(); field++) {
      int target = field - layout.margin();
      double value = row.plainNumber(field);
      value = Double.isNaN(value) ? unusual(field, source == target) : value;
      if (value != 0) {
        entries.add(source, target, value);
      }
    }
    entries.checkCount(lines);
  }

  private double unusual(int field, boolean diagonal) {
    String text = row.text(field);
    if (text.isEmpty() || text.equalsIgnoreCase("false") || (diagonal && Numbers.isMissing(text))) {
      return 0;
    }
    if (Numbers.isMissing(text) && file.settings.fill() != null) {
      return file.settings.fill();
    }
    return text.equalsIgnoreCase("true")
        ? 1
        : row.number(
            field,
            "value",
            Numbers.isMissing(text) ? "Pass fill=0 if such cells mean no edge." : "Correct it.");
  }

  private NodeNames names(List<String> before, boolean permuted) {
    List<String> above = layout.labels();
    boolean byRows =
        layout.margin() == 1 && !permuted && (above.isEmpty() || layout.hasSameLabels());
    if (byRows && !Layout.isDistinct(before)) {
      throw lines.error("two rows have the same label, or one has none. Give each its own.");
    }
    return byRows
        ? NodeNames.inOrder(before)
        : above.isEmpty() ? NodeNames.counting(1, layout.nodes()) : NodeNames.inOrder(above);
  }

  /** As in a table of people by events, which is square by chance. */
  private boolean hasOtherLabelsAbove() {
    return layout.margin() == 1
        && layout.labels().isEmpty()
        && lineAbove().size() >= layout.nodes()
        && !EdgeWords.isUnnamed(lineAbove());
  }

  /** The fields above the first row of numbers, if there are any. */
  private List<String> lineAbove() {
    return file.sample().lines().stream()
        .filter(line -> line.last() == layout.above())
        .flatMap(line -> line.fields().stream())
        .toList();
  }

  private void describe() {
    Report report = file.report;
    report.note(Topic.FORMAT, layout.rows().dialect().describe());
    report.note(Topic.HEADER, layout.labels().isEmpty() ? "none" : Report.list(layout.labels()));
    report.note(
        Topic.NAMES,
        layout.margin() == 1 || !layout.labels().isEmpty()
            ? "the labels"
            : "1 to " + layout.nodes());
    if (file.settings.spelling().header() == null
        && !layout.labels().isEmpty()
        && Layout.hasNumberInCorner(lineAbove(), layout.labels())) {
      report.doubt(
          "the first row and column are taken as labels, but may be values. Pass header=False if so, or header=True if not.");
    }
    if (file.settings.format() == null && hasOtherLabelsAbove()) {
      report.doubt(
          "the columns have other labels than the rows, but are taken as the same nodes in the same order. Pass format=\"matrix\" to confirm that; if they are other nodes, save the graph as a list of edges.");
    }
    if (file.settings.format() == null && layout.mayBeEdges()) {
      report.doubt(
          "the three rows are taken as an adjacency matrix, but may be three edges. Pass format=\"edgelist\" if so, or format=\"matrix\" if not.");
    }
  }
}
