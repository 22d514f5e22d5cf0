package lamg.solver;

import lamg.error.IndefiniteException;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/** Chooses how to solve a matrix, so that users need not. */
final class Methods {
  private Methods() {}

  static Method choose(Laplacian a, Options options, NullSpace nullSpace, Team team) {
    boolean signed =
        a.hasNegativeWeights() || (a.components(team).anyGrounded() && a.hasNegativeGround());
    if (signed) {
      checkDiagonal(a);
    }
    if (!options.preset().equals("paper")) {
      PaperOption.checkUnused(options);
    }
    if (signed || options.nearNull() != null) {
      return GeneralMatrices.choose(a, options, nullSpace, team);
    }
    return dominant(a, options, nullSpace, team);
  }

  /** The method for a matrix without negative weights or row sums. */
  static Method dominant(Laplacian a, Options options, NullSpace nullSpace, Team team) {
    if (options.preset().equals("paper")) {
      return PaperMethod.setup(a, options);
    }
    long seed = options.seed();
    return RelaxationMethod.orElse(() -> LeanMethod.setup(a, seed, team), a, nullSpace, seed, team);
  }

  /** A semi-definite matrix has a positive diagonal entry in every row that has any. */
  private static void checkDiagonal(Laplacian a) {
    for (int u = 0; u < a.nodes(); u++) {
      if (a.diagonal(u) < 0 || (a.diagonal(u) == 0 && a.degree(u) > 0)) {
        throw looksLikeAdjacency(a)
            ? new InputException(
                ("Row %d has entries but a zero on the diagonal, as in an adjacency matrix."
                        + " Pass laplacian(W) instead of W.")
                    .formatted(u))
            : new IndefiniteException(
                ("Row %d has %s on the diagonal, so the matrix is not positive semi-definite."
                        + " For a graph with negative weights, use laplacian(W, signed=True).")
                    .formatted(u, a.diagonal(u)));
      }
    }
  }

  private static boolean looksLikeAdjacency(Laplacian a) {
    for (double entry : a.diagonal()) {
      if (entry < 0) {
        return false;
      }
    }
    return a.components().anyGrounded();
  }
}
