package lamg.kernel;

/** A division of the rows into consecutive ranges, usually one per thread. */
public final class Blocks {
  /** A row costs about as much as this many entries: its loop ends in a mispredicted branch. */
  public static final int ROW_COST = 4;

  private final int[] bounds;

  private Blocks(int[] bounds) {
    this.bounds = bounds;
  }

  /** Ranges of equal length. */
  public static Blocks even(int rows, int count) {
    int[] bounds = new int[count + 1];
    for (int block = 1; block <= count; block++) {
      bounds[block] = (int) ((long) rows * block / count);
    }
    return new Blocks(bounds);
  }

  /** Ranges of equal work, as many as are worth making, for rows that begin at these offsets. */
  public static Blocks balanced(int[] start, Team team) {
    int rows = start.length - 1;
    return balanced(start, 0, rows, team.parts(work(start, 0, rows)));
  }

  private static Blocks balanced(int[] start, int from, int to, int count) {
    long work = work(start, from, to);
    int[] bounds = new int[count + 1];
    bounds[0] = from;
    for (int block = 1; block < count; block++) {
      int low = bounds[block - 1];
      int high = to;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (work(start, from, middle) < work * block / count) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      bounds[block] = low;
    }
    bounds[count] = to;
    return new Blocks(bounds);
  }

  /** The same in {@link Team#pieces}, for the rows from {@code from} up to {@code to}. */
  public static Blocks pieces(int[] start, int from, int to, Team team) {
    return balanced(start, from, to, team.pieces(work(start, from, to)));
  }

  /** Consecutive ranges of these lengths. */
  public static Blocks ofSizes(int[] sizes) {
    int[] bounds = new int[sizes.length + 1];
    for (int block = 0; block < sizes.length; block++) {
      bounds[block + 1] = bounds[block] + sizes[block];
    }
    return new Blocks(bounds);
  }

  private static long work(int[] start, int from, int to) {
    return start[to] - start[from] + (long) ROW_COST * (to - from);
  }

  public int count() {
    return bounds.length - 1;
  }

  public int from(int block) {
    return bounds[block];
  }

  public int to(int block) {
    return bounds[block + 1];
  }

  /** The number of tiles in a block. */
  public int tiles(int block) {
    return (to(block) - from(block) + Tile.ROWS - 1) / Tile.ROWS;
  }

  /** The place within its block of the tile that begins at this row. */
  public int tileAt(int block, int row) {
    return (row - from(block)) / Tile.ROWS;
  }

  /** The number of rows in all blocks together. */
  public int rows() {
    return bounds[bounds.length - 1] - bounds[0];
  }
}
