package lamg.gateway;

import lamg.WarmUp;

/** What is behind {@code lamg.warm_up}. */
final class WarmUpCommand {
  private static final Object ROOM = new Object();
  private static boolean roomPrepared;
  private static Thread background;

  private WarmUpCommand() {}

  /** Warms up within the call. */
  static Object finish(Call call) {
    WarmUp.shared().finish();
    prepareRoom(call.registry().housekeeper(), 1);
    return true;
  }

  /** Warms up in the background, while no call is under way. */
  static synchronized void start(Housekeeper housekeeper) {
    if (background == null) {
      background = new Thread(() -> betweenCalls(housekeeper), "lamg-warm-up");
      background.start();
    }
  }

  private static void betweenCalls(Housekeeper housekeeper) {
    try {
      do {
        housekeeper.awaitLull();
      } while (WarmUp.shared().step());
      prepareRoom(housekeeper, 0);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private static void prepareRoom(Housekeeper housekeeper, int ownCalls) {
    synchronized (ROOM) {
      if (!roomPrepared) {
        roomPrepared = true;
        housekeeper.prepareRoom(ownCalls);
      }
    }
  }
}
