package lamg.io.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.io.edges.NodeNames;
import lamg.io.edges.PlainRows;
import lamg.io.edges.Report;
import lamg.io.edges.Settings;
import lamg.io.edges.WeightWords;
import lamg.io.text.Header;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Sample;
import lamg.io.text.Table;

/**
 * Which columns of a table hold an edge's nodes and its weight.
 *
 * @param weight -1 if none does
 */
public record EdgeColumns(int source, int target, int weight) {
  /** Digits of a Unix time since 1973; a shorter last column may be decimals cut off at a comma. */
  private static final int TIME_DIGITS = 9;

  /** Finds the columns; in a KONECT file, any after the third are known to be times. */
  public static EdgeColumns of(Lines lines, Table table, Settings settings, boolean konect) {
    boolean named = isNamed(table);
    int weight =
        settings.weightColumn() != null
            ? chosen(lines, table, settings.weightColumn())
            : named ? weightByName(table, settings) : -1;
    int[] ends;
    if (settings.columns() != null) {
      ends = settings.columns().stream().mapToInt(name -> chosen(lines, table, name)).toArray();
    } else if (named) {
      ends = endsByName(lines, table, weight);
    } else {
      ends = endsByPlace(lines, table, settings.weightGiven() || konect);
    }
    if (settings.weightColumn() == null && !named) {
      int next = Math.max(ends[0], ends[1]) + 1;
      weight = next < width(table, settings) ? next : -1;
    }
    if (!settings.weighted()) {
      weight = -1;
    } else if (weight < 0 && settings.weightGiven()) {
      throw fault(lines, table, "no column is named weight. Name one, as in weight=\"cost\".");
    }
    if (ends[0] == ends[1] || weight == ends[0] || weight == ends[1]) {
      throw fault(
          lines, table, "one column cannot serve twice. Give each its own, as in columns=(1, 2).");
    }
    return new EdgeColumns(ends[0], ends[1], weight);
  }

  /** The number of columns. Where weights may be left out, the first row may have none. */
  static int width(Table table, Settings settings) {
    return settings.fill() != null && table.header().isEmpty()
        ? Math.max(3, table.width())
        : table.width();
  }

  /**
   * Whether there is a header, and it says more of the columns than their places, as V3,V1,V2 does.
   */
  static boolean isNamed(Table table) {
    List<String> header = table.header();
    List<String> names = header.subList(indexes(table), header.size());
    boolean moved = names.size() > 2 && names.get(0).matches("\\p{L}++3");
    return moved || !EdgeWords.isUnnamed(names);
  }

  /** How many columns in front only number the rows. Each saving of a data frame adds one. */
  static int indexes(Table table) {
    List<String> header = table.header();
    int count = table.hasIndex() && !isIndexOfNodes(table, 0) ? 1 : 0;
    while (count < header.size() - 2 && !isIndexOfNodes(table, count)) {
      String word = Header.word(header.get(count));
      boolean counted =
          count > 0
              ? word.equals("x")
              : table.sample().countsFrom(0) || table.sample().countsFrom(1);
      if (!word.matches("|unnamed0\\d?|index|level0")
          && !((counted && word.matches("x|no|nr|rowid|rownum|(edge|link)(id|no)?"))
              || (counted
                  && word.equals("id")
                  && EdgeWords.ends(header) == null
                  && !table.sample().all(2, Numbers::isNumber)))) {
        break;
      }
      count++;
    }
    return count;
  }

  /** A matrix that pandas has stacked or melted has the first node in its index. */
  private static boolean isIndexOfNodes(Table table, int column) {
    Sample rows = table.sample();
    if (table.width() != column + 3 || !holdsNumbers(table, column + 2)) {
      return false;
    }
    boolean fractions =
        rows.all(column + 1, Numbers::isInteger)
            && !rows.all(column + 2, text -> NodeNames.whole(text) != null);
    return Header.word(table.header().get(column + 1)).matches("|level1|variable")
        || fractions
        || (!holdsNumbers(table, column) && rows.overlap(column, column + 1));
  }

  private static int chosen(Lines lines, Table table, String name) {
    int column = EdgeWords.named(table.header(), name);
    if (column < 0 && name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= table.width()) {
      return Integer.parseInt(name) - 1;
    }
    if (column < 0) {
      String known = table.header().isEmpty() ? "" : Report.list(table.header()) + ", or ";
      throw fault(
          lines,
          table,
          "there is no column %s. Choose from %s1 to %d."
              .formatted(Lines.quote(name), known, table.width()));
    }
    return column;
  }

  /** The column called weight, or else the only one of numbers whose name means the same. */
  private static int weightByName(Table table, Settings settings) {
    List<String> header = table.header();
    int weight = new EdgeWords(settings, null).weight(header);
    if (weight >= 0 || header.size() - indexes(table) < 3) {
      return weight;
    }
    // Pandas calls an unnamed column of values 0.
    if (header.size() - indexes(table) == 3
        && header.indexOf("0") == header.size() - 1
        && holdsNumbers(table, header.size() - 1)) {
      return header.size() - 1;
    }
    int[] alike =
        IntStream.range(0, header.size())
            .filter(at -> WeightWords.isWeight(header.get(at)) && holdsNumbers(table, at))
            .filter(at -> header.get(at).length() > 1 || at >= indexes(table) + 2)
            .toArray();
    return alike.length == 1 ? alike[0] : -1;
  }

