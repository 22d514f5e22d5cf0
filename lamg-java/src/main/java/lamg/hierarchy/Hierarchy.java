package lamg.hierarchy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.coarsen.Assembler;
import lamg.coarsen.Coarsening;
import lamg.coarsen.Elimination;
import lamg.coarsen.LeanGraph;
import lamg.coarsen.LowDegreeNodes;
import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * The result of the set-up phase (Livne and Brandt, 3.1). It is immutable, and shared by all
 * solves. Costs O(edges) in time and memory.
 *
 * @param stages finest first
 * @param slot where each of the caller's nodes is in the finest stage's vectors
 * @param node the caller's node in each of those slots
 */
public record Hierarchy(List<Stage> stages, int[] slot, int[] node) {
  /** A graph this small is factored. Its dense solve costs about what one more level would. */
  static final int MAX_DIRECT_NODES = 100;

  /**
   * A stage that still lacks its link to the next.
   *
   * @param work the cost of a sweep on its core
   * @param slot the slot of each of its nodes
   * @param row the row of each node of its core
   * @param aggregate each such node's node on the next stage; null on the last
   */
  private record Draft(Stage stage, long work, int[] slot, int[] row, int[] aggregate) {}

  public static Hierarchy of(Laplacian a, Ordering order, Coarsener coarsener, Team team) {
    var builder = new Builder(coarsener, team, LeanGraph.of(a, order, team));
    Draft draft = builder.descend(0, true);
    int[] slot = new int[a.nodes()];
    int[] node = new int[a.nodes()];
    number(draft.slot(), order, slot, node, team);
    List<Stage> stages = new ArrayList<>();
    while (draft.aggregate() != null) {
      Draft next = builder.descend(stages.size() + 1, true);
      Blocks blocks = draft.stage().core().blocks();
      Transfer transfer = Transfer.of(draft.aggregate(), draft.row(), next.slot(), blocks, team);
      stages.add(draft.stage().linked(transfer, coarsener.visits(draft.work(), next.work())));
      draft = next;
    }
    stages.add(draft.stage());
    return new Hierarchy(List.copyOf(stages), slot, node);
  }

  /**
   * This hierarchy with the finest stage of a matrix of the same pattern. The coarser ones stay,
   * and suit it as far as its values are close. Null if its nodes come to lie in other slots.
   */
  public Hierarchy withFinest(Laplacian a, Ordering order, Coarsener coarsener, Team team) {
    Draft draft = new Builder(coarsener, team, LeanGraph.of(a, order, team)).descend(0, false);
    int[] newSlot = new int[a.nodes()];
    number(draft.slot(), order, newSlot, new int[a.nodes()], team);
    Stage old = stages.get(0);
    if (!Arrays.equals(newSlot, slot) || !draft.stage().reduced().equals(old.reduced())) {
      return null;
    }
    List<Stage> renewed = new ArrayList<>(stages);
    renewed.set(0, draft.stage().linked(old.transfer(), old.visits()));
    return new Hierarchy(List.copyOf(renewed), slot, node);
  }

  /** Fills in where the caller's nodes are, given where the ordered ones are. */
  private static void number(int[] finest, Ordering order, int[] slot, int[] node, Team team) {
    team.forTiles(
        slot.length,
        2,
        (part, from, to) -> {
          for (int i = from; i < to; i++) {
            slot[order.node(i)] = finest[i];
            node[finest[i]] = order.node(i);
          }
        });
  }

  /** Walks down the levels, and holds only the graph that it is at. */
  private static final class Builder {
    private final Coarsener coarsener;
    private final Team team;
    private final Assembler assembler;
    private LeanGraph graph;

    Builder(Coarsener coarsener, Team team, LeanGraph finest) {
      this.coarsener = coarsener;
      this.team = team;
      assembler = new Assembler(team, !coarsener.keepsGraphs());
      graph = finest;
    }

    /**
     * Eliminates what is worth it, aggregates the core that is left if asked, and lays that out.
     */
    Draft descend(int depth, boolean further) {
      var size = new Stage.Size(graph.nodes(), graph.edges());
      List<Elimination> rounds = eliminate();
      LeanGraph core = graph;
      boolean direct = core.nodes() <= coarsener.directNodes();
      int[] row = new int[direct ? 0 : core.nodes()];
      int[] aggregate = null;
      Smoother smoother = Smoother.EMPTY;
      if (direct) {
        rounds.add(coarsener.factor(core));
      } else {
        coarsener.willLayOut(row);
        aggregate = further ? aggregate(depth) : null;
        smoother = Smoother.of(core, !coarsener.keepsGraphs(), row, team);
      }
      var reduced = new Stage.Size(core.nodes(), core.edges());
      var stage = new Stage(size, reduced, new Rounds(rounds), smoother, null, 0);
      return new Draft(stage, core.work(), Rounds.assignSlots(rounds, row, team), row, aggregate);
    }

    private List<Elimination> eliminate() {
      List<Elimination> rounds = new ArrayList<>();
      while (graph.nodes() > coarsener.directNodes()) {
        var pivots = new LowDegreeNodes(graph, coarsener.maxPivotDegree(), team);
        if (pivots.count() == 0 || !coarsener.worthEliminating(graph, pivots.count())) {
          break;
        }
        Elimination.Result result = Elimination.of(pivots, assembler);
        rounds.add(result.round());
        graph = result.reduced();
      }
      return rounds;
    }

    private int[] aggregate(int depth) {
      assembler.spare(graph);
      Coarsening next = coarsener.coarsen(graph, depth, assembler);
      if (next == null) {
        return null;
      }
      graph = next.coarse();
      return next.aggregate();
    }
  }
}
