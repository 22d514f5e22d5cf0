package lamg.solver;

import java.util.Arrays;
import java.util.List;
import lamg.coarsen.wide.UnitMatrix;
import lamg.coarsen.wide.WideLevel;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * A cycle on the wide hierarchy, in its finest level's order and scale: a forward sweep, a coarse
 * correction and a backward sweep. Some levels are visited twice, which matters where interpolation
 * inflates energy, as it must on a fourth-order operator.
 */
final class WideCycle {
  /** How often a cycle visits coarse levels, and how it combines two visits. */
  enum Shape {
    /** Once each. */
    V,
    /** Two visits are added up, which keeps the cycle linear, symmetric and positive. */
    W,
    /** Two visits are two steps of conjugate gradients. */
    K
  }

  /** A level is visited twice if it has this many times fewer nodes than the last one that was. */
  private static final double SHRINKAGE = 3;

  /** But not if that takes a step of CG beyond this many sweeps over the finest level. */
  private static final double MAX_WORK = 25;

  /** A step of the outer CG: a product, and as much again for its vectors. */
  private static final double KRYLOV_WORK = 2;

  private final List<WideLevel> levels;
  private final boolean[] twice;
  private final Shape shape;
  private final int width;
  private final Team team;
  private final double[] ones;
  private final Scratch[] scratch;

  /** A level's right-hand side and residual, and the corrections of its two visits. */
  private record Scratch(double[] b, double[] residual, double[] x, double[] ax, double[] y) {}

  WideCycle(List<WideLevel> levels, Shape shape, int width, Team team) {
    this.levels = levels;
    this.shape = shape;
    this.width = width;
    this.team = team;
    twice = shape == Shape.V ? new boolean[levels.size()] : visitedTwice(levels);
    ones = Columns.all(1, width);
    scratch = new Scratch[levels.size()];
    for (int depth = 1; depth < scratch.length; depth++) {
      int length = levels.get(depth).a().nodes() * width;
      int more = twice[depth] ? length : 0;
      double[][] v = team.allocate(length, length, length, more, more);
      scratch[depth] = new Scratch(v[0], v[1], v[2], v[3], v[4]);
    }
  }

  private static boolean[] visitedTwice(List<WideLevel> levels) {
    boolean[] twice = new boolean[levels.size()];
    for (int depth = 1, last = 0; depth < levels.size() - 1; depth++) {
      twice[depth] = SHRINKAGE * levels.get(depth).a().nodes() <= levels.get(last).a().nodes();
      if (work(levels, twice) > MAX_WORK) {
        twice[depth] = false;
      }
      last = twice[depth] ? depth : last;
    }
    return twice;
  }

  /** The entries that one step of a solve reads, over those of the finest level. */
  static double work(List<WideLevel> levels) {
    return work(levels, visitedTwice(levels));
  }

  private static double work(List<WideLevel> levels, boolean[] twice) {
    double entries = 0;
    for (int depth = levels.size() - 1; depth >= 0; depth--) {
      WideLevel level = levels.get(depth);
      entries += 2.0 * level.a().entries();
      entries += level.p() == null ? 0 : 2.0 * level.p().matrix().entries();
      entries = twice[depth] ? 2 * (entries + level.a().entries()) : entries;
    }
    return KRYLOV_WORK + entries / Math.max(1, levels.get(0).a().entries());
  }

  /** Sets x to a rough solution of {@code A x = b}, and overwrites the residual's vector. */
  void apply(double[] b, double[] x, double[] residual) {
    visit(0, b, x, residual);
  }

  private void visit(int depth, double[] b, double[] x, double[] residual) {
    WideLevel level = levels.get(depth);
    if (level.factor() != null) {
      level.factor().solve(b, x, width);
      return;
    }
    level.a().presmooth(b, x, residual, width);
    if (level.p() != null) {
      Scratch coarse = scratch[depth + 1];
      level.p().restrict(residual, coarse.b, width);
      visit(depth + 1, coarse.b, coarse.x, coarse.residual);
      if (twice[depth + 1]) {
        revisit(depth + 1);
      }
      level.p().interpolate(coarse.x, x, width);
    }
    level.a().sweep(false, b, x, width);
  }

  private void revisit(int depth) {
    UnitMatrix a = levels.get(depth).a();
    Scratch s = scratch[depth];
    a.multiply(s.x, s.ax, width);
    double[] energy = Columns.dots(s.x, s.ax, width, team);
    double[] first = Columns.dots(s.x, s.b, width, team);
    Arrays.setAll(first, k -> shape == Shape.K ? KCycle.quotient(first[k], energy[k]) : 1);
    Columns.combine(ones, s.b, Arrays.stream(first).map(c -> -c).toArray(), s.ax, team);
    visit(depth, s.b, s.y, s.residual);
    double[] second = ones.clone();
    if (shape == Shape.K) {
      a.multiply(s.y, s.residual, width);
      double[] coupling = Columns.dots(s.y, s.ax, width, team);
      double[] own = Columns.dots(s.y, s.residual, width, team);
      double[] slope = Columns.dots(s.y, s.b, width, team);
      for (int k = 0; k < width; k++) {
        double beta = -KCycle.quotient(coupling[k], energy[k]);
        second[k] = KCycle.quotient(slope[k], own[k] + beta * coupling[k]);
        first[k] += second[k] * beta;
      }
    }
    Columns.combine(first, s.x, second, s.y, team);
  }
}
