package lamg.io.edges;

import java.util.Arrays;
import lamg.io.text.DecimalParser;
import lamg.io.text.Dialect;
import lamg.io.text.Lines;
import lamg.kernel.Team;

/**
 * The fast way through a file. All threads parse a share of each buffer, for as long as its lines
 * hold nothing but integer nodes and plain numbers. The rest of a share goes to the format's
 * careful reader, line by line, so this class knows no unusual form and reports no error.
 */
public final class PlainRows {
  /** In a layout: the edge's first node. */
  public static final char SOURCE = 'S';

  /** In a layout: its second node. */
  public static final char TARGET = 'T';

  /** In a layout: its weight. */
  public static final char WEIGHT = 'W';

  /** In a layout: a length, whose reciprocal is the weight. */
  static final char LENGTH = 'L';

  /** In a layout: a field of no interest. Any other character stands for itself. */
  public static final char OTHER = '?';

  /** A method that returns this often is compiled sooner and better than one long loop. */
  private static final int LINES_PER_CALL = 256;

  private final char[] layout;
  private final boolean commonLayout;
  private final byte delimiter;
  private final byte point;
  private final int lowest;
  private final int highest;
  private final NameTable names;

  private PlainRows(String layout, Dialect dialect, int lowest, int highest, NameTable names) {
    this.layout = layout.toCharArray();
    commonLayout = layout.equals("ST") || layout.equals("STW");
    delimiter = dialect.delimiter();
    point = dialect.point();
    this.lowest = lowest;
    this.highest = highest;
    this.names = names;
  }

  /** For lines with a field per character of the layout, and nodes 1 to n, stored as rows. */
  public static PlainRows numbered(String layout, Dialect dialect, int nodes) {
    return new PlainRows(layout, dialect, 1, nodes, null);
  }

  /** The same for nodes of any number, stored as a table's keys. */
  public static PlainRows named(String layout, Dialect dialect, NameTable names) {
    return new PlainRows(layout, dialect, 0, NameTable.DIRECT - 1, names);
  }

  /** Reads all remaining lines; {@code careful} takes the current line if it is not plain. */
  public void read(Lines lines, Entries entries, Runnable careful, Team team) {
    var shares = new Share[team.threads()];
    while (lines.hasMore()) {
      byte[] bytes = lines.bytes();
      int[] bounds = divide(lines, team.parts((lines.complete() - lines.position()) / 8));
      team.run(
          bounds.length - 1,
          part -> {
            // Made by its own thread, so that no two shares lie in one cache line.
            shares[part] = new Share(shares[part]);
            shares[part].scan(bytes, bounds[part], bounds[part + 1], entries.weighted());
          });
      // A quoted line end can carry the careful reader past its share; later ones are then void.
      long ahead = 0;
      for (int part = 0; part < bounds.length - 1 && ahead == 0; part++) {
        Share share = shares[part];
        entries.add(share.finish());
        lines.skip(share.stop - bounds[part], share.size + share.blankLines);
        long last = lines.number() + count(bytes, share.stop, bounds[part + 1]);
        while (lines.number() < last && lines.next()) {
          careful.run();
        }
        ahead = lines.number() - last;
      }
      entries.checkCount(lines);
    }
  }

