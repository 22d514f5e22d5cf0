package lamg.gateway;

import java.util.concurrent.atomic.AtomicLong;
import lamg.kernel.Team;

/**
 * A checksum of a matrix as Python passed it, which tells later whether the caller has changed the
 * arrays. It covers each column's values in any order, because SciPy sorts rows in place unasked.
 * Costs one pass over the entries.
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
    int entries = indptr[indptr.length - 1];
    team.forRanges(
        entries, entries, (part, from, to) -> total.addAndGet(ofEntries(from, to, indices, data)));
    return total.get();
  }

  private static long ofEntries(int from, int to, int[] indices, double[] data) {
    long sum = 0;
    for (int e = from; e < to; e++) {
      long hash = (indices[e] * MIXER) ^ Double.doubleToRawLongBits(data[e]);
      sum += hash * ((hash >>> 32) | 1);
    }
    return sum;
  }
}
