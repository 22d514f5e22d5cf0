package lamg.method.direct;

import java.util.Arrays;
import lamg.kernel.dense.Trapezoid;
import lamg.method.direct.order.Budget;

/**
 * How one piece's columns are stored, which is as solves want them. The small fronts at the bottom
 * come first, as <em>sparse columns</em>. Their time would go to mispredicted loops and to waiting
 * for the column before, so they are sorted by height and then by length. The other fronts follow,
 * each a {@link Trapezoid}.
 */
final class Layout {
  /** A sparse column is shorter than this. */
  private static final int LENGTHS = 48;

  /** Few columns lie higher than this, and they stay in their order. */
  private static final int HEIGHTS = 40;

  /** What a solve pays for a trapezoid, and for each of its rows, in entries of sparse columns. */
  private static final int FRONT_COST = 40;

  private static final double ROW_COST = 1.5;

  /** The length of each sparse column. */
  final byte[] lengths;

  /** For each sparse column, the slots of its pivot and of its entries. */
  final int[] rows;

  /** The fronts that are trapezoids, in the order of elimination. */
  final int[] trapezoids;

  /** The most rows in one of those. */
  final int largest;

  /** The room that all the columns take. */
  final int length;

  private final Structure s;

  /** Where the column or the group of each of the piece's slots lies. */
  private final int[] columnAt;

  private final int firstSlot;

  Layout(Structure s, int piece) {
    this.s = s;
    firstSlot = s.firstSlot[piece];
    columnAt = new int[s.firstSlot[piece + 1] - firstSlot];
    int[] columns = new int[HEIGHTS * LENGTHS + 2];
    int[] entries = new int[columns.length];
    int[] height = new int[s.firstFront[piece + 1] - s.firstFront[piece]];
    trapezoids = classify(s.firstFront[piece], height, columns, entries);
    for (int key = 1; key < columns.length; key++) {
      columns[key] += columns[key - 1];
      entries[key] += entries[key - 1];
    }
    lengths = new byte[columns[columns.length - 1]];
    rows = new int[entries[columns.length - 1]];
    for (int i = height.length - 1; i >= 0; i--) {
      if (height[i] >= 0) {
        placeSparse(s.firstFront[piece] + i, height[i], columns, entries);
      }
    }
    int at = rows.length;
    int most = 0;
    for (int front : trapezoids) {
      at = placeTrapezoid(front, at);
      most = Math.max(most, s.size(front));
    }
    length = at;
    largest = most;
  }

  private static int key(int height, int length) {
    return Math.min(height * LENGTHS + length, HEIGHTS * LENGTHS);
  }

  /** Finds the height of each front, or -1 for a trapezoid, and counts each key one place late. */
  private int[] classify(int firstFront, int[] height, int[] columns, int[] entries) {
    int[] found = new int[height.length];
    int count = 0;
    for (int i = height.length - 1; i >= 0; i--) {
      int front = firstFront + i;
      int size = s.size(front);
      int width = size - s.border[front];
      boolean sparse =
          height[i] >= 0
              && size <= LENGTHS
              && (double) Budget.entries(width, size - width) <= FRONT_COST + ROW_COST * size;
      if (sparse) {
        for (int c = 0; c < width; c++) {
          int key = key(height[i] + c, size - 1 - c);
          columns[key + 1]++;
          entries[key + 1] += size - c;
        }
      } else {
        height[i] = -1;
        found[count++] = front;
      }
      int above = s.parent[front] - firstFront;
      if (above >= 0 && height[above] >= 0) {
        height[above] = sparse ? Math.max(height[above], Math.min(HEIGHTS, height[i] + width)) : -1;
      }
    }
    return Arrays.copyOf(found, count);
  }

  private void placeSparse(int front, int height, int[] columns, int[] entries) {
    int rowsAt = s.rowStart[front];
    for (int k = s.size(front) - 1; k >= s.border[front]; k--) {
      int key = key(height++, k);
      int at = entries[key];
      entries[key] += k + 1;
      lengths[columns[key]++] = (byte) k;
      rows[at] = s.rows[rowsAt + k];
      columnAt[rows[at] - firstSlot] = at;
      System.arraycopy(s.rows, rowsAt, rows, at + 1, k);
    }
  }

  private int placeTrapezoid(int front, int at) {
    int size = s.size(front);
    for (int k = size - 1; k >= s.border[front]; k--) {
      columnAt[s.rows[s.rowStart[front] + k] - firstSlot] = at;
      at += k == Trapezoid.first(k, s.border[front]) ? Trapezoid.length(k, size) : 0;
    }
    return at;
  }

  /** Stores a front's column k, which is {@code from} over its pivot. */
  void write(int front, int k, double inverse, double[] from, int fromAt, double[] values) {
    int at = columnAt[s.rows[s.rowStart[front] + k] - firstSlot];
    if (at < rows.length) {
      values[at] = inverse;
      for (int i = 0; i < k; i++) {
        values[at + 1 + i] = inverse * from[fromAt + i];
      }
    } else {
      Trapezoid.write(inverse, from, fromAt, k, s.border[front], s.size(front), values, at);
    }
  }

  /** Copies a front's column k. */
  void read(int front, int k, double[] values, double[] to, int toAt) {
    int at = columnAt[s.rows[s.rowStart[front] + k] - firstSlot];
    if (at < rows.length) {
      System.arraycopy(values, at + 1, to, toAt, k);
    } else {
      Trapezoid.read(values, at, k, s.border[front], s.size(front), to, toAt);
    }
  }
}
