package lamg.graph;

import lamg.error.InputException;
import lamg.kernel.Blocks;
import lamg.kernel.Internal;
import lamg.kernel.Team;

/** What one streaming pass on all threads learns of a caller's compressed rows. */
@Internal
public final class CsrSurvey {
  /** 2^64 over the golden ratio: odd, and its products spread well. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  final SparseMatrix a;
  final Team team;
  final Blocks blocks;

  /** Per block, its non-zeros off the diagonal. */
  final int[] edges;

  private final int[] disorder;
  private final long[] skew;
  private final long[] checksum;

  CsrSurvey(SparseMatrix a, Team team) {
    this.a = a;
    this.team = team;
    blocks = Blocks.balanced(a.start(), team);
    edges = new int[blocks.count()];
    disorder = new int[blocks.count()];
    skew = new long[blocks.count()];
    checksum = new long[blocks.count()];
    team.forTiles(blocks, this::survey);
  }

  /** Checks the offsets of a square matrix, and surveys its entries. */
  public static CsrSurvey of(int[] indptr, int[] indices, double[] data, Team team) {
    checkOffsets(indptr, Math.min(indices.length, data.length));
    int nodes = indptr.length - 1;
    return new CsrSurvey(new SparseMatrix(nodes, nodes, indptr, indices, data), team);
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

  private void survey(int part, int from, int to) {
    int[] indptr = a.start();
    int[] indices = a.index();
    double[] data = a.value();
    int found = 0;
    int faults = 0;
    long signed = 0;
    long sum = 0;
    for (int row = from; row < to; row++) {
      int previous = -1;
      for (int e = indptr[row], end = indptr[row + 1]; e < end; e++) {
        int column = indices[e];
        long bits = Double.doubleToRawLongBits(data[e]);
        faults |= column | (column - previous - 1);
        previous = column;
        long key = ((row + MIXER) * (column + MIXER)) ^ bits;
        long hash = key * Long.rotateLeft(key, Integer.SIZE);
        sum += hash;
        if (bits << 1 != 0) {
          // Arithmetic in place of branches, which would miss at every row's diagonal.
          int side = Integer.signum(column - row);
          found += side & 1;
          signed += side * hash;
        }
      }
      faults |= a.rows() - 1 - previous;
    }
    edges[part] += found;
    disorder[part] |= faults;
    skew[part] += signed;
    checksum[part] += sum;
  }

  /** Whether every row's columns ascend and lie in range. */
  boolean sorted() {
    int faults = 0;
    for (int part : disorder) {
      faults |= part;
    }
    return faults >= 0;
  }

  /**
   * Whether the hashes above the diagonal add up to those below. That shows symmetry without the
   * cache miss per entry that looking for its mirror costs.
   */
  boolean symmetric() {
    return total(skew) == 0;
  }

  /**
   * A checksum that tells later whether the caller has changed the arrays. It covers a row's
   * entries in any order, because SciPy sorts rows in place unasked.
   */
  public long fingerprint() {
    return total(checksum);
  }

  private static long total(long[] parts) {
    long total = 0;
    for (long part : parts) {
      total += part;
    }
    return total;
  }
}
