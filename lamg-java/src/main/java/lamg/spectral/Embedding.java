package lamg.spectral;

import java.util.Arrays;
import java.util.function.Consumer;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.Requirements;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;

/** Coordinates and clusters from the lowest eigenvectors. */
@Internal
public final class Embedding {
  private Embedding() {}

  /** The normalized problem, to an accuracy far beyond what a picture or a cluster can show. */
  public static EigenOptions defaults() {
    return EigenOptions.defaults().withNormalized(true).withTol(1e-3);
  }

  /** One array per dimension: the eigenvectors after the first (Belkin and Niyogi, 2003). */
  public static double[][] coordinates(LazySolver solver, int dimensions, EigenOptions options) {
    return coordinates(solver, dimensions, options, warning -> {});
  }

  /** The same, with a warning if rounding has mixed the coordinates. */
  public static double[][] coordinates(
      LazySolver solver, int dimensions, EigenOptions options, Consumer<String> warn) {
    int nodes = solver.matrix().nodes();
    if (dimensions < 1 || dimensions >= nodes) {
      throw new InputException(
          "dimensions is %s, but must be at least 1 and less than the number of nodes, %s."
              .formatted(dimensions, nodes));
    }
    Eigenpairs pairs =
        Eigensolver.eigenpairs(checked(solver, "a spectral embedding"), dimensions + 1, options);
    pairs.warning().ifPresent(warn);
    return Arrays.copyOfRange(pairs.sharedVectors(), 1, dimensions + 1);
  }

  /** A cluster per node, by k-means on the directions of k eigenvectors (Ng et al., 2001). */
  public static int[] clusters(LazySolver solver, int k, EigenOptions options) {
    return clusters(solver, k, options, warning -> {});
  }

  /** The same, with a warning if rounding has chosen among more than k clusters. */
  public static int[] clusters(
      LazySolver given, int k, EigenOptions options, Consumer<String> warn) {
    LazySolver solver = checked(given, "spectral clustering");
    Eigenpairs pairs = Eigensolver.eigenpairs(solver, k, options);
    // Only the span counts, and that is sound unless the next value is lost too.
    if (pairs.isLost(k - 1) && k < solver.matrix().nodes()) {
      Eigenpairs more = Eigensolver.eigenpairs(solver, k + 1, options);
      more.warning().filter(warning -> more.isLost(k)).ifPresent(warn);
    }
    return new KMeans(pairs.sharedVectors(), solver.team()).labels();
  }

  /**
   * Negative weights are welcome where the others make up for them, as at a mesh's obtuse angles.
   * Where the diagonal does so in every row, the matrix is a signed graph's or an affinity matrix,
   * and its lowest vectors are not the smoothest.
   */
  private static LazySolver checked(LazySolver given, String method) {
    LazySolver solver = given.positive();
    Laplacian a = solver.matrix();
    for (int u = 0; a.hasNegativeWeights() && u < a.nodes(); u++) {
      double negative = 0;
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        negative -= Math.min(0, a.weight()[e]);
      }
      if (negative > 0 && a.ground()[u] < negative / 2) {
        return solver;
      }
    }
    Requirements.noNegativeWeights(a, method);
    return solver;
  }
}
