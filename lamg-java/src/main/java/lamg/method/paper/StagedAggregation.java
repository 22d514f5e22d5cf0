package lamg.method.paper;

import java.util.Arrays;
import lamg.coarsen.Aggregates;
import lamg.coarsen.LeanGraph;
import lamg.kernel.Entries;
import lamg.kernel.Team;

/**
 * The published aggregation (Livne and Brandt, 3.4.3 and 3.5.4). In each stage an undecided node
 * joins the smallest aggregate among its δ-affinitive neighbours of small energy ratio. δ falls
 * from stage to stage, so close nodes join first. Serial; costs O(K edges) a stage.
 */
final class StagedAggregation {
  private static final int NONE = -1;

  /**
   * The parameters of the aggregation.
   *
   * @param stages the most stages
   * @param delta the first stage's δ
   * @param deltaDecay each later stage's δ over the one before
   * @param energyRatio the largest that is accepted
   * @param hubDegree a node with this many times the median degree can only be a seed
   * @param target no stage begins once the aggregates are fewer than this share of the nodes
   */
  record Rules(
      int stages,
      double delta,
      double deltaDecay,
      double energyRatio,
      double hubDegree,
      double target) {
    /** One stage in which any node may join any neighbour. */
    public static final Rules LENIENT =
        new Rules(1, 0, 1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
  }

  private final LeanGraph graph;
  private final Rules rules;
  private final Aggregates aggregates;
  private final Proximity.NodalEnergy energy;
  private final double[] affinity;

  /** Each node's highest affinity. */
  private final double[] closest;

  /** The number of each seed's associates. */
  private final int[] associates;

  private final double hubDegree;

  private StagedAggregation(Proximity proximity, Rules rules, Team team) {
    this.rules = rules;
    graph = proximity.graph();
    aggregates = new Aggregates(graph, team);
    energy = proximity.new NodalEnergy();
    affinity = proximity.affinityOfEdges();
    associates = new int[graph.nodes()];
    closest = new double[graph.nodes()];
    var degrees = new int[graph.nodes()];
    for (int u = 0; u < graph.nodes(); u++) {
      degrees[u] = graph.degree(u);
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        closest[u] = Math.max(closest[u], affinity[e]);
      }
    }
    Arrays.sort(degrees);
    hubDegree = rules.hubDegree() * Math.max(1, degrees[degrees.length / 2]);
  }

  /** Aggregates the graph of these test vectors. */
  static Aggregates of(Proximity proximity, Rules rules, Team team) {
    var aggregation = new StagedAggregation(proximity, rules, team);
    int nodes = proximity.graph().nodes();
    int left = nodes;
    double delta = rules.delta();
    for (int stage = 0; stage < rules.stages() && left >= rules.target() * nodes; stage++) {
      left -= aggregation.stage(delta);
      delta *= rules.deltaDecay();
    }
    return aggregation.aggregates.number(team);
  }

  /** Returns how many nodes joined a seed. */
  private int stage(double delta) {
    int joined = 0;
    for (int u = 0; u < graph.nodes(); u++) {
      Team.checkInterrupt();
      int seed = aggregates.isFree(u) && graph.degree(u) < hubDegree ? bestSeed(u, delta) : NONE;
      if (seed != NONE) {
        aggregates.join(u, seed);
        associates[seed]++;
        joined++;
      }
    }
    return joined;
  }

  private int bestSeed(int u, double delta) {
    energy.moveTo(u, aggregates.leader);
    int best = NONE;
    double bestAffinity = 0;
    for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
      int v = Entries.column(graph.entries[e]);
      boolean affinitive = affinity[e] >= delta * Math.max(closest[u], closest[v]);
      if (affinitive && aggregates.isOpen(v) && energy.ratio(v) <= rules.energyRatio()) {
        int larger = best == NONE ? -1 : associates[v] - associates[best];
        if (larger < 0 || (larger == 0 && affinity[e] > bestAffinity)) {
          best = v;
          bestAffinity = affinity[e];
        }
      }
    }
    return best;
  }
}
