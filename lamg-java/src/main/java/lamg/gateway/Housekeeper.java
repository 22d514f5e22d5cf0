package lamg.gateway;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;

/**
 * Keeps the JVM's memory in proportion to its work. The first touch of a page takes longer than the
 * arithmetic done on it, so pages stay while calls use them, and go back to the system once calls
 * do not. Garbage is collected when that is cheap or when there may be much of it; left alone, the
 * JVM would go on to fresh pages, and then collect in the middle of a call.
 */
final class Housekeeper implements Runnable {
  /** Garbage that is worth the few milliseconds of a collection between calls. */
  private static final long WORTH_COLLECTING = 64L << 20;

  /** Beyond this size the heap is collected whenever it has grown by an eighth, even in a call. */
  private static final long LARGE = 1L << 30;

  /** But for at most one part in this many of the time: millions of objects are slow to trace. */
  private static final int REST = 6;

  /** A heap no larger than this has nothing worth giving back. */
  private static final long SMALL = 128L << 20;

  /** What a warm-up leaves touched: room to solve a graph of a million nodes. */
  private static final long READY = 512L << 20;

  private static final int PIECE = 8 << 20;

  /** A call touches some tens of megabytes in this time. */
  private static final long GLANCE_MILLIS = 20;

  /** Pages go back after a period of this length in which calls have made little use of them. */
  private static final long PERIOD_NANOS = Long.getLong("lamg.idleSeconds", 20) * 1_000_000_000;

  /** The bytes in use after the last collection. */
  private long settled;

  /** The bytes in use at the last look, and all growth in this period. */
  private long seen;

  private long allocated;
  private long restUntil = System.nanoTime();
  private int calls;

  /** Whether anything has happened since pages were last given back. */
  private boolean stirred;

  /** Watches the heap, on a thread of its own, and sleeps while nothing happens. */
  @Override
  public void run() {
    try {
      while (true) {
        awaitStir();
        for (long end = System.nanoTime() + PERIOD_NANOS; System.nanoTime() - end < 0; ) {
          Thread.sleep(GLANCE_MILLIS);
          glance();
        }
        endPeriod();
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** Counts a call that starts (+1) or ends (-1). */
  synchronized void countCall(int change) {
    calls += change;
    stir();
  }

  synchronized int calls() {
    return calls;
  }

  /** Returns once no call is under way. */
  synchronized void awaitLull() throws InterruptedException {
    while (calls > 0) {
      wait();
    }
  }

  /**
   * Called when an object has been freed, or a call has ended and left none. A set-up's arrays die
   * together, so there is then next to nothing to move, and the next call reuses the same pages.
   */
  synchronized void afterRelease(boolean nothingHeld) {
    stir();
    settled = nothingHeld ? 0 : settled;
    if (calls == 0 && look() - settled > Math.max(WORTH_COLLECTING, settled)) {
      collect();
    }
  }

  /** Called when a call has built an object, and so has just let go of its scratch. */
  synchronized void afterBuilding() {
    if (look() > LARGE) {
      collect();
    }
  }

  /** Touches the pages that a first large call would have to, until another call comes. */
  void prepareRoom(int ownCalls) {
    long room = Math.min(READY, Runtime.getRuntime().maxMemory() / 4);
    var pieces = new ArrayList<byte[]>();
    while (used() < room && pieces.size() < room / PIECE && calls() == ownCalls) {
      pieces.add(new byte[PIECE]);
    }
    pieces.clear();
    collect();
  }

  /** Starts another period of watching, since there may be new garbage. */
  synchronized void stir() {
    stirred = true;
    notifyAll();
  }

  private synchronized void awaitStir() throws InterruptedException {
    while (!stirred) {
      wait();
    }
  }

  private synchronized void glance() {
    long start = System.nanoTime();
    if (look() > Math.max(LARGE, settled + settled / 8) && start - restUntil > 0) {
      collect();
      restUntil = start + REST * (System.nanoTime() - start);
    }
  }

  private synchronized void endPeriod() {
    long heap = Runtime.getRuntime().totalMemory();
    if (heap <= SMALL || allocated < heap / 16) {
      stirred = calls > 0;
      try {
        if (heap > SMALL) {
          shrink();
        }
      } catch (OutOfMemoryError exhaustedByACall) {
        stirred = true;
      }
    }
    allocated = 0;
  }

  private void shrink() {
    if (ModuleLayer.boot().findModule("jdk.management").isPresent()) {
      // A collection may leave dead arrays in place, up to a share of the heap as it then is.
      FreeRatios.whileTight(
          () -> {
            collect();
            collect();
          });
    } else {
      collect();
    }
  }

  private synchronized void collect() {
    look();
    System.gc();
    settled = look();
  }

  /** The bytes in use. */
  private long look() {
    long used = used();
    allocated += Math.max(0, used - seen);
    settled = Math.min(settled, used);
    seen = used;
    return used;
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** The flags by which a collection sizes the heap. Loaded only where there is their module. */
  private static final class FreeRatios {
    private static final String MIN = "MinHeapFreeRatio";
    private static final String MAX = "MaxHeapFreeRatio";

    static void whileTight(Runnable action) {
      if (!System.getProperty("java.vm.name", "").contains("Server VM")) {
        action.run();
        return;
      }
      var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      String min = vm.getVMOption(MIN).getValue();
      String max = vm.getVMOption(MAX).getValue();
      try {
        vm.setVMOption(MIN, "0");
        vm.setVMOption(MAX, "10");
        action.run();
      } finally {
        vm.setVMOption(MAX, max);
        vm.setVMOption(MIN, min);
      }
    }
  }
}
