package lamg.method.direct;

import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * A symmetric matrix in factors. It is immutable, threads may share it, and its bits do not depend
 * on their number.
 *
 * <p>A node whose pivot is zero, or lost in rounding, is <em>dropped</em>: solutions are 0 there,
 * and its equation is left out. There is one such node for each dimension of the null space, so a
 * consistent system is solved exactly.
 */
public sealed interface Factor permits Cholesky {
  /** Scratch for solving, which serves one call at a time. */
  interface Solves {
    /** Sets x to the solution for b, which may be the same array. */
    void solve(double[] b, double[] x);
  }

  /**
   * Factors a positive semi-definite matrix of the pattern that was analysed.
   *
   * @throws lamg.error.IndefiniteException if a pivot is clearly negative
   */
  static Cholesky of(Analysis analysis, Laplacian a, Team team) {
    return new Cholesky(analysis, a, team);
  }

  /** New scratch for one vector, or for a panel if the width is {@code Kernels.PANEL}. */
  Solves solves(int width, Team team);

  /** The dropped nodes, in ascending order. */
  int[] dropped();

  /** The null vector that is 1 at these dropped nodes, and 0 at the other dropped nodes. */
  double[] nullVector(int[] nodes, Team team);

  /** The entries that are stored. */
  long entries();
}
