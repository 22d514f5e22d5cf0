package lamg.io;

import java.util.Arrays;
import java.util.function.LongToIntFunction;
import lamg.kernel.Team;

/**
 * The fast way through a file. All threads parse a share of each buffer, for as long as its lines
 * hold nothing but integer nodes and plain numbers. The rest of a share goes to the format's
 * careful reader, line by line, so this class knows no unusual form and reports no error.
 */
final class PlainRows {
  /** In a layout: the edge's first node. */
  static final char SOURCE = 'S';

  /** In a layout: its second node. */
  static final char TARGET = 'T';

  /** In a layout: its weight. */
  static final char WEIGHT = 'W';

  /** In a layout: a length, whose reciprocal is the weight. */
  static final char LENGTH = 'L';

  /** In a layout: a field of no interest. Any other character stands for itself. */
  static final char OTHER = '?';

  private final char[] layout;
  private final byte delimiter;
  private final byte point;
  private final long lowest;
  private final long highest;
  private final LongToIntFunction key;

  /**
   * Prepares for lines with one field per character of the layout.
   *
   * @param key what to store for a node from lowest to highest; called by one thread at a time for
   *     a node above {@link NameTable#DIRECT}
   */
  PlainRows(String layout, Dialect dialect, long lowest, long highest, LongToIntFunction key) {
    this.layout = layout.toCharArray();
    this.delimiter = dialect.delimiter();
    this.point = dialect.point();
    this.lowest = lowest;
    this.highest = highest;
    this.key = key;
  }

  /** Reads all remaining lines; {@code careful} takes the current line if it is not plain. */
  void read(Lines lines, Entries entries, Runnable careful, Team team) {
    var shares = new Share[team.threads()];
    while (lines.hasMore()) {
      byte[] bytes = lines.bytes();
      int[] bounds = divide(lines, team.parts((lines.complete() - lines.position()) / 8));
      team.run(
          bounds.length - 1,
          part -> {
            // Made by its own thread, so that no two shares lie in one cache line.
            shares[part] = new Share(shares[part], entries.weighted());
            shares[part].scan(bytes, bounds[part], bounds[part + 1]);
          });
      // A quoted line end can carry the careful reader past its share; later ones are then void.
      long ahead = 0;
      for (int part = 0; part < bounds.length - 1 && ahead == 0; part++) {
        Share share = shares[part];
        entries.add(share.block == null ? share.toBlock() : share.block);
        lines.skip(share.stop - bounds[part], share.lines);
        long last = lines.number() + count(bytes, share.stop, bounds[part + 1]);
        while (lines.number() < last && lines.next()) {
          careful.run();
        }
        ahead = lines.number() - last;
      }
      if (entries.count() > Entries.MAX_COUNT) {
        throw lines.error(DeclaredSize.TOO_MANY);
      }
    }
  }

  private static int[] divide(Lines lines, int parts) {
    int[] bounds = new int[parts + 1];
    bounds[0] = lines.position();
    long length = lines.complete() - lines.position();
    for (int part = 1; part <= parts; part++) {
      int inside = lines.position() + (int) (length * part / parts) - 1;
      bounds[part] = Lines.startOfNext(lines.bytes(), Lines.endOfLine(lines.bytes(), inside));
    }
    return bounds;
  }

  private static int count(byte[] bytes, int from, int to) {
    int lines = 0;
    for (int at = from; at < to; at = Lines.startOfNext(bytes, Lines.endOfLine(bytes, at))) {
      lines++;
    }
    return lines;
  }

  /** What one thread made of its share of a buffer. */
  private final class Share {
    private final DecimalParser parser = new DecimalParser();
    private final boolean weighted;
    private long[] ends;
    private double[] values;
    private int size;
    private int lines;
    private int stop;
    private long nodeBits;
    private Entries.Block block;

    Share(Share previous, boolean weighted) {
      this.weighted = weighted;
      ends = previous == null ? new long[2048] : previous.ends;
      values = previous == null ? new double[1024] : previous.values;
    }

    void scan(byte[] bytes, int from, int to) {
      int at = from;
      while (at < to) {
        int end = Lines.isLineEnd(bytes[at]) ? at : line(bytes, at);
        if (end < 0) {
          break;
        }
        at = Lines.startOfNext(bytes, end);
        lines++;
        if (size == values.length) {
          ends = Arrays.copyOf(ends, 4 * size);
          values = Arrays.copyOf(values, 2 * size);
        }
      }
      stop = at;
      block = nodeBits >= 0 && nodeBits < NameTable.DIRECT ? toBlock() : null;
    }

    /** Stores a plain line and returns where it ends; -1 for any other. */
    private int line(byte[] bytes, int from) {
      int at = field(bytes, skipMargin(bytes, from), layout[0]);
      for (int column = 1; column < layout.length; column++) {
        if (at < 0 || (bytes[at] != delimiter && !(delimiter == ' ' && bytes[at] == '\t'))) {
          return -1;
        }
        at = field(bytes, skipMargin(bytes, at + 1), layout[column]);
      }
      if (at < 0) {
        return -1;
      }
      while (bytes[at] == ' ' || bytes[at] == delimiter) {
        at++;
      }
      if (!Lines.isLineEnd(bytes[at])) {
        return -1;
      }
      size++;
      return at;
    }

    private int field(byte[] bytes, int from, char role) {
      if (role == SOURCE || role == TARGET) {
        long node = parser.integer(bytes, from);
        ends[2 * size + role - SOURCE] = node;
        nodeBits |= node;
        return node < lowest || node > highest ? -1 : parser.end();
      }
      if (role == WEIGHT || role == LENGTH) {
        double value = parser.decimal(bytes, from, point);
        values[size] = role == WEIGHT ? value : value > 0 ? 1 / value : Double.NaN;
        return Double.isFinite(values[size]) ? parser.end() : -1;
      }
      return role == OTHER ? skipField(bytes, from) : bytes[from] == role ? from + 1 : -1;
    }

    private int skipField(byte[] bytes, int from) {
      int at = from;
      // What sorts below '&' includes blanks, line ends, quotes and the marks of comments.
      while (bytes[at] >= '&' && bytes[at] != delimiter) {
        at++;
      }
      return at > from ? at : -1;
    }

    private int skipMargin(byte[] bytes, int from) {
      int at = from;
      while (bytes[at] == ' ') {
        at++;
      }
      return at;
    }

    Entries.Block toBlock() {
      int[] keys = new int[2 * size];
      for (int end = 0; end < keys.length; end++) {
        keys[end] = key.applyAsInt(ends[end]);
      }
      return new Entries.Block(keys, weighted ? Arrays.copyOf(values, size) : null);
    }
  }
}
