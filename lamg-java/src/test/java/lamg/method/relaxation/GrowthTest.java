package lamg.method.relaxation;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GrowthTest {
  /** Random edges within groups, of which one in {@code leaving} goes anywhere. */
  private static Laplacian groups(int count, int size, int perNode, int leaving, long seed) {
    int nodes = count * size;
    var builder = Laplacian.builder(nodes);
    var random = new Random(seed);
    for (int end = 0; end < perNode * nodes; end++) {
      int own = random.nextInt(size) * count + end % count;
      builder.edge(end % nodes, random.nextInt(leaving) > 0 ? own : random.nextInt(nodes));
    }
    return builder.build();
  }

  @Test
  void isSlowOnGridsOfUpToThreeDimensions() {
    assertTrue(Growth.slow(Gallery.grid(5000)));
    assertTrue(Growth.slow(Gallery.grid(70, 70)));
    assertTrue(Growth.slow(Gallery.grid(30, 30, 30)));
  }

  @Property(tries = 20, seed = "3")
  void isNotSlowOnAnExpander(
      @ForAll long seed,
      @ForAll @IntRange(min = 500, max = 30_000) int nodes,
      @ForAll @IntRange(min = 2, max = 8) int perNode) {
    assertFalse(Growth.slow(groups(1, nodes, perNode, 1, seed)));
  }

  @Property(tries = 10, seed = "3")
  void isNotSlowAmongTightCommunities(
      @ForAll long seed, @ForAll @IntRange(min = 100, max = 1000) int size) {
    assertFalse(Growth.slow(groups(50, size, 8, 100, seed)));
  }

  @Test
  void isNotSlowWhereComponentsRunOut() {
    assertFalse(Growth.slow(groups(50, 200, 8, Integer.MAX_VALUE, 0)));
    assertFalse(Growth.slow(Laplacian.builder(1000).build()));
  }
}
