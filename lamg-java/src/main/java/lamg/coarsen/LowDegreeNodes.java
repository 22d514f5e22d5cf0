package lamg.coarsen;

import lamg.kernel.Blocks;
import lamg.kernel.Entries;
import lamg.kernel.Team;

/**
 * Nodes that can be eliminated exactly without adding many edges (Livne and Brandt, 3.3). No two
 * are adjacent, so their block of the matrix is diagonal. Each thread chooses among the nodes whose
 * neighbours are all its own; the few along the seams are decided afterwards. Costs O(nodes).
 */
public final class LowDegreeNodes {
  final int maxDegree;
  final LeanGraph graph;
  final Blocks blocks;

  /** 1 for a chosen node, else 0. */
  final byte[] chosen;

  /**
   * Whether a chosen node's row lists this one. Its own row need not tell: weights of both signs
   * can cancel exactly in one row, and leave a speck in the other.
   */
  private final boolean[] barred;

  /** The chosen nodes of each block, and lastly those of the seams. */
  final IntList[] groups;

  /** Chooses greedily, in the order of the nodes. */
  public LowDegreeNodes(LeanGraph graph, int maxDegree, Team team) {
    this.maxDegree = maxDegree;
    this.graph = graph;
    blocks = graph.blocks(team);
    chosen = new byte[graph.nodes()];
    barred = new boolean[graph.nodes()];
    groups = IntList.several(blocks.count() + 1);
    IntList[] deferred = IntList.several(blocks.count());
    team.forTiles(blocks, (part, from, to) -> chooseWithin(part, from, to, deferred[part]));
    for (IntList seam : deferred) {
      for (int i = 0; i < seam.size(); i++) {
        chooseIfFree(seam.get(i), groups[blocks.count()]);
      }
    }
  }

  private void chooseWithin(int part, int from, int to, IntList deferred) {
    int low = blocks.from(part);
    int last = blocks.to(part) - 1;
    for (int u = from; u < to; u++) {
      if (!barred[u] && graph.degree(u) <= maxDegree) {
        int outside = 0;
        int blocked = 0;
        for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
          int v = Entries.column(graph.entries[e]);
          outside |= (v - low) | (last - v);
          blocked |= chosen[v];
        }
        if (outside < 0) {
          deferred.add(u);
        } else if (blocked == 0) {
          choose(u, groups[part]);
        }
      }
    }
  }

  private void chooseIfFree(int u, IntList group) {
    for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
      if (chosen[Entries.column(graph.entries[e])] != 0) {
        return;
      }
    }
    if (!barred[u]) {
      choose(u, group);
    }
  }

  private void choose(int u, IntList group) {
    chosen[u] = 1;
    group.add(u);
    for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
      barred[Entries.column(graph.entries[e])] = true;
    }
  }

  /** The number of chosen nodes. */
  public int count() {
    int count = 0;
    for (IntList group : groups) {
      count += group.size();
    }
    return count;
  }
}
