package lamg.gateway;

/**
 * Collects garbage between calls. A set-up's arrays mostly die together, when it ends or when its
 * solver is freed. Collecting then costs next to nothing, and the next call reuses the same pages;
 * left alone, the JVM would go on to fresh pages, whose first touch takes longer than the work done
 * on them, and would then collect in the middle of a call and copy all that is alive.
 */
final class Housekeeper {
  /** Garbage that is worth the few milliseconds of a collection, once an object has been freed. */
  private static final long AFTER_RELEASE = 64L << 20;

  /** Garbage that is worth copying live solvers for. It bounds the memory of repeated solves. */
  private static final long BEFORE_CALL = 1L << 30;

  /** The bytes in use after the last collection. */
  private long settled;

  private boolean justBuilt;

  /** Called when no call is under way and Python has freed an object, maybe its last. */
  void afterRelease(boolean nothingHeld) {
    settled = nothingHeld ? 0 : settled;
    collectBeyond(AFTER_RELEASE);
  }

  /** Called when no call is under way and one is about to start. */
  void beforeCall() {
    if (!justBuilt) {
      collectBeyond(BEFORE_CALL);
    }
    justBuilt = false;
  }

  /** Called when a call has built an object. One that serves a single solve is not worth moving. */
  void afterBuilding() {
    justBuilt = true;
  }

  private void collectBeyond(long garbage) {
    if (used() - settled > Math.max(garbage, settled)) {
      System.gc();
      settled = used();
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
