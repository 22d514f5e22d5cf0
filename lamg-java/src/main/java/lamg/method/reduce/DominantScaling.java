package lamg.method.reduce;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.iterate.Iteration;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.kernel.Team;

/**
 * Seeks a positive v for which {@code diag(v) A diag(v)} is diagonally dominant. There is one
 * exactly if the comparison matrix, in which every weight counts as positive, is semi-definite; on
 * a scaled Laplacian it is the null vector.
 *
 * <p>Where no guess will do, v is bootstrapped by inverse iteration. Scaled by v, the matrix is a
 * Laplacian plus row sums g of either sign. Each round solves, with the lean solver, for the
 * relative change in v that evens g out, and neglects only the product of g and that change. Like
 * Newton's method it so converges quadratically; it costs a few set-ups and two solves in all.
 */
final class DominantScaling {
  /** Far more rounds than quadratic convergence needs, even from a guess that is decades off. */
  private static final int MAX_ROUNDS = 40;

  /** A round reduces its residual by the size of the change before, within these bounds. */
  private static final double LOOSEST = 0.1;

  private static final double TIGHTEST = 1e-6;
  private static final int MAX_STEPS = 30;

  /** One round shrinks no value by more than this factor, which keeps v positive. */
  private static final double MIN_FACTOR = 0.05;

  /** Below this Rayleigh quotient a component is solved as singular. */
  private static final double NEGLIGIBLE = 1e-13;

  /** Row sums cannot show a smooth error in v. After a change this small, none is left. */
  private static final double CONVERGED = 1e-6;

  private final Laplacian a;
  private final Components components;
  private final Team team;
  private final double[] v;
  private Excess excess;

  /** Starts from the best guess for each component. The user's may be null. */
  DominantScaling(Laplacian a, double[] nearNull, Team team) {
    this.a = a;
    this.team = team;
    components = a.components(team);
    v = new double[a.nodes()];
    Arrays.fill(v, 1);
    excess = Excess.of(a, v, true, team);
    if (nearNull != null) {
      consider(u -> Math.abs(nearNull[u]));
    }
    // This is exact for every scaling of a graph whose edges weigh the same.
    consider(u -> Math.sqrt(a.degree(u)) / Math.sqrt(a.diagonal(u)));
  }

  /** The best vector so far. */
  double[] vector() {
    return v;
  }

  /** Its row sums. */
  Excess excess() {
    return excess;
  }

  /** Whether it makes the matrix dominant. */
  boolean dominant() {
    return IntStream.range(0, components.count()).allMatch(excess::dominant);
  }

  /** Whether it proves that no vector does. */
  boolean impossible() {
    return IntStream.range(0, components.count()).anyMatch(excess::indefinite);
  }

  private void consider(IntToDoubleFunction guess) {
    if (dominant()) {
      return;
    }
    double[] w = new double[v.length];
    Arrays.setAll(w, guess);
    normalize(w);
    boolean[] unfit = new boolean[components.count()];
    for (int u = 0; u < w.length; u++) {
      unfit[components.of(u)] |= !(w[u] * w[u] > 0);
    }
    Excess other = Excess.of(a, w, true, team);
    for (int u = 0; u < w.length; u++) {
      int c = components.of(u);
      v[u] = !unfit[c] && other.deficit(c) < excess.deficit(c) ? w[u] : v[u];
    }
    excess = Excess.of(a, v, true, team);
  }

  /** Gives each component a largest value of 1. */
  private void normalize(double[] w) {
    double[] largest = new double[components.count()];
    for (int u = 0; u < w.length; u++) {
      largest[components.of(u)] = Math.max(largest[components.of(u)], w[u]);
    }
    for (int u = 0; u < w.length; u++) {
      w[u] /= largest[components.of(u)];
    }
  }

