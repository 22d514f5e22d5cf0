package lamg.gateway;

import java.util.concurrent.atomic.AtomicLong;
import lamg.kernel.Team;

/**
 * A checksum of a matrix as Python passed it, which tells later whether the caller has changed the
 * arrays. It ignores the order within a row, because SciPy sorts rows in place unasked. Costs one
 * pass over the entries.
 */
final class Fingerprint {
  /** 2^64 over the golden ratio: odd, and its products spread well. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private Fingerprint() {}

  static long of(Call csr, Team team) {
    int[] indptr = csr.integers("indptr");
    int[] indices = csr.integers("indices");
    double[] data = csr.reals("data");
    var total = new AtomicLong();
    team.forRanges(
        indptr.length - 1,
        data.length,
        (part, from, to) -> total.addAndGet(ofRows(from, to, indptr, indices, data)));
    return total.get();
  }

  private static long ofRows(int from, int to, int[] indptr, int[] indices, double[] data) {
    long sum = 0;
    for (int row = from; row < to; row++) {
      for (int e = indptr[row]; e < indptr[row + 1]; e++) {
        long place = ((long) row << 32 | indices[e]) * MIXER;
        long hash = place ^ Double.doubleToRawLongBits(data[e]);
        sum += hash * (hash >>> 32 | 1);
      }
    }
    return sum;
  }
}
