package lamg.io.format;

import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;
import lamg.io.edges.DeclaredSize;
import lamg.io.edges.Entries;
import lamg.io.edges.NameTable;
import lamg.io.edges.NetworkXRow;
import lamg.io.edges.NodeNames;
import lamg.io.edges.Report;
import lamg.io.edges.Report.Topic;
import lamg.io.text.Lines;
import lamg.io.text.Sample;
import lamg.io.text.Table;

/**
 * A first line such as "6 8", which may give the numbers of nodes and edges. Above rows of two it
 * looks like an edge, so it is held back until the rows have been counted.
 *
 * @param rows how many rows of the table it takes
 * @param nodes or, if it stands alone, perhaps the number of edges
 * @param edges -1 if there is no second number
 * @param mayBeEdge whether it has the form of the other rows
 * @param chained whether the next row begins where it ends, as in a path
 */
record Counts(
    long line, String text, int rows, long nodes, long edges, boolean mayBeEdge, boolean chained) {
  private static final Pattern INTEGERS =
      Pattern.compile("(0|[1-9]\\d{0,9})([\\s,;|]++(0|[1-9]\\d{0,9})){0,2}[,;|]*+");

  /** With fewer edges, the first may well happen to count the others. */
  private static final int FEW = 4;

  /** The counts at the top of a table without a header, or null. */
  static Counts of(Table table) {
    Sample sample = table.sample();
    long[] first = sample.size() < 2 ? null : integers(sample, 0);
    // A third number is the edges, after a square's two sizes; or else a flag, as for "directed".
    boolean flagged = first != null && first.length == 3 && first[0] != first[1];
    if (first == null || (flagged && first[2] > 1)) {
      return null;
    }
    long[] second = first.length == 1 && sample.size() > 2 ? integers(sample, 1) : null;
    int rows = second != null && second.length == 1 ? 2 : 1;
    Sample rest = sample.from(rows);
    int width = rest.row(0).size();
    if (width < 2
        || rest.lines().stream().anyMatch(row -> row.fields().size() != width)
        || NetworkXRow.isDictionary(rest.row(0).get(width - 1))) {
      return null;
    }
    long edges =
        rows == 2 ? second[0] : first.length == 1 ? -1 : first[flagged ? 1 : first.length - 1];
    boolean mayBeEdge = sample.row(0).size() == width;
    boolean chained = rest.row(0).get(0).equals(String.valueOf(edges));
    var top = sample.lines().get(0);
    return first[0] == 0 || (mayBeEdge && first.length != width)
        ? null
        : new Counts(top.first(), top.text(), rows, first[0], edges, mayBeEdge, chained);
  }

  private static long[] integers(Sample sample, int row) {
    String text = sample.lines().get(row).text();
    return INTEGERS.matcher(text).matches() ? fields(text) : null;
  }

  private static long[] fields(String text) {
    return Arrays.stream(text.split("[\\s,;|]+")).mapToLong(Long::parseLong).toArray();
  }

  /** The line's numbers. */
  long[] fields() {
    return fields(text);
  }

  /** The nodes that the entries name. */
  private record Survey(BitSet numbers, int others) {
    static Survey of(Entries entries) {
      var numbers = new BitSet();
      var others = new BitSet();
      for (Entries.Block block : entries.blocks()) {
        for (int key : block.ends()) {
          (key >= 0 ? numbers : others).set(key >= 0 ? key : ~key);
        }
      }
      return new Survey(numbers, others.cardinality());
    }

    long size() {
      return numbers.cardinality() + (long) others;
    }

    boolean has(long node) {
      return node < NameTable.DIRECT && numbers.get((int) node);
    }

    /** Whether they are among 0 to n - 1, or 1 to n. */
    boolean isNumbered(long nodes) {
      return others == 0 && numbers.length() <= (has(0) ? nodes : nodes + 1);
    }
  }

  /**
   * Says whether the line gives counts. If so, adds the nodes that have no edge.
   *
   * @param entries the other rows, as keys of a {@link NameTable}
   */
  boolean settle(Lines lines, Entries entries, Report report) {
    long listed = entries.count();
    boolean fits = edges < 0 || edges == listed || (2 * edges == listed && isMirrored(entries));
    if (!fits && mayBeEdge) {
      return false;
    }
    if (!fits) {
      DeclaredSize.checkCount(
          lines,
          line,
          edges,
          listed,
          "edges",
          "correct that line; if it is an edge without a weight, pass fill=1");
    }
    Survey seen = Survey.of(entries);
    if (edges < 0 && nodes != listed && nodes < seen.size()) {
      throw lines.error(
          line,
          "the row has one field, which counts neither the nodes nor the edges. Complete it, or remove it.");
    }
    if (mayBeEdge && !isPlausible(seen, listed, report)) {
      return false;
    }
    report.note(Topic.HEADER, "counts in line " + line + ": " + Lines.quote(text));
    boolean ofNodes = edges >= 0 || nodes != listed;
    if (ofNodes
        && seen.isNumbered(nodes)
        && DeclaredSize.fault(nodes, listed) == null
        && nodes < NameTable.DIRECT) {
      int first = seen.has(0) ? 0 : 1;
      for (int node = first; node < first + nodes; node++) {
        if (!seen.has(node)) {
          entries.addNode(node);
        }
      }
    }
    return true;
  }

  /** Whether the edges are as often at one end as at the other, as if each is listed both ways. */
  private static boolean isMirrored(Entries entries) {
    long balance = 0;
    for (Entries.Block block : entries.blocks()) {
      int[] ends = block.ends();
      for (int end = 0; end < ends.length; end += 2) {
        balance += Metis.mix(ends[end]) - Metis.mix(ends[end + 1]);
      }
    }
    return balance == 0;
  }

  private boolean isPlausible(Survey seen, long listed, Report report) {
    if (seen.size() > nodes) {
      return false;
    }
    boolean exact = seen.size() == nodes || (seen.isNumbered(nodes) && !seen.isNumbered(nodes - 1));
    // As an edge, the line would end at a node far beyond all others; or it would be a loop.
    if ((!seen.has(edges) && edges > nodes) || (fields().length == 3 && fields()[1] == nodes)) {
      return true;
    }
    boolean counts = exact && !chained && listed >= FEW;
    if (exact || listed >= FEW) {
      doubt(
          report,
          counts
              ? "is taken as the numbers of nodes and edges, but may be an edge"
              : "is taken as an edge, but may give the numbers of nodes and edges");
    }
    return counts;
  }

  /** Warns if the line, read as an edge, looks like the counts of a file that has lost rows. */
  void reviewAsEdge(NodeNames names, long listed, Report report) {
    int size = names.size();
    if (listed >= FEW
        && edges > nodes + 1
        && size > 2
        && names.get(size - 1).equals(String.valueOf(edges))
        && size - 1 <= nodes + 1
        && 2L * size > nodes
        && names.get(size - 2).equals(String.valueOf(nodes))) {
      doubt(
          report,
          "is taken as an edge, but may give the numbers of nodes and edges, though "
              + listed
              + " rows follow");
    }
  }

  private void doubt(Report report, String what) {
    report.doubt(
        line,
        "the row %s %s. Pass header=True to skip it, or header=False to keep it as an edge."
            .formatted(Lines.quote(text), what));
  }
}
