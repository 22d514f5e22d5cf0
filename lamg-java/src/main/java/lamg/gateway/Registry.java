package lamg.gateway;

import java.util.HashMap;
import java.util.Map;
import lamg.kernel.Kernels;

/**
 * What Python holds in this JVM, under numbers that Python chooses: connections' threads, and
 * objects such as solvers.
 */
final class Registry {
  private final Map<Long, Object> held = new HashMap<>();
  private final Housekeeper housekeeper = new Housekeeper();
  private int calls;

  /** Holds an object, unless its call was abandoned, in which case nobody would release it. */
  synchronized void hold(long number, Object object) {
    if (!Thread.currentThread().isInterrupted()) {
      held.put(number, object);
      housekeeper.afterBuilding();
    }
  }

  synchronized Object get(long number) {
    return held.get(number);
  }

  /** Forgets an object. If it is a connection's thread, stops its work too. */
  synchronized void release(long number) {
    if (remove(number) && calls == 0) {
      housekeeper.afterRelease(objects() == 0);
    }
  }

  /** In a frame of its own, so that nothing refers to the object afterwards. */
  private boolean remove(long number) {
    Object object = held.remove(number);
    if (object instanceof Thread thread) {
      thread.interrupt();
    }
    return object != null;
  }

  /** Counts a call that starts (+1) or ends (-1). */
  synchronized void countCall(int change) {
    if (calls == 0) {
      housekeeper.beforeCall();
    }
    calls += change;
  }

  /** The JVM's process, its kernels, the calls under way and the objects held. */
  synchronized Map<String, Object> status() {
    return Map.of(
        "pid", ProcessHandle.current().pid(),
        "vectorized", Kernels.vectorized(),
        "calls", calls,
        "held", objects());
  }

  private long objects() {
    long count = 0;
    for (Object object : held.values()) {
      count += object instanceof Thread ? 0 : 1;
    }
    return count;
  }
}