  private static int[] divide(Lines lines, int parts) {
    int[] bounds = new int[parts + 1];
    bounds[0] = lines.position();
    long length = (long) lines.complete() - lines.position();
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
    private int[] ends;
    private double[] values;
    // Nodes too large to be their own keys. Until a table has seen it, the k-th stands as ~k.
    private long[] large;
    private int largeCount;
    private int size;
    private int blankLines;
    private int stop;
    private Entries.Block block;

    Share(Share previous) {
      ends = previous == null ? new int[2048] : previous.ends;
      values = previous == null ? new double[1024] : previous.values;
      large = previous == null ? new long[2] : previous.large;
    }

    void scan(byte[] bytes, int from, int to, boolean weighted) {
      int at = from;
      while (at < to) {
        if (size == values.length) {
          ends = Arrays.copyOf(ends, 4 * size);
          values = Arrays.copyOf(values, 2 * size);
        }
        int next = commonLayout ? commonLines(bytes, at, to) : at;
        next = next > at ? next : anyLine(bytes, at);
        if (next < 0) {
          break;
        }
        at = next;
      }
      stop = at;
      block =
          new Entries.Block(
              Arrays.copyOf(ends, 2 * size), weighted ? Arrays.copyOf(values, size) : null);
    }

    /**
     * Stores lines of the commonest form, and returns where they stop: two nodes of up to eight
     * digits and perhaps a weight, one delimiter apart. Twice as fast as {@link #anyLine}.
     */
    private int commonLines(byte[] bytes, int from, int to) {
      int[] keys = ends;
      int line = from;
      int count = size;
      int room = Math.min(values.length, count + LINES_PER_CALL);
      while (line < to && count < room) {
        long first = DecimalParser.word(bytes, line);
        int firstLength = DecimalParser.length(first);
        int at = line + firstLength + 1;
        long second = DecimalParser.word(bytes, at);
        int secondLength = DecimalParser.length(second);
        int source = DecimalParser.shortInteger(first, firstLength);
        int target = DecimalParser.shortInteger(second, secondLength);
        if (!isDelimiter(bytes[at - 1])
            || Math.min(source, target) < lowest
            || Math.max(source, target) > highest) {
          break;
        }
        at += secondLength;
        if (layout.length > 2) {
          double value = isDelimiter(bytes[at]) ? parser.decimal(bytes, at + 1, point) : Double.NaN;
          if (!Double.isFinite(value)) {
            break;
          }
          values[count] = value;
          at = parser.end();
        }
        if (!Lines.isLineEnd(bytes[at])) {
          break;
        }
        keys[2 * count] = source - lowest;
        keys[2 * count + 1] = target - lowest;
        count++;
        line = Lines.startOfNext(bytes, at);
      }
      size = count;
      return line;
    }

    private boolean isDelimiter(byte b) {
      return b == delimiter || (b == '\t' && delimiter == Dialect.SPACES);
    }

    /** Stores a plain line and returns where the next begins; -1 if it is not plain. */
    private int anyLine(byte[] bytes, int from) {
      if (Lines.isLineEnd(bytes[from])) {
        blankLines++;
        return Lines.startOfNext(bytes, from);
      }
      int at = field(bytes, skipMargin(bytes, from), layout[0]);
      for (int column = 1; column < layout.length && at >= 0; column++) {
        at = isDelimiter(bytes[at]) ? field(bytes, skipMargin(bytes, at + 1), layout[column]) : -1;
      }
      while (at >= 0 && (bytes[at] == ' ' || isDelimiter(bytes[at]))) {
        at++;
      }
      if (at < 0 || !Lines.isLineEnd(bytes[at])) {
        return -1;
      }
      size++;
      return Lines.startOfNext(bytes, at);
    }

    private int field(byte[] bytes, int from, char role) {
      if (role == SOURCE || role == TARGET) {
        long node = parser.integer(bytes, from);
        if (node < lowest || (node > highest && names == null)) {
          return -1;
        }
        ends[2 * size + (role == SOURCE ? 0 : 1)] =
            node > highest ? defer(node) : (int) node - lowest;
        return parser.end();
      }
      if (role == WEIGHT || role == LENGTH) {
        double value = parser.decimal(bytes, from, point);
        values[size] = role == WEIGHT ? value : value > 0 ? 1 / value : Double.NaN;
        return Double.isFinite(value) && Double.isFinite(values[size]) ? parser.end() : -1;
      }
      return role == OTHER ? skipField(bytes, from) : bytes[from] == role ? from + 1 : -1;
    }

    private int defer(long node) {
      if (largeCount == large.length) {
        large = Arrays.copyOf(large, 2 * largeCount);
      }
      large[largeCount] = node;
      return ~largeCount++;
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

    /** The entries, with keys for all their nodes. One thread at a time. */
    Entries.Block finish() {
      int[] keys = block.ends();
      for (int end = 0; largeCount > 0 && end < keys.length; end++) {
        keys[end] = keys[end] < 0 ? names.key(large[~keys[end]]) : keys[end];
      }
      return block;
    }
  }
}
