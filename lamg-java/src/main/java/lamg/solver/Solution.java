package lamg.solver;

import java.util.Locale;
import lamg.kernel.Internal;

/**
 * The result of a solve. A block has its worst status and residual, and its slowest column's
 * history.
 */
public final class Solution {
  private final double[][] columns;
  private final Status status;
  private final double residual;
  private final double[] history;
  private final double tol;

  Solution(Column[] solved, double tol) {
    this.tol = tol;
    columns = new double[solved.length][];
    Status worst = Status.CONVERGED;
    double largest = 0;
    Column longest = null;
    for (int k = 0; k < solved.length; k++) {
      Column column = solved[k];
      columns[k] = column.x;
      worst = column.status.compareTo(worst) > 0 ? column.status : worst;
      largest = Math.max(largest, column.residual());
      int longer = longest == null ? 1 : column.steps() - longest.steps();
      if (longer > 0 || (longer == 0 && column.residual() > longest.residual())) {
        longest = column;
      }
    }
    status = worst;
    residual = largest;
    history = longest == null ? new double[1] : longest.history();
  }

  /** A copy of the best iterate; for a block, of its first column. */
  public double[] x() {
    return columns[0].clone();
  }

  /** A copy of the best iterate of every column. */
  public double[][] columns() {
    double[][] copy = new double[columns.length][];
    for (int k = 0; k < copy.length; k++) {
      copy[k] = columns[k].clone();
    }
    return copy;
  }

  /** The same, not copied. */
  @Internal
  public double[][] sharedColumns() {
    return columns;
  }

  /** How the solve ended. */
  public Status status() {
    return status;
  }

  /** Whether the residual is within the tolerance. */
  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** The number of iterations. */
  public int iterations() {
    return history.length - 1;
  }

  /** {@code |b - A x| / |b|}, with b projected, recomputed in doubles from the caller's matrix. */
  public double residual() {
    return residual;
  }

  /** The norm of the residual before the first iteration and after each. */
  public double[] history() {
    return history.clone();
  }

  /** The mean factor by which an iteration reduced the residual, or 0 if none was needed. */
  public double convergenceFactor() {
    return iterations() == 0 ? 0 : Math.pow(history[iterations()] / history[0], 1.0 / iterations());
  }

  /** The outcome in words, with the remedy if there is one. */
  public String summary() {
    String reached =
        String.format(
            Locale.ROOT,
            "a residual of %.2e after %d iteration%s",
            residual,
            iterations(),
            iterations() == 1 ? "" : "s");
    String missed = String.format(Locale.ROOT, "%s, above tol=%.2e", reached, tol);
    return switch (status) {
      case CONVERGED -> "Converged to " + reached + ".";
      case ROUNDING_LIMIT ->
          "Stopped at the rounding limit, with "
              + missed
              + ". Doubles cannot do better on this system; raise tol to accept the answer.";
      case MAX_ITERATIONS ->
          "Did not converge: " + missed + ". Raise maxiter or tol, or go on from x0=solution.x.";
      case STALLED ->
          "Stalled at "
              + missed
              + ". Check that the matrix is positive semi-definite, that b lies in its range, and that"
              + " no source hangs by weights more than 14 decades below the others.";
    };
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "Solution[%s, %d iterations, residual %.2e]", status, iterations(), residual);
  }
}
