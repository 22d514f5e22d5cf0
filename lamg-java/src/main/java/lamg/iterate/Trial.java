package lamg.iterate;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/** A few steps on a random residual, for a set-up that must know now whether a method is fast. */
public final class Trial {
  /** It goes this far, so that one slow or negative mode in ten million shows. */
  private static final double REDUCTION = 1e-4;

  /** CG meets a negative energy well within so many steps, unless it is all but none. */
  private static final int SEARCH_STEPS = 20;

  private Trial() {}

  /**
   * Whether CG around a method's cycle keeps to a mean rate, on rows scaled to a unit diagonal.
   *
   * @throws lamg.error.IndefiniteException if it meets a negative energy
   */
  public static boolean keepsTo(
      double rate, Method method, NullSpace nullSpace, long seed, Team team) {
    DoubleSupplier step = begin(method.cycle(1), nullSpace, seed, team);
    for (double allowed = 1; ; allowed *= rate) {
      double left = step.getAsDouble();
      if (left <= REDUCTION || !(left <= allowed)) {
        return left <= REDUCTION;
      }
    }
  }

  /** Refuses the matrix if CG around a method's cycle meets a negative energy, at any rate. */
  public static void checkEnergies(Method method, NullSpace nullSpace, long seed, Team team) {
    // A cycle that chooses its own steps takes none along a negative energy, and so hides it.
    DoubleSupplier step = begin(method.preconditioner(1), nullSpace, seed, team);
    double left = 1;
    for (int steps = 0; steps < SEARCH_STEPS && left > REDUCTION; steps++) {
      left = step.getAsDouble();
    }
  }

  /** Each call of the result takes a step, and gives the share of the residual that is left. */
  private static DoubleSupplier begin(Cycle cycle, NullSpace nullSpace, long seed, Team team) {
    Laplacian a = nullSpace.matrix();
    double[] r = new double[a.nodes()];
    Arrays.setAll(r, u -> Math.sqrt(a.diagonal(u)) * Noise.uniform(seed, u));
    nullSpace.balance(r, 1);
    double first = scaledNorm(a, r);
    var cg = new PreconditionedCg(nullSpace, cycle, 1, team);
    cg.start(r);
    return () -> {
      cg.step(new boolean[] {true}, new double[1]);
      return Vectors.quotient(scaledNorm(a, r), first);
    };
  }

  private static double scaledNorm(Laplacian a, double[] r) {
    double square = 0;
    for (int u = 0; u < r.length; u++) {
      square += r[u] * Vectors.quotient(r[u], a.diagonal(u));
    }
    return Math.sqrt(square);
  }
}
