package lamg.io.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lamg.io.edges.Entries;
import lamg.io.edges.NameTable;
import lamg.io.edges.Report.Topic;
import lamg.io.text.Dialect;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Row;
import lamg.io.text.Sample;

/**
 * Lists of neighbours that are packed into one field, with commas between them: {@code 1: [2, 3]},
 * {@code 1,"2,3"}, {@code 1 -> 2,3}, or the same after a tab.
 */
final class PackedLists {
  private static final Pattern LINE =
      Pattern.compile(
          "(?<node>[^\\s,;:\"]+?) *+(:|->|\\t|[,;](?=[\"\\[]|[^,;]++$))\\s*+"
              + "\"?[\\[{]?(?<list>[^\\t:\"\\[\\]{}()]*+)[\\]}]?\"?");

  private PackedLists() {}

  /** The node and then its neighbours; null for a line of another form. */
  private static List<String> split(String text) {
    Matcher line = LINE.matcher(text);
    if (!line.matches()) {
      return text.matches("[^\\s,;:\"]++[,;]?") ? List.of(text.replaceFirst("[,;]$", "")) : null;
    }
    var nodes = new ArrayList<>(List.of(line.group("node")));
    for (String item : line.group("list").split(",")) {
      if (!item.isBlank()) {
        nodes.add(item.strip().replaceFirst("^'(.+)'$", "$1"));
      }
    }
    return nodes;
  }

  /** Whether each row below the first is another node's, and long lists name such nodes. */
  static boolean fit(Sample rows) {
    var heads = new HashSet<String>();
    var items = new HashSet<String>();
    int longest = 0;
    boolean colons = true;
    for (int at = 1; at < rows.size(); at++) {
      List<String> nodes = split(rows.lines().get(at).text());
      if (nodes == null || !heads.add(nodes.get(0))) {
        return false;
      }
      items.addAll(nodes.subList(1, nodes.size()));
      longest = Math.max(longest, nodes.size() - 1);
      colons &= rows.lines().get(at).text().contains(":");
    }
    // Without a colon, two items may be a decimal comma, or "Doe, Jane".
    boolean integers =
        heads.stream().allMatch(Numbers::isInteger) && items.stream().allMatch(Numbers::isInteger);
    long known = items.stream().filter(heads::contains).count();
    return longest > (colons ? 1 : 2)
        && (integers || 4 * known >= Math.min(heads.size(), items.size()));
  }

  static Entries read(Reading file, NameTable names) {
    Lines lines = file.lines;
    Sample.Line top = file.sample().lines().get(0);
    if (isHeader(file, top.text())) {
      lines.skipTo(top.last() + 1);
      file.report.note(Topic.HEADER, Lines.quote(top.text()));
    }
    Dialect dialect = file.spaced();
    var row = new Row(lines, dialect);
    var entries = new Entries(false);
    while (lines.next()) {
      String text = dialect.decode(lines, lines.start(), lines.end() - lines.start()).strip();
      if (text.isEmpty() || row.isComment()) {
        continue;
      }
      List<String> nodes = split(text);
      if (nodes == null) {
        throw lines.error(
            "the line %s is not a node and the list of its neighbours. Correct it, or remove it."
                .formatted(Lines.quote(text)));
      }
      int source = names.key(nodes.get(0));
      if (nodes.size() == 1) {
        entries.addNode(source);
      }
      for (String neighbor : nodes.subList(1, nodes.size())) {
        entries.add(source, names.key(neighbor), 1);
      }
      entries.checkCount(lines);
    }
    return entries;
  }

  /** Whether the first row is no list, or one of two words that no other row has. */
  private static boolean isHeader(Reading file, String text) {
    Boolean stated = file.settings.spelling().header();
    List<String> words = split(text);
    if (stated != null || words == null) {
      return !Boolean.FALSE.equals(stated);
    }
    return words.size() == 2
        && words.stream().noneMatch(Numbers::isNumber)
        && file.sample().from(1).lines().stream()
            .flatMap(line -> split(line.text()).stream())
            .noneMatch(words::contains);
  }
}
