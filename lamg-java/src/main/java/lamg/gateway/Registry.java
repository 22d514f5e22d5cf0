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
  private final Housekeeper housekeeper;

  Registry(Housekeeper housekeeper) {
    this.housekeeper = housekeeper;
  }

  Housekeeper housekeeper() {
    return housekeeper;
  }

  /** Holds an object, unless its call was abandoned, in which case nobody would release it. */
  synchronized void hold(long number, Object object) {
    if (!Thread.currentThread().isInterrupted()) {
      held.put(number, object);
    }
  }

  synchronized Object get(long number) {
    return held.get(number);
  }

  /** Forgets an object. If it is a connection's thread, stops its work too. */
  synchronized void release(long number) {
    if (remove(number)) {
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

  /** Called once an answer has been sent. That is now garbage; if nothing is held, all is. */
  synchronized void afterCall() {
    housekeeper.stir();
    if (objects() == 0) {
      housekeeper.afterRelease(true);
    }
  }

  /** The JVM's process, its kernels and heap, the calls under way and the objects held. */
  synchronized Map<String, Object> status() {
    return Map.of(
        "pid", ProcessHandle.current().pid(),
        "vectorized", Kernels.vectorized(),
        "heap", Runtime.getRuntime().maxMemory(),
        "calls", housekeeper.calls(),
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
