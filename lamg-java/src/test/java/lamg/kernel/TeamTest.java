package lamg.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TeamTest {
  @Property(tries = 50, seed = "1")
  void everyRowIsVisitedOnce(
      @ForAll @IntRange(max = 100_000) int rows, @ForAll @IntRange(min = 1, max = 9) int threads) {
    int[] visits = new int[rows];
    Team.of(threads)
        .forTiles(
            rows,
            4,
            (part, from, to) -> {
              for (int row = from; row < to; row++) {
                visits[row]++;
              }
            });
    int[] once = new int[rows];
    Arrays.fill(once, 1);
    assertArrayEquals(once, visits);
  }

  @Test
  void onlyLongLoopsOnSeveralThreadsAreCutIntoMorePiecesThanParts() {
    assertEquals(1, Team.of(1).pieces(1L << 30));
    assertEquals(1, Team.of(3).pieces(1000));
    assertEquals(3, Team.of(3).pieces(100_000));
    assertEquals(48, Team.of(3).pieces(1L << 30));
  }

  @Test
  void aFailureInAnyPartReachesTheCallerAndTheTeamGoesOn() {
    Team team = Team.of(4);
    int[] tooShort = new int[3];
    assertThrows(IndexOutOfBoundsException.class, () -> team.run(4, part -> tooShort[part]++));
    var count = new AtomicInteger();
    team.run(4, outer -> team.run(3, inner -> count.incrementAndGet()));
    assertEquals(12, count.get());
  }

  @Test
  void anInterruptStopsALoopAndStaysSet() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> Team.of(2).run(2, part -> {}));
    assertTrue(Thread.interrupted());
  }
}
