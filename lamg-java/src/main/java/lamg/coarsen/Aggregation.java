package lamg.coarsen;

import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * The default solver's aggregation: a few passes of the paper's (Livne and Brandt, 3.4 and 3.5.4),
 * each on the graph that the one before left, until a sweep costs a third. Threads aggregate their
 * own blocks, and nodes that would join across a seam are settled afterwards. Costs O(edges).
 */
public final class Aggregation {
  /** With two visits to the next level, a third keeps a cycle's work at three times a level's. */
  private static final double TARGET_WORK = 0.32;

  private static final int MAX_PASSES = 3;

  /** More sweeps of the test vectors, or any between passes, save no iterations. */
  private static final int SWEEPS = 2;

  /** How much joining may inflate a node's energy. The paper's 2.5 costs more than it saves. */
  private static final double MAX_ENERGY_RATIO = 3;

  /** A node with this many times the mean degree is a hub, and can only be a seed. */
  private static final double HUB = 8;

  /**
   * So can a node whose members' diagonals add up to this many times its own. It is a stiff
   * cluster, and no smoother repairs the error of gluing two of those together.
   */
  private static final double STIFF = 3;

  /** Relaxation alone settles a node that has this share of its members' diagonals in ground. */
  private static final double DOMINANT = 0.5;

  /** A first pass that leaves this share of the nodes is repeated without the energy guard. */
  private static final double STUCK = 0.9;

  private static final double UNGUARDED = 1e30;

  private final LeanGraph graph;
  private final double[] mass;
  private final Aggregates aggregates;
  private final Affinity affinity;
  private final double hubDegree;

  private Aggregation(
      LeanGraph graph, TestVectors vectors, double[] mass, double ratio, Team team) {
    this.graph = graph;
    this.mass = mass;
    aggregates = new Aggregates(graph, team);
    affinity = new Affinity(graph, vectors, aggregates, ratio);
    hubDegree = HUB * 2 * graph.edges() / graph.nodes();
  }

  /** Coarsens a graph. */
  public static Coarsening coarsen(LeanGraph fine, long seed, Assembler assembler) {
    Team team = assembler.team();
    LeanGraph graph = fine;
    TestVectors vectors = TestVectors.random(fine, seed, team).relax(SWEEPS);
    double[] mass = fine.diagonal;
    int[] aggregate = null;
    for (int pass = 1; ; pass++) {
      Aggregates merged = new Aggregation(graph, vectors, mass, MAX_ENERGY_RATIO, team).pass(team);
      if (pass == 1 && merged.count() > STUCK * graph.nodes()) {
        merged = new Aggregation(graph, vectors, mass, UNGUARDED, team).pass(team);
      }
      aggregate = pass == 1 ? merged.coarse() : compose(aggregate, merged, team);
      graph = merged.galerkin(assembler);
      if (pass == MAX_PASSES || graph.work() <= TARGET_WORK * fine.work()) {
        return new Coarsening(aggregate, graph);
      }
      vectors = vectors.coarsen(merged, graph);
      mass = merged.sum(mass, team);
    }
  }

  private static int[] compose(int[] first, Aggregates second, Team team) {
    int[] coarse = second.coarse();
    team.forTiles(
        first.length,
        1,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            first[u] = first[u] < coarse.length ? coarse[first[u]] : second.count();
          }
        });
    return first;
  }

  private Aggregates pass(Team team) {
    Blocks blocks = graph.blocks(team);
    IntList[] deferred = IntList.several(blocks.count());
    team.forTiles(
        blocks,
        (part, from, to) ->
            joinWithin(blocks.from(part), blocks.to(part), from, to, deferred[part]));
    for (IntList wishes : deferred) {
      Team.checkInterrupt();
      joinAcross(wishes);
    }
    return aggregates.number(team);
  }

  /** Joins nodes to seeds in their own block, and notes each other node with its wish. */
  private void joinWithin(int low, int high, int from, int to, IntList deferred) {
    for (int u = from; u < to; u++) {
      if (!aggregates.isFree(u)) {
        continue;
      }
      if (graph.diagonal[u] == 0 || graph.ground(u) >= DOMINANT * mass[u]) {
        aggregates.leaveOut(u);
      } else if (graph.degree(u) < hubDegree && mass[u] <= STIFF * graph.diagonal[u]) {
        int seed = affinity.bestSeed(u, low, high);
        if (seed >= low && seed < high) {
          aggregates.join(u, seed);
        } else if (seed != Affinity.NONE) {
          deferred.add(u);
          deferred.add(seed);
        }
      }
    }
  }

  private void joinAcross(IntList wishes) {
    for (int i = 0; i < wishes.size(); i += 2) {
      int u = wishes.get(i);
      int wish = wishes.get(i + 1);
      if (aggregates.isFree(u)) {
        int seed = aggregates.isOpen(wish) ? wish : affinity.bestSeed(u, 0, graph.nodes());
        if (seed != Affinity.NONE) {
          aggregates.join(u, seed);
        }
      }
    }
  }
}
