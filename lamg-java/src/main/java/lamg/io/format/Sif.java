package lamg.io.format;

import java.util.regex.Pattern;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NameTable;
import lamg.io.edges.Report.Topic;
import lamg.io.text.Dialect;
import lamg.io.text.Header;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Row;
import lamg.io.text.Sample;

/**
 * Reads Cytoscape's simple interaction format: a node, a kind of interaction, and one or more other
 * nodes; or a node alone. If there are tabs, only they separate, so names may hold spaces.
 */
final class Sif {
  /** The kinds that Cytoscape's manual lists, its default, and arrows. */
  private static final Pattern KINDS =
      Pattern.compile("(?i)pp|pd|pr|rc|cr|gl|pm|mp|interacts.*|<?(--?|=)>|--?");

  static final Format FORMAT =
      new Format("sif", "SIF", "sif") {
        @Override
        boolean isNamed(Reading file) {
          // Some databases add a header and more columns, which makes a table of edges.
          return super.isNamed(file) && !hasHeader(file.sample(), 4);
        }

        @Override
        boolean resembles(Reading file) {
          Sample rows = file.sample();
          if (rows.width() < 3 || hasHeader(rows, 3) || rows.overlap(1, 0) || rows.overlap(1, 2)) {
            return false;
          }
          boolean known = rows.column(1).stream().allMatch(KINDS.asMatchPredicate());
          boolean triples =
              rows.width() == 3
                  && rows.all(2, name -> !Numbers.isNumber(name))
                  && rows.overlap(0, 2)
                  && !rows.all(1, Numbers::isNumber);
          return known || triples;
        }

        @Override
        boolean isTable() {
          return true;
        }

        @Override
        Listing read(Reading file) {
          return Sif.read(file);
        }
      };

  private Sif() {}

  private static boolean hasHeader(Sample rows, int width) {
    return !rows.isEmpty()
        && rows.row(0).size() >= width
        && rows.size() > 1
        && EdgeWords.ends(rows.row(0)) != null
        && !Header.recurs(rows.row(0), rows.from(1));
  }

  private static Listing read(Reading file) {
    Lines lines = file.lines;
    Sample sample = file.sample();
    boolean tabs = sample.lines().stream().anyMatch(line -> line.text().contains("\t"));
    if (tabs && file.settings.spelling().delimiter() == null) {
      sample = Sample.of(lines, Dialect.of((byte) '\t', file.settings.spelling()));
    }
    if (file.settings.spelling().header() == null && hasHeader(sample, 3)) {
      lines.skipTo(sample.lines().get(0).last() + 1);
      file.report.note(Topic.HEADER, Lines.quote(sample.lines().get(0).text()));
    } else {
      Title.skip(file, sample);
    }
    var row = new Row(lines, sample.dialect());
    var names = new NameTable();
    var entries = new Entries(false);
    while (row.next()) {
      if (row.size() == 2 || row.text(0).isEmpty()) {
        throw lines.error(
            ("a line of SIF is a node alone, or a node, a kind of edge and other nodes; but this is"
                    + " %s. Correct it, or pass format=\"edgelist\".")
                .formatted(Lines.quote(lines.text())));
      }
      int source = names.key(row, 0);
      if (row.size() == 1) {
        entries.addNode(source);
      }
      for (int field = 2; field < row.size(); field++) {
        if (row.plainInteger(field) >= 0 || !row.text(field).isEmpty()) {
          entries.add(source, names.key(row, field), 1);
        }
      }
      entries.checkCount(lines);
    }
    if (entries.count() == 0) {
      throw lines.error("the file has no nodes, only comments and empty lines. Save it again.");
    }
    if (sample.all(3, Numbers::isNumber) && !sample.all(2, Numbers::isNumber)) {
      file.report.doubt(
          "the numbers in column 4 are taken as nodes, as SIF has it, but may be weights. If so, pass format=\"edgelist\", columns=(1, 3) and weight=4.");
    }
    file.report.note(Topic.SKIPPED, "the kinds of edge");
    return Listing.ofGraph(names.number(entries, file.team), entries, FORMAT.title);
  }
}
