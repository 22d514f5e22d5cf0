package lamg.kernel;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void idleWorkersEndSoThatTheLibraryCanBeUnloadedAndOthersComeWhenNeeded() throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "One processor has no workers.");
    WeakReference<ClassLoader> library = deployAndUse();
    for (int tries = 0; tries < 100 && library.get() != null; tries++) {
      Thread.sleep(300);
      System.gc();
    }
    assertNull(library.get());
  }

  /** Loads the library as an application server would, and has it outlive one of its workers. */
  private static WeakReference<ClassLoader> deployAndUse() throws Exception {
    URL[] classes = {Team.class.getProtectionDomain().getCodeSource().getLocation()};
    try (var loader = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
      Object team = loader.loadClass(Team.class.getName()).getMethod("all").invoke(null);
      Thread first = meetAWorker(team);
      first.join(30_000);
      assertTrue(!first.isAlive() && meetAWorker(team).isDaemon());
      return new WeakReference<>(loader);
    }
  }

  /** Runs two parts that wait for each other, so that a worker must take one. */
  private static Thread meetAWorker(Object team) throws ReflectiveOperationException {
    var both = new CountDownLatch(2);
    var threads = new Thread[2];
    IntConsumer part =
        index -> {
          threads[index] = Thread.currentThread();
          both.countDown();
          try {
            assertTrue(both.await(30, SECONDS));
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
        };
    team.getClass().getMethod("run", int.class, IntConsumer.class).invoke(team, 2, part);
    return threads[1];
  }
}
