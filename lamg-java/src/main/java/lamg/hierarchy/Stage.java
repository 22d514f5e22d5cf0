package lamg.hierarchy;

/**
 * One step down the hierarchy: exact elimination, then smoothing and aggregation of the core that
 * is left. Users see the core as an elimination level, and the next stage as an aggregation level.
 *
 * @param size the graph before elimination
 * @param reduced the graph after the sparse rounds of elimination
 * @param rounds those rounds; on a small graph, a last one eliminates all that they leave
 * @param core the matrix to smooth, which is then empty
 * @param transfer to the next stage; null on the last
 * @param visits the mean number of cycles on the next stage for one on this, from 1 to 2
 */
public record Stage(
    Size size, Size reduced, Rounds rounds, Smoother core, Transfer transfer, double visits) {
  /** The size of a graph. */
  public record Size(int nodes, long edges) {}

  /** This stage, no longer the last. */
  Stage linked(Transfer toNext, double visitsToNext) {
    return new Stage(size, reduced, rounds, core, toNext, visitsToNext);
  }

  /** Whether elimination alone solves this stage. */
  public boolean exact() {
    return core.rows() == 0;
  }
}
