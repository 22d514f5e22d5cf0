package lamg.io.format;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import lamg.io.edges.NodeNames;
import lamg.io.edges.Report;
import lamg.io.edges.Settings;
import lamg.io.edges.WeightWords;
import lamg.io.text.Numbers;
import lamg.io.text.Sample;
import lamg.io.text.Table;

/** Looks for other ways to read the columns of an edge list, and warns of each that is likely. */
record ColumnDoubts(Table table, Settings settings, Report report) {
  /** The fewest rows in which a pattern is more than chance. */
  private static final int FEW = 4;

  /** The same for a rise, which small examples have too. */
  private static final int MANY = 20;

  /** Spreadsheets count more days since their year 1900, and every other clock more ticks. */
  private static final int DAYS = 20_000;

  /** The columns to read: those given, unless one of them holds the time of day. */
  EdgeColumns review(EdgeColumns columns) {
    if (table.sample().isEmpty()) {
      return columns;
    }
    if (EdgeColumns.isNamed(table)) {
      reviewEndsByName(columns);
      reviewUnusedNumbers(columns);
      return columns;
    }
    boolean open = settings.columns() == null && settings.weightColumn() == null;
    int first = columns.source();
    if (open
        && table.width() > first + 2
        && isClock(first)
        && !isClock(first + 1)
        && !isClock(first + 2)) {
      doubt(
          "column %s looks like times, so the next two are taken as the nodes, without weights. Pass %s and weight=False to confirm that, or %s."
              .formatted(first + 1, endsAt(first + 1), endsAt(first)));
      return new EdgeColumns(first + 1, first + 2, -1);
    }
    if (open && table.width() > first + 2) {
      EdgeColumns alike = settings.weightGiven() ? null : endsOfOneKind(first);
      if (alike != null) {
        return alike;
      }
      if (reviewEndsByPlace(first) || reviewLayers(first)) {
        return columns;
      }
    }
    return columns.weight() < 0 || settings.weightGiven() ? columns : reviewWeights(columns);
  }

  private void reviewEndsByName(EdgeColumns columns) {
    int[] ends = {columns.source(), columns.target()};
    int free = table.width() - EdgeColumns.indexes(table) - (columns.weight() < 0 ? 0 : 1);
    if (settings.columns() != null
        || free <= 2
        || Arrays.equals(ends, EdgeWords.ends(table.header()))) {
      return;
    }
    Sample rows = table.sample();
    boolean rival =
        IntStream.range(EdgeColumns.indexes(table), table.width())
            .anyMatch(
                at ->
                    !columns.uses(at) && (rows.overlap(at, ends[0]) || rows.overlap(at, ends[1])));
    if (rival || !rows.overlap(ends[0], ends[1])) {
      doubt(
          "the header does not say which columns hold the nodes, and %s are taken. Pass columns=(%s, %s) to confirm that, or name others."
              .formatted(
                  Report.list(List.of(table.header().get(ends[0]), table.header().get(ends[1]))),
                  EdgeColumns.option(table, ends[0]),
                  EdgeColumns.option(table, ends[1])));
    }
  }

  private void reviewUnusedNumbers(EdgeColumns columns) {
    if (columns.weight() >= 0 || settings.weightGiven()) {
      return;
    }
    List<String> header = table.header();
    List<String> numbers =
        IntStream.range(EdgeColumns.indexes(table), header.size())
            .filter(at -> !columns.uses(at) && WeightWords.mayBeWeight(header.get(at)))
            .filter(at -> EdgeColumns.holdsNumbers(table, at) && !isClock(at))
            .mapToObj(header::get)
            .toList();
    if (!numbers.isEmpty()) {
      String name = WeightWords.likeliest(numbers);
      String typed = WeightWords.typed(name);
      doubt(
          WeightWords.unused(
              numbers, typed == null ? EdgeColumns.option(table, header.indexOf(name)) : typed));
    }
  }

