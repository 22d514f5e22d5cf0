package lamg.io;

import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import lamg.error.InputException;
import lamg.io.edges.DeclaredSize;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NameTable;
import lamg.io.edges.Report;
import lamg.kernel.Internal;
import lamg.kernel.Team;

/** Makes a graph of columns in memory, by the rules of an edge list. Weights may be null. */
@Internal
public final class EdgeTable {
  /** Rows in a block of entries. A method that returns this often is compiled early. */
  private static final int BLOCK = 1 << 14;

  private EdgeTable() {}

  /** For nodes that are integers. */
  public static Graph graph(long[] source, long[] target, double[] weight, ReadOptions options) {
    checkLengths(source.length, target.length, weight);
    return graph(source.length, row -> source[row], row -> target[row], weight, options);
  }

  /** The same for ints. */
  public static Graph graph(int[] source, int[] target, double[] weight, ReadOptions options) {
    checkLengths(source.length, target.length, weight);
    return graph(source.length, row -> source[row], row -> target[row], weight, options);
  }

  /** The same for columns of any storage. */
  public static Graph graph(
      int rows,
      IntToLongFunction source,
      IntToLongFunction target,
      double[] weight,
      ReadOptions options) {
    var names = new NameTable();
    return graph(
        rows,
        row -> names.key(source.applyAsLong(row)),
        row -> names.key(target.applyAsLong(row)),
        names,
        weight,
        options);
  }

  /** For nodes that are texts. */
  public static Graph graph(
      String[] source, String[] target, double[] weight, ReadOptions options) {
    checkLengths(source.length, target.length, weight);
    var names = new NameTable();
    return graph(
        source.length,
        row -> key(names, source, "source", row),
        row -> key(names, target, "target", row),
        names,
        weight,
        options);
  }

  /** The same, where the columns hold places in a list of the texts, all of which occur. */
  public static Graph graph(
      String[] texts, int[] source, int[] target, double[] weight, ReadOptions options) {
    checkLengths(source.length, target.length, weight);
    var names = new NameTable();
    int[] keys = new int[texts.length];
    for (int at = 0; at < texts.length; at++) {
      keys[at] = names.key(texts[at]);
    }
    return graph(
        source.length, row -> keys[source[row]], row -> keys[target[row]], names, weight, options);
  }

  private static int key(NameTable names, String[] column, String name, int row) {
    if (column[row] == null || column[row].isEmpty()) {
      throw new InputException(
          "%s[%d] is missing. Complete that edge, or drop it.".formatted(name, row));
    }
    return names.key(column[row]);
  }

  private static void checkLengths(int sources, int targets, double[] weight) {
    if (sources != targets || (weight != null && weight.length != sources)) {
      throw new InputException(
          "The columns differ in length: source has %d, and %s %d. Give each a value for every edge."
              .formatted(
                  sources,
                  sources == targets ? "weight" : "target",
                  sources == targets ? weight.length : targets));
    }
  }

  private static Graph graph(
      int rows,
      IntUnaryOperator source,
      IntUnaryOperator target,
      NameTable names,
      double[] weight,
      ReadOptions options) {
    checkLengths(rows, rows, weight);
    if (rows > Entries.MAX_COUNT) {
      throw new InputException("The columns are too long: " + DeclaredSize.TOO_MANY);
    }
    var entries = new Entries(weight != null && options.settings().weighted());
    for (int from = 0; from < rows; from += BLOCK) {
      Team.checkInterrupt();
      int size = Math.min(BLOCK, rows - from);
      entries.add(
          new Entries.Block(
              ends(source, target, from, size),
              entries.weighted() ? values(weight, from, size) : null));
    }
    Team team = Team.all();
    var listing = Listing.ofGraph(names.number(entries, team), entries, "columns");
    var report = new Report("The edges");
    report.note(Report.Topic.FORMAT, "columns");
    return GraphReader.build(new GraphReader.Found(listing, report), options, team);
  }

  private static int[] ends(IntUnaryOperator source, IntUnaryOperator target, int from, int size) {
    int[] ends = new int[2 * size];
    for (int at = 0; at < size; at++) {
      ends[2 * at] = source.applyAsInt(from + at);
      ends[2 * at + 1] = target.applyAsInt(from + at);
    }
    return ends;
  }

  private static double[] values(double[] weight, int from, int size) {
    double[] values = new double[size];
    for (int at = 0; at < size; at++) {
      values[at] = weight[from + at];
      if (!Double.isFinite(values[at])) {
        throw new InputException(
            "weight[%d] is %s, but weights must be finite. Correct that edge, or drop it."
                .formatted(from + at, values[at]));
      }
    }
    return values;
  }
}
