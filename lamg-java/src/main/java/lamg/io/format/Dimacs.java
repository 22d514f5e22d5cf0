package lamg.io.format;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import lamg.io.edges.DeclaredSize;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NodeNames;
import lamg.io.edges.PlainRows;
import lamg.io.text.Dialect;
import lamg.io.text.Lines;
import lamg.io.text.Row;
import lamg.kernel.Team;

/**
 * Reads the formats of the DIMACS and PACE challenges: {@code p sp} with arcs and their lengths,
 * {@code p edge} with edges, and {@code p tw} with bare pairs.
 */
final class Dimacs {
  private static final Set<String> EDGE_PROBLEMS = Set.of("edge", "edges", "col");

  static final Format FORMAT =
      new Format("dimacs", "DIMACS", "dimacs", "gr", "col", "clq") {
        @Override
        boolean isMarked(Reading file) {
          List<String> top = file.opening();
          return !top.isEmpty()
              && top.get(top.size() - 1).matches("p\\s+[a-zA-Z]{2,}\\s+\\d+\\s+\\d+");
        }

        @Override
        Listing read(Reading file) {
          return new Dimacs(file.lines, file.spaced())
              .read(file.spaced(), file.settings.weighted(), file.team);
        }
      };

  private final Lines lines;
  private final Row row;

  private Dimacs(Lines lines, Dialect dialect) {
    this.lines = lines;
    row = new Row(lines, dialect);
  }

  private Listing read(Dialect dialect, boolean useValues, Team team) {
    if (!next(lines, row) || !row.text(0).equals("p") || row.size() != 4) {
      throw lines.error(
          "a DIMACS file begins with a line like \"p sp 5 8\", after its comments. Add it, or pass"
              + " format=\"edgelist\".");
    }
    String problem = row.text(1).toLowerCase(Locale.ROOT);
    boolean lengths = problem.equals("sp");
    if (!lengths && !problem.equals("tw") && !EDGE_PROBLEMS.contains(problem)) {
      throw lines.error(
          "the DIMACS problem %s is not sp, edge or tw. Save the graph as an edge list."
              .formatted(Lines.quote(problem)));
    }
    var size =
        DeclaredSize.of(lines, row.whole(2, "number of nodes"), row.whole(3, "number of edges"));
    String tag = lengths ? "a" : problem.equals("tw") ? "" : "e";
    boolean hasValues = lengths || (!tag.isEmpty() && firstEdgeHasWeight(dialect));
    var entries = new Entries(hasValues && useValues);
    String value = !hasValues ? "" : !useValues ? "?" : lengths ? "L" : "W";
    String layout = tag + "ST" + value;
    Runnable careful =
        () -> {
          if (!isRemark(row) && row.split() > 0) {
            addEdge(size, tag, layout, entries);
          }
        };
    PlainRows.numbered(layout, dialect, size.nodes()).read(lines, entries, careful, team);
    size.checkCount(entries.count());
    String description = "DIMACS" + (value.equals("L") ? ", weights 1/length" : "");
    return Listing.ofGraph(NodeNames.counting(1, size.nodes()), entries, description);
  }

  private boolean firstEdgeHasWeight(Dialect dialect) {
    Lines ahead = lines.preview();
    var first = new Row(ahead, dialect);
    return next(ahead, first) && first.size() == 4;
  }

  private void addEdge(DeclaredSize size, String tag, String layout, Entries entries) {
    if (!tag.isEmpty() && !row.text(0).equals(tag)) {
      throw lines.error(
          "the line begins with %s, but an edge begins with \"%s\". Correct it, or remove it."
              .formatted(Lines.quote(row.text(0)), tag));
    }
    size.checkFields(row, layout.length());
    int source = size.node(row, tag.length());
    int target = size.node(row, tag.length() + 1);
    boolean isLength = layout.endsWith("L");
    String remedy = "Correct the line, or pass weight=False to ignore the values.";
    double value = entries.weighted() ? row.number(3, isLength ? "length" : "weight", remedy) : 1;
    if (isLength && source != target) {
      if (value < Double.MIN_NORMAL) {
        throw lines.error(
            "the length is %s, but must be positive, as the weight is its reciprocal. %s"
                .formatted(row.text(3), remedy));
      }
      value = 1 / value;
    }
    entries.add(source, target, value);
  }

  private static boolean next(Lines lines, Row row) {
    while (lines.next()) {
      if (!isRemark(row) && row.split() > 0) {
        return true;
      }
    }
    return false;
  }

  /** Comments, and what some instances say about nodes: weights, coordinates, parameters. */
  private static boolean isRemark(Row row) {
    return row.isComment() || "cndvx".indexOf(row.lead()) >= 0;
  }
}
