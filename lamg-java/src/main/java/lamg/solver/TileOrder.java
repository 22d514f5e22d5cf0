package lamg.solver;

import java.util.Arrays;
import lamg.kernel.Entries;
import lamg.kernel.PackedRows;
import lamg.kernel.Tile;

/**
 * Puts the rows of one tile in the order that a processor sweeps fastest. Short rows are bound by
 * mispredicted loop exits and by waiting for the row before, not by memory. So rows are coloured,
 * which makes consecutive ones independent, and each colour is sorted by the lengths of its rows'
 * lower and upper parts. One instance serves one thread. Costs O(entries).
 */
final class TileOrder {
  /** Lengths from here on sort as one. The last colour is for rows that stay in their order. */
  private static final int CLASSES = 16;

  /** Longer rows pay for their one misprediction, and would only use up colours. */
  private static final int MAX_SORTED_DEGREE = 24;

  private final PackedRows a;
  private final int low;
  private final int high;

  /** By row of the tile, from index 1; the two ends stand for all earlier and all later rows. */
  private final int[] rank;

  private final int[] key;
  private final int[] lowerLength;
  private final int[] seamLength;
  private final int[] buckets = new int[CLASSES * CLASSES * CLASSES + 1];

  /** For the thread that owns the rows from {@code low} up to {@code high}. */
  TileOrder(PackedRows a, int low, int high) {
    this.a = a;
    this.low = low;
    this.high = high;
    int rows = Math.min(Tile.ROWS, high - low);
    rank = new int[rows + 2];
    key = new int[rows];
    lowerLength = new int[rows];
    seamLength = new int[rows];
  }

  /** Orders these rows into {@code node} and {@code position}, and returns their unfilled tile. */
  Tile order(int from, int to, int[] node, int[] position) {
    int rows = to - from;
    colour(from, rows);
    int seamRows = measure(from, rows);
    int[] sorted = sortByKey(rows, buckets.length - 1);
    int[] lower = new int[rows + 1];
    int[] upper = new int[rows + 1];
    for (int i = 0; i < rows; i++) {
      node[from + i] = from + sorted[i];
      position[from + sorted[i]] = from + i;
      lower[i + 1] = lower[i] + lowerLength[sorted[i]];
    }
    upper[0] = lower[rows];
    for (int i = 0; i < rows; i++) {
      int j = sorted[i];
      upper[i + 1] = upper[i] + degree(from + j) - lowerLength[j] - seamLength[j];
    }
    long[] entries = new long[a.start()[to] - a.start()[from]];
    Tile.Seam seam = seam(from, rows, seamRows, upper[rows], position);
    return new Tile(from, new double[rows], lower, upper, entries, seam);
  }

  private int degree(int node) {
    return a.start()[node + 1] - a.start()[node];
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
      if (degree(from + i) <= MAX_SORTED_DEGREE) {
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

  /** Finds each row's lengths and key, and returns the number of rows on the seam. */
  private int measure(int from, int rows) {
    int[] start = a.start();
    long[] entries = a.entries();
    int seamRows = 0;
    for (int i = 0; i < rows; i++) {
      int own = rank[i + 1];
      int earlier = 0;
      int below = 0;
      int above = 0;
      for (int e = start[from + i], end = start[from + i + 1]; e < end; e++) {
        earlier += (rank[local(entries[e], from, rows)] - own) >>> 31;
        below += (Entries.column(entries[e]) - low) >>> 31;
        above += (high - 1 - Entries.column(entries[e])) >>> 31;
      }
      lowerLength[i] = earlier - below;
      seamLength[i] = below + above;
      seamRows += Math.min(below + above, 1);
      int later = degree(from + i) - earlier - above;
      int colour = own / Tile.ROWS;
      int lengths = Math.min(earlier - below, CLASSES - 1) * CLASSES + Math.min(later, CLASSES - 1);
      key[i] = colour * CLASSES * CLASSES + (colour == CLASSES - 1 ? 0 : lengths);
    }
    return seamRows;
  }

  /** The rows in a stable order of their keys, which are below {@code limit}. */
  private int[] sortByKey(int rows, int limit) {
    Arrays.fill(buckets, 0, limit + 1, 0);
    for (int i = 0; i < rows; i++) {
      buckets[key[i] + 1]++;
    }
    for (int k = 1; k < limit; k++) {
      buckets[k] += buckets[k - 1];
    }
    int[] sorted = new int[rows];
    for (int i = 0; i < rows; i++) {
      sorted[buckets[key[i]]++] = i;
    }
    return sorted;
  }

  private Tile.Seam seam(int from, int rows, int seamRows, int offset, int[] position) {
    int[] row = new int[seamRows];
    int[] start = new int[seamRows + 1];
    start[0] = offset;
    if (seamRows > 0) {
      for (int i = 0; i < rows; i++) {
        key[i] = Math.min(seamLength[i], MAX_SORTED_DEGREE);
      }
      int[] sorted = sortByKey(rows, MAX_SORTED_DEGREE + 1);
      for (int k = 0; k < seamRows; k++) {
        int i = sorted[rows - seamRows + k];
        row[k] = position[from + i];
        start[k + 1] = start[k] + seamLength[i];
      }
    }
    return new Tile.Seam(row, new double[seamRows], start);
  }
}
