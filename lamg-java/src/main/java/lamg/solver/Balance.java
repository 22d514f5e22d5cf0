package lamg.solver;

import java.util.Arrays;
import java.util.Locale;
import lamg.error.InconsistentException;
import lamg.graph.Components;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.method.reduce.NullBasis;
import lamg.method.reduce.Recast;

/**
 * Makes a right-hand side consistent, or refuses it. An imbalance that rounding explains is taken
 * from where it arose, from the values that are large enough to have made it: spread over all
 * nodes, it would be a source at nodes that have none, and drive a current through edges however
 * weak. Only the least-squares answer spreads it.
 */
final class Balance {
  /** A sum up to this share of its terms' sizes is taken as rounding, even single precision's. */
  private static final double ROUNDING_SHARE = 1e-6;

  /** Up to this share of all of b, a component holds only what cancellation left there. */
  private static final double NOISE_SHARE = 1e-12;

  /** An imbalance up to this share is no more than the rounding of b's values, and is left in. */
  private static final double NEGLIGIBLE_SHARE = 0x1p-51;

  /** Values above this share of a typical one give equally, as they took a rounded mean equally. */
  private static final double AMPLE = 1e-3;

  private final NullSpace nullSpace;
  private final NullBasis hidden;
  private final Recast recast;
  private final Components components;
  private final SolveOptions options;

  Balance(Recast recast, NullSpace nullSpace, NullBasis hidden, SolveOptions options) {
    this.recast = recast;
    this.nullSpace = nullSpace;
    this.hidden = hidden;
    this.options = options;
    components = recast.matrix().components();
  }

  /** Whether a right-hand side of this norm can stay as it is. */
  boolean holds(double[] b, double norm) {
    double[] sums = nullSpace.sums(b, 1);
    double square = 0;
    for (int c = 0; c < sums.length && norm > 0; c++) {
      square += Math.pow(nullSpace.projection(c, sums[c]) / norm, 2);
    }
    return Math.sqrt(square) <= NEGLIGIBLE_SHARE && hidden.size() == 0;
  }

  /** Balances a right-hand side of this norm, which is the caller's times a scale. */
  void restore(double[] b, double norm, double scale, String name) {
    double[] z = nullSpace.values();
    double[] shape = new double[b.length];
    if (options.project()) {
      // The caller's rows have the null vector times their factors on their left.
      double unit = b.length == 0 ? 1 : recast.factor(0);
      Arrays.setAll(shape, u -> z[u] * (recast.factor(u) / unit) * (recast.factor(u) / unit));
      // Where b lies mostly in the null space, the first pass leaves its rounding there.
      remove(shape, b);
    } else {
      Arrays.setAll(shape, u -> Math.signum(z[u]) * Math.abs(b[u]));
      check(nullSpace.sums(b, 1), nullSpace.sums(shape, 1), norm, scale, name);
      double ample = AMPLE * norm * (norm / Arrays.stream(b).map(Math::abs).sum());
      Arrays.setAll(shape, u -> Math.signum(z[u]) * Math.min(Math.abs(b[u]), ample));
    }
    remove(shape, b);
    double share = Vectors.quotient(hidden.remove(b), norm);
    hidden.remove(b);
    if (share > Math.max(options.tol(), ROUNDING_SHARE) && !options.project()) {
      throw new InconsistentException(
          String.format(
              Locale.ROOT,
              "The matrix is singular, and %.2g of the norm of %s lies along its null vectors, so no"
                  + " solution exists. Pass project=True for the least-squares solution.",
              share,
              name));
    }
  }

  private void check(double[] sums, double[] sizes, double norm, double scale, String name) {
    double noise = Math.max(options.tol(), NOISE_SHARE) * norm;
    int worst = -1;
    for (int c = 0; c < sums.length; c++) {
      double part = nullSpace.projection(c, sums[c]);
      if (part > noise && Math.abs(sums[c]) > ROUNDING_SHARE * sizes[c]) {
        worst = c;
        noise = part;
      }
    }
    if (worst >= 0) {
      int first = components.firstNode(worst);
      int size = components.size(worst);
      throw new InconsistentException(
          ("%s%s %s on component %d (%d %s, from node %d), so no solution exists."
                  + " Balance it, or pass project=True for the least-squares solution.")
              .formatted(
                  name,
                  recast.rowsScaled() ? ", with the scaling of the rows undone," : "",
                  nullSpace.describeSum(sums[worst] / scale / recast.factor(first)),
                  worst,
                  size,
                  size == 1 ? "node" : "nodes",
                  first));
    }
  }

  /** Takes from b, on each component, the multiple of a shape that leaves it no sum. */
  private void remove(double[] shape, double[] b) {
    double[] sums = nullSpace.sums(b, 1);
    double[] sizes = nullSpace.sums(shape, 1);
    Arrays.setAll(sums, c -> -Vectors.quotient(sums[c], sizes[c]));
    nullSpace.add(shape, sums, b, 1);
  }
}
