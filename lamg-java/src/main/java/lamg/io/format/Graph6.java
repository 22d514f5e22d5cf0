package lamg.io.format;

import lamg.io.edges.DeclaredSize;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NodeNames;
import lamg.io.text.Lines;

/**
 * Reads McKay's graph6 and sparse6: one line that holds six bits in each character. The first is
 * the upper triangle by columns, and the second, which begins with a colon, a list of edges. Nodes
 * count from 0.
 */
final class Graph6 {
  private static final int BITS = 6;
  private static final int ALL_ONES = 63;

  static final Format FORMAT =
      new Format("graph6", "graph6", "g6", "s6", "graph6", "sparse6") {
        @Override
        boolean isMarked(Reading file) {
          return file.head.startsWith(">>graph6<<") || file.head.startsWith(">>sparse6<<");
        }

        @Override
        Listing read(Reading file) {
          return new Graph6(file.lines).read();
        }
      };

  private final Lines lines;
  private final String text;
  private final Entries entries = new Entries(false);
  private long bit;

  private Graph6(Lines lines) {
    this.lines = lines;
    lines.next();
    text = lines.text().replaceFirst("^>>(graph|sparse)6<<", "");
  }

  private Listing read() {
    boolean sparse = text.startsWith(":");
    bit = sparse ? BITS : 0;
    long nodes = take(BITS);
    if (nodes == ALL_ONES) {
      long first = take(BITS);
      nodes = first == ALL_ONES ? take(6 * BITS) : (first << (2 * BITS)) | take(2 * BITS);
    }
    String fault = DeclaredSize.fault(nodes, text.length());
    if (fault != null) {
      throw lines.error(fault);
    }
    if (sparse) {
      readList((int) nodes);
    } else {
      readTriangle((int) nodes);
    }
    while (lines.next()) {
      if (!lines.text().isEmpty()) {
        throw lines.error("the file holds a graph in each line. Save the one you mean by itself.");
      }
    }
    return Listing.ofGraph(NodeNames.counting(0, (int) nodes), entries, FORMAT.title);
  }

  private void readTriangle(int nodes) {
    for (int column = 1; column < nodes; column++) {
      for (int row = 0; row < column; row++) {
        if (take(1) == 1) {
          entries.add(row, column, 1);
        }
      }
      entries.checkCount(lines);
    }
    if (left() >= BITS) {
      throw lines.error("the line is too long for graph6 with " + nodes + " nodes. Save it again.");
    }
  }

  /** Each step may move on by one node, and then jumps ahead or gives an edge back. */
  private void readList(int nodes) {
    int width = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, nodes - 1)));
    long node = 0;
    while (left() > width) {
      node += take(1);
      long other = take(width);
      if (other >= nodes || node >= nodes) {
        break;
      }
      if (other > node) {
        node = other;
      } else {
        entries.add((int) other, (int) node, 1);
        entries.checkCount(lines);
      }
    }
    if (left() >= BITS) {
      throw lines.error("the sparse6 list names a node beyond its " + nodes + ". Save it again.");
    }
  }

  private long left() {
    return (long) BITS * text.length() - bit;
  }

  private long take(int count) {
    if (left() < count) {
      throw lines.error("the line ends early, so the file is truncated. Copy it again.");
    }
    long value = 0;
    for (long end = bit + count; bit < end; bit++) {
      int six = text.charAt((int) (bit / BITS)) - ALL_ONES;
      if (six < 0 || six > ALL_ONES) {
        throw lines.error("graph6 has only the characters from ? to ~. Save the file again.");
      }
      value = 2 * value + ((six >> (BITS - 1 - bit % BITS)) & 1);
    }
    return value;
  }
}
