package lamg.electrical;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import lamg.graph.Laplacian;
import lamg.kernel.Internal;

/**
 * What all sketches of resistances share (Spielman and Srivastava, 2008). Every resistor drives a
 * current of random sign and of the square root of its weight. The mean square of the drop from u
 * to v is then their resistance.
 */
@Internal
public final class RandomCurrents {
  /** The share of epsilon that the solves' own error may take. */
  private static final double SOLVER_SHARE = 0.01;

  /** Doubles reach no smaller residual. */
  private static final double MIN_TOL = 1e-13;

  private RandomCurrents() {}

  /**
   * The currents that it takes to find this many values within a factor 1 ± epsilon. With t of
   * them, one value fails with probability at most {@code 2 exp(-t (ε²/4 - ε³/6))} (Achlioptas,
   * 2003). So does a sum of such values, since the bound on its moments is convex.
   */
  public static double needed(double values, double epsilon, double failureProbability) {
    double rate = epsilon * epsilon * (1.0 / 4 - epsilon / 6);
    return Math.ceil(Math.log(2 * Math.max(1, values) / failureProbability) / rate);
  }

  /** A drop's error is at most the error's energy, in which a bottleneck's residual counts more. */
  public static double tolerance(int nodes, double contrast, double epsilon) {
    return Math.max(MIN_TOL, SOLVER_SHARE * epsilon / Math.sqrt(Math.max(1, nodes) * contrast));
  }

  /** Whether a bottleneck's own current stands out from the least residual of the others. */
  public static boolean resolve(double contrast, double epsilon) {
    return MIN_TOL * Math.sqrt(contrast) <= SOLVER_SHARE * epsilon;
  }

  /** The right-hand sides of this many currents, by index. */
  public static IntFunction<double[]> inflows(Laplacian a, int count, long seed) {
    long[] seeds = new SplittableRandom(seed).longs(count).toArray();
    return index -> {
      var random = new SplittableRandom(seeds[index]);
      return inflow(a, resistor -> random.nextInt() >> 31 | 1);
    };
  }

  /** The right-hand side when the resistors, edges and grounds alike, drive with these signs. */
  static double[] inflow(Laplacian a, IntUnaryOperator sign) {
    double[] b = new double[a.nodes()];
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    double[] ground = a.ground();
    int resistor = 0;
    for (int u = 0; u < b.length; u++) {
      for (int e = start[u]; e < start[u + 1]; e++) {
        if (neighbor[e] > u) {
          double current = Math.sqrt(weight[e]) * sign.applyAsInt(resistor++);
          b[u] += current;
          b[neighbor[e]] -= current;
        }
      }
      if (ground[u] > 0) {
        b[u] += Math.sqrt(ground[u]) * sign.applyAsInt(resistor++);
      }
    }
    return b;
  }
}
