package lamg.method.direct.order;

import lamg.kernel.Team;

/**
 * Runs a long serial loop in short calls. A loop that is called once stays in slow code to its end,
 * and lets no interrupt through.
 */
final class Tiles {
  private static final int LENGTH = 1024;

  private Tiles() {}

  /** A stretch of a loop, from {@code from} up to, but not including, {@code to}. */
  @FunctionalInterface
  interface Stretch {
    void run(int from, int to);
  }

  /** From 0 up to n. */
  static void run(int n, Stretch loop) {
    for (int from = 0; from < n; from += LENGTH) {
      Team.checkInterrupt();
      loop.run(from, Math.min(n, from + LENGTH));
    }
  }
}
