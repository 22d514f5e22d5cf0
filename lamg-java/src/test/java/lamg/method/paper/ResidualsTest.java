package lamg.method.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import lamg.kernel.Entries;
import lamg.kernel.Tile;
import org.junit.jupiter.api.Test;

class ResidualsTest {
  @Test
  void subtractsTheProductFromEachColumn() {
    // The path 0 - 1 - 2 with weights 1 and 3, and an isolated node.
    long[] entries = {
      Entries.pack(0, 1), Entries.pack(1, 3), Entries.pack(1, 1), Entries.pack(2, 3)
    };
    var noSeam = new Tile.Seam(new int[0], new double[0], new int[] {4});
    double[] inverse = {1, 1 / 4.0, 1 / 3.0, 0};
    var tile =
        new Tile(0, inverse, new int[] {0, 0, 1, 2, 2}, new int[] {2, 3, 4, 4, 4}, entries, noSeam);
    double[] r = {0, 1, 0, 2, 0, 3, 0, 4};
    Residuals.subtractProduct(tile, new double[] {1, 7, 2, 7, 4, 7, 9, 7}, r, 2);
    assertArrayEquals(new double[] {1, 1, 5, 2, -6, 3, 0, 4}, r, 1e-14);
  }

  @Test
  void restrictionAddsScaledRowsToTheirTargets() {
    double[] coarse = {1, 0, 0, 0};
    Residuals.restrict(2, new double[] {1, 2, 3, 4, 5, 6}, new int[] {1, 0, 1}, coarse, 2);
    assertArrayEquals(new double[] {7, 8, 12, 16}, coarse);
  }
}
