package lamg.io.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lamg.error.InputException;
import lamg.io.edges.DeclaredSize;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NodeNames;
import lamg.io.text.Dialect;
import lamg.io.text.Lines;
import lamg.io.text.Row;

/**
 * Reads the graph format of METIS and Chaco: a header {@code n m [fmt [ncon]]}, then a line per
 * node with its neighbours. The digits of {@code fmt} say whether a line begins with a size and
 * with node weights, which are skipped, and whether a weight follows each neighbour.
 */
final class Metis {
  /** A hub's line may name every node; this allows for a node and a weight of full length. */
  private static final long BYTES_PER_NEIGHBOR = 40;

  private static final int MAX_LINE = 1 << 30;

  /** How many nodes' lines are compared to recognise the format by content. */
  private static final int SAMPLE = 1000;

  /** More lines missing at the end than an editor would trim mean that the header is wrong. */
  private static final int LOST_LINES = 1000;

  private static final String HINT = "Correct the file, or pass format=\"edgelist\" if it is one.";

  static final Format FORMAT =
      new Format("metis", "METIS", "metis", "graph", "mgraph", "chaco") {
        @Override
        boolean resembles(Reading file) {
          return Metis.resembles(file.lines.preview(), file.spaced());
        }

        @Override
        Listing read(Reading file) {
          var reader = new Metis(file.lines, file.spaced());
          var entries = new Entries(reader.stride == 2 && file.settings.weighted());
          reader.readAll(entries);
          return Listing.ofGraph(NodeNames.counting(1, reader.size.nodes()), entries, title);
        }
      };

  private final Lines lines;
  private final Row row;
  private final DeclaredSize size;
  private final long skipped;
  private final int stride;
  private long loops;

  private Metis(Lines lines, Dialect dialect) {
    this.lines = lines;
    row = new Row(lines, dialect);
    boolean found = row.next() && row.size() >= 2 && row.size() <= 4;
    String fmt = found && row.size() > 2 ? row.text(2) : "0";
    if (!found || !fmt.matches("[01]{1,3}")) {
      throw lines.error(
          "a METIS file begins with the numbers of nodes and edges, and perhaps a code such as 011. "
              + HINT);
    }
    size = DeclaredSize.of(lines, row.whole(0, "number of nodes"), row.whole(1, "number of edges"));
    int code = Integer.parseInt(fmt, 2);
    long nodeWeights = row.size() > 3 ? Math.max(1, row.whole(3, "number of node weights")) : 1;
    skipped = (code >> 2) + ((code & 2) == 0 ? 0 : Math.min(nodeWeights, MAX_LINE));
    stride = 1 + (code & 1);
    long neighbors = Math.min(size.nodes(), size.entries());
    lines.allow((int) Math.min(MAX_LINE, BYTES_PER_NEIGHBOR * neighbors));
  }

  /** Whether the first lines are lists of neighbours that name each other, and only each other. */
  private static boolean resembles(Lines preview, Dialect dialect) {
    var entries = new Entries(false);
    int nodes = 0;
    try {
      var reader = new Metis(preview, dialect);
      while (nodes < SAMPLE && reader.nextList()) {
        reader.addList(nodes++, entries);
      }
    } catch (InputException notMetis) {
      return false;
    }
    Set<List<Integer>> arcs = new HashSet<>();
    for (List<Integer> arc : arcs(entries)) {
      if (arc.get(0).equals(arc.get(1)) || (arc.get(1) < nodes && !arcs.add(arc))) {
        return false;
      }
    }
    return !arcs.isEmpty()
        && arcs.stream().allMatch(arc -> arcs.contains(List.of(arc.get(1), arc.get(0))));
  }

  private static List<List<Integer>> arcs(Entries entries) {
    var arcs = new ArrayList<List<Integer>>();
    for (Entries.Block block : entries.blocks()) {
      for (int end = 0; end < block.ends().length; end += 2) {
        arcs.add(List.of(block.ends()[end], block.ends()[end + 1]));
      }
    }
    return arcs;
  }

  private void readAll(Entries entries) {
    long lists = 0;
    while (nextList()) {
      addList(lists++, entries);
      entries.checkCount(lines);
    }
    // Empty lines at the end, for isolated nodes, are often lost; the count of edges tells.
    long arcs = entries.count() - loops;
    boolean allArcs = arcs == 2 * size.entries() || arcs == 2 * (size.entries() - loops);
    if (lists < size.nodes() && (!allArcs || skipped > 0 || size.nodes() > lists + LOST_LINES)) {
      DeclaredSize.checkCount(
          lines, size.line(), size.nodes(), lists, "nodes' lines", "correct the header");
    }
    checkSymmetry(entries);
    if (!allArcs) {
      throw lines.error(
          size.line(),
          "the header declares %d edges, which makes %d neighbours, but the lists hold %d. %s"
              .formatted(size.entries(), 2 * size.entries(), arcs, HINT));
    }
  }

  static long mix(int node) {
    long hash = (node + 1) * 0x9E3779B97F4A7C15L;
    return hash ^ (hash >>> 29);
  }

  private void checkSymmetry(Entries entries) {
    // Each arc adds to its node's balance what its mirror takes away.
    long[] balance = new long[size.nodes()];
    for (Entries.Block block : entries.blocks()) {
      for (int end = 0; end < block.ends().length; end++) {
        long far = mix(block.ends()[end ^ 1]);
        balance[block.ends()[end]] += end % 2 == 0 ? far : -far;
      }
    }
    for (int node = 0; node < balance.length; node++) {
      if (balance[node] != 0) {
        throw lines.error(
            size.line(),
            ("this is not valid METIS: the lists are not symmetric, for node %d lists other nodes"
                    + " than list it. List each edge at both ends, and check the header's code.")
                .formatted(node + 1));
      }
    }
  }

  /** Moves to the next node's line, which may be empty. */
  private boolean nextList() {
    while (lines.next()) {
      if (!row.isComment()) {
        row.split();
        return true;
      }
    }
    return false;
  }

  private void addList(long node, Entries entries) {
    if (node >= size.nodes()) {
      if (row.size() > 0) {
        throw lines.error(
            "line %d declares %d nodes, but more follow (an empty line is a node too). %s"
                .formatted(size.line(), size.nodes(), HINT));
      }
      return;
    }
    if (row.size() < skipped || (row.size() - skipped) % stride != 0) {
      throw lines.error(
          ("this is not valid METIS: by the header's code a line has %d values for its node, then"
                  + " %d per neighbour, but this has %d in all. %s")
              .formatted(skipped, stride, row.size(), HINT));
    }
    for (int field = (int) skipped; field < row.size(); field += stride) {
      int neighbor = size.node(row, field);
      double weight = entries.weighted() ? row.number(field + 1, "weight", HINT) : 1;
      entries.add((int) node, neighbor, weight);
      loops += neighbor == node ? 1 : 0;
    }
  }
}
