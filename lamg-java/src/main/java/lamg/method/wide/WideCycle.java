package lamg.method.wide;

import java.util.Arrays;
import java.util.List;
import lamg.iterate.Vectors;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * A cycle on the wide hierarchy, in its finest level's order and scale: forward sweeps, a coarse
 * correction and backward sweeps. Repeated visits to a level are steps of flexible CG, which make
 * up for the energy that interpolation inflates. In the linear variant they are simply added up; as
 * no Galerkin correction overshoots, that is symmetric and positive.
 */
final class WideCycle {
  private final List<WideLevel> levels;
  private final int[] visits;
  private final int sweeps;
  private final boolean linear;
  private final int width;
  private final Team team;
  private final double[] ones;
  private final Scratch[] scratch;

  /** A level's right-hand side, residual and solution; and for repeated visits, CG's vectors. */
  private record Scratch(
      double[] b, double[] residual, double[] x, double[] z, double[] p, double[] ap) {}

  WideCycle(List<WideLevel> levels, Effort effort, boolean linear, int width, Team team) {
    this.levels = levels;
    this.linear = linear;
    this.width = width;
    this.team = team;
    sweeps = effort.sweeps;
    visits = effort.visits(levels);
    ones = Columns.all(1, width);
    scratch = new Scratch[levels.size()];
    for (int depth = 1; depth < scratch.length; depth++) {
      int length = levels.get(depth).a().nodes() * width;
      int more = visits[depth] > 1 ? length : 0;
      double[][] v = team.allocate(length, length, length, more, more, more);
      scratch[depth] = new Scratch(v[0], v[1], v[2], v[3], v[4], v[5]);
    }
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
    level.a().presmooth(b, x, residual, sweeps, width);
    if (level.p() != null) {
      Scratch coarse = scratch[depth + 1];
      level.p().restrict(residual, coarse.b, width);
      if (visits[depth + 1] == 1) {
        visit(depth + 1, coarse.b, coarse.x, coarse.residual);
      } else {
        iterate(depth + 1, coarse);
      }
      level.p().interpolate(coarse.x, x, width);
    }
    for (int sweep = 0; sweep < sweeps; sweep++) {
      level.a().sweep(false, b, x, width);
    }
  }

  private void iterate(int depth, Scratch s) {
    double[] energy = null;
    Arrays.fill(s.x, 0);
    for (int step = 0; step < visits[depth]; step++) {
      boolean conjugate = step > 0 && !linear;
      visit(depth, s.b, conjugate ? s.z : s.p, s.residual);
      if (conjugate) {
        double[] beta = quotients(Columns.dots(s.z, s.ap, width, team), energy);
        Columns.combine(negated(beta), s.p, ones, s.z, team);
      }
      levels.get(depth).a().multiply(s.p, s.ap, width);
      energy = Columns.dots(s.p, s.ap, width, team);
      double[] alpha = linear ? ones : quotients(Columns.dots(s.p, s.b, width, team), energy);
      Columns.combine(ones, s.x, alpha, s.p, team);
      Columns.combine(ones, s.b, negated(alpha), s.ap, team);
    }
  }

  private static double[] quotients(double[] products, double[] energies) {
    Arrays.setAll(products, k -> Vectors.quotient(products[k], energies[k]));
    return products;
  }

  private static double[] negated(double[] values) {
    double[] negated = new double[values.length];
    Arrays.setAll(negated, k -> -values[k]);
    return negated;
  }
}
