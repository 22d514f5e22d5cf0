package lamg.io.format;

import java.util.regex.Pattern;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NameTable;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Row;
import lamg.io.text.Sample;

/**
 * Reads the Large Graph Layout format: "# node", then a line per neighbour, perhaps with a weight.
 */
final class Lgl {
  private static final Pattern SECOND_NODE =
      Pattern.compile("# \\S++\\R(?:[^#\\r\\n]++\\R)*+# \\S++\\R");

  static final Format FORMAT =
      new Format("lgl", "LGL", "lgl") {
        /** Its nodes look like comments, and its neighbours and weights like edges. */
        @Override
        boolean resembles(Reading file) {
          if (!SECOND_NODE.matcher(file.head).lookingAt()) {
            return false;
          }
          Sample rows = file.sample();
          return !rows.isEmpty()
              && (rows.width() == 1
                  || (rows.width() == 2
                      && rows.all(1, Numbers::isNumber)
                      && (!rows.all(0, Numbers::isNumber)
                          || (rows.all(0, Numbers::isInteger)
                              && !rows.all(1, Numbers::isInteger)))));
        }

        @Override
        Listing read(Reading file) {
          return Lgl.read(file);
        }
      };

  private Lgl() {}

  private static Listing read(Reading file) {
    Lines lines = file.lines;
    var row = new Row(lines, file.spaced());
    var names = new NameTable();
    var entries = new Entries(file.settings.weighted());
    Integer source = null;
    boolean weighted = false;
    while (lines.next()) {
      if (row.split() == 2 && row.text(0).equals("#")) {
        source = names.key(row, 1);
        entries.addNode(source);
      } else if (row.size() > 2 || (row.size() > 0 && (source == null || row.lead() == '#'))) {
        throw lines.error(
            "a line of LGL is \"# node\", or below that a neighbour and its weight. Correct it.");
      } else if (row.size() > 0) {
        boolean given = row.size() == 2 && entries.weighted();
        entries.add(source, names.key(row, 0), given ? row.number(1, "weight", "Correct it.") : 1);
        weighted |= given;
      }
      entries.checkCount(lines);
    }
    if (!weighted) {
      entries.dropValues();
    }
    return new Listing(
        names.number(entries, file.team), entries, Listing.Shape.UNDIRECTED, FORMAT.title);
  }
}
