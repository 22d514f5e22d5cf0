package lamg.iterate;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/** A few steps on a random residual, for a set-up that must know now whether a method is fast. */
public final class Trial {
  /** It goes this far, so that one slow or negative mode in ten million shows. */
  private static final double REDUCTION = 1e-4;

  private Trial() {}

  /**
   * Whether CG around a method's cycle keeps to a mean rate, on rows scaled to a unit diagonal.
   *
   * @throws lamg.error.IndefiniteException if it meets a negative energy
   */
  public static boolean keepsTo(
      double rate, Method method, NullSpace nullSpace, long seed, Team team) {
    Laplacian a = nullSpace.matrix();
    double[] r = new double[a.nodes()];
    Arrays.setAll(r, u -> Math.sqrt(a.diagonal(u)) * Noise.uniform(seed, u));
    nullSpace.balance(r, 1);
    double first = scaledNorm(a, r);
    var cg = new PreconditionedCg(nullSpace, method.cycle(1), 1, team);
    cg.start(r);
    for (double allowed = 1; ; allowed *= rate) {
      cg.step(new boolean[] {true}, new double[1]);
      double norm = scaledNorm(a, r);
      if (norm <= REDUCTION * first || !(norm <= allowed * first)) {
        return norm <= REDUCTION * first;
      }
    }
  }

  private static double scaledNorm(Laplacian a, double[] r) {
    double square = 0;
    for (int u = 0; u < r.length; u++) {
      square += r[u] * Vectors.quotient(r[u], a.diagonal(u));
    }
    return Math.sqrt(square);
  }
}
