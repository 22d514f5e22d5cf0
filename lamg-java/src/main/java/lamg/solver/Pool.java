package lamg.solver;

import java.lang.ref.SoftReference;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntFunction;

/**
 * Scratch that calls borrow, one each, for a vector or a panel. A repeated call so touches no new
 * memory. Idle scratch yields to a heap that is filling up.
 */
final class Pool<T> {
  private final IntFunction<T> factory;
  private final Queue<SoftReference<T>> single = new ConcurrentLinkedQueue<>();
  private final Queue<SoftReference<T>> panel = new ConcurrentLinkedQueue<>();

  /** Takes what makes scratch of a given width. */
  Pool(IntFunction<T> factory) {
    this.factory = factory;
  }

  T take(int width) {
    SoftReference<T> idle = (width == 1 ? single : panel).poll();
    T scratch = idle == null ? null : idle.get();
    return scratch == null ? factory.apply(width) : scratch;
  }

  /** Takes back scratch from a call that ended well. After any other, its state is unknown. */
  void give(int width, T scratch) {
    (width == 1 ? single : panel).add(new SoftReference<>(scratch));
  }
}
