package lamg.iterate;

import lamg.graph.SparseMatrix;

/** What one aggregation went by, on the nodes and edges of the finer level. */
public interface Evidence {
  /** The test vectors. */
  double[][] testVectors();

  /** Their affinity across each edge. */
  SparseMatrix affinities();

  /** In row u, how much taking each neighbour's values inflates u's energy. */
  SparseMatrix energyRatios();
}
