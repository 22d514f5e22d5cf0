package lamg.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lamg.kernel.Team;

/**
 * Reads a table with an edge in each row: CSV, plain edge lists, NetworkX's with their attributes,
 * and those of SNAP and KONECT, whose comments say how many rows follow.
 */
final class EdgeList {
  static final String SNAP_HEADER = "#\\s*Nodes:\\s*\\d+,?\\s+Edges:\\s*(\\d{1,18})";
  static final String KONECT_HEADER = "%\\s*(sym|asym|bip)\\s+(\\S+).*";

  private static final Pattern KONECT_SIZE = Pattern.compile("%\\s*(\\d{1,18})(\\s+\\d+){0,2}");
  private static final Pattern ATTRIBUTES = Pattern.compile("\\{('.*)?");
  private static final String REMEDY =
      "Correct it, name another column, as in weight=\"cost\", or pass weight=False to ignore it.";

  private final Lines lines;
  private final Table table;
  private final Row row;
  private final EdgeColumns columns;
  private final Preamble preamble;
  private final NameTable names = new NameTable();
  private final Entries entries;
  private final boolean anyWidth;
  private final boolean floatNames;
  private final Pattern attribute;

  /**
   * What the comments above the rows say.
   *
   * @param rows how many follow, as said in this line; -1 if none does
   * @param bipartite whether the two columns number their nodes separately
   */
  private record Preamble(long rows, long line, boolean bipartite, boolean unweighted) {
    static Preamble of(Lines preview, Format format) {
      var size = format == Format.SNAP ? Pattern.compile(SNAP_HEADER) : KONECT_SIZE;
      boolean bipartite = false;
      boolean unweighted = false;
      while ((format == Format.SNAP || format == Format.KONECT)
          && preview.next()
          && preview.text().matches("([#%].*)?")) {
        Matcher kind = Pattern.compile(KONECT_HEADER).matcher(preview.text());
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

  private EdgeList(Lines lines, Format format, ReadOptions given) {
    this.lines = lines;
    preamble = Preamble.of(lines.preview(), format);
    table = Table.read(lines, given, new EdgeWords(given, null));
    ReadOptions options =
        preamble.unweighted() && !given.weightGiven() ? given.withWeight(false) : given;
    boolean attributes = table.sample().all(2, ATTRIBUTES.asMatchPredicate());
    attribute = attributes && options.weighted() ? attribute(options.weightColumn()) : null;
    columns =
        attributes
            ? new EdgeColumns(0, 1, -1)
            : EdgeColumns.of(lines, table, options, format == Format.KONECT);
    row = new Row(lines, table.dialect(columns.weight()));
    entries = new Entries(columns.weight() >= 0 || attribute != null);
    anyWidth = attributes || (table.header().isEmpty() && !options.weighted());
    floatNames = hasFloatNames();
    if (options.header() == null && table.header().isEmpty()) {
      refuseTitle();
    }
  }

  static Listing read(Lines lines, Format format, ReadOptions options, Team team) {
    return new EdgeList(lines, format, options).read(format, team);
  }

  private Listing read(Format format, Team team) {
    if (preamble.bipartite() || attribute != null) {
      while (lines.next()) {
        addRow();
        entries.checkCount(lines);
      }
    } else {
      PlainRows.named(columns.layout(table.width()), table.dialect(columns.weight()), names)
          .read(lines, entries, this::addRow, team);
    }
    if (entries.count() == 0 && table.header().isEmpty() && preamble.rows() < 0) {
      throw lines.error("the file has no edges, only comments and empty lines. Save it again.");
    }
    // Some of SNAP's undirected graphs count an edge once and list it twice.
    boolean doubled =
        format == Format.SNAP && entries.count() > preamble.rows() && listsPairsTwice();
    if (preamble.rows() >= 0 && !doubled) {
      DeclaredSize.checkCount(
          lines,
          preamble.line(),
          preamble.rows(),
          entries.count(),
          "edges",
          "pass format=\"edgelist\" to ignore the count");
    }
    String weights =
        columns.weight() < 0 || !table.header().isEmpty()
            ? ""
            : ", weights in column " + (columns.weight() + 1);
    return Listing.ofGraph(names.number(entries, team), entries, format.title() + weights);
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

  /** Finds a weight in "{'weight': 1.5}"; null if no row in the sample has one. */
  private Pattern attribute(String name) {
    String key = Pattern.quote(name == null ? "weight" : name);
    var pattern = Pattern.compile("(?i)'" + key + "':\\s*(?:np\\.\\w+\\()?([^,})]*)");
    if (table.sample().lines().stream().anyMatch(line -> pattern.matcher(line.text()).find())) {
      return pattern;
    }
    if (name != null) {
      throw lines.error(
          table.firstLine(), "no edge has an attribute " + Lines.quote(name) + ". Check its name.");
    }
    return null;
  }

  /** Whether the nodes are integers that went through an array of floats, as 1.0 and 2.0. */
  private boolean hasFloatNames() {
    boolean floats = false;
    for (int column : new int[] {columns.source(), columns.target()}) {
      if (!table.sample().all(column, name -> NodeNames.whole(name) != null)) {
        return false;
      }
      floats |= table.sample().all(column, name -> NodeNames.integer(name) == null);
    }
    return floats;
  }

  /** "Road network 2020" above rows of integers is hardly an edge, but could be one. */
  private void refuseTitle() {
    Sample rows = table.sample();
    if (rows.size() > 2 && table.dialect().delimiter() == Dialect.SPACES) {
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
    if (!anyWidth) {
      table.checkWidth(
          lines,
          row,
          row.size() > table.width() && table.dialect().delimiter() == ','
              ? "Put quotes around a name or number that holds a comma."
              : "Correct the row; or pass weight=False if only some rows have weights, or"
                  + " format=\"metis\" for lists of neighbours.");
    }
    int source = key(columns.source(), "left:");
    int target = key(columns.target(), "right:");
    entries.add(source, target, weight());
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
    Long whole = floatNames ? NodeNames.whole(name) : null;
    return whole == null
        ? names.key(preamble.bipartite() ? side + name : name)
        : names.key(whole.longValue());
  }

  private double weight() {
    if (columns.weight() >= 0) {
      return row.number(columns.weight(), "weight", REMEDY);
    }
    Matcher found = attribute == null ? null : attribute.matcher(lines.text());
    if (found == null || !found.find()) {
      return 1;
    }
    double weight = Numbers.parse(found.group(1), table.dialect());
    if (!Double.isFinite(weight)) {
      throw lines.error(
          "the weight " + Lines.quote(found.group(1)) + " is not a finite number. " + REMEDY);
    }
    return weight;
  }
}
