package lamg.io.format;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lamg.io.edges.DeclaredSize;
import lamg.io.edges.EdgeAttributes;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NameTable;
import lamg.io.edges.NetworkXRow;
import lamg.io.edges.NodeNames;
import lamg.io.edges.PlainRows;
import lamg.io.edges.Report;
import lamg.io.edges.Report.Topic;
import lamg.io.edges.Settings;
import lamg.io.text.Dialect;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Row;
import lamg.io.text.Sample;
import lamg.io.text.Table;

/**
 * Reads a table with an edge in each row: CSV, plain edge lists, NetworkX's with their attributes,
 * and those of SNAP and KONECT, whose comments say how many rows follow.
 */
final class EdgeList {
  private static final Pattern SNAP_SIZE =
      Pattern.compile("#\\s*Nodes:\\s*\\d+,?\\s+Edges:\\s*(\\d{1,18})");
  private static final Pattern KONECT_KIND = Pattern.compile("%\\s*(sym|asym|bip)\\s+(\\S+).*");
  private static final Pattern KONECT_SIZE = Pattern.compile("%\\s*(\\d{1,18})(\\s+\\d+){0,2}");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]][,;]?");
  private static final String REMEDY =
      "Correct it, name another column, as in weight=\"cost\", or pass weight=False to ignore it.";
  private static final String SPACED_REMEDY =
      "If names hold spaces, save the graph with tabs or commas between them. If not: " + REMEDY;

  static final Format PLAIN =
      new Kind("edgelist", "edge list", "edgelist", "edges", "el", "wel", "ncol");
  static final Format CSV = new Kind("csv", "CSV", "csv", "tsv");

  static final Format SNAP =
      new Kind("snap", "SNAP", "snap") {
        @Override
        boolean isMarked(Reading file) {
          return file.opening().stream().anyMatch(SNAP_SIZE.asMatchPredicate())
              && !Metis.FORMAT.isNamed(file)
              && !Lgl.FORMAT.isNamed(file);
        }
      };

  static final Format KONECT =
      new Kind("konect", "KONECT", "konect") {
        @Override
        boolean isMarked(Reading file) {
          return KONECT_KIND.matcher(file.firstLine()).matches();
        }

        @Override
        boolean resembles(Reading file) {
          return file.fileName.startsWith("out.") && !file.fileName.equals("out.txt");
        }
      };

  private static class Kind extends Format {
    Kind(String name, String title, String... suffixes) {
      super(name, title, suffixes);
    }

    @Override
    Choices choices() {
      return Choices.COLUMNS;
    }

    @Override
    Listing read(Reading file) {
      return new EdgeList(file, this).read();
    }
  }

  private final Reading file;
  private final Format format;
  private final Lines lines;
  private final Settings settings;
  private final Preamble preamble;
  private final Counts counts;
  private final Table table;
  private final EdgeColumns columns;
  private final EdgeAttributes attributes;
  private final Row row;
  private final NameTable names = new NameTable();
  private final Entries entries;
  private final boolean wholeNames;
  private final boolean floatNames;
  private long filled;

  /**
   * What the comments above the rows say.
   *
   * @param rows how many follow, as said in this line; -1 if none does
   * @param bipartite whether the two columns number their nodes separately
   */
  private record Preamble(long rows, long line, boolean bipartite, boolean unweighted) {
    static Preamble of(Lines preview, Format format) {
      var size = format == SNAP ? SNAP_SIZE : KONECT_SIZE;
      boolean bipartite = false;
      boolean unweighted = false;
      while ((format == SNAP || format == KONECT)
          && preview.next()
          && preview.text().matches("([#%].*)?")) {
        Matcher kind = KONECT_KIND.matcher(preview.text());
        if (kind.matches()) {
          bipartite = kind.group(1).equals("bip");
          unweighted = kind.group(2).equals("unweighted");
        }
        Matcher count = size.matcher(preview.text());
        if (count.matches()) {
          return new Preamble(
              Long.parseLong(count.group(1)), preview.number(), bipartite, unweighted);
        }
      }
      return new Preamble(-1, 0, bipartite, unweighted);
    }
  }

  private EdgeList(Reading file, Format format) {
    this.file = file;
    this.format = format;
    lines = file.lines;
    refuseBrackets(file);
    preamble = Preamble.of(lines.preview(), format);
    Settings given = file.settings;
    settings = preamble.unweighted() && !given.weightGiven() ? given.withoutWeights() : given;
    Table whole =
        Table.of(lines, file.sample(), settings.spelling().header(), new EdgeWords(given, null));
    counts = mayHaveCounts(whole) ? Counts.of(whole) : null;
    table = counts == null ? whole : whole.skip(lines, counts.rows());
    attributes = hasDictionaries() ? new EdgeAttributes(lines, settings) : null;
    // The row that is held back is most likely an edge, and counts as one in what is guessed.
    Table guessed = counts != null && counts.mayBeEdge() ? whole : table;
    int first = attributes == null ? 0 : EdgeColumns.indexes(table);
    columns = attributes != null ? new EdgeColumns(first, first + 1, -1) : columns(guessed);
    row = new Row(lines, table.dialect(columns.weight()));
    entries = new Entries(columns.weight() >= 0 || (attributes != null && settings.weighted()));
    wholeNames = hasOnly(name -> NodeNames.whole(name) != null);
    floatNames = wholeNames && (isFloats(columns.source()) || isFloats(columns.target()));
    if (settings.spelling().header() == null && table.header().isEmpty()) {
      refuseTitle();
    }
  }

  private boolean mayHaveCounts(Table whole) {
    return (whole.header().isEmpty() || whole.isCommented())
        && settings.spelling().header() == null
        && settings.fill() == null
        && format != SNAP
        && format != KONECT;
  }

  private boolean hasDictionaries() {
    Sample rows = table.sample();
    return settings.columns() == null
        && (table.header().isEmpty()
            ? rows.lines().stream()
                .anyMatch(
                    line ->
                        NetworkXRow.isDictionary(line.fields().get(line.fields().size() - 1))
                            && line.fields().size() > 2)
            : table.width() == EdgeColumns.indexes(table) + 3
                && rows.all(table.width() - 1, NetworkXRow::isDictionary));
  }

  private EdgeColumns columns(Table guessed) {
    EdgeColumns found = EdgeColumns.of(lines, guessed, settings, format == KONECT);
    boolean declared = format == KONECT && preamble.rows() >= 0;
    return declared ? found : new ColumnDoubts(guessed, settings, file.report).review(found);
  }

  private Listing read() {
    if (preamble.bipartite() || attributes != null) {
      while (lines.next()) {
        addRow();
        entries.checkCount(lines);
      }
    } else {
      PlainRows.named(
              columns.layout(EdgeColumns.width(table, settings)),
              table.dialect(columns.weight()),
              names)
          .read(lines, entries, this::addRow, file.team);
    }
    checkCount();
    boolean heldBack = counts != null && !counts.settle(lines, entries, file.report);
    if (heldBack) {
      addHeldBack();
    }
    var doubts =
        new HeaderDoubts(table, new EdgeWords(settings, null), names, entries, file.report);
    boolean open =
        settings.spelling().header() == null && preamble.rows() < 0 && !preamble.bipartite();
    if (open && counts == null) {
      doubts.review(columns);
    } else if (open && heldBack) {
      doubts.reviewNumbering(counts);
    }
    describe();
    NodeNames nodes = names.number(entries, file.team);
    if (open && settings.columns() == null && file.report.doubts().isEmpty()) {
      doubts.reviewStrays(columns, nodes.size());
    }
    if (heldBack) {
      counts.reviewAsEdge(nodes, entries.count() - 1, file.report);
    }
    String weights =
        columns.weight() < 0 || !table.header().isEmpty()
            ? ""
            : ", weights in column " + (columns.weight() + 1);
    return Listing.ofGraph(nodes, entries, format.title + weights);
  }

  /** The row that might have been counts is the first edge. */
  private void addHeldBack() {
    long[] fields = counts.fields();
    double weight = columns.weight() < 0 ? 1 : fields[columns.weight()];
    entries.addFirst(
        names.key(fields[columns.source()]), names.key(fields[columns.target()]), weight);
  }

  private void checkCount() {
    if (entries.count() == 0 && preamble.rows() < 0) {
      if (table.header().isEmpty()) {
        throw lines.error("the file has no edges, only comments and empty lines. Save it again.");
      }
      file.report.doubt(
          "there is a header and no edge. If the one row is an edge, pass header=False.");
    }
    // Some of SNAP's undirected graphs count an edge once and list it twice.
    boolean doubled = format == SNAP && entries.count() > preamble.rows() && listsPairsTwice();
    if (preamble.rows() >= 0 && !doubled) {
      DeclaredSize.checkCount(
          lines,
          preamble.line(),
          preamble.rows(),
          entries.count(),
          "edges",
          "pass format=\"edgelist\" to ignore the count");
    }
  }

  private boolean listsPairsTwice() {
    long loops = 0;
    for (Entries.Block block : entries.blocks()) {
      for (int end = 0; end < block.ends().length; end += 2) {
        loops += block.ends()[end] == block.ends()[end + 1] ? 1 : 0;
      }
    }
    long twice = 2 * preamble.rows();
    return entries.count() == twice
        || entries.count() + loops == twice
        || entries.count() - loops == twice;
  }

  private void describe() {
    Report report = file.report;
    report.note(Topic.FORMAT, table.dialect().describe());
    if (!table.header().isEmpty() || !report.has(Topic.HEADER)) {
      report.note(Topic.HEADER, table.header().isEmpty() ? "none" : Report.list(table.header()));
    }
    report.note(
        Topic.COLUMNS, "nodes in " + column(columns.source()) + " and " + column(columns.target()));
    if (attributes != null) {
      attributes.finish(entries, report);
    } else if (columns.weight() >= 0) {
      report.note(Topic.WEIGHT, "column " + column(columns.weight()));
      report.count(Topic.WEIGHT, filled, "edge", " without it, at " + settings.fill());
    }
    List<String> unused =
        IntStream.range(0, attributes == null ? table.width() : 0)
            .filter(at -> !columns.uses(at))
            .mapToObj(this::column)
            .toList();
    if (!unused.isEmpty()) {
      report.note(
          Topic.SKIPPED, (unused.size() == 1 ? "column " : "columns ") + String.join(", ", unused));
    }
    long used = entries.count() - entries.loneNodes() + (table.header().isEmpty() ? 0 : 1);
    report.count(Topic.SKIPPED, lines.number() - used, "line", " without an edge");
  }

  private String column(int at) {
    String name = at < table.header().size() ? table.header().get(at) : "";
    return (at + 1) + (name.isEmpty() ? "" : " (" + Lines.quote(name) + ")");
  }

  private boolean hasOnly(Predicate<String> name) {
    return table.sample().all(columns.source(), name) && table.sample().all(columns.target(), name);
  }

  /** Whether a column of whole numbers went through an array of floats, as 1.0 and 2.0. */
  private boolean isFloats(int column) {
    return table.sample().all(column, name -> NodeNames.integer(name) == null);
  }

  /** In rows such as "[1 2]", the brackets would become part of the names. */
  private static void refuseBrackets(Reading file) {
    List<Sample.Line> rows = file.sample().lines();
    if (!rows.isEmpty() && rows.stream().allMatch(row -> BRACKETED.matcher(row.text()).matches())) {
      throw file.lines.error(
          rows.get(0).first(), "the rows stand in brackets, which are not read. Remove those.");
    }
  }

  /** "Road network 2020" above rows of integers is hardly an edge, but could be one. */
  private void refuseTitle() {
    Sample rows = table.sample();
    if (rows.size() > 2 && table.dialect().delimiter() == Dialect.SPACES && attributes == null) {
      Sample rest = rows.from(1);
      if (rows.row(0).stream().limit(2).noneMatch(Numbers::isNumber)
          && rest.all(0, Numbers::isNumber)
          && rest.all(1, Numbers::isNumber)) {
        throw lines.error(
            table.firstLine(),
            "this row has words where all others have numbers, so it may be a title or an edge."
                + " Put # before a title, or pass header=False for an edge.");
      }
    }
  }

  private void addRow() {
    if (!table.isData(lines, row)) {
      return;
    }
    checkWidth();
    int source = key(columns.source(), "left:");
    int target = key(columns.target(), "right:");
    entries.add(source, target, attributes == null ? weight() : attributeWeight());
  }

  private void checkWidth() {
    if (attributes != null) {
      int last = columns.target() + 1;
      if (row.size() > last + 1
          || (row.size() > last && !NetworkXRow.isDictionary(row.text(last)))) {
        throw lines.error(
            ("the row %s is not two nodes and their attributes. If names hold spaces, save the"
                    + " graph with tabs or commas between them.")
                .formatted(Lines.quote(lines.text())));
      }
      return;
    }
    boolean bare = table.header().isEmpty();
    boolean free =
        bare
            && (!settings.weighted()
                || (settings.fill() != null && row.size() <= EdgeColumns.width(table, settings)));
    if (!free) {
      table.checkWidth(lines, row, remedyForWidth());
    }
  }

  private String remedyForWidth() {
    boolean bare = table.header().isEmpty();
    if (row.size() > table.width()
        && table.dialect().delimiter() == ','
        && (!bare || row.size() > 3)) {
      return "Put quotes around a name or number that holds a comma.";
    }
    return bare
        ? "Correct the row; or pass fill=1 if only some rows have weights, or"
            + " format=\"adjlist\" for lists of neighbours."
        : "Name every column in the header, and put quotes around a name that holds the delimiter.";
  }

  private int key(int column, String side) {
    long plain = row.plainInteger(column);
    if (plain >= 0 && !preamble.bipartite()) {
      return names.key(plain);
    }
    String name = row.text(column);
    if (name.isEmpty()) {
      throw lines.error(
          "the row %s has no node in column %d. Complete it, or remove it."
              .formatted(Lines.quote(lines.text()), column + 1));
    }
    // R writes 100000 as 1e+05, among integers that it writes in full.
    Long whole = floatNames || (wholeNames && name.contains("e+")) ? NodeNames.whole(name) : null;
    return whole == null
        ? names.key(preamble.bipartite() ? side + name : name)
        : names.key(whole.longValue());
  }

  private double weight() {
    if (columns.weight() < 0) {
      return 1;
    }
    double plain = row.plainNumber(columns.weight());
    if (!Double.isNaN(plain)) {
      return plain;
    }
    if (!Numbers.isMissing(row.text(columns.weight()))) {
      boolean spaced = table.header().isEmpty() && table.dialect().delimiter() == Dialect.SPACES;
      return row.number(columns.weight(), "weight", spaced ? SPACED_REMEDY : REMEDY);
    }
    if (settings.fill() == null) {
      String text = row.text(columns.weight());
      throw lines.error(
          (text.isEmpty()
                  ? "the weight is missing."
                  : "the weight " + Lines.quote(text) + " is not a number.")
              + " Correct the line, or pass fill=1 to give such edges a weight, or weight=False to ignore all weights.");
    }
    filled++;
    return settings.fill();
  }

  private double attributeWeight() {
    if (row.size() > columns.target() + 1) {
      NetworkXRow.offer(row.text(columns.target() + 1), lines, attributes);
    }
    return attributes.take();
  }
}