  /** Where the first two of three columns differ in kind, and the third is like one; or null. */
  private EdgeColumns endsOfOneKind(int first) {
    Sample rows = table.sample();
    Predicate<String> word = text -> !Numbers.isNumber(text) && !Numbers.isMissing(text);
    for (int odd = first; odd <= first + 1; odd++) {
      int source = odd == first ? first + 1 : first;
      int target = first + 2;
      boolean words =
          rows.all(source, word) && rows.all(target, word) && rows.overlap(source, target);
      boolean fractions =
          rows.size() >= FEW
              && integers(source) != null
              && integers(target) != null
              && !rows.all(odd, text -> NodeNames.whole(text) != null);
      if (rows.all(odd, Numbers::isNumber) && (words || fractions)) {
        String ends =
            "columns=(%s, %s)"
                .formatted(EdgeColumns.option(table, source), EdgeColumns.option(table, target));
        doubt(
            "columns %s and %s are alike, so they are taken as the nodes, without weights. Pass %s with weight=False to confirm that, or with weight=%s to use that column."
                .formatted(source + 1, target + 1, ends, EdgeColumns.option(table, odd)));
        return new EdgeColumns(source, target, -1);
      }
    }
    return null;
  }

  /** Whether the first column may name a layer or tag the row, as in "1 4 7" and "e 4 7". */
  private boolean reviewLayers(int first) {
    Sample rows = table.sample();
    int size = rows.size();
    if (size < FEW || integers(first + 1) == null || integers(first + 2) == null) {
      return false;
    }
    boolean few = FEW * rows.distinct(first) <= size;
    int pairs = rows.distinct(first, first + 1);
    // As the nodes, the first two columns would repeat their edges, where the next two do not.
    boolean repeats =
        FEW * (size - pairs) >= size
            && MANY * (size - rows.distinct(first + 1, first + 2)) <= size
            && rows.overlap(first + 1, first + 2);
    boolean tagged = size >= MANY && rows.all(first, text -> text.matches("[aeE]"));
    if ((few && repeats) || tagged) {
      doubt(
          "column %s may be a layer or a tag, as it has few values, but is taken as the first node. Pass %s if so, or %s if not."
              .formatted(first + 1, endsAt(first + 1), endsAt(first)));
      return true;
    }
    return false;
  }

  /** Whether the first column never repeats, while the next two behave as an edge's ends do. */
  private boolean isKey(long[] left, long[] middle) {
    Sample rows = table.sample();
    if (rows.size() < MANY || rows.distinct(0) < rows.size()) {
      return false;
    }
    // In a tree too each node comes once in front, but there it comes again as a parent.
    boolean sorted = rises(left) && rises(middle) && 2 * rows.distinct(1) <= rows.size();
    int shared = rows.shared(1, 2);
    return (sorted && 2 * rows.shared(0, 1) < rows.distinct(1))
        || (shared > 2 * rows.shared(0, 1) && 2 * shared >= rows.distinct(1) && shared >= FEW);
  }

  /** Whether the first column may be an index or a time, or the second a relation. */
  private boolean reviewEndsByPlace(int first) {
    Sample rows = table.sample();
    long[] left = integers(first);
    long[] middle = integers(first + 1);
    if (rows.size() < FEW || left == null || integers(first + 2) == null) {
      return false;
    }
    if (middle == null) {
      boolean relation =
          !rows.all(first + 1, Numbers::isNumber)
              && FEW * new HashSet<>(rows.column(first + 1)).size() <= rows.size()
              && rows.overlap(first, first + 2);
      if (relation) {
        doubt(
            "the words in column 2 are taken as nodes, but may name the kind of an edge. Pass format=\"sif\" if so, or columns=(1, 2).");
      }
      return relation;
    }
    // A path or a ring is listed so too, and there the second column counts along.
    boolean index =
        first == 0
            && (rows.countsFrom(0) || rows.countsFrom(1))
            && IntStream.range(0, left.length - 1)
                .anyMatch(at -> Math.abs(middle[at] - left[at]) != 1);
    boolean ticks =
        rises(left) && step(left) >= FEW && step(middle) == 1 && step(integers(first + 2)) == 1;
    boolean key = first == 0 && !ticks && isKey(left, middle);
    if (index || ticks || key) {
      doubt(
          "column %s may be %s, but is taken as the first node. Pass %s if so, or %s if not."
              .formatted(
                  first + 1,
                  index
                      ? "an index, as it counts the rows"
                      : key ? "an index, as it never repeats" : "times, as it rises in even steps",
                  endsAt(first + 1),
                  endsAt(first)));
    }
    return index || ticks || key;
  }

