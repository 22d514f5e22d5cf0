package lamg.kernel.dense;

import static lamg.kernel.dense.DenseKernels.BLOCK;

/**
 * How the columns of a front's pivots are stored, so that a solve reads them as one stream in
 * either direction. Column k has k entries. From the border on, columns form <em>groups</em> of
 * {@link #GROUP}, of which the last may lack some, and the groups are stored last first. A group is
 * the {@link #TRIANGLE} among its own rows, and then tiles: a block of rows of each of its columns
 * in turn. What does not exist is zero.
 */
public final class Trapezoid {
  /** Four columns share each load and store of the vector. */
  public static final int GROUP = 4;

  /** The entries above the diagonal in a group's own rows, which are stored by columns. */
  static final int TRIANGLE = 6;

  private Trapezoid() {}

  /** The room for the group that begins with this column, in a front of this size. */
  public static int length(int first, int size) {
    return TRIANGLE + ((first + BLOCK - 1) & -BLOCK) * Math.min(GROUP, size - first);
  }

  /** The first column of the group of column k. */
  public static int first(int k, int border) {
    return border + ((k - border) & -GROUP);
  }

  /** Stores column k, times a factor, in its group, which lies at {@code at}. */
  public static void write(
      double factor, double[] from, int fromAt, int k, int border, int size, double[] to, int at) {
    int first = first(k, border);
    int column = k - first;
    int step = BLOCK * Math.min(GROUP, size - first);
    int tile = at + TRIANGLE + BLOCK * column;
    int i = 0;
    for (; i + BLOCK <= first; i += BLOCK, tile += step) {
      for (int row = 0; row < BLOCK; row += 2) {
        to[tile + row] = factor * from[fromAt + i + row];
        to[tile + row + 1] = factor * from[fromAt + i + row + 1];
      }
    }
    for (; i < first; i++) {
      to[tile++] = factor * from[fromAt + i];
    }
    for (int place = at + column * (column - 1) / 2; i < k; i++) {
      to[place++] = factor * from[fromAt + i];
    }
  }

  /** Copies column k out of its group, which lies at {@code at}. */
  public static void read(
      double[] from, int at, int k, int border, int size, double[] to, int toAt) {
    int first = first(k, border);
    int column = k - first;
    int step = BLOCK * Math.min(GROUP, size - first);
    int tile = at + TRIANGLE + BLOCK * column;
    for (int i = 0; i < first; i++) {
      to[toAt + i] = from[tile + (i >> 3) * step + (i & 7)];
    }
    System.arraycopy(from, at + column * (column - 1) / 2, to, toAt + first, column);
  }

  /** Forward substitution within the group whose rows are {@code x[i], x[i + step], ...}. */
  static void forward(double[] u, int at, double[] x, int i, int step) {
    double x3 = x[i + 3 * step];
    double x2 = x[i + 2 * step] - u[at + 5] * x3;
    double x1 = x[i + step] - u[at + 4] * x3 - u[at + 2] * x2;
    x[i] = x[i] - u[at + 3] * x3 - u[at + 1] * x2 - u[at] * x1;
    x[i + step] = x1;
    x[i + 2 * step] = x2;
  }

  /** Back substitution within that group. */
  static void backward(double[] u, int at, double[] x, int i, int step) {
    double x0 = x[i];
    double x1 = x[i + step] - u[at] * x0;
    double x2 = x[i + 2 * step] - u[at + 1] * x0 - u[at + 2] * x1;
    x[i + 3 * step] = x[i + 3 * step] - u[at + 3] * x0 - u[at + 4] * x1 - u[at + 5] * x2;
    x[i + step] = x1;
    x[i + 2 * step] = x2;
  }
}
