package lamg.spectral;

import static lamg.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import lamg.spectral.Pencil.Residual;

/**
 * Decides which Ritz pairs still need work. A wanted pair is done when its residual is within the
 * tolerance or at the rounding floor. The first guard is watched too, until it clearly lies above
 * them: while it does not, it may be a smaller eigenvalue on its way down, which would be skipped.
 */
final class Locks {
  /** With a residual of this share of its gap, under a tenth of the guard's energy lies below. */
  private static final double SEPARATION = 0.3;

  /** At the floor, a value that still falls by this share per iteration is worth another. */
  private static final double SETTLED = 1e-4;

  /** Hubs and graded weights raise the floor; up to this, relative to the norm, it is rounding. */
  private static final double HIGHEST_FLOOR = 4e-14;

  /** Iterations that must fail to halve the residual before such a floor is believed. */
  private static final int PATIENCE = 10;

  private final int wanted;
  private final double tol;
  private final double norm;
  private final BitSet locked = new BitSet();
  private final double[] relative;
  private final double[] lastValue;
  private double best = Double.POSITIVE_INFINITY;
  private int sinceBest;

  Locks(int wanted, double tol, double norm) {
    this.wanted = wanted;
    this.tol = tol;
    this.norm = norm;
    relative = new double[wanted];
    lastValue = new double[wanted + 1];
    Arrays.fill(lastValue, Double.POSITIVE_INFINITY);
  }

  /** The pairs that are not locked, with further guards to fill the last panel. */
  int[] open(int available) {
    int watched = wanted + 1 - locked.cardinality();
    int columns = (watched + PANEL - 1) / PANEL * PANEL;
    return IntStream.range(0, available).filter(i -> !locked.get(i)).limit(columns).toArray();
  }

  boolean allOpen() {
    return locked.isEmpty();
  }

  void release() {
    locked.clear();
  }

  /** Judges pair i, and locks it if it is done. */
  boolean needsWork(int i, Residual residual, DenseEigen ritz) {
    if (i > wanted) {
      return false;
    }
    double value = ritz.value(i);
    double largest = Math.max(Double.MIN_NORMAL, Math.abs(ritz.value(wanted - 1)));
    boolean done = residual.size() <= tol * largest;
    if (i < wanted) {
      relative[i] = residual.size() / largest;
    } else {
      done |= residual.natural() <= SEPARATION * (value - largest);
    }
    boolean settled = lastValue[i] - value <= SETTLED * largest;
    done |= residual.natural() <= residual.floor() && settled;
    boolean hopeless = stalled() || largest <= Pencil.UNRESOLVED * norm;
    done |= residual.natural() <= HIGHEST_FLOOR * norm && hopeless;
    lastValue[i] = value;
    locked.set(i, done);
    return !done;
  }

  /** The largest residual of a wanted pair when last measured, relative to the largest value. */
  double worst() {
    return Dense.largestMagnitude(relative);
  }

  /** Whether the residual has stopped falling. */
  boolean stalled() {
    return sinceBest >= PATIENCE;
  }

  /** Ends an iteration. */
  void noteProgress() {
    sinceBest++;
    if (worst() < best / 2) {
      best = worst();
      sinceBest = 0;
    }
  }
}
