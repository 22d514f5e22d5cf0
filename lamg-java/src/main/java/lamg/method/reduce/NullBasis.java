package lamg.method.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.iterate.Noise;
import lamg.iterate.NullSpace;
import lamg.kernel.Blocks;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * Null vectors that the set-up did not foresee, such as those of several fixed effects or of a
 * scaled cotangent Laplacian. A solve of {@code A e = A v} is always consistent, and {@code v - e}
 * is a null vector. Random vectors are so probed until nothing new is left of one. All components
 * are probed at once, and each vector has length 1 or 0 on each. Costs two solves a vector.
 */
public final class NullBasis {
  /** No null vectors. */
  public static final NullBasis EMPTY = new NullBasis();

  /** A random vector's part along any null vector is far more than this share of it. */
  private static final double NOTHING_LEFT = 1e-7;

  /** What rounding leaves of a null vector's product, per unit of the terms that cancel in it. */
  private static final double NOISE = 1e-13;

  private static final double TIGHTEST_TOL = 1e-9;
  private static final int MAX_ROUNDS = 5;

  /** Vectors times entries of the matrix, at which the search ends: some minutes of solving. */
  private static final double MAX_WORK = 2e8;

  private static final int FEWEST_PROBES = 16;
  private static final int MOST_PROBES = 400;

  private final List<double[]> vectors = new ArrayList<>();
  private final int[] label;
  private final int components;

  /** Solves a consistent system, as well as it can. */
  @FunctionalInterface
  public interface ConsistentSolver {
    /** Any solution, to about this relative residual. */
    double[] solve(double[] b, double tol);
  }

  private NullBasis() {
    label = new int[0];
    components = 0;
  }

  /** Finds the null vectors that are orthogonal to the known ones. */
  public NullBasis(NullSpace known, ConsistentSolver solver, long seed, Team team) {
    Laplacian a = known.matrix();
    label = a.components(team).sharedLabels();
    components = a.components(team).count();
    double probes =
        Math.max(FEWEST_PROBES, Math.min(MOST_PROBES, MAX_WORK / (2 * a.edges() + a.nodes())));
    while (vectors.size() < probes) {
      double[] v = new double[a.nodes()];
      long stream = Noise.bits(seed, vectors.size());
      Arrays.setAll(v, u -> Noise.uniform(stream, u));
      if (!purify(v, known, solver, team)) {
        break;
      }
      vectors.add(v);
    }
  }

  /** Leaves only the new null part of v, and returns whether there is any. */
  private boolean purify(double[] v, NullSpace known, ConsistentSolver solver, Team team) {
    Laplacian a = known.matrix();
    double[] kept = Columns.all(1, components);
    double[] b = new double[v.length];
    double[] terms = new double[v.length];
    double noise = Math.max(NOISE, 4 * a.epsilon());
    normalize(v, kept);
    Arrays.fill(kept, 1);
    for (int round = 0; ; round++) {
      known.setSums(v, 1, null);
      remove(v);
      remove(v);
      if (!normalize(v, kept)) {
        return false;
      }
      team.forTiles(
          Blocks.balanced(a.start(), team), (part, from, to) -> multiply(a, v, b, terms, from, to));
      double[] left = squares(u -> b[u]);
      double[] size = squares(u -> terms[u]);
      boolean pure =
          IntStream.range(0, components).allMatch(c -> left[c] <= noise * noise * size[c]);
      if ((pure && round > 1) || round == MAX_ROUNDS) {
        Arrays.setAll(kept, c -> left[c] <= 1e4 * noise * noise * size[c] ? kept[c] : 0);
        return normalize(v, kept);
      }
      double floor =
          8 * Math.ulp(1.0) * Math.sqrt(Arrays.stream(size).sum() / Arrays.stream(left).sum());
      if (floor < 0.5) {
        double[] e = solver.solve(b, Math.max(TIGHTEST_TOL, floor));
        Arrays.setAll(v, u -> v[u] - e[u]);
      }
    }
  }

  /**
   * With Neumaier's compensated sums. A null vector has many equal values, whose roundings in a
   * long row would add up to far more than what is left of the product, and leave it without a
   * solution.
   */
  private static void multiply(
      Laplacian a, double[] v, double[] product, double[] terms, int from, int to) {
    for (int u = from; u < to; u++) {
      double sum = a.diagonal(u) * v[u];
      double lost = 0;
      terms[u] = Math.abs(sum) / 2;
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        double term = -a.weight()[e] * v[a.neighbor()[e]];
        double next = sum + term;
        lost += Math.abs(sum) >= Math.abs(term) ? (sum - next) + term : (term - next) + sum;
        sum = next;
        terms[u] += Math.abs(term) / 2;
      }
      product[u] = sum + lost;
    }
  }

  /** Gives v length 1 on each component, or 0 where too little has been kept of it. */
  private boolean normalize(double[] v, double[] kept) {
    double[] length = squares(u -> v[u]);
    Arrays.setAll(length, c -> Math.sqrt(length[c]));
    Arrays.setAll(kept, c -> kept[c] * length[c] > NOTHING_LEFT ? kept[c] * length[c] : 0);
    Arrays.setAll(v, u -> kept[label[u]] > 0 ? v[u] / length[label[u]] : 0);
    return Arrays.stream(kept).anyMatch(share -> share > 0);
  }

  private double[] squares(IntToDoubleFunction value) {
    double[] squares = new double[components];
    for (int u = 0; u < label.length; u++) {
      squares[label[u]] += value.applyAsDouble(u) * value.applyAsDouble(u);
    }
    return squares;
  }

  /** The most null vectors on one component. */
  public int size() {
    return vectors.size();
  }

  /** Takes the orthogonal projection on these vectors out of x, and returns its norm. */
  public double remove(double[] x) {
    double square = 0;
    for (double[] v : vectors) {
      Team.checkInterrupt();
      double[] dots = new double[components];
      for (int u = 0; u < x.length; u++) {
        dots[label[u]] += v[u] * x[u];
      }
      for (int u = 0; u < x.length; u++) {
        x[u] -= dots[label[u]] * v[u];
      }
      square += Arrays.stream(dots).map(dot -> dot * dot).sum();
    }
    return Math.sqrt(square);
  }
}
