package lamg.hierarchy;

import lamg.coarsen.Assembler;
import lamg.coarsen.Coarsening;
import lamg.coarsen.Elimination;
import lamg.coarsen.LeanGraph;

/** The choices that a preset makes during the set-up. */
public interface Coarsener {
  /** The highest degree to eliminate. Degree d swaps d edges for at most d(d-1)/2. */
  int maxPivotDegree();

  /** Whether a round that eliminates this many of a graph's nodes repays copying the graph. */
  boolean worthEliminating(LeanGraph graph, int pivots);

  /** The next level below the core of a stage, or null if relaxation must do. */
  Coarsening coarsen(LeanGraph core, int depth, Assembler assembler);

  /** The cycle index of a stage, given the sweep's work on its core and on the next stage's. */
  double visits(long work, long nextWork);

  /** Whether it looks at a graph again once a coarser one has been built from it. */
  boolean keepsGraphs();

  /** A graph with at most this many nodes is factored. */
  default int directNodes() {
    return Hierarchy.MAX_DIRECT_NODES;
  }

  /** Factors that graph. */
  default Elimination factor(LeanGraph graph) {
    return Elimination.ofAll(graph);
  }

  /** Hears where the smoother's row will be for each node of the core that is coarsened next. */
  default void willLayOut(int[] rowOfNode) {}
}
