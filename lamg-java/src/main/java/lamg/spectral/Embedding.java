package lamg.spectral;

import java.util.Arrays;
import lamg.error.InputException;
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
    int nodes = solver.matrix().nodes();
    if (dimensions < 1 || dimensions >= nodes) {
      throw new InputException(
          "dimensions is %s, but must be at least 1 and less than the number of nodes, %s."
              .formatted(dimensions, nodes));
    }
    Requirements.noNegativeWeights(solver.matrix(), "a spectral embedding");
    double[][] vectors = Eigensolver.eigenpairs(solver, dimensions + 1, options).sharedVectors();
    return Arrays.copyOfRange(vectors, 1, vectors.length);
  }

  /** A cluster per node, by k-means on the directions of k eigenvectors (Ng et al., 2001). */
  public static int[] clusters(LazySolver solver, int k, EigenOptions options) {
    Requirements.noNegativeWeights(solver.matrix(), "spectral clustering");
    double[][] vectors = Eigensolver.eigenpairs(solver, k, options).sharedVectors();
    return new KMeans(vectors, solver.team()).labels();
  }
}
