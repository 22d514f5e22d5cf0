package lamg.iterate;

import java.util.Locale;
import lamg.error.IndefiniteException;
import lamg.error.InputException;
import lamg.graph.Laplacian;

/**
 * Judges the energy {@code x'Ax} of a vector against its mass {@code x'Dx}, where D is the diagonal
 * of the caller's matrix. One vector of negative energy proves the matrix indefinite, so every
 * energy that set-up and solve come across is shown here.
 */
public final class Definiteness {
  /** Rounding leaves a null vector about this much energy per unit of mass, of either sign. */
  public static final double NOISE = 1e-14;

  /** Up to here an energy counts as none, since long rows and many levels add to that noise. */
  public static final double NO_ENERGY = 1e-12;

  /** A row's absolute values add up to a few diagonals, and each was rounded in the input. */
  private static final double DIAGONALS_PER_ROW = 4;

  private static final String AS_IT_STANDS =
      "Pass indefinite=True to lamg.setup to solve the system as it stands; that takes a factor,"
          + " so if none fits, use an iteration such as MINRES.";

  private static final String SIGNED_GRAPH =
      " laplacian(W, signed=True) poses another problem, with absolute weights in the degrees.";

  private final Laplacian a;

  /** A judge for this matrix, which knows how finely it was rounded. */
  public Definiteness(Laplacian a) {
    this.a = a;
  }

  /** Refuses the matrix if this energy is negative beyond rounding. */
  public void check(double energy, double mass) {
    if (energy < -(NO_ENERGY + DIAGONALS_PER_ROW * a.epsilon()) * mass) {
      throw refusal();
    }
  }

  /** A semi-definite matrix has a positive diagonal entry in every row that has any. */
  public void checkDiagonal() {
    for (int u = 0; u < a.nodes(); u++) {
      if (a.diagonal(u) < 0 || (a.diagonal(u) == 0 && a.degree(u) > 0)) {
        throw looksLikeAdjacency()
            ? new InputException(
                ("Row %d has entries but a zero on the diagonal, as in an adjacency matrix."
                        + " Pass laplacian(W) instead of W; or, if this is the system, indefinite=True.")
                    .formatted(u))
            : new IndefiniteException(
                ("Row %d has %s on the diagonal, so the matrix is not positive semi-definite."
                        + " %s%s")
                    .formatted(
                        u,
                        a.diagonal(u),
                        AS_IT_STANDS,
                        a.components().anyGrounded() ? "" : SIGNED_GRAPH));
      }
    }
  }

  private boolean looksLikeAdjacency() {
    for (double entry : a.diagonal()) {
      if (entry < 0) {
        return false;
      }
    }
    return a.components().anyGrounded();
  }

  /** The error for a matrix that has been proven indefinite. */
  public IndefiniteException refusal() {
    int worst = 0;
    for (int u = 0; u < a.nodes(); u++) {
      worst = offDiagonal(u) > offDiagonal(worst) ? u : worst;
    }
    boolean signedGraph = a.hasNegativeWeights() && !a.components().anyGrounded();
    return new IndefiniteException(
        String.format(
            Locale.ROOT,
            "The matrix is not positive semi-definite: there is a vector x with x'Ax < 0. Row %d is"
                + " furthest from diagonal dominance, with %.6g on the diagonal against %.6g off"
                + " it. %s",
            worst,
            a.diagonal(worst),
            offDiagonal(worst) * a.diagonal(worst),
            signedGraph ? AS_IT_STANDS + SIGNED_GRAPH : AS_IT_STANDS));
  }

  /** The absolute values off the diagonal of a row, over the one on it. */
  private double offDiagonal(int u) {
    double sum = 0;
    for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
      sum += Math.abs(a.weight()[e]) / a.diagonal(u);
    }
    return sum;
  }
}
