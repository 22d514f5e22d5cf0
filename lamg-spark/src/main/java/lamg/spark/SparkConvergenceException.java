package lamg.spark;

/** An iteration on Spark that ended short of its tolerance. Its best iterate is not lost. */
public final class SparkConvergenceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient SparkSolution solution;
  private final transient SparkEigenpairs pairs;

  SparkConvergenceException(SparkSolution solution) {
    super(solution.summary());
    this.solution = solution;
    pairs = null;
  }

  SparkConvergenceException(SparkEigenpairs pairs, int maxiter) {
    super("The eigenpairs did not converge in " + maxiter + " iterations. Raise maxiter or tol.");
    this.pairs = pairs;
    solution = null;
  }

  /** The best iterate of a solve, or null from the eigensolver. */
  public SparkSolution solution() {
    return solution;
  }

  /** The best pairs of the eigensolver, or null from a solve. */
  public SparkEigenpairs pairs() {
    return pairs;
  }
}
