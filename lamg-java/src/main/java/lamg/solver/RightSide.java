package lamg.solver;

import java.util.Arrays;
import lamg.iterate.Vectors;
import lamg.method.reduce.FixedNodes;
import lamg.method.reduce.Recast;

/**
 * One right-hand side as the methods get it: checked, recast and consistent. It is solved at a norm
 * near 1, scaled by a power of two, so that no square overflows and no bit changes.
 */
final class RightSide {
  /** The caller's array if that can stay as it is, and else a copy. */
  final double[] values;

  /** What those values are still to be multiplied by. */
  final double factor;

  /** What the unknowns are then multiplied by. */
  final double scale;

  /** Where to start, or null. */
  final double[] x0;

  /** What x should sum to on each component, or null. */
  final double[] sums;

  /** The norm of the caller's b, once balanced and scaled; NaN if it is that of these values. */
  final double givenNorm;

  private final FixedNodes fixed;
  private final double[] settled;
  private final double firstScale;

  RightSide(double[][] block, int index, SolveOptions options, Recast recast, Balance balance) {
    double[] b = block[index];
    int nodes = recast.matrix().nodes();
    String suffix = block.length > 1 ? " (column " + index + ")" : "";
    double size = Vectors.checkedNorm(b, nodes, "b" + suffix, "node");
    double[] guess = options.x0(index, block.length);
    if (guess != null) {
      Vectors.checkedNorm(guess, nodes, "x0" + suffix, "node");
    }
    sums = options.sums(index, block.length);
    if (sums != null) {
      Vectors.checkedNorm(sums, recast.matrix().components().count(), "sums" + suffix, "component");
    }
    firstScale = Vectors.unitScale(size);
    fixed = recast.fixed();
    if (recast.plain() && balance.holds(b, size)) {
      values = b;
      factor = firstScale;
      scale = firstScale;
      x0 = guess;
      givenNorm = Double.NaN;
      settled = null;
      return;
    }
    values = new double[nodes];
    Arrays.setAll(values, u -> firstScale * b[u] * recast.factor(u));
    settled = fixed == null ? null : fixed.settle(values);
    double norm = Vectors.checkedNorm(values, nodes, "b" + suffix + " over the diagonal", "node");
    double[] unbalanced = recast.plain() ? null : values.clone();
    if (!balance.holds(values, norm)) {
      balance.restore(values, norm, firstScale, "b" + suffix);
    }
    factor = recast.plain() ? 1 : Vectors.unitScale(norm);
    scale = firstScale * factor;
    x0 = guess == null || fixed == null ? guess : unsettled(guess);
    givenNorm = recast.plain() ? Double.NaN : factor * givenNorm(b, unbalanced, recast);
  }

  private double givenNorm(double[] b, double[] unbalanced, Recast recast) {
    double square = 0;
    for (int u = 0; u < b.length; u++) {
      double value = firstScale * b[u] + (values[u] - unbalanced[u]) / recast.factor(u);
      square += value * value;
    }
    return Math.sqrt(square);
  }

  private double[] unsettled(double[] guess) {
    double[] rest = guess.clone();
    fixed.add(-1 / firstScale, settled, rest);
    fixed.relax(Arrays.stream(values).map(value -> value / firstScale).toArray(), rest);
    return rest;
  }

  /** Whether an iterate of this norm can be too large for a double once it is unscaled. */
  boolean mayOverflow(double norm) {
    return !(norm / scale < Double.MAX_VALUE / 2) || fixed != null;
  }

  /** Turns an unscaled solution for these values into the caller's, in place. */
  void complete(double[] x) {
    if (fixed != null) {
      fixed.add(1 / firstScale, settled, x);
    }
  }
}
