package lamg.solver;

import lamg.graph.Laplacian;
import lamg.kernel.Blocks;

/**
 * What the methods cost, from counts. The unit is about a nanosecond on two cores; only the ratios
 * matter, and {@code benchmarks/choice.py} checks the choices that they lead to.
 */
final class Work {
  /** Per unit of {@link #size}. */
  private static final double LEAN_SETUP = 20;

  private static final double LEAN_STEP = 0.95;
  private static final double ORDERING = 28;
  private static final double ASSEMBLY = 14;

  /** The residual and the copies around a solve with a factor. */
  private static final double REFINEMENT = 1.4;

  /** Per flop and per entry of a factor. */
  private static final double FLOP = 0.009;

  private static final double STORED = 3.5;
  private static final double SUBSTITUTED = 0.47;

  /** The steps of a lean solve on a graph. */
  static final double USUAL_STEPS = 18;

  /** A wide set-up and solve take as long as this many lean steps. */
  static final double WIDE_STEPS = 250;

  /** A column of a block costs this share of a solve: with the lean method, and with a factor. */
  static final double LEAN_COLUMN = 0.42;

  static final double DIRECT_COLUMN = 0.55;

  /** Nobody waits for this much. */
  private static final double TRIFLE = 4.3e6;

  private Work() {}

  /** The entries of a matrix, with an allowance for each row. */
  static double size(Laplacian a) {
    return 2.0 * (double) a.edges() + (double) Blocks.ROW_COST * a.nodes();
  }

  static double leanSetup(Laplacian a) {
    return LEAN_SETUP * size(a);
  }

  static double leanSteps(Laplacian a, double steps) {
    return LEAN_STEP * steps * size(a);
  }

  /** Whether a whole lean solve is too short to notice. */
  static boolean trifling(Laplacian a) {
    return leanSteps(a, USUAL_STEPS) < TRIFLE;
  }

  static double ordering(Laplacian a) {
    return ORDERING * size(a);
  }

  /** A factorisation, once it is ordered, and so many solves. */
  static double direct(Laplacian a, Forecast factor, double solves) {
    double solve = REFINEMENT * size(a) + SUBSTITUTED * factor.entries();
    return ASSEMBLY * size(a) + FLOP * factor.flops() + STORED * factor.entries() + solves * solve;
  }
}
