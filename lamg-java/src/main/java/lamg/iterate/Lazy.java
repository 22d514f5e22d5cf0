package lamg.iterate;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** A value that the first thread to ask computes. The others wait, and can be interrupted. */
public final class Lazy<T> implements Supplier<T> {
  private final ReentrantLock lock = new ReentrantLock();
  private final Supplier<T> source;
  private T value;

  public Lazy(Supplier<T> source) {
    this.source = source;
  }

  @Override
  public T get() {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The computation was interrupted.");
    }
    try {
      if (value == null) {
        value = source.get();
      }
      return value;
    } finally {
      lock.unlock();
    }
  }
}
