package lamg.spark.parts;

import java.util.ArrayList;
import java.util.List;
import lamg.spark.parts.Parts.Shared;

/** Things stored on the cluster that are freed together, after a failure too. */
public final class Scope implements AutoCloseable {
  private final List<Runnable> releases = new ArrayList<>();

  /** Stores the values until this scope closes. */
  public <T> Parts<T> keep(Parts<T> parts) {
    return own(parts.keep());
  }

  /** Takes charge of values that are stored already. */
  public <T> Parts<T> own(Parts<T> parts) {
    releases.add(parts::release);
    return parts;
  }

  /** Takes charge of a value that was handed to the executors. */
  public <V> Shared<V> own(Shared<V> shared) {
    releases.add(shared::release);
    return shared;
  }

  /** Takes over all that another scope holds. */
  public void takeOver(Scope other) {
    releases.addAll(other.releases);
    other.releases.clear();
  }

  /** Frees everything, and may be used again. */
  @Override
  public void close() {
    // Spark refuses to talk to its block manager on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      while (!releases.isEmpty()) {
        releases.remove(releases.size() - 1).run();
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
