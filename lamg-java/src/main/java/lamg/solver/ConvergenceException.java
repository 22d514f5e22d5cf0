package lamg.solver;

import lamg.kernel.Internal;

/** A solve that ran out of iterations or stalled. Its best iterate is not lost. */
public final class ConvergenceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Solution solution;

  /** For a solution that ended short of its tolerance. */
  @Internal
  public ConvergenceException(Solution solution) {
    super(solution.summary());
    this.solution = solution;
  }

  /** The best iterate, and how the solve went. */
  public Solution solution() {
    return solution;
  }
}
