package lamg.io;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import lamg.error.InputException;

/**
 * Which columns of a table hold an edge's nodes and its weight.
 *
 * @param weight -1 if none does
 */
record EdgeColumns(int source, int target, int weight) {
  /** Digits of a Unix time since 1973; a shorter last column may be decimals cut off at a comma. */
  private static final int TIME_DIGITS = 9;

  /** Finds the columns; in a KONECT file, any after the third are known to be times. */
  static EdgeColumns of(Lines lines, Table table, ReadOptions options, boolean konect) {
    List<String> header = table.header();
    boolean named = header.stream().anyMatch(name -> !name.isEmpty() && !Numbers.isNumber(name));
    int weight =
        options.weightColumn() == null
            ? new EdgeWords(options, null).weight(header)
            : chosen(lines, table, options.weightColumn());
    int[] ends;
    if (options.column(0) != null) {
      ends =
          new int[] {
            chosen(lines, table, options.column(0)), chosen(lines, table, options.column(1))
          };
    } else if (named) {
      ends = endsByName(lines, table, weight);
    } else {
      ends = endsByPlace(lines, table, options.weightGiven() || konect);
    }
    if (options.weightColumn() == null && !named) {
      int next = Math.max(ends[0], ends[1]) + 1;
      weight = next < table.width() ? next : -1;
    }
    if (!options.weighted()) {
      weight = -1;
    } else if (weight < 0 && options.weightGiven()) {
      throw fault(lines, table, "no column is named weight. Name one, as in weight=\"cost\".");
    }
    if (ends[0] == ends[1] || weight == ends[0] || weight == ends[1]) {
      throw fault(
          lines, table, "one column cannot serve twice. Give each its own, as in columns=(1, 2).");
    }
    return new EdgeColumns(ends[0], ends[1], weight);
  }

  private static int chosen(Lines lines, Table table, String name) {
    int column = EdgeWords.named(table.header(), name);
    if (column < 0 && name.matches("[1-9]\\d{0,5}") && Integer.parseInt(name) <= table.width()) {
      return Integer.parseInt(name) - 1;
    }
    if (column < 0) {
      String known =
          table.header().isEmpty() ? "" : Lines.quote(String.join(", ", table.header())) + ", or ";
      throw fault(
          lines,
          table,
          "there is no column %s. Choose from %s1 to %d."
              .formatted(Lines.quote(name), known, table.width()));
    }
    return column;
  }

  private static int[] endsByName(Lines lines, Table table, int weight) {
    List<String> header = table.header();
    int[] ends = EdgeWords.ends(header);
    if (ends == null) {
      ends =
          IntStream.range(table.hasIndex() ? 1 : 0, header.size())
              .filter(at -> at != weight)
              .toArray();
    }
    if (ends.length != 2) {
      throw fault(
          lines,
          table,
          ("the header %s does not say which two columns hold the nodes. Call them source and"
                  + " target, or name them and any weight, as in columns=(1, 2) and weight=3.")
              .formatted(Lines.quote(String.join(", ", header))));
    }
    return ends;
  }

  private static int[] endsByPlace(Lines lines, Table table, boolean weightSettled) {
    Sample rows = table.sample();
    int width = table.width();
    if (width < 2 || (table.hasIndex() && width < 3)) {
      throw fault(
          lines,
          table,
          "an edge needs two nodes, but the row has one field. If another mark stands between"
              + " them, name it, as in delimiter=\":\"; for lists of neighbours, pass format=\"metis\".");
    }
    boolean counted = rows.countsFrom(0) || rows.countsFrom(1);
    Predicate<String> word = text -> !Numbers.isNumber(text) && !text.startsWith("{");
    if (table.hasIndex() || (counted && rows.all(1, word) && rows.all(2, word))) {
      return new int[] {1, 2};
    }
    if (!weightSettled && width > 3 && rows.all(3, Numbers::isNumber)) {
      boolean cutNumber =
          table.dialect().delimiter() == ','
              && rows.all(2, text -> text.matches("-?\\d+"))
              && rows.all(3, text -> text.matches("\\d+") && text.length() < TIME_DIGITS);
      boolean square = width == rows.size() && rows.all(1, Numbers::isNumber);
      if (counted || cutNumber || square || width > 4) {
        throw fault(
            lines,
            table,
            ("there are %d columns and no header, so it is ambiguous which hold the nodes and the"
                    + " weight. Say so, as in columns=(1, 2) and weight=3, or add a header. Save a"
                    + " full matrix as Matrix Market.")
                .formatted(width));
      }
    }
    return new int[] {0, 1};
  }

  private static InputException fault(Lines lines, Table table, String message) {
    return table.header().isEmpty()
        ? lines.error(table.firstLine(), message)
        : lines.error(message);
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
