package lamg.io.format;

import java.util.List;
import lamg.io.edges.Report.Topic;
import lamg.io.text.Header;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Sample;

/** A first line of words above lists of neighbours, where any line of words could be a list. */
final class Title {
  private Title() {}

  /** Whether its words are no nodes, and it is set off: by an empty line, or from numbers. */
  static boolean tops(Sample rows, Boolean stated) {
    if (stated != null || rows.size() < 3) {
      return Boolean.TRUE.equals(stated) && !rows.isEmpty();
    }
    List<String> first = rows.row(0);
    Sample rest = rows.from(1);
    boolean apart = gap(rows, 0) > gap(rows, 1) && rows.lines().get(0).text().contains(" ");
    return !Numbers.isNumber(first.get(0))
        && (rest.all(0, Numbers::isInteger) || (apart && !Header.recurs(first, rest)));
  }

  private static long gap(Sample rows, int at) {
    return rows.lines().get(at + 1).first() - rows.lines().get(at).last();
  }

  /** Moves past it, if there is one. */
  static void skip(Reading file, Sample rows) {
    Boolean stated = file.settings.spelling().header();
    if (tops(rows, stated)) {
      Sample.Line title = rows.lines().get(0);
      file.lines.skipTo(title.last() + 1);
      file.report.note(Topic.HEADER, Lines.quote(title.text()));
      if (stated == null && !rows.from(1).all(0, Numbers::isInteger)) {
        file.report.doubt(
            title.first(),
            "the line is taken as a title, but may name nodes. Pass header=False if so, or header=True if not.");
      }
    }
  }
}
