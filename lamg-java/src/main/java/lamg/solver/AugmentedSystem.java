package lamg.solver;

import lamg.kernel.Entries;
import lamg.kernel.Pivots;
import lamg.kernel.RowKernels;

/**
 * The coarsest system {@code A x + U ξ = b, U'x = 0}, where U holds the constants on each singular
 * component (Livne and Brandt, 3.6.3). Since {@code U'A = 0}, ξ is the mean of b on each; A's
 * factors then solve for the rest, and the mean of x is removed. Costs O(nodes²).
 */
final class AugmentedSystem {
  private final Pivots factors;

  /** The last node of each node's component. Its pivot is zero if the component is singular. */
  private final int[] root;

  private final int[] size;

  /** Takes the complete factorisation of a graph, whose rows are the first of its vectors. */
  AugmentedSystem(Pivots factors) {
    this.factors = factors;
    root = new int[factors.rows()];
    size = new int[factors.rows()];
    for (int u = root.length - 1; u >= 0; u--) {
      int first = factors.start()[u];
      root[u] = first < factors.start()[u + 1] ? root[Entries.column(factors.entries()[first])] : u;
      size[root[u]]++;
    }
  }

  /** Sets {@code x}, and uses {@code b} up. */
  void solve(double[] b, double[] x, RowKernels kernels) {
    removeMeans(b, kernels.width());
    kernels.eliminate(factors, b);
    kernels.substitute(factors, b, x);
    removeMeans(x, kernels.width());
  }

  private void removeMeans(double[] values, int width) {
    for (int k = 0; k < width; k++) {
      var sums = new double[root.length];
      for (int u = 0; u < root.length; u++) {
        sums[root[u]] += values[u * width + k];
      }
      for (int u = 0; u < root.length; u++) {
        if (factors.inverse()[root[u]] == 0) {
          values[u * width + k] -= sums[root[u]] / size[root[u]];
        }
      }
    }
  }
}
