package lamg.coarsen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import lamg.kernel.Entries;
import lamg.kernel.Team;
import org.junit.jupiter.api.Test;

class LowDegreeNodesTest {
  @Test
  void twoNodesAreNotBothChosenIfOnlyTheFirstListsTheOther() {
    long[] entries = {
      Entries.pack(1, 1e-20),
      Entries.pack(2, 1),
      Entries.pack(2, 1),
      Entries.pack(0, 1),
      Entries.pack(1, 1)
    };
    var graph =
        new LeanGraph(new int[] {0, 2, 3, 5}, entries, new double[] {1, 1, 2}, new double[0]);
    assertArrayEquals(new byte[] {1, 0, 0}, new LowDegreeNodes(graph, 4, Team.of(1)).chosen);
  }
}