  /** Whether a column has numbers, and apart from them only gaps. */
  static boolean holdsNumbers(Table table, int column) {
    List<String> values =
        table.sample().column(column).stream().filter(text -> !Numbers.isMissing(text)).toList();
    return !values.isEmpty() && values.stream().allMatch(Numbers::isNumber);
  }

  private static int[] endsByName(Lines lines, Table table, int weight) {
    List<String> header = table.header();
    int[] ends = EdgeWords.ends(header);
    if (ends == null || ends[0] == weight || ends[1] == weight || areFractions(table, ends)) {
      ends =
          endsByContent(
              table,
              IntStream.range(indexes(table), header.size()).filter(at -> at != weight).toArray());
    }
    if (ends == null) {
      throw fault(
          lines,
          table,
          ("the header %s does not say which two columns hold the nodes. Call them source and"
                  + " target, or name them and any weight, as in columns=(1, 2) and weight=3. For"
                  + " an adjacency matrix, pass format=\"matrix\".")
              .formatted(Lines.quote(String.join(", ", header))));
    }
    return ends;
  }

  /** As x1 and x2 are, or score_a and score_b: counterparts, but no nodes. */
  private static boolean areFractions(Table table, int[] ends) {
    return table.width() > 3
        && Arrays.equals(ends, EdgeWords.counterparts(table.header()))
        && holdsNumbers(table, ends[0])
        && table.sample().column(ends[0]).stream().anyMatch(text -> NodeNames.whole(text) == null);
  }

  /** Among columns of unknown names, two that share their values, or the only two of words. */
  private static int[] endsByContent(Table table, int[] columns) {
    if (columns.length <= 2) {
      return columns.length == 2 ? columns : null;
    }
    Sample rows = table.sample();
    int[] words = Arrays.stream(columns).filter(at -> !holdsNumbers(table, at)).toArray();
    for (int at = 0; at + 1 < words.length; at++) {
      if (rows.overlap(words[at], words[at + 1])) {
        return new int[] {words[at], words[at + 1]};
      }
    }
    int[] first = Arrays.copyOf(columns, 2);
    if (words.length >= 2 && Arrays.equals(first, Arrays.copyOf(words, 2))) {
      return first;
    }
    boolean integers =
        rows.all(first[0], Numbers::isInteger) && rows.all(first[1], Numbers::isInteger);
    boolean mayBeMatrix = columns.length > 4 && words.length == 0;
    return integers && !mayBeMatrix && rows.overlap(first[0], first[1]) ? first : null;
  }

  private static int[] endsByPlace(Lines lines, Table table, boolean weightSettled) {
    Sample rows = table.sample();
    int first = indexes(table);
    int width = table.width() - first;
    if (width < 2) {
      throw fault(
          lines,
          table,
          "an edge needs two nodes, but the row has one field. If another mark stands between"
              + " them, name it, as in delimiter=\":\"; for lists of neighbours, pass format=\"adjlist\".");
    }
    boolean counted = first == 0 && (rows.countsFrom(0) || rows.countsFrom(1));
    Predicate<String> word = text -> !Numbers.isNumber(text) && !text.startsWith("{");
    if (counted && rows.all(1, word) && rows.all(2, word)) {
      return new int[] {1, 2};
    }
    if (!weightSettled && width > 3 && rows.all(first + 3, Numbers::isNumber)) {
      boolean cutNumber =
          table.header().isEmpty()
              && table.dialect().delimiter() == ','
              && rows.all(2, text -> text.matches("-?\\d+"))
              && rows.all(3, text -> text.matches("\\d+") && text.length() < TIME_DIGITS);
      boolean square = width == rows.size() && rows.all(first + 1, Numbers::isNumber);
      if (counted || cutNumber || square || width > 4) {
        int source = counted ? 2 : first + 1;
        List<String> names = new ArrayList<>();
        for (int place = source; place < source + 3; place++) {
          names.add(option(table, place - 1));
        }
        throw fault(
            lines,
            table,
            ("there are %d columns without names, so it is ambiguous which hold the nodes and the"
                    + " weight. Say so, as in columns=(%s, %s) and weight=%s, or add a header. For"
                    + " an adjacency matrix pass format=\"matrix\", and for lists of neighbours"
                    + " format=\"adjlist\".")
                .formatted(width, names.get(0), names.get(1), names.get(2)));
      }
    }
    return new int[] {first, first + 1};
  }

  /** The number that chooses a column. It is its place, unless the header numbers the columns. */
  static String option(Table table, int column) {
    List<String> header = table.header();
    return column < header.size() && Numbers.isInteger(header.get(column))
        ? header.get(column)
        : String.valueOf(column + 1);
  }

  private static InputException fault(Lines lines, Table table, String message) {
    return table.header().isEmpty()
        ? lines.error(table.firstLine(), message)
        : lines.error(message);
  }

  boolean uses(int column) {
    return column == source || column == target || column == weight;
  }

  /** The row as {@link PlainRows} should expect it. */
  String layout(int width) {
    var layout = new StringBuilder();
    for (int at = 0; at < width; at++) {
      layout.append(
          at == source
              ? PlainRows.SOURCE
              : at == target
                  ? PlainRows.TARGET
                  : at == weight ? PlainRows.WEIGHT : PlainRows.OTHER);
    }
    return layout.toString();
  }
}
