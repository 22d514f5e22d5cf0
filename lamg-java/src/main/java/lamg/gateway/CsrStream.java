package lamg.gateway;

import java.nio.ByteBuffer;
import lamg.graph.Laplacian;

/**
 * A Laplacian's compressed rows, piece by piece, without the copy of the whole that {@code toCsr}
 * makes. They are its edges in order, with each non-zero diagonal entry put in its place. Each of
 * the two arrays must be asked for in order.
 */
final class CsrStream {
  private final Laplacian matrix;
  private final int[] indptr;
  private double[] data = {};
  private int[] indices = {};
  // The next edge, and the first row whose diagonal entry is still to come.
  private int edge;
  private int row;

  CsrStream(Laplacian matrix) {
    this.matrix = matrix;
    indptr = new int[matrix.nodes() + 1];
    for (int node = 0; node < matrix.nodes(); node++) {
      indptr[node + 1] = indptr[node] + matrix.degree(node) + (matrix.diagonal(node) == 0 ? 0 : 1);
    }
  }

  int[] indptr() {
    return indptr;
  }

  void copyData(ByteBuffer slot, int first, int count) {
    data = data.length < count ? new double[count] : data;
    rewindIf(first == 0);
    double[] weight = matrix.weight();
    for (int at = 0; at < count; ) {
      int run = Math.min(count - at, edgesBeforeDiagonal());
      for (int k = 0; k < run; k++) {
        data[at + k] = -weight[edge + k];
      }
      at += run;
      edge += run;
      if (at < count) {
        data[at++] = matrix.diagonal(row++);
      }
    }
    slot.asDoubleBuffer().put(data, 0, count);
  }

  void copyIndices(ByteBuffer slot, int first, int count) {
    indices = indices.length < count ? new int[count] : indices;
    rewindIf(first == 0);
    for (int at = 0; at < count; ) {
      int run = Math.min(count - at, edgesBeforeDiagonal());
      System.arraycopy(matrix.neighbor(), edge, indices, at, run);
      at += run;
      edge += run;
      if (at < count) {
        indices[at++] = row++;
      }
    }
    slot.asIntBuffer().put(indices, 0, count);
  }

  private void rewindIf(boolean starting) {
    if (starting) {
      edge = 0;
      row = 0;
    }
  }

  private int edgesBeforeDiagonal() {
    while (row < matrix.nodes() && matrix.diagonal(row) == 0) {
      row++;
    }
    if (row == matrix.nodes()) {
      return Integer.MAX_VALUE;
    }
    int[] neighbor = matrix.neighbor();
    int before = matrix.start()[row];
    for (int e = before; e < matrix.start()[row + 1]; e++) {
      before += (neighbor[e] - row) >>> 31;
    }
    return before - edge;
  }
}
