package lamg.graph;

import java.util.Arrays;
import lamg.error.InputException;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * Checks a caller's compressed rows and splits them into weights, diagonal and ground. A sorted,
 * symmetric matrix takes two streaming passes on all threads; any other is repaired, or refused, by
 * {@link CanonicalForm} first.
 */
final class CsrImport {
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final int nodes;
  private final int[] indptr;
  private final int[] indices;
  private final double[] data;
  private final Team team;
  private final Blocks blocks;
  private final Survey[] surveys;

  /**
   * What the first pass learns of a block.
   *
   * @param edges its non-zeros off the diagonal
   * @param sorted whether every row's columns ascend and lie in range
   * @param skew a checksum in which an entry and its mirror cancel; it shows symmetry without the
   *     cache miss per entry that looking for the mirror costs
   */
  private record Survey(int edges, boolean sorted, long skew) {
    Survey and(Survey other) {
      return new Survey(edges + other.edges, sorted && other.sorted, skew + other.skew);
    }
  }

  private CsrImport(SparseMatrix a, Team team) {
    nodes = a.rows();
    indptr = a.start();
    indices = a.index();
    data = a.value();
    this.team = team;
    blocks = Blocks.balanced(indptr, team);
    surveys = new Survey[blocks.count()];
    Arrays.fill(surveys, new Survey(0, true, 0));
    team.forTiles(blocks, (part, from, to) -> surveys[part] = surveys[part].and(survey(from, to)));
  }

  static Laplacian of(int[] indptr, int[] indices, double[] data, double epsilon, Team team) {
    checkOffsets(indptr, Math.min(indices.length, data.length));
    var a = new SparseMatrix(indptr.length - 1, indptr.length - 1, indptr, indices, data);
    var rows = new CsrImport(a, team);
    if (!rows.whole().sorted()) {
      rows.checkEntries(0, a.rows());
      a = CanonicalForm.sort(a);
      rows = new CsrImport(a, team);
    }
    if (rows.whole().skew() != 0) {
      rows.checkEntries(0, a.rows());
      rows = new CsrImport(CanonicalForm.symmetrize(a, epsilon), team);
    }
    return rows.split(epsilon);
  }

  private static void checkOffsets(int[] indptr, int entries) {
    if (indptr.length == 0 || indptr[0] != 0 || indptr[indptr.length - 1] > entries) {
      throw new InputException(
          "indptr must start with 0 and end with the number of entries, of which indices and data"
              + " hold "
              + entries
              + ". Give it one value per row, and one more.");
    }
    Laplacian.checkSize(indptr.length - 1, indptr[indptr.length - 1]);
    for (int row = 1; row < indptr.length; row++) {
      if (indptr[row] < indptr[row - 1]) {
        throw new InputException(
            "Row " + (row - 1) + " ends before it begins. The values of indptr must not fall.");
      }
    }
  }

  private Survey survey(int from, int to) {
    int skipped = 0;
    int disorder = 0;
    long skew = 0;
    for (int row = from; row < to; row++) {
      int previous = -1;
      for (int e = indptr[row]; e < indptr[row + 1]; e++) {
        int column = indices[e];
        long magnitude = Double.doubleToRawLongBits(data[e]) << 1;
        disorder |= column | (column - previous - 1);
        previous = column;
        // Arithmetic in place of branches, which would miss at every row's diagonal.
        int side = Integer.signum(column - row) * (int) ((magnitude | -magnitude) >>> 63);
        skipped += 1 - (side & 1);
        long pair = ((long) (column + row) << 32) + (column ^ row);
        long hash = (pair * MIXER) ^ Double.doubleToRawLongBits(data[e]);
        hash = (hash ^ (hash >>> 32)) * MIXER;
        skew += side * (hash ^ (hash >>> 29));
      }
      disorder |= nodes - 1 - previous;
    }
    return new Survey(indptr[to] - indptr[from] - skipped, disorder >= 0, skew);
  }

  private Survey whole() {
    Survey whole = surveys[0];
    for (int part = 1; part < surveys.length; part++) {
      whole = whole.and(surveys[part]);
    }
    return whole;
  }

  private void checkEntries(int from, int to) {
    for (int row = from; row < to; row++) {
      for (int e = indptr[row]; e < indptr[row + 1]; e++) {
        if (indices[e] < 0 || indices[e] >= nodes) {
          throw new InputException(
              "Row %d has an entry in column %d, but the matrix has %d columns, counted from 0."
                  .formatted(row, indices[e], nodes));
        }
        if (!Double.isFinite(data[e])) {
          throw new InputException(
              "The matrix holds %s in row %d, column %d. Every entry must be finite."
                  .formatted(data[e], row, indices[e]));
        }
      }
    }
  }

  private Laplacian split(double epsilon) {
    int[] next = new int[surveys.length];
    for (int part = 1; part < next.length; part++) {
      next[part] = next[part - 1] + surveys[part - 1].edges();
    }
    int[] start = new int[nodes + 1];
    int[] neighbor = new int[whole().edges()];
    double[] weight = new double[neighbor.length];
    var sums = new RowSums(nodes, epsilon);
    team.forTiles(
        blocks,
        (part, from, to) -> {
          copy(from, to, next[part], start, neighbor, weight, sums);
          next[part] = start[to];
        });
    int overflowed = sums.firstNonFinite();
    if (overflowed >= 0) {
      checkEntries(overflowed, overflowed + 1);
      throw overflow(overflowed);
    }
    return sums.finish(start, neighbor, weight, team);
  }

  private void copy(
      int from, int to, int offset, int[] start, int[] neighbor, double[] weight, RowSums sums) {
    int next = offset;
    for (int row = from; row < to; row++) {
      int first = next;
      double diagonal = 0;
      double sum = 0;
      double scale = 0;
      for (int e = indptr[row]; e < indptr[row + 1]; e++) {
        double entry = data[e];
        if (indices[e] == row) {
          diagonal = entry;
        } else if (entry != 0) {
          neighbor[next] = indices[e];
          weight[next++] = -entry;
          sum -= entry;
          scale += Math.abs(entry);
          if (entry > 0) {
            sums.sawNegativeWeight();
          }
        }
      }
      start[row + 1] = next;
      sums.set(row, diagonal, sum, scale, next - first);
    }
  }

  static InputException overflow(int row) {
    return new InputException(
        "The weights in row " + row + " add up to more than a double holds. Scale them down.");
  }
}
