package lamg.method.paper;

import java.util.Arrays;
import lamg.graph.SparseMatrix;
import lamg.iterate.Evidence;

/**
 * What one aggregation went by, in the numbering of the level that users see. Only the test vectors
 * and the graph are kept; the rest is computed when asked for.
 *
 * @param proximity in the numbering of the set-up
 * @param row the level's number for each node of the set-up
 */
record PaperEvidence(Proximity proximity, int[] row) implements Evidence {
  /** The same for the finest level, which users see in the order that they gave. */
  PaperEvidence asGiven() {
    var same = new int[row.length];
    Arrays.setAll(same, node -> node);
    return new PaperEvidence(proximity, same);
  }

  @Override
  public double[][] testVectors() {
    var vectors = new double[proximity.count()][row.length];
    for (int k = 0; k < vectors.length; k++) {
      for (int node = 0; node < row.length; node++) {
        vectors[k][row[node]] = proximity.value(node, k);
      }
    }
    return vectors;
  }

  @Override
  public SparseMatrix affinities() {
    return renumber(proximity.affinities());
  }

  @Override
  public SparseMatrix energyRatios() {
    return renumber(proximity.energyRatios());
  }

  private SparseMatrix renumber(SparseMatrix matrix) {
    return moveColumns(moveColumns(matrix).transpose()).transpose();
  }

  private SparseMatrix moveColumns(SparseMatrix matrix) {
    int[] moved = Arrays.stream(matrix.index()).map(node -> row[node]).toArray();
    return new SparseMatrix(row.length, row.length, matrix.start(), moved, matrix.value());
  }
}
