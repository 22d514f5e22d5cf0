package lamg.solver;

import java.util.Locale;

/** How a solve ended, from best to worst. */
public enum Status {
  /** The true residual is within the tolerance. */
  CONVERGED,
  /** Doubles cannot reach the tolerance on this system; the answer is as good as they allow. */
  ROUNDING_LIMIT,
  /** The iterations ran out. */
  MAX_ITERATIONS,
  /** The residual stopped falling well above what rounding explains. */
  STALLED;

  /** The name that Python and the shell use, such as "rounding-limit". */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
