package lamg.graph;

import java.util.Arrays;
import lamg.kernel.Internal;

/** The convention, as in geometry and physics, by which a Laplacian is negative semi-definite. */
@Internal
public final class Sign {
  private Sign() {}

  /** Whether the diagonal has negative entries, and no positive one. */
  public static boolean isNegative(Laplacian a) {
    return Arrays.stream(a.diagonal()).allMatch(entry -> entry <= 0)
        && Arrays.stream(a.diagonal()).anyMatch(entry -> entry < 0);
  }

  /** The matrix itself, or its negative if it {@link #isNegative}. */
  public static Laplacian positive(Laplacian a) {
    if (!isNegative(a)) {
      return a;
    }
    double[] weight = Arrays.stream(a.weight(), 0, a.start()[a.nodes()]).map(w -> -w).toArray();
    double[] ground = Arrays.stream(a.ground()).map(sum -> 0 - sum).toArray();
    return Laplacian.fromWeights(a.start(), a.neighbor(), weight, ground);
  }
}
