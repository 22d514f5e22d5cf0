package lamg.method.paper;

import lamg.kernel.Entries;
import lamg.kernel.Tile;

/** The two loops of the published cycle that the default one fuses away, on a vector or a panel. */
final class Residuals {
  private Residuals() {}

  /** {@code r -= A z} on the rows of a tile that has no seam. */
  static void subtractProduct(Tile tile, double[] z, double[] r, int width) {
    for (int i = 0; i < tile.rows(); i++) {
      double diagonal = Entries.invert(tile.inverse()[i]);
      for (int k = 0, at = (tile.first() + i) * width; k < width; k++, at++) {
        r[at] +=
            weighted(tile.entries(), tile.lower(), i, z, width, k)
                + weighted(tile.entries(), tile.upper(), i, z, width, k)
                - diagonal * z[at];
      }
    }
  }

  private static double weighted(
      long[] entries, int[] start, int row, double[] z, int width, int k) {
    double sum = 0;
    for (int e = start[row], end = start[row + 1]; e < end; e++) {
      sum += Entries.weight(entries[e]) * z[Entries.column(entries[e]) * width + k];
    }
    return sum;
  }

  /** Adds each row of {@code r}, times a factor, to its target in {@code coarse}. */
  static void restrict(double factor, double[] r, int[] target, double[] coarse, int width) {
    for (int row = 0; row < target.length; row++) {
      for (int k = 0; k < width; k++) {
        coarse[target[row] * width + k] += factor * r[row * width + k];
      }
    }
  }
}