  private EdgeColumns reviewWeights(EdgeColumns columns) {
    int weight = columns.weight();
    String option = EdgeColumns.option(table, weight);
    if (isClock(weight)) {
      doubt(
          "column %s looks like times, so it is not taken as the weights. Pass weight=False to confirm that, or weight=%s to use it."
              .formatted(weight + 1, option));
      return new EdgeColumns(columns.source(), columns.target(), -1);
    }
    long[] values = integers(weight);
    if (values == null || values.length < FEW) {
      return columns;
    }
    String other = otherMeaning(values, columns);
    if (other != null) {
      doubt(
          "column %s is taken as the weights, but may be %s. Pass weight=False if so, or weight=%s if not."
              .formatted(weight + 1, other, option));
    }
    return columns;
  }

  /** What else than weights these integers are likely to be, and why; or null. */
  private String otherMeaning(long[] values, EdgeColumns columns) {
    LongSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    if (range.getMin() >= 1800 && range.getMax() <= 2100) {
      return "times, as it looks like years";
    }
    int size = values.length;
    boolean varied = size >= MANY && FEW * Arrays.stream(values).distinct().count() >= size;
    long[] sources = integers(columns.source());
    // A made-up graph may list "k, k + 1, k".
    boolean counted = sources != null && rises(sources) && step(values) == 1 && values[0] < MANY;
    if (varied && rises(values) && !counted) {
      return "times, as it never falls";
    }
    // Weights that are large mostly have a long tail.
    if (varied && range.getAverage() >= DAYS && FEW * range.getAverage() >= range.getMax()) {
      return "times, as its numbers are large and evenly spread";
    }
    int repeats = size - table.sample().distinct(columns.source(), columns.target());
    if (varied && FEW * repeats >= size && range.getMax() > size) {
      return "times, as edges come again with other numbers";
    }
    boolean zeros =
        size >= MANY && FEW * Arrays.stream(values).filter(value -> value == 0).count() >= size;
    return zeros ? "labels or times, as many are 0, which gives no edge" : null;
  }

  /**
   * Whether all of a column are Unix times from 1990 to 2049, in any unit, or dates as 20240131.
   */
  private boolean isClock(int column) {
    for (double unit = 1; unit <= 1e9; unit *= 1000) {
      double earliest = 6.3e8 * unit;
      double latest = 2.5e9 * unit;
      if (table
          .sample()
          .all(
              column,
              text ->
                  text.matches("\\d{9,19}(\\.\\d+)?|\\d\\.\\d{9,}e\\+?\\d+")
                      && Double.parseDouble(text) >= earliest
                      && Double.parseDouble(text) < latest)) {
        return true;
      }
    }
    return table
        .sample()
        .all(column, text -> text.matches("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])"));
  }

  /** A column of integers; null for any other. */
  private long[] integers(int column) {
    return table.sample().all(column, text -> text.length() < 19 && Numbers.isInteger(text))
        ? table.sample().column(column).stream().mapToLong(Long::parseLong).toArray()
        : null;
  }

  private static boolean rises(long[] values) {
    return values[0] < values[values.length - 1]
        && IntStream.range(1, values.length).allMatch(at -> values[at - 1] <= values[at]);
  }

  /** The greatest common divisor of the differences; 0 if there are too few to tell. */
  private static long step(long[] values) {
    long step = 0;
    for (long value : values) {
      for (long rest = Math.abs(value - values[0]); rest != 0; ) {
        long next = step % rest;
        step = rest;
        rest = next;
      }
    }
    return Arrays.stream(values).distinct().count() < FEW ? 0 : step;
  }

  private String endsAt(int column) {
    return "columns=(%s, %s)"
        .formatted(EdgeColumns.option(table, column), EdgeColumns.option(table, column + 1));
  }

  private void doubt(String message) {
    report.doubt(table.firstLine(), message);
  }
}
