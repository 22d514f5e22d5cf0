package lamg.coarsen;

/**
 * A level's aggregates and the Galerkin graph on them.
 *
 * @param aggregate each fine node's coarse node, or the number of coarse nodes if it has none
 * @param coarse the coarse graph
 */
public record Coarsening(int[] aggregate, LeanGraph coarse) {}
