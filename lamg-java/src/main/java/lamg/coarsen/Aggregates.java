package lamg.coarsen;

import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * A partition of a graph's nodes into aggregates, each a seed and its associates (Livne and Brandt,
 * 3.4). It grows by {@link #join} and is then numbered in the order of the seeds, which keeps the
 * locality of the fine numbering. A node may also be left to relaxation, in no aggregate.
 */
public final class Aggregates {
  private static final int END = -1;

  /** What each node takes its value from: its seed, or else itself. */
  public final int[] leader;

  /** The members of an aggregate form a list from its seed. A node in none points to itself. */
  private final int[] next;

  private final LeanGraph graph;
  private int[] seeds;
  private int[] coarse;

  /** Every node by itself. */
  public Aggregates(LeanGraph graph, Team team) {
    this.graph = graph;
    leader = new int[graph.nodes()];
    next = new int[graph.nodes()];
    team.forTiles(
        graph.nodes(),
        1,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            leader[u] = u;
            next[u] = END;
          }
        });
  }

  /** Whether a node is neither a seed with associates, nor an associate, nor left out. */
  public boolean isFree(int node) {
    return leader[node] == node && next[node] == END;
  }

  /** Whether others may join a node. */
  public boolean isOpen(int node) {
    return leader[node] == node && next[node] != node;
  }

  /** Makes a free node an associate of an open one. */
  public void join(int node, int seed) {
    leader[node] = seed;
    next[node] = next[seed];
    next[seed] = node;
  }

  /** Leaves a free node out of the coarse level. */
  void leaveOut(int node) {
    next[node] = node;
  }

  /** Numbers the aggregates, after which none may change. Returns this object. */
  public Aggregates number(Team team) {
    Blocks blocks = graph.blocks(team);
    int[] sizes = new int[blocks.count()];
    team.forTiles(blocks, (part, from, to) -> sizes[part] += countSeeds(from, to));
    Blocks shares = Blocks.ofSizes(sizes);
    seeds = new int[shares.rows()];
    coarse = new int[graph.nodes()];
    int[] done = new int[blocks.count()];
    team.forTiles(
        blocks,
        (part, from, to) -> done[part] += numberSeeds(from, to, shares.from(part) + done[part]));
    team.forTiles(
        blocks,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            coarse[u] = coarse[leader[u]];
          }
        });
    return this;
  }

  /** 1 for an open node and 0 for another, without a branch. */
  private int open(int node) {
    int moved = leader[node] ^ node;
    int linked = next[node] ^ node;
    return (~(moved | -moved) & (linked | -linked)) >>> 31;
  }

  private int countSeeds(int from, int to) {
    int count = 0;
    for (int u = from; u < to; u++) {
      count += open(u);
    }
    return count;
  }

  private int numberSeeds(int from, int to, int first) {
    int last = to - 1;
    while (last >= from && open(last) == 0) {
      coarse[last--] = seeds.length;
    }
    int number = first;
    for (int u = from; u <= last; u++) {
      int open = open(u);
      seeds[number] = u;
      coarse[u] = open * number + (1 - open) * seeds.length;
      number += open;
    }
    return number - first;
  }

  /** The number of aggregates. */
  public int count() {
    return seeds.length;
  }

  /** The seed of an aggregate. */
  public int seed(int aggregate) {
    return seeds[aggregate];
  }

  /** Each node's aggregate, or {@link #count} if it is in none. Not copied. */
  public int[] coarse() {
    return coarse;
  }

  /** The Galerkin product {@code P'AP}, whose weights are sums of fine ones. Costs O(edges). */
  public LeanGraph galerkin(Assembler assembler) {
    return assembler.assemble(
        count(),
        graph,
        (aggregate, row) -> {
          double ground = 0;
          for (int u = seeds[aggregate]; u != END; u = next[u]) {
            row.add(graph.entries, graph.start[u], graph.start[u + 1], coarse, 1);
            ground += graph.ground(u);
          }
          return ground;
        });
  }

  /** Adds up a value per node over each aggregate. */
  double[] sum(double[] values, Team team) {
    double[] sums = new double[count()];
    team.forTiles(
        count(),
        2,
        (part, from, to) -> {
          for (int aggregate = from; aggregate < to; aggregate++) {
            for (int u = seeds[aggregate]; u != END; u = next[u]) {
              sums[aggregate] += values[u];
            }
          }
        });
    return sums;
  }
}
