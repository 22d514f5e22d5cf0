package lamg.method.direct;

import java.util.List;
import lamg.graph.Laplacian;
import lamg.iterate.Cycle;
import lamg.iterate.Iteration;
import lamg.iterate.Method;
import lamg.iterate.Tier;
import lamg.kernel.Team;

/**
 * Solves by a factor. It has one level, and its cycle is exact, so one step and one residual end a
 * solve unless the matrix is close to singular.
 *
 * @param matrix the matrix
 * @param analysis the order, which serves any matrix of the same pattern
 * @param factor the matrix in factors
 * @param team the threads
 */
public record DirectMethod(Laplacian matrix, Analysis analysis, Factor factor, Team team)
    implements Method {
  /**
   * Factors a matrix that the analysis {@linkplain Analysis#matches matches}.
   *
   * @param indefinite whether negative eigenvalues are allowed
   * @throws lamg.error.IndefiniteException if there is one that is not
   */
  public static DirectMethod setup(Laplacian a, Analysis analysis, boolean indefinite, Team team) {
    Factor factor =
        indefinite ? Factor.indefinite(analysis, a, team) : Factor.of(analysis, a, team);
    return new DirectMethod(a, analysis, factor, team);
  }

  @Override
  public String name() {
    return "direct";
  }

  @Override
  public Iteration iteration(int width) {
    return new DirectIteration(factor.solves(width, team));
  }

  @Override
  public Cycle cycle(int width) {
    return factor.solves(width, team)::solve;
  }

  @Override
  public Cycle preconditioner(int width) {
    return cycle(width);
  }

  @Override
  public List<Tier> levels() {
    return List.of(Tier.finest(matrix));
  }
}
