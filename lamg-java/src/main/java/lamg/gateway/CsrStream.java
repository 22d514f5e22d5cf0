package lamg.gateway;

import java.nio.ByteBuffer;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * A Laplacian's compressed rows, piece by piece, without the copy of the whole that {@code toCsr}
 * makes. They are its edges in order, with each non-zero diagonal entry put in its place. A piece
 * is filled by one flat loop, since a loop per row would end in a mispredicted branch. Each of the
 * two arrays must be asked for in order.
 */
final class CsrStream {
  private final Laplacian matrix;
  private final int[] indptr;
  // Where each row's diagonal entry goes, or -1.
  private final int[] diagonalAt;
  private byte[] isDiagonal = {};
  private double[] data = {};
  private int[] indices = {};
  // The next edge, and the first row whose diagonal entry is still to come.
  private int edge;
  private int row;

  CsrStream(Laplacian matrix) {
    this.matrix = matrix;
    int nodes = matrix.nodes();
    indptr = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      indptr[node + 1] = indptr[node] + matrix.degree(node) + (matrix.diagonal(node) == 0 ? 0 : 1);
    }
    diagonalAt = new int[nodes];
    Team.all().forTiles(nodes, 1, (part, from, to) -> placeDiagonals(from, to));
  }

  private void placeDiagonals(int from, int to) {
    int[] start = matrix.start();
    int[] neighbor = matrix.neighbor();
    for (int node = from; node < to; node++) {
      int at = indptr[node];
      for (int e = start[node]; e < start[node + 1]; e++) {
        at += (neighbor[e] - node) >>> 31;
      }
      diagonalAt[node] = matrix.diagonal(node) == 0 ? -1 : at;
    }
  }

  int[] indptr() {
    return indptr;
  }

  void copyData(ByteBuffer slot, int first, int count) {
    data = data.length < count ? new double[count] : data;
    int endRow = markDiagonals(first, count);
    double[] weight = matrix.weight();
    int next = edge;
    for (int at = 0; at < count && next < weight.length; at++) {
      data[at] = -weight[next];
      next += 1 - isDiagonal[at];
    }
    for (; row < endRow; row++) {
      if (diagonalAt[row] >= 0) {
        data[diagonalAt[row] - first] = matrix.diagonal(row);
      }
    }
    edge = next;
    slot.asDoubleBuffer().put(data, 0, count);
  }

  void copyIndices(ByteBuffer slot, int first, int count) {
    indices = indices.length < count ? new int[count] : indices;
    int endRow = markDiagonals(first, count);
    int[] neighbor = matrix.neighbor();
    int next = edge;
    for (int at = 0; at < count && next < neighbor.length; at++) {
      indices[at] = neighbor[next];
      next += 1 - isDiagonal[at];
    }
    for (; row < endRow; row++) {
      if (diagonalAt[row] >= 0) {
        indices[diagonalAt[row] - first] = row;
      }
    }
    edge = next;
    slot.asIntBuffer().put(indices, 0, count);
  }

  /** Begins a piece, and returns the first row whose diagonal entry lies beyond it. */
  private int markDiagonals(int first, int count) {
    if (first == 0) {
      edge = 0;
      row = 0;
    }
    isDiagonal = new byte[count];
    int node = row;
    for (; node < diagonalAt.length && diagonalAt[node] < first + count; node++) {
      if (diagonalAt[node] >= 0) {
        isDiagonal[diagonalAt[node] - first] = 1;
      }
    }
    return node;
  }
}
