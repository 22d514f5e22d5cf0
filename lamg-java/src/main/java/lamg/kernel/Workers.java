package lamg.kernel;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * The process's standing worker threads. A cycle hands over thousands of loops of a few
 * microseconds each, too short for a fork-join pool, so idle workers spin briefly before they park.
 * Parts are claimed, not assigned: when another process has taken a worker's core, the caller does
 * that worker's part too and waits for nobody. A worker that stays idle ends, since a live thread
 * would keep an application server from unloading these classes.
 */
final class Workers {
  /** Spins between two looks at the clock, at each of which the core is offered to others. */
  private static final int SPINS = 256;

  /** Long enough to bridge the serial coarse levels of a cycle, since waking costs 50 us. */
  private static final long PATIENCE_NANOS = 1_000_000;

  /** A worker that has been parked this long ends. Starting another takes 0.1 ms. */
  private static final long RETIREMENT_NANOS = 1_000_000_000;

  /**
   * For about this long after the first loop, the JIT compiler is at work. Until it is done a loop
   * counts its own branches, and two threads that share those counters are slower than one.
   */
  private static final long WARM_AT = System.nanoTime() + 400_000_000;

  /** Meanwhile workers join only a loop that has run long enough to have been compiled. */
  private static final long COMPILE_NANOS = 60_000_000;

  private static final Worker[] WORKERS =
      new Worker[Runtime.getRuntime().availableProcessors() - 1];
  private static final AtomicBoolean TAKEN = new AtomicBoolean();
  private static volatile Loop current;

  private Workers() {}

  /** Runs the parts on at most this many threads, unless another loop has the workers. */
  static boolean tryRun(int parts, int threads, IntConsumer part) {
    int helpers = Math.min(Math.min(parts, threads) - 1, WORKERS.length);
    if (helpers == 0 || !TAKEN.compareAndSet(false, true)) {
      return false;
    }
    try {
      var loop = new Loop(parts, helpers, part);
      for (int i = 0; i < helpers; i++) {
        if (WORKERS[i] == null || WORKERS[i].retired) {
          WORKERS[i] = new Worker(i);
          WORKERS[i].start();
        }
      }
      int first = loop.next.getAndIncrement();
      current = loop;
      for (int i = 0; i < helpers; i++) {
        if (WORKERS[i].parked) {
          LockSupport.unpark(WORKERS[i]);
        }
      }
      loop.workFrom(first);
      loop.join();
    } finally {
      current = null;
      TAKEN.set(false);
    }
    return true;
  }

  private static final class Loop {
    final int parts;
    final int helpers;
    final IntConsumer part;
    final long started = System.nanoTime();
    final AtomicInteger next = new AtomicInteger();
    final AtomicInteger done = new AtomicInteger();
    final AtomicReference<Throwable> failure = new AtomicReference<>();

    Loop(int parts, int helpers, IntConsumer part) {
      this.parts = parts;
      this.helpers = helpers;
      this.part = part;
    }

    boolean needs(int worker) {
      return worker < helpers && next.get() < parts;
    }

    /** How long a worker should leave this loop to the caller. */
    long delay() {
      return started - WARM_AT > 0 ? 0 : started + COMPILE_NANOS - System.nanoTime();
    }

    void workFrom(int first) {
      for (int i = first; i < parts; i = next.getAndIncrement()) {
        try {
          part.accept(i);
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        }
        done.incrementAndGet();
      }
    }

    void join() {
      for (int spins = 1; done.get() < parts; spins++) {
        if (spins % SPINS == 0) {
          Thread.yield();
        }
        Thread.onSpinWait();
      }
      Throwable thrown = failure.get();
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown != null) {
        throw (RuntimeException) thrown;
      }
    }
  }

  private static final class Worker extends Thread {
    private final int index;
    volatile boolean parked;
    volatile boolean retired;

    Worker(int index) {
      // It serves every caller, so it inherits neither thread-locals nor a loader from this one.
      super(null, null, "lamg-worker-".concat(Integer.toString(index)), 0, false);
      setContextClassLoader(null);
      this.index = index;
      setDaemon(true);
    }

    @Override
    public void run() {
      while (spinForWork() || parkForWork()) {}
      retired = true; // A loop that has just counted on this worker does without it.
    }

    /** False if nobody has come for a long time. */
    private boolean parkForWork() {
      long since = System.nanoTime();
      parked = true;
      if (!needed()) {
        Thread.interrupted(); // A stray interrupt would turn parking into spinning.
        LockSupport.parkNanos(RETIREMENT_NANOS);
      }
      parked = false;
      return System.nanoTime() - since < RETIREMENT_NANOS || needed();
    }

    private boolean needed() {
      Loop loop = current;
      return loop != null && loop.needs(index);
    }

    private boolean spinForWork() {
      long since = System.nanoTime();
      do {
        for (int spins = 0; spins < SPINS; spins++) {
          Loop loop = current;
          if (loop != null && loop.needs(index)) {
            long delay = loop.delay();
            if (delay > 0) {
              LockSupport.parkNanos(Math.min(delay, COMPILE_NANOS / 8));
            } else {
              loop.workFrom(loop.next.getAndIncrement());
            }
            return true;
          }
          Thread.onSpinWait();
        }
        Thread.yield();
      } while (System.nanoTime() - since < PATIENCE_NANOS);
      return false;
    }
  }
}
