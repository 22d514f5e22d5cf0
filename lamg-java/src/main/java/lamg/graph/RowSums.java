package lamg.graph;

import java.util.concurrent.atomic.AtomicInteger;
import lamg.kernel.Team;

/**
 * Tells row sums that are rounding from those that are meant, by each row's own scale. A sum of a
 * few roundings is always zero. One that only a long row's accumulated error could explain is zero
 * unless its component is plainly grounded elsewhere: there it may be a small shift, which counts.
 */
final class RowSums {
  /** Roundings that a diagonal may have been through, besides those of adding up its row. */
  private static final double ROUNDINGS = 4;

  private final double epsilon;
  private final double errorPerTerm;
  private final double[] diagonal;
  private final double[] ground;
  private final boolean[] doubtful;
  private final AtomicInteger firstNonFinite = new AtomicInteger(Integer.MAX_VALUE);
  // Threads only ever set this, and it is read once all have finished.
  private boolean anyDoubtful;

  RowSums(int nodes, double epsilon) {
    this.epsilon = epsilon;
    // Whatever digits a file kept, its sums were made in single precision or better.
    errorPerTerm = Math.min(epsilon, Math.ulp(1f)) / 2;
    diagonal = new double[nodes];
    ground = new double[nodes];
    doubtful = new boolean[nodes];
  }

  /** Takes a row's diagonal entry, and the sum, absolute sum and number of its weights. */
  void set(int row, double entry, double sum, double scale, int degree) {
    double excess = entry - sum;
    if (Math.abs(excess) <= ROUNDINGS * epsilon * scale) {
      diagonal[row] = sum;
    } else if (Math.abs(excess) > (ROUNDINGS * epsilon + degree * errorPerTerm) * scale) {
      diagonal[row] = entry;
      ground[row] = excess;
    } else if (excess < 0) {
      diagonal[row] = sum;
    } else {
      diagonal[row] = entry;
      doubtful[row] = true;
      anyDoubtful = true;
    }
    if (!Double.isFinite(scale) || !Double.isFinite(excess)) {
      diagonal[row] = entry;
      firstNonFinite.accumulateAndGet(row, Math::min);
    }
  }

  /** The first row that holds or adds up to NaN or infinity, or -1. */
  int firstNonFinite() {
    return firstNonFinite.get() < ground.length ? firstNonFinite.get() : -1;
  }

  /** The diagonal entry of such a row, as it was given. */
  double entry(int row) {
    return diagonal[row];
  }

  Laplacian finish(int[] start, int[] neighbor, double[] weight, WeightBits bits, Team team) {
    if (anyDoubtful) {
      Components components = Components.find(start, neighbor, ground, team);
      for (int row = 0; row < ground.length; row++) {
        if (doubtful[row]) {
          double sum = 0;
          for (int e = start[row]; e < start[row + 1]; e++) {
            sum += weight[e];
          }
          if (components.singular(components.of(row))) {
            diagonal[row] = sum;
          }
          ground[row] = diagonal[row] - sum;
        }
      }
    }
    return new Laplacian(start, neighbor, weight, ground, diagonal, bits, epsilon);
  }
}
