package lamg.spectral;

import java.util.Arrays;
import lamg.coarsen.Aggregation;
import lamg.coarsen.Assembler;
import lamg.coarsen.Coarsening;
import lamg.coarsen.LeanGraph;
import lamg.coarsen.Ordering;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * One cycle of the exact interpolation scheme (Livne and Brandt, 5.4). The aggregates are the
 * solver's kind, and stay fixed. The interpolation's weights are the current vector itself, so
 * every visit to a level recomputes its two matrices, and starts there from all ones. A line search
 * after each visit plays the part of the solver's iterate recombination.
 *
 * <p>The paper resets the weights to 1 near the vector's zeros, where they are no longer exact.
 * Here a constant is added to the vector instead, which makes all weights positive and leaves the
 * quotient of {@link EisLevel} as it was. Elimination is left out: it is exact only for the value
 * 0.
 */
final class ExactInterpolation implements BlockEigensolver.Correction {
  /** The coarsest level is visited often, and each visit solves a dense eigenproblem. */
  private static final int MAX_COARSEST = 24;

  /** A level that keeps more of the nodes is not worth having. */
  private static final double STUCK = 0.9;

  /** Two visits to a level of at most this share of the work keep a cycle's cost linear. */
  private static final double TWO_VISITS = 0.4;

  /** Adding this many times the largest entry keeps the weights within a factor of 3. */
  private static final double LIFT = 2;

  private final Pencil pencil;
  private final EisLevel finest;

  ExactInterpolation(Pencil pencil, long seed) {
    this.pencil = pencil;
    Laplacian a = pencil.a;
    finest =
        new EisLevel(
            a.start(),
            a.neighbor(),
            a.weight(),
            a.ground(),
            pencil.mass.diagonal,
            new double[a.nodes()]);
    var assembler = new Assembler(pencil.team);
    LeanGraph graph = LeanGraph.of(a, Ordering.AS_GIVEN, pencil.team);
    for (EisLevel level = finest; level.nodes() > MAX_COARSEST; level = level.coarser) {
      Coarsening next = Aggregation.coarsen(graph, seed + graph.nodes(), assembler);
      int count = next.coarse().nodes();
      if (count > STUCK * graph.nodes()) {
        break;
      }
      // The nodes that are in no aggregate share one more, or the interpolation would lose them.
      int[] aggregate = Arrays.copyOf(next.aggregate(), level.nodes());
      Arrays.fill(aggregate, graph.nodes(), aggregate.length, count);
      level.aggregate(aggregate, count + 1);
      graph = next.coarse();
    }
  }

  @Override
  public double[] of(double[] x, double value, double relativeResidual) {
    Components components = pencil.a.components();
    int home = heaviestComponent(x, components);
    NullSpace zeros = pencil.nullSpace;
    double lift = 0;
    for (int u = 0; u < x.length; u++) {
      if (components.of(u) == home && zeros.shape(u) != 0) {
        lift = Math.max(lift, LIFT * Math.abs(x[u] / zeros.shape(u)));
      }
    }
    double[] start = new double[x.length];
    for (int u = 0; u < x.length; u++) {
      boolean inside = components.of(u) == home;
      start[u] = inside ? x[u] + lift * zeros.shape(u) : 0;
      finest.mean[u] = inside ? pencil.mass.diagonal[u] * zeros.shape(u) : 0;
    }
    double[] z = start.clone();
    cycle(finest, z);
    for (int u = 0; u < x.length; u++) {
      z[u] = components.of(u) == home ? z[u] - start[u] : -x[u];
    }
    return z;
  }

  /** An eigenvector needs only one component, so the cycle keeps to this one. */
  private int heaviestComponent(double[] x, Components components) {
    double[] shares = new double[components.count()];
    for (int u = 0; u < x.length; u++) {
      shares[components.of(u)] -= pencil.mass.diagonal[u] * x[u] * x[u];
    }
    return DenseEigen.ascending(shares)[0];
  }

  private static void cycle(EisLevel level, double[] z) {
    Team.checkInterrupt();
    if (level.nodes() <= MAX_COARSEST) {
      level.solve(z);
      return;
    }
    double[] before = z.clone();
    double value = level.quotient(z);
    level.relax(z, value);
    if (level.coarser != null) {
      double[] y = level.restrict(z);
      cycle(level.coarser, y);
      if (level.coarser.work() <= TWO_VISITS * level.work()) {
        cycle(level.coarser, y);
      }
      level.interpolate(y, z);
      value = level.quotient(z);
    }
    level.relax(z, value);
    level.relax(z, value);
    level.lineSearch(before, z);
  }
}
