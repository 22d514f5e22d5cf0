package lamg.coarsen;

/**
 * Aggregates that were chosen before, for a graph of the same pattern.
 *
 * @param aggregate each node's aggregate, or their count if it has none
 * @param count the number of aggregates
 */
public record Partition(int[] aggregate, int count) {
  /** The Galerkin product on these aggregates, in one pass. Costs O(edges). */
  public Coarsening coarsen(LeanGraph graph, Assembler assembler) {
    // Members form lists, in which 0 is the end and node u is u + 1.
    int[] first = new int[count + 1];
    int[] next = new int[aggregate.length];
    for (int u = aggregate.length - 1; u >= 0; u--) {
      next[u] = first[aggregate[u]];
      first[aggregate[u]] = u + 1;
    }
    LeanGraph coarse =
        assembler.assemble(
            count,
            graph,
            (node, row) -> {
              double ground = 0;
              for (int u = first[node] - 1; u >= 0; u = next[u] - 1) {
                row.add(graph.entries, graph.start[u], graph.start[u + 1], aggregate, 1);
                ground += graph.ground(u);
              }
              return ground;
            });
    return new Coarsening(aggregate, coarse);
  }
}
