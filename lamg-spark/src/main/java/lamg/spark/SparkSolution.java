package lamg.spark;

import java.util.Locale;
import lamg.solver.Status;
import lamg.spark.solve.Refinement;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The result of a solve on Spark. */
public final class SparkSolution {
  private final Dataset<Row> x;
  private final Status status;
  private final double residual;
  private final double[] history;
  private final double tol;

  SparkSolution(Dataset<Row> x, Refinement.Result result, double tol) {
    this.x = x;
    this.tol = tol;
    status = result.status();
    residual = result.residual();
    history = result.history();
  }

  /** The best iterate, as a table of id and value with a row for every node. */
  public Dataset<Row> x() {
    return x;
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

  /** {@code |b - A x| / |b|}, with b projected, recomputed from the edges. */
  public double residual() {
    return residual;
  }

  /** The norm of the residual before the first iteration and after each. */
  public double[] history() {
    return history.clone();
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
          "Stopped at the rounding limit, with " + missed + ". Raise tol to accept the answer.";
      case MAX_ITERATIONS -> "Did not converge: " + missed + ". Raise maxiter or tol.";
      case STALLED ->
          "Stalled at " + missed + ". Drop the edges that weigh 14 decades less than the others.";
    };
  }

  @Override
  public String toString() {
    return "SparkSolution[" + summary() + "]";
  }
}