  /** Improves the vector until it is dominant or shown impossible, or rounds run out. */
  void bootstrap(LongFunction<InnerSolver> seeded, long seed) {
    boolean[] open = new boolean[components.count()];
    double change = 1;
    for (int round = 0; round < MAX_ROUNDS && !impossible(); round++) {
      boolean any = false;
      for (int c = 0; c < open.length; c++) {
        open[c] = !excess.dominant(c) || (open[c] && excess.vanishes(c) && change > CONVERGED);
        any |= open[c];
      }
      if (!any) {
        return;
      }
      if (round > 0) {
        change =
            correct(
                open, Math.max(TIGHTEST, Math.min(LOOSEST, change)), seeded.apply(seed + round));
      }
      relax(open);
      normalize(v);
      excess = Excess.of(a, v, true, team);
    }
  }

  /** A sweep to and fro on the eigenvalue problem. It only adds positive terms. */
  private void relax(boolean[] open) {
    for (int i = 1 - v.length; i < v.length; i++) {
      int u = v.length - 1 - Math.abs(i);
      int c = components.of(u);
      if (open[c]) {
        Team.checkInterrupt();
        double sum = 0;
        for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
          sum += Math.abs(a.weight()[e]) * v[a.neighbor()[e]];
        }
        // A larger shift would only make v pile up where the diagonal is weakest.
        v[u] = sum / a.diagonal(u) + Math.max(0, excess.rayleighQuotient(c)) * v[u];
      }
    }
  }

  /** One round, which returns the largest relative change that it made. */
  private double correct(boolean[] open, double reduction, InnerSolver inner) {
    double[] ground = new double[v.length];
    double[] r = new double[v.length];
    for (int u = 0; u < v.length; u++) {
      int c = components.of(u);
      double quotient = excess.rayleighQuotient(c);
      ground[u] = quotient > NEGLIGIBLE ? excess.netShare(c) * Math.max(0, excess.at(u)) : 0;
      r[u] = open[c] ? quotient * a.diagonal(u) * v[u] * v[u] - excess.at(u) : 0;
    }
    Laplacian scaled = Reduction.balanced(a, v, ground, team).matrix();
    double[] change = solve(scaled, r, reduction, inner);
    removeMeans(change, scaled);
    double largest = 0;
    for (int u = 0; u < v.length; u++) {
      largest = Math.max(largest, Math.abs(change[u]));
      v[u] *= Math.max(MIN_FACTOR, 1 + change[u]);
    }
    return largest;
  }

  private double[] solve(Laplacian scaled, double[] r, double reduction, InnerSolver inner) {
    var nullSpace = new NullSpace(scaled, team);
    nullSpace.balance(r, 1);
    double scale = Vectors.unitScale(Vectors.checkedNorm(r, r.length, "A times B", "node"));
    Arrays.setAll(r, u -> scale * r[u]);
    Iteration iteration = inner.setup(nullSpace).iteration(1);
    iteration.reset();
    iteration.start(r);
    double[] norm = {1};
    for (int steps = 0; steps < MAX_STEPS && norm[0] > reduction; steps++) {
      iteration.step(new boolean[] {true}, norm);
    }
    double[] x = new double[r.length];
    iteration.addCorrection(x);
    Arrays.setAll(x, u -> x[u] / scale);
    return x;
  }

  /** Since r sums to zero, an exact change has no mean under ground; an inexact one may. */
  private void removeMeans(double[] change, Laplacian scaled) {
    double[] sums = new double[components.count()];
    double[] totals = new double[components.count()];
    for (int u = 0; u < v.length; u++) {
      int c = components.of(u);
      double weight =
          excess.rayleighQuotient(c) > NEGLIGIBLE ? scaled.ground()[u] : scaled.diagonal(u);
      sums[c] += weight * change[u];
      totals[c] += weight;
    }
    for (int u = 0; u < v.length; u++) {
      change[u] -= Vectors.quotient(sums[components.of(u)], totals[components.of(u)]);
    }
  }
}
