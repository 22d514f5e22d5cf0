package lamg.method.direct;

import java.util.Arrays;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/** Symmetric matrices of any sign, built entry by entry, and what the tests ask of a factor. */
final class Matrices {
  static final Team TEAM = Team.of(2);

  private final int nodes;
  private final TreeMap<Long, Double> entries = new TreeMap<>();

  Matrices(int nodes) {
    this.nodes = nodes;
  }

  /** Adds to an entry and its mirror image. */
  Matrices add(int u, int v, double value) {
    entries.merge((long) u * nodes + v, value, Double::sum);
    if (u != v) {
      entries.merge((long) v * nodes + u, value, Double::sum);
    }
    return this;
  }

  Matrices edge(int u, int v, double weight) {
    return add(u, v, -weight).add(u, u, weight).add(v, v, weight);
  }

  /** Adds the square of a linear form. */
  Matrices square(int[] at, double[] coefficient) {
    for (int i = 0; i < at.length; i++) {
      for (int j = 0; j <= i; j++) {
        add(at[i], at[j], coefficient[i] * coefficient[j]);
      }
    }
    return this;
  }

  Laplacian build() {
    int[] start = new int[nodes + 1];
    entries.keySet().forEach(key -> start[(int) (key / nodes) + 1]++);
    Arrays.parallelPrefix(start, Integer::sum);
    return Laplacian.fromCsr(
        start,
        entries.keySet().stream().mapToInt(key -> (int) (key % nodes)).toArray(),
        entries.values().stream().mapToDouble(value -> value).toArray());
  }

  /** {@code S A S + shift I} for a diagonal S. */
  static Laplacian scaled(Laplacian a, double[] scale, double shift) {
    var b = new Matrices(a.nodes());
    for (int u = 0; u < a.nodes(); u++) {
      b.add(u, u, scale[u] * a.diagonal(u) * scale[u] + shift);
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        if (a.neighbor()[e] < u) {
          b.add(u, a.neighbor()[e], -scale[u] * a.weight()[e] * scale[a.neighbor()[e]]);
        }
      }
    }
    return b.build();
  }

  static Laplacian shifted(Laplacian a, double shift) {
    return scaled(a, IntStream.range(0, a.nodes()).mapToDouble(u -> 1).toArray(), shift);
  }

  static Cholesky factor(Laplacian a) {
    return Factor.of(Analysis.of(a), a, TEAM);
  }

  static double[] solve(Factor factor, double[] b) {
    double[] x = new double[b.length];
    factor.solves(1, TEAM).solve(b, x);
    return x;
  }

  static double[] random(int length, long seed) {
    return new Random(seed).doubles(length, -1, 1).toArray();
  }

  /** The largest difference, or NaN. */
  static double distance(double[] x, double[] y) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> Math.abs(x[i] - y[i]))
        .reduce(0, Math::max);
  }
}
