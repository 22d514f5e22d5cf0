package lamg.hierarchy;

import java.util.Arrays;
import lamg.kernel.Entries;
import lamg.kernel.PackedRows;
import lamg.kernel.Tile;

/**
 * Copies rows into a tile, in the order that a processor sweeps fastest. Short rows are bound by
 * mispredicted loop exits and by waiting for the row before, not by memory. So rows are coloured,
 * which makes consecutive ones independent, and each colour is sorted by the lengths of its rows'
 * lower and upper parts. One instance serves one thread. Costs O(entries).
 */
final class TileBuilder {
  /** Lengths from here on sort as one. The last colour is for rows that stay in their order. */
  private static final int CLASSES = 16;

  /** Longer rows pay for their one misprediction, and would only use up colours. */
  private static final int MAX_SORTED_DEGREE = 24;

  private final PackedRows a;
  private final long[] target;
  private final int low;
  private final int high;

  /** By row of the tile, from index 1; the two ends stand for all earlier and all later rows. */
  private final int[] rank;

  private final int[] key;
  private final int[] sorted;
  private final int[] buckets = new int[CLASSES * CLASSES * CLASSES + 1];

  /** The tile's rows, each with its lower part at the front and its upper part at the back. */
  private long[] parted = {};

  private final int[] lowerLength;
  private final int[] upperLength;

  /** The entries on the seam, and where each row's begin. */
  private long[] across = {};

  private final int[] acrossStart;

  /**
   * For the thread that owns the rows from {@code low} up to {@code high}. A tile's entries get the
   * same places in {@code target} as they have in the matrix, whose own array that may be.
   */
  TileBuilder(PackedRows a, long[] target, int low, int high) {
    this.a = a;
    this.target = target;
    this.low = low;
    this.high = high;
    int rows = Math.min(Tile.ROWS, high - low);
    rank = new int[rows + 2];
    key = new int[rows];
    sorted = new int[rows];
    lowerLength = new int[rows];
    upperLength = new int[rows];
    acrossStart = new int[rows + 1];
  }

  /** The tile of these nodes, whose columns are still nodes. Writes their rows to position. */
  Tile build(int from, int to, int[] position) {
    int rows = to - from;
    int entries = a.start()[to] - a.start()[from];
    if (parted.length < entries) {
      parted = new long[(int) Math.min(entries * 9L / 8, target.length)];
    }
    colour(from, rows);
    int seamRows = part(from, rows);
    sortByKey(rows, buckets.length - 1);
    var seam = new Tile.Seam(new int[seamRows], new double[seamRows], new int[seamRows + 1]);
    var tile = new Tile(from, new double[rows], new int[rows + 1], new int[rows + 1], target, seam);
    place(tile, position);
    copy(tile);
    seam.start()[0] = tile.upper()[rows];
    if (seamRows > 0) {
      sortBySeamLength(rows);
      copySeam(tile, position);
    }
    return tile;
  }

  /** Where a column is in {@link #rank}. Clamping takes the place of two branches. */
  private static int local(long entry, int from, int rows) {
    return Math.min(Math.max(Entries.column(entry) - from + 1, 0), rows + 1);
  }

  /** Gives each row the first colour that no earlier neighbour has, and ranks rows by colour. */
  private void colour(int from, int rows) {
    int[] start = a.start();
    long[] entries = a.entries();
    Arrays.fill(rank, 0);
    for (int i = 0; i < rows; i++) {
      int taken = -1 >>> (Integer.SIZE - CLASSES + 1);
      if (start[from + i + 1] - start[from + i] <= MAX_SORTED_DEGREE) {
        taken = 0;
        for (int e = start[from + i], end = start[from + i + 1]; e < end; e++) {
          taken |= rank[local(entries[e], from, rows)];
        }
      }
      rank[i + 1] = Math.min(Integer.lowestOneBit(~taken), 1 << (CLASSES - 1));
    }
    for (int i = 0; i < rows; i++) {
      rank[i + 1] = Integer.numberOfTrailingZeros(rank[i + 1]) * Tile.ROWS + i;
    }
    rank[0] = -1;
    rank[rows + 1] = Integer.MAX_VALUE;
  }

