package lamg.method.lean;

import java.util.Arrays;
import lamg.hierarchy.Hierarchy;
import lamg.hierarchy.Stage;
import lamg.kernel.Entries;
import lamg.kernel.Pivots;

/**
 * Follows every node down a hierarchy to a small level: into its aggregate, or if it is eliminated,
 * along its heaviest edge. Costs O(nodes).
 */
final class CoarseNodes {
  private static final int NONE = -1;

  private CoarseNodes() {}

  /** Each node's place on the first level with at most this many nodes, or -1; null if none. */
  static int[] of(Hierarchy hierarchy, int maxNodes) {
    int[] coarse = follow(hierarchy, 0, maxNodes);
    return coarse == null ? null : Arrays.stream(hierarchy.slot()).map(s -> coarse[s]).toArray();
  }

  /** The same for each slot of a stage. */
  private static int[] follow(Hierarchy hierarchy, int depth, int maxNodes) {
    Stage stage = hierarchy.stages().get(depth);
    int[] coarse = new int[stage.size().nodes()];
    int left = coarse.length;
    int rounds = 0;
    while (left > maxNodes && left > stage.reduced().nodes()) {
      left -= Arrays.stream(pivots(stage, rounds++)).mapToInt(Pivots::rows).sum();
    }
    int[] next =
        left > maxNodes && stage.transfer() != null ? follow(hierarchy, depth + 1, maxNodes) : null;
    if (left > maxNodes && next == null) {
      return null;
    }
    for (int slot = 0; slot < left; slot++) {
      int node = next == null ? slot : stage.transfer().coarseNode(slot);
      coarse[slot] = next == null || node == NONE ? node : next[node];
    }
    while (rounds > 0) {
      for (Pivots tile : pivots(stage, --rounds)) {
        followHeaviest(tile, coarse);
      }
    }
    return coarse;
  }

  private static Pivots[] pivots(Stage stage, int round) {
    return Arrays.stream(stage.rounds().round(round))
        .flatMap(Arrays::stream)
        .toArray(Pivots[]::new);
  }

  private static void followHeaviest(Pivots tile, int[] coarse) {
    for (int i = 0; i < tile.rows(); i++) {
      int node = NONE;
      double heaviest = 0;
      for (int e = tile.start()[i]; e < tile.start()[i + 1]; e++) {
        if (Entries.weight(tile.entries()[e]) > heaviest) {
          heaviest = Entries.weight(tile.entries()[e]);
          node = coarse[Entries.column(tile.entries()[e])];
        }
      }
      coarse[tile.first() + i] = node;
    }
  }
}
