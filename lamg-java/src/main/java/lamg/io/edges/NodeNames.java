package lamg.io.edges;

import java.text.Normalizer;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.regex.Pattern;
import lamg.io.text.Lines;

/**
 * The names of a graph's rows. Integers are kept as numbers, and a run of them as its first, so a
 * name becomes a string only when it is asked for.
 */
public final class NodeNames extends AbstractList<String> implements RandomAccess {
  private static final Pattern INTEGER = Pattern.compile("0|-?[1-9]\\d{0,18}");

  /** A whole number as an array of floats is saved: 7.0, 7.000e+00, or in R 7e+05. */
  private static final Pattern FLOAT =
      Pattern.compile("-?\\d{1,15}\\.0+|-?\\d\\.\\d+[eE]\\+?\\d+|[1-9]e\\+\\d\\d");

  /** Doubles tell apart all integers below this. */
  private static final double EXACT = 0x1p53;

  private final int size;
  private final long first;
  private final long[] integers;
  private final String[] texts;
  private volatile Map<String, Integer> rows;

  private NodeNames(int size, long first, long[] integers, String[] texts) {
    this.first = first;
    this.size = size;
    this.integers = integers;
    this.texts = texts;
  }

  public static NodeNames counting(long first, int size) {
    return new NodeNames(size, first, null, null);
  }

  static NodeNames ofAscending(long[] integers) {
    int size = integers.length;
    boolean gapless = size > 0 && integers[size - 1] - integers[0] == size - 1;
    return gapless ? counting(integers[0], size) : new NodeNames(size, 0, integers, null);
  }

  public static NodeNames of(String[] texts) {
    return new NodeNames(texts.length, 0, null, texts);
  }

  /** Names in an order that their file has fixed. If all are integers, they are kept as such. */
  public static NodeNames inOrder(List<String> names) {
    String[] texts = names.toArray(String[]::new);
    long[] integers = new long[texts.length];
    boolean ascending = true;
    for (int row = 0; row < texts.length; row++) {
      Long integer = integer(texts[row]);
      if (integer == null) {
        return of(texts);
      }
      integers[row] = integer;
      ascending &= row == 0 || integers[row - 1] < integers[row];
    }
    return ascending ? ofAscending(integers) : new NodeNames(texts.length, 0, integers, texts);
  }

  /** The integer that is written exactly so, or null. */
  public static Long integer(String name) {
    try {
      return INTEGER.matcher(name).matches() ? Long.valueOf(name) : null;
    } catch (NumberFormatException beyondLong) {
      return null;
    }
  }

  /** The integer that is written so, or as a float; else null. */
  public static Long whole(String name) {
    if (!FLOAT.matcher(name).matches()) {
      return integer(name);
    }
    double value = Double.parseDouble(name);
    return value == Math.rint(value) && Math.abs(value) < EXACT ? Long.valueOf((long) value) : null;
  }

  /** One spelling for names that differ only in how their accents are encoded. */
  public static String normalize(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  /** Whether the names are integers, written as a program would, in ascending order. */
  private boolean areIntegers() {
    return texts == null;
  }

  /** The first name as a Long if they count up from it, else all as a long[] or String[]. */
  public Object packed() {
    return integers != null ? integers : texts != null ? texts : (Object) first;
  }

  /** The row of the node that a user means by a name, or -1. */
  public int row(String name) {
    if (areIntegers()) {
      Long value = whole(name);
      return value == null ? -1 : row(value.longValue());
    }
    Map<String, Integer> known = rows;
    if (known == null) {
      known = new HashMap<>();
      for (int row = 0; row < size; row++) {
        known.put(normalize(texts[row]), row);
      }
      rows = known;
    }
    return known.getOrDefault(normalize(name), -1);
  }

  private int row(long name) {
    if (integers == null) {
      return name >= first && Long.compareUnsigned(name - first, size) < 0
          ? (int) (name - first)
          : -1;
    }
    return Math.max(-1, Arrays.binarySearch(integers, name));
  }

  /** The sentence for a name that is no node's. */
  public String unknown(String name) {
    String known = size == 0 ? "it has none" : "they run from %s to %s";
    return "the graph has no node %s. Nodes go by their names in its file: %s."
        .formatted(
            Lines.quote(name),
            size == 0 ? known : known.formatted(Lines.quote(get(0)), Lines.quote(get(size - 1))));
  }

  @Override
  public String get(int row) {
    Objects.checkIndex(row, size);
    return areIntegers()
        ? Long.toString(integers == null ? first + row : integers[row])
        : texts[row];
  }

  @Override
  public int size() {
    return size;
  }

  /** The first few names, so that a REPL is not flooded. */
  @Override
  public String toString() {
    int shown = 20;
    return size <= shown
        ? super.toString()
        : "[" + String.join(", ", subList(0, shown)) + ", ... " + size + " in all]";
  }
}
