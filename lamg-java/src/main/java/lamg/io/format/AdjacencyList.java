package lamg.io.format;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lamg.io.edges.EdgeAttributes;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NameTable;
import lamg.io.edges.NetworkXRow;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Row;
import lamg.io.text.Sample;

/**
 * Reads lists of neighbours: in each line a node, perhaps a colon, and the nodes next to it. In
 * NetworkX's form of several lines, a node and its degree are followed by a line per neighbour,
 * with the edge's attributes.
 */
final class AdjacencyList {
  static final Format FORMAT =
      new Format("adjlist", "adjacency list", "adjlist") {
        @Override
        boolean isMarked(Reading file) {
          List<String> top = file.opening();
          return top.size() > 2
              && top.get(1).startsWith("# GMT ")
              && file.suffix().matches("|txt|adj.*|.*adjlist|dat");
        }

        @Override
        boolean resembles(Reading file) {
          Sample rows = file.sample();
          boolean titled = Title.tops(rows, file.settings.spelling().header());
          return hasSeveralLines(rows)
              || PackedLists.fit(rows)
              || areLists(titled ? rows.from(1) : rows);
        }

        @Override
        boolean isTable() {
          return true;
        }

        @Override
        Listing read(Reading file) {
          return new AdjacencyList(file).read();
        }
      };

  private final Reading file;
  private final Lines lines;
  private final Sample sample;
  private final Row row;
  private final NameTable names = new NameTable();

  private AdjacencyList(Reading file) {
    this.file = file;
    lines = file.lines;
    sample = file.sample();
    row = new Row(lines, sample.dialect());
  }

  /** Whether each row begins with another node, and the rows are too uneven to be edges. */
  private static boolean areLists(Sample rows) {
    Map<String, Set<String>> lists = new HashMap<>();
    var widths = new HashSet<Integer>();
    boolean colons = rows.size() > 1;
    for (Sample.Line line : rows.lines()) {
      List<String> fields = line.fields();
      String node = fields.get(0).replaceFirst(":$", "");
      var neighbors = new HashSet<>(fields.subList(1, fields.size()));
      if (lists.put(node, neighbors) != null || neighbors.size() < fields.size() - 1) {
        return false;
      }
      colons &= line.text().matches("[^\\s:{]++:(\\s.*)?");
      widths.add(fields.size());
    }
    if (colons) {
      return widths.size() > 1 || rows.width() > 2;
    }
    int widest = widths.stream().mapToInt(width -> width).max().orElse(0);
    if (!rows.whole()) {
      return widths.size() > 3
          && (!rows.any(field -> !Numbers.isInteger(field))
              || (!rows.any(field -> field.isEmpty() || Numbers.isNumber(field))
                  && rows.overlap(0, 2)
                  && rows.overlap(0, 3)));
    }
    boolean closed = lists.values().stream().allMatch(lists.keySet()::containsAll);
    boolean mutual =
        closed
            && lists.entrySet().stream()
                .allMatch(
                    list ->
                        list.getValue().stream()
                            .allMatch(
                                other ->
                                    !other.equals(list.getKey())
                                        && lists.get(other).contains(list.getKey())));
    // Where each edge is listed once, the last node stands alone.
    return (mutual && (widest > 3 || widths.size() > 1))
        || (closed && widths.size() > 1 && (widest > 3 || widths.contains(1)));
  }

  private static boolean hasSeveralLines(Sample rows) {
    return rows.size() > 1
        && rows.all(1, field -> true)
        && rows.width() == 2
        && Numbers.isInteger(rows.row(0).get(1))
        && rows.column(1).stream().anyMatch(NetworkXRow::isDictionary);
  }

  private Listing read() {
    Entries entries =
        hasSeveralLines(sample)
            ? readSeveralLines()
            : PackedLists.fit(sample) ? PackedLists.read(file, names) : readLines();
    if (entries.count() == 0) {
      throw lines.error("the file has no nodes, only comments and empty lines. Save it again.");
    }
    return Listing.ofGraph(names.number(entries, file.team), entries, FORMAT.title);
  }

  private Entries readLines() {
    Title.skip(file, sample);
    var entries = new Entries(false);
    boolean colons =
        sample.from(sample.size() / 2).lines().stream()
            .allMatch(line -> line.text().matches("[^\\s:]++ ?:(\\s.*)?"));
    long lists = 0;
    for (; row.next(); lists++) {
      String first = row.text(0);
      int colon = colons ? first.indexOf(':') : -1;
      int source = key(colon < 0 ? first : first.substring(0, colon).strip());
      long before = entries.count();
      // Between commas, the first neighbour shares its field with the node.
      if (colon >= 0 && !first.substring(colon + 1).isBlank()) {
        entries.add(source, key(first.substring(colon + 1).strip()), 1);
      }
      for (int field = 1; field < row.size(); field++) {
        long plain = row.plainInteger(field);
        if (plain >= 0 || !(colons && row.text(field).equals(":"))) {
          entries.add(source, plain >= 0 ? names.key(plain) : key(row.text(field)), 1);
        }
      }
      if (entries.count() == before) {
        entries.addNode(source);
      }
      entries.checkCount(lines);
    }
    reviewCount(lists);
    return entries;
  }

  /** Warns if the first list may be the number of the others, and perhaps that of the edges. */
  private void reviewCount(long lists) {
    if (file.settings.spelling().header() == null
        && sample.size() > 2
        && sample.row(0).size() <= 2
        && sample.row(0).get(0).equals(String.valueOf(lists - 1))
        && sample.row(1).get(0).matches("[01]:?")) {
      file.report.doubt(
          sample.lines().get(0).first(),
          "the line is taken as a list, but may give the number of nodes. Pass header=True to skip it, or header=False to keep it.");
    }
  }

  private int key(String name) {
    if (name.isEmpty() || NetworkXRow.isDictionary(name)) {
      throw lines.error(
          "the list %s holds something that is no node. Correct it, or pass format=\"edgelist\"."
              .formatted(Lines.quote(lines.text())));
    }
    return names.key(name);
  }

  private Entries readSeveralLines() {
    var entries = new Entries(file.settings.weighted());
    var attributes = new EdgeAttributes(lines, file.settings);
    while (row.next()) {
      int source = key(row.text(0));
      long degree = row.whole(1, "number of neighbours");
      if (degree == 0) {
        entries.addNode(source);
      }
      for (long seen = 0; seen < degree; seen++) {
        if (!row.next() || row.size() != 2 || !NetworkXRow.isDictionary(row.text(1))) {
          throw lines.error(
              "a neighbour and its attributes should be here. If the file is not truncated, correct the number of neighbours above.");
        }
        NetworkXRow.offer(row.text(1), lines, attributes);
        entries.add(source, key(row.text(0)), attributes.take());
        entries.checkCount(lines);
      }
      entries.checkCount(lines);
    }
    attributes.finish(entries, file.report);
    return entries;
  }
}
