package lamg.spark.parts;

import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.apache.spark.SparkContext;

/** Runs Spark's jobs under a description, and stops them when the calling thread is interrupted. */
public final class Jobs {
  private static final String DESCRIPTION = "spark.job.description";

  private Jobs() {}

  /** Runs an action in the caller's job group, and leaves the caller's description as it was. */
  public static <R> R run(SparkContext context, String description, Callable<R> action) {
    String before = context.getLocalProperty(DESCRIPTION);
    String tag = "lamg-" + UUID.randomUUID();
    context.setLocalProperty(DESCRIPTION, "lamg: " + description);
    context.addJobTag(tag);
    try {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      return action.call();
    } catch (InterruptedException e) {
      context.cancelJobsWithTag(tag);
      Thread.currentThread().interrupt();
      throw new CancellationException("The computation was interrupted.");
    } catch (Exception e) {
      throw Jobs.<RuntimeException>unchanged(e);
    } finally {
      context.removeJobTag(tag);
      context.setLocalProperty(DESCRIPTION, before);
    }
  }

  /** Whether a job failed because every copy of a checkpoint on the executors is gone. */
  public static boolean lostCheckpoint(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (String.valueOf(cause.getMessage()).contains("Checkpoint block rdd_")) {
        return true;
      }
    }
    return false;
  }

  /** Spark throws checked exceptions that it does not declare, and callers know them as such. */
  @SuppressWarnings("unchecked")
  private static <E extends Exception> E unchanged(Exception e) throws E {
    throw (E) e;
  }
}
