package lamg.graph;

import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * Tells row sums that are rounding from those that are meant, and takes the former out of the
 * diagonal. A sum of a few roundings is always zero. One that only a long row's accumulated error
 * could explain counts if its component is grounded elsewhere, or if together the component's sums
 * exceed the error that adding up its rows really makes. Costs O(edges).
 */
final class RoundedSums {
  /** Roundings that a diagonal may have been through, besides those of adding up its row. */
  static final double ROUNDINGS = 4;

  /** The same if the weights are short, and so most likely were never rounded. */
  private static final double FEW_ROUNDINGS = 1.5;

  private static final int SINGLE_DIGITS = 24;

  /** Only one rounded float in 64 is this short. */
  private static final int SHORT_DIGITS = 18;

  private final Laplacian a;
  private final double roundings;

  /** Each suspect row's sum, and the size that rounding would likely give it. */
  private final double[] excess;

  private final double[] likely;

  /** Takes a matrix that nobody else has yet, since its diagonal and ground will change. */
  RoundedSums(Laplacian a, WeightBits bits) {
    this.a = a;
    roundings =
        a.epsilon() == Math.ulp(1f) && bits.digits() <= SHORT_DIGITS ? FEW_ROUNDINGS : ROUNDINGS;
    excess = new double[a.nodes()];
    likely = new double[a.nodes()];
  }

  /** The most that rounding leaves in the sum of a row whose absolute weights add up to a scale. */
  static double worstError(double epsilon, double scale, int degree) {
    // Whatever digits a file kept, its sums were made in single precision or better.
    double perTerm = Math.min(epsilon, Math.ulp(1f)) / 2;
    double worst = (ROUNDINGS * epsilon + degree * perTerm) * scale;
    return scale < Double.MIN_NORMAL ? worst + degree * Double.MIN_VALUE : worst;
  }

  /** Whether doubles hold floats that were rounded: long ones, and not merely whole numbers. */
  static boolean wasSingle(Laplacian a, WeightBits bits) {
    if (bits.digits() <= SHORT_DIGITS || bits.digits() > SINGLE_DIGITS) {
      return false;
    }
    boolean whole = true;
    for (int u = 0; u < a.nodes(); u++) {
      if (a.ground()[u] != 0 && (float) a.diagonal(u) != a.diagonal(u)) {
        return false;
      }
      whole &= Math.abs(a.diagonal(u)) <= 1 << SINGLE_DIGITS;
      for (int e = a.start()[u]; whole && e < a.start()[u + 1]; e++) {
        whole = a.weight()[e] == Math.rint(a.weight()[e]);
      }
    }
    return !whole;
  }

  void takeOut(Team team) {
    team.forTiles(
        Blocks.balanced(a.start(), team),
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            if (a.ground()[u] != 0) {
              clear(u);
            }
          }
        });
    Components components = Components.find(a.start(), a.neighbor(), a.ground(), team);
    double[] surplus = new double[components.count()];
    for (int u = 0; u < a.nodes(); u++) {
      surplus[components.of(u)] += excess[u] - likely[u];
    }
    for (int u = 0; u < a.nodes(); u++) {
      int c = components.of(u);
      if (excess[u] > 0 && (surplus[c] > 0 || !components.singular(c)) && !surelyRounding(u)) {
        a.ground()[u] = excess[u];
        a.diagonal()[u] += excess[u];
      }
    }
  }

  /** Makes a row sum to zero if rounding could explain its sum. */
  private void clear(int u) {
    double sum = 0;
    float single = 0;
    double drift = 0;
    for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
      sum += a.weight()[e];
      single += (float) a.weight()[e];
      drift = Math.max(drift, Math.abs(single - sum));
    }
    double scale = scale(u);
    double worst = worstError(a.epsilon(), scale, a.degree(u));
    if (Math.abs(a.ground()[u]) <= worst) {
      // Another order of summation has other errors: twice as large, or a random walk's.
      double summation =
          drift == 0 ? 0 : 2 * drift + Math.sqrt(a.degree(u)) * Math.ulp(1f) / 4 * scale;
      likely[u] =
          a.epsilon() < Math.ulp(1f)
              ? worst
              : Math.min(worst, roundings * a.epsilon() * scale + summation);
      excess[u] = a.ground()[u];
      a.ground()[u] = 0;
      a.diagonal()[u] = sum;
    }
  }

  private boolean surelyRounding(int u) {
    return excess[u] <= roundings * a.epsilon() * scale(u);
  }

  private double scale(int u) {
    double scale = 0;
    for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
      scale += Math.abs(a.weight()[e]);
    }
    return scale;
  }
}
