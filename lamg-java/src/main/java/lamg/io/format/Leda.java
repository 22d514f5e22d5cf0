package lamg.io.format;

import java.util.ArrayList;
import java.util.HashSet;
import lamg.io.edges.DeclaredSize;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NodeNames;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Row;

/**
 * Reads LEDA's graph format: the types of the nodes' and edges' values, then the nodes and the
 * edges, each list after its length. A value stands as |{value}|; that of an edge is its weight if
 * its type is a number.
 */
final class Leda {
  static final Format FORMAT =
      new Format("leda", "LEDA", "leda", "lgr") {
        @Override
        boolean isMarked(Reading file) {
          return file.opening().contains("LEDA.GRAPH");
        }

        @Override
        Listing read(Reading file) {
          return new Leda(file).read();
        }
      };

  private final Reading file;
  private final Lines lines;
  private final Row row;

  private Leda(Reading file) {
    this.file = file;
    lines = file.lines;
    row = new Row(lines, file.spaced());
  }

  private Listing read() {
    if (!next().equals("LEDA.GRAPH")) {
      throw lines.error(
          "a LEDA file begins with \"LEDA.GRAPH\". Add it, or leave the option format out.");
    }
    next();
    boolean weighted = next().matches("int|long|float|double") && file.settings.weighted();
    // Older files have no line for the direction.
    String direction = next();
    if (direction.startsWith("-")) {
      next();
    }
    var labels = new ArrayList<String>();
    for (long left = row.whole(0, "number of nodes"); left > 0; left--) {
      next();
      labels.add(value());
    }
    next();
    var size = DeclaredSize.of(lines, labels.size(), row.whole(0, "number of edges"));
    var entries = new Entries(weighted);
    while (row.next()) {
      entries.add(size.node(row, 0), size.node(row, 1), weighted ? weight() : 1);
      entries.checkCount(lines);
    }
    size.checkCount(entries.count());
    boolean named = !labels.contains("") && new HashSet<>(labels).size() == labels.size();
    NodeNames names = named ? NodeNames.inOrder(labels) : NodeNames.counting(1, labels.size());
    var shape = direction.equals("-2") ? Listing.Shape.UNDIRECTED : Listing.Shape.ARCS;
    return new Listing(names, entries, shape, FORMAT.title);
  }

  private String next() {
    if (!row.next()) {
      throw lines.error("the file ends before its edges, so it is truncated. Copy it again.");
    }
    return row.text(0);
  }

  private String value() {
    String text = String.join(" ", row.texts());
    int opening = text.indexOf("|{");
    if (opening < 0 || !text.endsWith("}|") || text.length() < opening + 4) {
      throw lines.error("the line should end with a value, as in |{1}|. Correct it.");
    }
    return text.substring(opening + 2, text.length() - 2);
  }

  private double weight() {
    double weight = Numbers.parse(value(), file.spaced());
    if (!Double.isFinite(weight)) {
      throw lines.error(
          "the weight %s is not a finite number. Correct it, or pass weight=False."
              .formatted(Lines.quote(value())));
    }
    return weight;
  }
}
