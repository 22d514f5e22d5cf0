package lamg.solver;

import java.util.Arrays;
import java.util.function.Supplier;

/**
 * How the solve of one right-hand side is going: the judge of convergence. First the norm of the
 * residual must meet the tolerance, or its rounding floor. Where rows differ much in scale, the
 * large ones may make up all of that norm, so a {@link CloseLook} must then agree.
 */
final class Column {
  /** A round that leaves more than this share of the best residual so far has made no progress. */
  private static final double NO_PROGRESS = 0.75;

  /** Rounds without progress, well above the rounding floor, after which a solve has stalled. */
  private static final int MAX_IDLE_ROUNDS = 3;

  /** How far the residual that rounding leaves may lie above its estimate. */
  static final double FLOOR_MARGIN = 8;

  /** A round for the drowned rows aims this far beyond its goal, as it cannot see them. */
  private static final double OVERSHOOT = 0.1;

  /** And this much further after each that has spent itself on the large rows' rounding. */
  private static final double FURTHER = 1e-4;

  final RightSide b;

  /** The best iterate so far, unscaled. */
  double[] x;

  /** Its norm, still scaled. */
  double size;

  /** Null while the solve goes on. */
  Status status;

  private final double tol;

  /** What the matrix was multiplied by. */
  private final double magnitude;

  private double norm;
  private double best = Double.POSITIVE_INFINITY;
  private double latest;
  private double floor;
  private int idleRounds;
  private double[] history = new double[32];
  private int steps;

  /** The latest close look, the best, and the least norm in any; null until the norm is met. */
  private CloseLook look;

  private CloseLook bestLook;
  private double leastSignal = Double.POSITIVE_INFINITY;

  Column(RightSide b, double tol, double magnitude) {
    this.b = b;
    this.tol = tol;
    this.magnitude = magnitude;
  }

  /** Takes the norm of the scaled right-hand side. */
  void begin(double scaledNorm) {
    norm = scaledNorm;
  }

  /** The norm at which the residual is within the tolerance, for the caller's b and for this. */
  private double goal() {
    return tol * Math.min(norm, givenNorm() * magnitude);
  }

  private double givenNorm() {
    return Double.isNaN(b.givenNorm) ? norm : b.givenNorm;
  }

  /** The residual at which the next round should end, for an iteration of this reach. */
  double target(double reach) {
    if (look != null) {
      double aim = OVERSHOOT * Math.pow(FURTHER, Math.max(0, idleRounds));
      return look.signal() * Math.max(reach, aim / excess(look));
    }
    // A hair below tol, as the true residual differs a little from the iteration's.
    double needed = Math.min(0.5, Math.max(0.97 * goal(), floor / 8) / latest);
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

  /**
   * Judges a true residual and its rounding floor. Returns whether the iterate is the best yet. The
   * close look is null if there is no need of one.
   */
  boolean judge(
      double residual, double roundingFloor, boolean outOfSteps, Supplier<CloseLook> closer) {
    if (!Double.isFinite(residual)) {
      history[steps] = best;
      status = Status.STALLED;
      return false;
    }
    history[steps] = residual;
    latest = residual;
    boolean improved = false;
    if (look == null) {
      improved = judgeNorm(roundingFloor);
    }
    if (closer != null && norm > 0 && (look != null || status != null)) {
      improved = judgeClosely(closer.get());
    }
    if (status == null && (outOfSteps || idleRounds == MAX_IDLE_ROUNDS)) {
      status = outOfSteps ? Status.MAX_ITERATIONS : Status.STALLED;
    }
    return improved;
  }

  private boolean judgeNorm(double roundingFloor) {
    boolean improved = latest < best;
    floor = improved ? roundingFloor : floor; // A diverging iterate raises its own floor.
    idleRounds = latest > NO_PROGRESS * best ? idleRounds + 1 : 0;
    best = Math.min(best, latest);
    if (latest <= goal() || norm == 0) {
      status = Status.CONVERGED;
    } else if (idleRounds > 0 && best <= FLOOR_MARGIN * floor) {
      status = Status.ROUNDING_LIMIT;
    }
    return improved;
  }

  private boolean judgeClosely(CloseLook next) {
    look = next;
    double before = bestLook == null ? Double.POSITIVE_INFINITY : excess(bestLook);
    boolean headway =
        excess(look) <= NO_PROGRESS * before || look.signal() <= NO_PROGRESS * leastSignal;
    idleRounds = headway ? 0 : idleRounds + 1;
    leastSignal = Math.min(leastSignal, look.signal());
    status = null;
    if (excess(look) <= 1 || look.signal() == 0) {
      boolean met = latest <= tol * norm && look.given() <= tol * givenNorm();
      status = met ? Status.CONVERGED : Status.ROUNDING_LIMIT;
    } else if (excess(look) >= before) {
      return false;
    }
    bestLook = look;
    best = latest;
    return true;
  }

  /**
   * The factor by which the worst of the three norms is above what tolerance and rounding allow.
   */
  private double excess(CloseLook seen) {
    double plain = seen.norm() / Math.max(tol * norm, FLOOR_MARGIN * floor);
    double given = seen.given() / Math.max(tol * givenNorm(), FLOOR_MARGIN * seen.givenFloor());
    return Math.max(Math.max(plain, given), CloseLook.drowned(seen.correction(), tol));
  }

  /** Whether the norm has been met, and close looks have taken over. */
  boolean looksClosely() {
    return look != null;
  }

  /** Takes a stalled solve up again, from its best iterate. */
  void revive() {
    status = null;
    idleRounds = -1;
  }

  private double relative(double residual) {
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

  /** The best iterate's residual, relative to what was left to solve. */
  double remaining() {
    return relative(best);
  }

  /** The best iterate's residual in the caller's rows, relative to the caller's b. */
  double residual() {
    return norm == 0 ? 0 : (bestLook == null ? best / magnitude : bestLook.given()) / givenNorm();
  }

  int steps() {
    return steps;
  }

  /** The unscaled norms of the residuals, the initial one first. */
  double[] history() {
    double[] norms = Arrays.copyOf(history, steps + 1);
    for (int i = 0; i < norms.length; i++) {
      norms[i] = norms[i] / magnitude / b.scale;
    }
    return norms;
  }
}
