package lamg.graph;

import java.util.concurrent.atomic.AtomicInteger;
import lamg.kernel.Team;

/**
 * Splits each row's diagonal entry into its weights and its ground, as the rows come by. A sum
 * within a double's rounding is zero. {@link RoundedSums} looks again at those that a coarser
 * rounding, or a long row's, might explain.
 */
final class RowSums {
  private static final double DOUBLE_ROUNDING = RoundedSums.ROUNDINGS * Math.ulp(1.0);

  private final double epsilon;
  private final double[] diagonal;
  private final double[] ground;
  private final AtomicInteger firstNonFinite = new AtomicInteger(Integer.MAX_VALUE);

  // Threads only ever set these, and they are read once all have finished.
  private boolean anyGrounded;
  private boolean anySuspect;

  RowSums(int nodes, double epsilon) {
    this.epsilon = epsilon;
    diagonal = new double[nodes];
    ground = new double[nodes];
  }

  /** Takes a row's diagonal entry, and the sum, absolute sum and number of its weights. */
  void set(int row, double entry, double sum, double scale, int degree) {
    double excess = entry - sum;
    if (Math.abs(excess) <= DOUBLE_ROUNDING * scale) {
      diagonal[row] = sum;
    } else {
      diagonal[row] = entry;
      ground[row] = excess;
      if (!anyGrounded) {
        anyGrounded = true;
      }
      if (!anySuspect && Math.abs(excess) <= RoundedSums.worstError(epsilon, scale, degree)) {
        anySuspect = true;
      }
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
    var asGiven = new Laplacian(start, neighbor, weight, ground, diagonal, bits, epsilon);
    boolean wasSingle =
        anyGrounded && epsilon < Math.ulp(1f) && RoundedSums.wasSingle(asGiven, bits);
    if (!anySuspect && !wasSingle) {
      return asGiven;
    }
    double precision = wasSingle ? Math.ulp(1f) : epsilon;
    var a = new Laplacian(start, neighbor, weight, ground, diagonal, bits, precision);
    new RoundedSums(a, bits).takeOut(team);
    return a;
  }
}
