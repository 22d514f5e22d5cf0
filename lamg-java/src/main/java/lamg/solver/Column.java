package lamg.solver;

import java.util.Arrays;
import lamg.error.InconsistentException;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;

/**
 * One right-hand side, checked, and how its solve is going. It is solved at a norm near 1, scaled
 * by a power of two, so that no square overflows and no bit changes.
 */
final class Column {
  /** A null-space part of b up to this share is taken as rounding, even single precision's. */
  private static final double ROUNDING_SHARE = 1e-6;

  /** One up to this share is no more than the rounding of b's own values, and is left in. */
  private static final double NEGLIGIBLE_SHARE = 0x1p-51;

  /** A round that leaves more than this share of the best residual so far has made no progress. */
  private static final double NO_PROGRESS = 0.75;

  /** Rounds without progress, well above the rounding floor, after which a solve has stalled. */
  private static final int MAX_IDLE_ROUNDS = 3;

  /** How far the residual that rounding leaves may lie above its estimate. */
  private static final double FLOOR_MARGIN = 8;

  final double[] b;
  final double[] x0;
  final double[] sums;
  final double scale;

  /** How often to project b. Where it lies mostly in the null space, once leaves rounding there. */
  final int projections;

  /** The best iterate so far, unscaled. */
  double[] x;

  /** Null while the solve goes on. */
  Status status;

  private final double tol;
  private double norm;
  private double best = Double.POSITIVE_INFINITY;
  private double latest;
  private double floor;
  private int idleRounds;
  private double[] history = new double[32];
  private int steps;

  Column(double[][] block, int index, SolveOptions options, Laplacian a, NullSpace nullSpace) {
    b = block[index];
    x0 = options.x0(index, block.length);
    sums = options.sums(index, block.length);
    tol = options.tol();
    String suffix = block.length > 1 ? " (column " + index + ")" : "";
    double size = Vectors.checkedNorm(b, a.nodes(), "b" + suffix, "node");
    if (x0 != null) {
      Vectors.checkedNorm(x0, a.nodes(), "x0" + suffix, "node");
    }
    if (sums != null) {
      Vectors.checkedNorm(sums, a.components().count(), "sums" + suffix, "component");
    }
    scale = Vectors.unitScale(size);
    double[] found = nullSpace.sums(b, 1);
    double square = 0;
    int worst = 0;
    for (int c = 0; c < found.length; c++) {
      double part = nullSpace.projection(c, found[c]);
      square += (scale * part) * (scale * part);
      worst = part > nullSpace.projection(worst, found[worst]) ? c : worst;
    }
    double share = size == 0 ? 0 : Math.sqrt(square) / (scale * size);
    if (share > Math.max(tol, ROUNDING_SHARE) && !options.project()) {
      throw inconsistent("b" + suffix, nullSpace.describeSum(found[worst]), worst, a.components());
    }
    projections = (share > NEGLIGIBLE_SHARE ? 1 : 0) + (share > 0.5 ? 1 : 0);
  }

  private static InputException inconsistent(String name, String sum, int c, Components all) {
    return new InconsistentException(
        ("%s %s on component %d (%d %s, from node %d), so no solution exists."
                + " Balance it, or pass project=True for the least-squares solution.")
            .formatted(
                name, sum, c, all.size(c), all.size(c) == 1 ? "node" : "nodes", all.firstNode(c)));
  }

  /** Takes the norm of b, scaled and projected. */
  void begin(double projectedNorm) {
    norm = projectedNorm;
  }

  /** The residual at which the next round should end, for an iteration of this reach. */
  double target(double reach) {
    // A hair below tol, as the true residual differs a little from the iteration's.
    double needed = Math.min(0.5, Math.max(0.97 * tol * norm, floor / 8) / latest);
    double rounds = Math.max(1, Math.ceil(Math.log(needed) / Math.log(reach) - 0.1));
    return latest * (needed > 0 ? Math.pow(needed, 1 / rounds) : reach);
  }

  /** Notes one more step, with the residual that the iteration claims. */
  void stepped(double residual) {
    if (++steps == history.length) {
      history = Arrays.copyOf(history, 2 * steps);
    }
    history[steps] = residual;
  }

  /** Judges a true residual and its rounding floor. Returns whether the iterate is the best yet. */
  boolean judge(double residual, double roundingFloor, boolean outOfSteps) {
    if (!Double.isFinite(residual)) {
      history[steps] = best;
      status = Status.STALLED;
      return false;
    }
    history[steps] = residual;
    latest = residual;
    floor = residual < best ? roundingFloor : floor; // A diverging iterate raises its own floor.
    idleRounds = residual > NO_PROGRESS * best ? idleRounds + 1 : 0;
    if (residual <= tol * norm || norm == 0) {
      status = Status.CONVERGED;
    } else if (idleRounds > 0 && Math.min(residual, best) <= FLOOR_MARGIN * floor) {
      status = Status.ROUNDING_LIMIT;
    } else if (outOfSteps) {
      status = Status.MAX_ITERATIONS;
    } else if (idleRounds == MAX_IDLE_ROUNDS) {
      status = Status.STALLED;
    }
    boolean improved = residual < best;
    best = Math.min(best, residual);
    return improved;
  }

  /** A residual relative to b. */
  double relative(double residual) {
    return norm == 0 ? 0 : residual / norm;
  }

  /** The latest residual, relative to b. */
  double progress() {
    return relative(history[steps]);
  }

  /** The latest residual, relative to the first. */
  double reduction() {
    return history[steps] / history[0];
  }

  /** The best iterate's residual, relative to b. */
  double residual() {
    return relative(best);
  }

  /** The unscaled norms of the residuals, the initial one first. */
  double[] history() {
    double[] norms = Arrays.copyOf(history, steps + 1);
    for (int i = 0; i < norms.length; i++) {
      norms[i] /= scale;
    }
    return norms;
  }
}
