package lamg.spark;

import java.util.function.Supplier;
import lamg.error.InconsistentException;
import lamg.error.IndefiniteException;
import lamg.error.InputException;
import lamg.kernel.Internal;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The calls of {@code lamg.spark} in Python. Our errors come back as values, since PySpark would
 * turn them into its own.
 */
@Internal
public final class PythonCalls {
  /**
   * What a call gave.
   *
   * @param value its result, or the best that it found, or null
   * @param error the name of Python's exception, or null
   * @param message that exception's message
   */
  public record Reply(Object value, String error, String message) {}

  private PythonCalls() {}

  /** Takes null for an option that is left out. */
  public static Reply setup(
      Dataset<Row> edges, Number partitions, long localEdges, long seed, String symmetrize) {
    return reply(
        () -> {
          var options =
              SparkLamg.options()
                  .withLocalEdges(localEdges)
                  .withSeed(seed)
                  .withSymmetrize(symmetrize);
          return SparkLamg.setup(
              edges, partitions == null ? options : options.withPartitions(partitions.intValue()));
        });
  }

  public static Reply solve(
      SparkSolver solver, Dataset<Row> b, double tol, int maxiter, boolean project) {
    return reply(
        () ->
            solver.solveDetailed(
                b,
                SparkLamg.solveOptions().withTol(tol).withMaxiter(maxiter).withProject(project)));
  }

  public static Reply eigenpairs(
      SparkSolver solver, int k, boolean normalized, double tol, int maxiter) {
    return reply(
        () ->
            solver.eigenpairs(
                k,
                SparkLamg.eigenOptions()
                    .withNormalized(normalized)
                    .withTol(tol)
                    .withMaxiter(maxiter)));
  }

  private static Reply reply(Supplier<Object> call) {
    try {
      return new Reply(call.get(), null, null);
    } catch (InconsistentException e) {
      return new Reply(null, "InconsistentError", e.getMessage());
    } catch (IndefiniteException e) {
      return new Reply(null, "IndefiniteError", e.getMessage());
    } catch (InputException e) {
      return new Reply(null, "InputError", e.getMessage());
    } catch (SparkConvergenceException e) {
      return new Reply(e.pairs(), "ConvergenceError", e.getMessage());
    }
  }
}
