package lamg.iterate;

/**
 * Reduces a residual step by step, for a vector or a panel in the caller's order. The refinement
 * drives it, and checks its word against the caller's matrix. It owns its scratch, and serves one
 * solve after another.
 */
public interface Iteration {
  /** Steps without a new low after which a round ends, so that the true residual can judge. */
  int MAX_IDLE_STEPS = 25;

  /** Forgets the solve before, so that no bit of this one depends on it. */
  void reset();

  /** Begins a round on {@code A e = r} from {@code e = 0}. It may keep and change {@code r}. */
  void start(double[] r);

  /**
   * Improves the active columns of e, and gives the norms that it takes their residuals to have.
   */
  void step(boolean[] active, double[] norms);

  /** Adds e to {@code x}. The round may go on afterwards. */
  void addCorrection(double[] x);

  /** The factor by which one round can reduce a residual before those norms part from the truth. */
  double reach();

  /** Whether a residual's rounding errors must first be made to sum to zero. */
  default boolean needsBalance() {
    return true;
  }

  /** Steps without a new low after which a round that has made headway should end. */
  default int patience() {
    return MAX_IDLE_STEPS;
  }

  /**
   * This iteration, or a stronger one that should take over, given that the solve has made this
   * many steps, reduced its residual by the factor {@code done}, and has {@code left} to go.
   */
  default Iteration successor(int steps, double done, double left) {
    return this;
  }

  /** A stronger iteration, reset, to take over a solve that has stalled; null if there is none. */
  default Iteration stronger() {
    return null;
  }
}
