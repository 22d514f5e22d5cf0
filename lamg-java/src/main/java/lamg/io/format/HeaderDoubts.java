package lamg.io.format;

import java.util.List;
import java.util.regex.Pattern;
import lamg.io.edges.Entries;
import lamg.io.edges.NameTable;
import lamg.io.edges.NetworkXRow;
import lamg.io.edges.Report;
import lamg.io.text.Dialect;
import lamg.io.text.Header;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Sample;
import lamg.io.text.Table;

/**
 * Asks, once all edges are known, whether the top row was rightly taken as a header or as an edge.
 * The words of a header are no nodes, and the nodes of an edge mostly have other edges.
 *
 * @param entries as keys of the names
 */
record HeaderDoubts(Table table, EdgeWords words, NameTable names, Entries entries, Report report) {
  /** With fewer edges, a pair apart from the rest is nothing odd. */
  private static final int FEW = 4;

  /** A word stands out among so many nodes. */
  private static final int STRAY = 8;

  /** Names that networks of numbered nodes do have. */
  private static final Pattern TERMINAL =
      Pattern.compile("(?i)[-+]?\\d++|s|t|source|sink|gnd|ground");

  void review(EdgeColumns columns) {
    if (table.sample().isEmpty()) {
      return;
    }
    if (!table.header().isEmpty()) {
      reviewHeader(columns);
    } else if (entries.count() >= FEW
        && mayBeHeader(table.sample().row(0), table.sample().from(1))) {
      doubtEdge(table.firstLine(), table.sample().lines().get(0).text());
    }
  }

  /** The row "1,2" gives no counts, but may still number the columns. */
  void reviewNumbering(Counts top) {
    if (entries.count() >= FEW && top.nodes() == 1 && top.edges() == 2 && isApart()) {
      doubtEdge(top.line(), top.text());
    }
  }

  private boolean isApart() {
    return table.dialect().delimiter() != Dialect.SPACES && !recurs(0) && !recurs(1);
  }

  private void doubtEdge(long line, String text) {
    report.doubt(
        line,
        "the row %s is taken as an edge, but may name the columns. Pass header=True if so, or header=False if not."
            .formatted(Lines.quote(text)));
  }

  /** A few words among many integers are mostly a heading, a footer or missing values. */
  void reviewStrays(EdgeColumns columns, int nodes) {
    List<String> texts = names.texts();
    if (!texts.isEmpty()
        && texts.size() <= FEW
        && nodes >= STRAY * texts.size()
        && texts.stream().anyMatch(text -> !TERMINAL.matcher(text).matches())) {
      report.doubt(
          "all nodes are integers except %s. Remove their lines if those are no nodes, or pass columns=(%s, %s) if they are."
              .formatted(
                  Report.list(texts),
                  EdgeColumns.option(table, columns.source()),
                  EdgeColumns.option(table, columns.target())));
    }
  }

  private void reviewHeader(EdgeColumns columns) {
    List<String> header = table.header();
    Sample rows = table.sample();
    if (table.isCommented()
        || words.isSure(header, rows)
        || Header.standsOut(header, rows)
        || table.hasIndex()) {
      return;
    }
    boolean recurs =
        names.hasText(header.get(columns.source())) || names.hasText(header.get(columns.target()));
    if (recurs || !words.isKnown(header, rows)) {
      report.doubt(
          "the row %s is taken as a header, but may be an edge. Pass header=False if so, or header=True if not."
              .formatted(Lines.quote(String.join(", ", header))));
    }
  }

  private boolean mayBeHeader(List<String> row, Sample below) {
    if (EdgeWords.counts(row, 0)) {
      return table.dialect().delimiter() != Dialect.SPACES && mayNumberColumns(row, below);
    }
    if (EdgeWords.counts(row, 1)) {
      return isApart();
    }
    // Pandas calls a column of counts 0.
    List<String> words = row.size() == 3 && row.get(2).equals("0") ? row.subList(0, 2) : row;
    if (words.stream().anyMatch(name -> Numbers.isNumber(name) || NetworkXRow.isDictionary(name))) {
      return false;
    }
    String series = EdgeWords.series(row.get(0));
    boolean usual =
        below.any(name -> EdgeWords.series(name).equals(series))
            && EdgeWords.counterparts(row) == null;
    return !usual && !recurs(0) && !recurs(1);
  }

  /** Pandas writes 0,1,2 above columns without names, and many a graph begins with that edge. */
  private boolean mayNumberColumns(List<String> row, Sample below) {
    if (row.size() > 2) {
      boolean someWhole = below.column(2).stream().anyMatch(Numbers::isInteger);
      return !someWhole || below.all(2, Numbers::isInteger);
    }
    // Paths and trees often hang node 0 on node 1.
    boolean tree =
        below.countsFrom(1) || below.column(1).stream().distinct().count() == below.size();
    return !recurs(0) && (!tree || !recurs(1));
  }

  /** Whether an end of the first edge has another edge. */
  private boolean recurs(int end) {
    List<Entries.Block> blocks = entries.blocks();
    int key = blocks.get(0).ends()[end];
    int seen = 0;
    for (Entries.Block block : blocks) {
      for (int other : block.ends()) {
        if (other == key && ++seen > 1) {
          return true;
        }
      }
    }
    return false;
  }
}
