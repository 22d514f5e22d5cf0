package lamg.method.direct;

import java.util.Arrays;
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
public sealed interface Factor permits Cholesky, Pivoted {
  /** Scratch for solving, which serves one call at a time. */
  interface Solves {
    /** Sets x to the solution for b, which may be the same array. */
    void solve(double[] b, double[] x);

    /** Adds the solution for b to x. */
    default void addSolution(double[] b, double[] x) {
      double[] solution = new double[x.length];
      solve(b, solution);
      Arrays.setAll(x, i -> x[i] + solution[i]);
    }
  }

  /**
   * Factors a positive semi-definite matrix of the pattern that was analysed.
   *
   * @throws lamg.error.IndefiniteException if a pivot is clearly negative
   */
  static Cholesky of(Analysis analysis, Laplacian a, Team team) {
    return new Cholesky(analysis, a, false, team);
  }

  /** Factors any symmetric matrix of that pattern: in the analysed order, where that is stable. */
  static Factor indefinite(Analysis analysis, Laplacian a, Team team) {
    try {
      return new Cholesky(analysis, a, true, team);
    } catch (PivotRule.UnstableException e) {
      return new Pivoted(analysis, a, team);
    }
  }

  /** New scratch for one vector, or for a panel if the width is {@code Kernels.PANEL}. */
  Solves solves(int width, Team team);

  /** The dropped nodes, in ascending order. */
  int[] dropped();

  /**
   * The null vector that is 1 at these dropped nodes, and 0 at the other dropped nodes.
   *
   * @param a the matrix that was factored
   */
  default double[] nullVector(Laplacian a, int[] nodes, Team team) {
    double[] vector = new double[a.nodes()];
    for (int node : nodes) {
      for (int e = a.start()[node]; e < a.start()[node + 1]; e++) {
        vector[a.neighbor()[e]] += a.weight()[e];
      }
    }
    solves(1, team).solve(vector, vector);
    for (int node : nodes) {
      vector[node] = 1;
    }
    return vector;
  }
}
