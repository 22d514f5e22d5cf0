package lamg.solver;

import java.util.ArrayList;
import java.util.List;
import lamg.coarsen.Assembler;
import lamg.coarsen.Coarsening;
import lamg.coarsen.Elimination;
import lamg.coarsen.LeanGraph;
import lamg.coarsen.LowDegreeNodes;
import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * The result of the set-up phase (Livne and Brandt, 3.1). It is immutable, and shared by all
 * solves. Costs O(edges) in time and memory.
 *
 * @param stages finest first
 * @param slot where each of the caller's nodes is in the finest stage's vectors
 * @param node the caller's node in each of those slots
 */
record Hierarchy(List<Stage> stages, int[] slot, int[] node) {
  /** A graph this small is factored. Its dense solve costs about what one more level would. */
  static final int MAX_DIRECT_NODES = 100;

  /** A stage that still lacks its link to the next. */
  private record Draft(
      Stage.Size size, Stage.Size reduced, Rounds rounds, Smoother core, long work) {}

  /** A draft, with the slot of each of its nodes and the row of each node of its core. */
  private record Layout(Draft draft, int[] slot, int[] row) {}

  static Hierarchy of(Laplacian a, Ordering order, Coarsener coarsener, Team team) {
    var builder = new Builder(coarsener, team, LeanGraph.of(a, order, team));
    Layout layout = builder.eliminate();
    int[] slot = new int[a.nodes()];
    int[] node = new int[a.nodes()];
    int[] finest = layout.slot();
    team.forTiles(
        a.nodes(),
        2,
        (part, from, to) -> {
          for (int i = from; i < to; i++) {
            slot[order.node(i)] = finest[i];
            node[finest[i]] = order.node(i);
          }
        });
    while (layout != null) {
      layout = builder.aggregate(layout);
    }
    return new Hierarchy(List.copyOf(builder.stages), slot, node);
  }

  /** Walks down the levels, and holds only the graph that it is at. */
  private static final class Builder {
    private final List<Stage> stages = new ArrayList<>();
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

    /** Eliminates what is worth it, and lays out the rest for smoothing. */
    Layout eliminate() {
      var size = new Stage.Size(graph.nodes(), graph.edges());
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
      boolean direct = graph.nodes() <= coarsener.directNodes();
      if (direct) {
        rounds.add(coarsener.factor(graph));
      }
      int[] row = new int[direct ? 0 : graph.nodes()];
      Smoother core = direct ? Smoother.EMPTY : Smoother.of(graph, row, team);
      coarsener.laidOut(row);
      var reduced = new Stage.Size(graph.nodes(), graph.edges());
      var draft = new Draft(size, reduced, new Rounds(rounds), core, graph.work());
      return new Layout(draft, Rounds.assignSlots(rounds, row, team), row);
    }

    /** Completes a stage, and returns the next one's layout, or null if there is none. */
    Layout aggregate(Layout layout) {
      Draft draft = layout.draft();
      int[] aggregate = draft.core().rows() == 0 ? null : coarsen();
      Layout next = null;
      Transfer transfer = null;
      double visits = 0;
      if (aggregate != null) {
        next = eliminate();
        transfer = Transfer.of(aggregate, layout.row(), next.slot(), draft.core().blocks(), team);
        visits = coarsener.visits(draft.work(), next.draft().work());
      }
      stages.add(
          new Stage(draft.size(), draft.reduced(), draft.rounds(), draft.core(), transfer, visits));
      return next;
    }

    private int[] coarsen() {
      Coarsening next = coarsener.coarsen(graph, stages.size(), assembler);
      if (next == null) {
        return null;
      }
      graph = next.coarse();
      return next.aggregate();
    }
  }
}