  /** Parts each row's entries and finds its key. Returns the number of rows on the seam. */
  private int part(int from, int rows) {
    int[] start = a.start();
    long[] entries = a.entries();
    int seamRows = 0;
    int outside = 0;
    for (int i = 0; i < rows; i++) {
      int own = rank[i + 1];
      int first = start[from + i] - start[from];
      int last = start[from + i + 1] - start[from] - 1;
      int front = first;
      int back = last;
      if (outside + last - first >= across.length) {
        across =
            Arrays.copyOf(across, (int) Math.min(2L * (outside + last - first + 1), parted.length));
      }
      for (int e = start[from + i], end = start[from + i + 1]; e < end; e++) {
        long entry = entries[e];
        if (((Entries.column(entry) - low) | (high - 1 - Entries.column(entry))) < 0) {
          across[outside++] = entry;
        } else {
          // Both places take it, and one keeps it; a branch would miss half the time.
          int earlier = (rank[local(entry, from, rows)] - own) >>> 31;
          parted[front] = entry;
          parted[back] = entry;
          front += earlier;
          back += earlier - 1;
        }
      }
      lowerLength[i] = front - first;
      upperLength[i] = last - back;
      acrossStart[i + 1] = outside;
      seamRows += Math.min(outside - acrossStart[i], 1);
      key[i] = key(own / Tile.ROWS, front - first, last - back);
    }
    return seamRows;
  }

  private static int key(int colour, int lower, int upper) {
    int lengths = Math.min(lower, CLASSES - 1) * CLASSES + Math.min(upper, CLASSES - 1);
    return colour * CLASSES * CLASSES + (colour == CLASSES - 1 ? 0 : lengths);
  }

  /** Puts the rows in a stable order of their keys, which are below {@code limit}. */
  private void sortByKey(int rows, int limit) {
    Arrays.fill(buckets, 0, limit + 1, 0);
    for (int i = 0; i < rows; i++) {
      buckets[key[i] + 1]++;
    }
    for (int k = 1; k < limit; k++) {
      buckets[k] += buckets[k - 1];
    }
    for (int i = 0; i < rows; i++) {
      sorted[buckets[key[i]]++] = i;
    }
  }

  /** Fills in all but the entries, and the offsets of the upper part. */
  private void place(Tile tile, int[] position) {
    tile.lower()[0] = a.start()[tile.first()];
    for (int i = 0; i < tile.rows(); i++) {
      int node = tile.first() + sorted[i];
      position[node] = tile.first() + i;
      tile.inverse()[i] = Entries.invert(a.diagonal()[node]);
      tile.lower()[i + 1] = tile.lower()[i] + lowerLength[sorted[i]];
    }
  }

  private void copy(Tile tile) {
    int[] start = a.start();
    int lower = tile.lower()[0];
    int upper = tile.lower()[tile.rows()];
    tile.upper()[0] = upper;
    for (int i = 0; i < tile.rows(); i++) {
      int j = sorted[i];
      int first = start[tile.first() + j] - start[tile.first()];
      int end = start[tile.first() + j + 1] - start[tile.first()];
      for (int e = first; e < first + lowerLength[j]; e++) {
        target[lower++] = parted[e];
      }
      for (int e = end - upperLength[j]; e < end; e++) {
        target[upper++] = parted[e];
      }
      tile.upper()[i + 1] = upper;
    }
  }

  private void sortBySeamLength(int rows) {
    for (int i = 0; i < rows; i++) {
      key[i] = Math.min(acrossStart[i + 1] - acrossStart[i], MAX_SORTED_DEGREE);
    }
    sortByKey(rows, MAX_SORTED_DEGREE + 1);
  }

  /** Copies the rows on the seam, which sort last, and damps them as {@link Smoother} says. */
  private void copySeam(Tile tile, int[] position) {
    Tile.Seam seam = tile.seam();
    int next = seam.start()[0];
    for (int k = 0; k < seam.row().length; k++) {
      int i = sorted[tile.rows() - seam.row().length + k];
      double weight = 0;
      for (int e = acrossStart[i]; e < acrossStart[i + 1]; e++) {
        target[next++] = across[e];
        weight += Math.abs(Entries.weight(across[e]));
      }
      double diagonal = a.diagonal()[tile.first() + i];
      double damped = Math.max(diagonal, weight + diagonal / 2);
      seam.row()[k] = position[tile.first() + i];
      seam.start()[k + 1] = next;
      seam.damping()[k] = damped - diagonal;
      tile.inverse()[seam.row()[k] - tile.first()] = Entries.invert(damped);
    }
  }
}
