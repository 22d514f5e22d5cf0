package lamg.spectral;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;
import lamg.solver.Solver;

/**
 * Finds the smallest eigenpairs: those of the null space in closed form, the others by a dense
 * solver if the problem is small and by {@link BlockEigensolver} if not.
 *
 * <p>The paper's two methods for one pair run inside the block method, where they correct the
 * lowest vector. Alone, each would settle on whichever pair is nearest; the guards rule that out.
 */
@Internal
public final class Eigensolver {
  /** Up to here a dense solver takes milliseconds. */
  private static final int MAX_DENSE_NODES = 150;

  /**
   * An entry this large, relative to the largest, is no accident of rounding and fixes the sign.
   */
  private static final double DECISIVE = 0.1;

  private Eigensolver() {}

  /** The k smallest eigenpairs. */
  public static Eigenpairs eigenpairs(LazySolver solver, int k, EigenOptions options) {
    Laplacian a = solver.matrix();
    if (k < 1 || k > a.nodes()) {
      throw new InputException(
          "k is %s, but must be between 1 and the number of nodes, %s.".formatted(k, a.nodes()));
    }
    double[] mass = options.normalized() ? degrees(a) : null;
    var pencil = new Pencil(a, mass, solver.nullVectors(), solver.team());
    int zeros = Math.min(k, pencil.nullSpace.dimension());
    int wanted = k - zeros;
    if (wanted > 1 && (options.method().equals("eis") || options.method().equals("rayleigh"))) {
      throw new InputException(
          ("The method \"%s\" finds one non-zero pair, so k can be at most %s here, not %s."
                  + " Use method=\"auto\".")
              .formatted(options.method(), zeros + 1, k));
    }
    var history = new History(options.progress());
    if (wanted == 0) {
      return assemble(pencil, zeros, new double[0][], history);
    }
    if (a.nodes() - zeros <= Math.max(MAX_DENSE_NODES, 2 * BlockEigensolver.maxColumns(wanted))) {
      return assemble(pencil, zeros, pencil.denseVectors(wanted), history);
    }
    var block = start(solver.get(), pencil, wanted, options);
    boolean converged = block.run(options.maxiter(), history);
    Eigenpairs pairs = assemble(pencil, zeros, block.vectors(), history);
    if (!converged) {
      throw new EigenConvergenceException(failure(pairs, options), pairs);
    }
    return pairs;
  }

  /** The second smallest eigenpair of a connected graph. */
  public static FiedlerPair fiedler(LazySolver solver, EigenOptions options) {
    Laplacian a = solver.matrix();
    if (a.nodes() < 2) {
      throw new InputException(
          "A Fiedler vector needs at least two nodes, but the graph has " + a.nodes() + ".");
    }
    int components = a.components(solver.team()).count();
    if (components > 1) {
      throw new InputException(
          ("The graph has %s components, so it has no Fiedler vector: node %s cannot be reached"
                  + " from node 0. Take one component, or ask eigenpairs for k = %s.")
              .formatted(components, a.components().firstNode(1), components + 1));
    }
    return new FiedlerPair(eigenpairs(solver, 2, options));
  }

  /** The diagonal, with 1 for an isolated node, whose value is then 0 as in the plain problem. */
  private static double[] degrees(Laplacian a) {
    return Arrays.stream(a.diagonal()).map(entry -> entry > 0 ? entry : 1).toArray();
  }

  private static BlockEigensolver start(
      Solver solver, Pencil pencil, int wanted, EigenOptions options) {
    BlockEigensolver.Correction lowest =
        switch (options.method()) {
          case "rayleigh" -> new RayleighStep(pencil, solver.cycle(1), options.tol());
          case "eis" -> new ExactInterpolation(pencil, solver.options().seed());
          default -> null;
        };
    var block = new BlockEigensolver(pencil, solver, wanted, options.tol(), lowest);
    block.start(new FirstVectors(pencil, solver, block.startColumns(), options.tol()));
    return block;
  }

  private static Eigenpairs assemble(Pencil pencil, int zeros, double[][] found, History history) {
    double[] values = new double[zeros + found.length];
    double[][] vectors = Arrays.copyOf(found, values.length);
    System.arraycopy(found, 0, vectors, zeros, found.length);
    pencil.team.run(
        values.length,
        i -> {
          if (i < zeros) {
            vectors[i] = pencil.nullSpace.vector(i);
          } else {
            values[i] = pencil.energy(vectors[i]);
          }
          fixSign(vectors[i]);
        });
    int[] order = DenseEigen.ascending(values);
    return new Eigenpairs(
        IntStream.of(order).mapToDouble(i -> values[i]).toArray(),
        IntStream.of(order).mapToObj(i -> vectors[i]).toArray(double[][]::new),
        history.toArray());
  }

  private static void fixSign(double[] vector) {
    double decisive = DECISIVE * Dense.largestMagnitude(vector);
    int node = 0;
    while (Math.abs(vector[node]) < decisive) {
      node++;
    }
    if (vector[node] < 0) {
      Dense.scale(-1, vector);
    }
  }

  private static String failure(Eigenpairs pairs, EigenOptions options) {
    double residual = pairs.history()[pairs.iterations()];
    String cause =
        residual <= options.tol()
            ? "the next eigenvalue has not been told apart from the last one asked for"
            : String.format(Locale.ROOT, "the residual is %.1e, not %.1e", residual, options.tol());
    return "The eigenpairs did not converge: after %s iterations %s. Raise maxiter or tol."
        .formatted(pairs.iterations(), cause);
  }
}
