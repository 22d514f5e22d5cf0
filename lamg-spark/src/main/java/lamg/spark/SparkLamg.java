package lamg.spark;

import lamg.solver.SolveOptions;
import lamg.spectral.EigenOptions;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The front door on Spark, for Java and Scala. */
public final class SparkLamg {
  private SparkLamg() {}

  /** The default options of a set-up. */
  public static SparkOptions options() {
    return SparkOptions.defaults();
  }

  /** The default options of a solve, of which tol, maxiter and project apply on Spark. */
  public static SolveOptions solveOptions() {
    return SolveOptions.defaults();
  }

  /** The default options of the eigensolver, of which normalized, tol and maxiter apply. */
  public static EigenOptions eigenOptions() {
    return EigenOptions.defaults();
  }

  /** Sets up on a table with the columns src, dst and, if there are weights, weight. */
  public static SparkSolver setup(Dataset<Row> edges) {
    return setup(edges, options());
  }

  /** The same with options. */
  public static SparkSolver setup(Dataset<Row> edges, SparkOptions options) {
    return new SparkSolver(edges, options);
  }

  /** The k smallest eigenpairs, zeros included. */
  public static SparkEigenpairs eigenpairs(SparkSolver solver, int k) {
    return eigenpairs(solver, k, eigenOptions());
  }

  /**
   * The same with options.
   *
   * @throws SparkConvergenceException if the iterations run out
   */
  public static SparkEigenpairs eigenpairs(SparkSolver solver, int k, EigenOptions options) {
    return solver.eigenpairs(k, options);
  }
}
