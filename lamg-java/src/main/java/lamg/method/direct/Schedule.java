package lamg.method.direct;

import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import lamg.kernel.Team;

/**
 * One pass of a team over the pieces of a tree, each as soon as it is ready. A thread waits only
 * for a piece that another has in hand, so any number of them, or one alone, finishes the pass.
 */
final class Schedule {
  private static final int WAIT = -1;
  private static final int DONE = -2;

  private final int[] parent;
  private final boolean upward;
  private final IntPredicate chosen;
  private final int[] waitsFor;
  private final BitSet ready = new BitSet();
  private int running;
  private boolean failed;
  private volatile int finished;

  private Schedule(int[] parent, boolean upward, IntPredicate chosen) {
    this.parent = parent;
    this.upward = upward;
    this.chosen = chosen;
    waitsFor = new int[parent.length];
    for (int piece = 0; piece < parent.length; piece++) {
      if (parent[piece] >= 0 && chosen.test(piece) && chosen.test(parent[piece])) {
        waitsFor[upward ? parent[piece] : piece]++;
      }
    }
    for (int piece = 0; piece < parent.length; piece++) {
      ready.set(piece, waitsFor[piece] == 0 && chosen.test(piece));
    }
  }

  /** Runs a task on the chosen pieces, each after those below it, the deepest first. */
  static void upward(int[] parent, IntPredicate chosen, Team team, IntConsumer task) {
    new Schedule(parent, true, chosen).run(team, task);
  }

  /** Runs a task on the chosen pieces, each after the one above it. */
  static void downward(int[] parent, IntPredicate chosen, Team team, IntConsumer task) {
    new Schedule(parent, false, chosen).run(team, task);
  }

  private void run(Team team, IntConsumer task) {
    Thread caller = Thread.currentThread();
    team.run(Math.min(team.threads(), parent.length), part -> work(task, caller));
  }

  private void work(IntConsumer task, Thread caller) {
    while (true) {
      int seen = finished;
      int piece = take();
      if (piece == DONE) {
        return;
      } else if (piece == WAIT) {
        while (finished == seen) {
          Thread.yield();
        }
      } else {
        boolean well = false;
        try {
          Team.checkInterrupt(caller);
          task.accept(piece);
          well = true;
        } finally {
          finish(piece, well);
        }
      }
    }
  }

  private synchronized int take() {
    if (failed || ready.isEmpty()) {
      return failed || running == 0 ? DONE : WAIT;
    }
    int piece = upward ? ready.length() - 1 : ready.nextSetBit(0);
    ready.clear(piece);
    running++;
    return piece;
  }

  private synchronized void finish(int piece, boolean well) {
    running--;
    failed |= !well;
    if (!upward) {
      for (int below = piece + 1; below < parent.length; below++) {
        if (parent[below] == piece && chosen.test(below)) {
          ready.set(below);
        }
      }
    } else if (parent[piece] >= 0 && --waitsFor[parent[piece]] == 0) {
      ready.set(parent[piece]);
    }
    finished = finished + 1;
  }
}
