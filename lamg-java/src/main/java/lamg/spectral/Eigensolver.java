package lamg.spectral;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import lamg.error.IndefiniteException;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.Sign;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;
import lamg.solver.Solver;

/**
 * Finds the eigenpairs nearest zero: those of the null space in closed form, the others by a dense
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

  private final LazySolver solver;
  private final boolean negated;
  private final EigenOptions options;
  private final History history;
  private final Pencil pencil;

  private Eigensolver(LazySolver solver, boolean negated, Mass mass, EigenOptions options) {
    this.solver = solver;
    this.negated = negated;
    this.options = options;
    history = new History(options.progress());
    pencil = new Pencil(solver.matrix(), mass, solver.nullVectors(), solver.team());
  }

  /** The k smallest eigenpairs; of a negative semi-definite matrix, the k largest. */
  public static Eigenpairs eigenpairs(LazySolver given, int k, EigenOptions options) {
    int nodes = given.matrix().nodes();
    if (k < 1 || k > nodes) {
      throw new InputException(
          "k is %s, but must be between 1 and the number of nodes, %s.".formatted(k, nodes));
    }
    LazySolver solver = definite(given.positive());
    Mass mass = Mass.of(solver.matrix(), options, solver.team());
    solver.expect(BlockEigensolver.worthInSolves(k));
    try {
      return new Eigensolver(solver, Sign.isNegative(given.matrix()), mass, options).find(k);
    } catch (IndefiniteException indefinite) {
      throw shiftAdvice(given.matrix(), mass, options);
    }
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
      Mass.of(a, options, solver.team()); // Unused vertices have a message of their own.
      throw new InputException(
          ("The graph has %s components, so it has no Fiedler vector: node %s cannot be reached"
                  + " from node 0. Take one component, or ask eigenpairs for k = %s.")
              .formatted(
                  components, a.components().firstNode(1), Math.min(a.nodes(), components + 1)));
    }
    return new FiedlerPair(eigenpairs(solver, 2, options));
  }

  /** The factor of an indefinite matrix would lead the iteration past its negative values. */
  private static LazySolver definite(LazySolver given) {
    Laplacian a = given.matrix();
    return given.options().indefinite() && (a.hasNegativeWeights() || a.hasNegativeGround())
        ? new LazySolver(a, given.options().withIndefinite(false))
        : given;
  }

  private Eigenpairs find(int k) {
    int zeros = Math.min(k, pencil.nullSpace.dimension());
    int wanted = k - zeros;
    checkMethod(k, zeros);
    if (wanted == 0) {
      return assemble(zeros, new double[0][]);
    }
    int dense = Math.max(MAX_DENSE_NODES, 2 * BlockEigensolver.maxColumns(wanted));
    if (pencil.nodes() - zeros <= dense) {
      return assemble(zeros, DensePencil.lowestVectors(pencil, wanted));
    }
    BlockEigensolver block = start(solver.get(), wanted);
    boolean converged = block.run(options.maxiter(), history);
    Eigenpairs pairs = assemble(zeros, block.vectors());
    if (!converged) {
      throw new EigenConvergenceException(failure(pairs), pairs);
    }
    return pairs;
  }

  private void checkMethod(int k, int zeros) {
    String method = options.method();
    if (k > zeros + 1 && (method.equals("eis") || method.equals("rayleigh"))) {
      throw new InputException(
          ("The method \"%s\" finds one non-zero pair, so k can be at most %s here, not %s."
                  + " Use method=\"auto\".")
              .formatted(method, zeros + 1, k));
    }
    if (method.equals("eis") && !pencil.mass.isDiagonal()) {
      throw new InputException(
          "The method \"eis\" needs lumped masses, but M has entries off its diagonal."
              + " Use method=\"auto\".");
    }
  }

  private BlockEigensolver start(Solver inner, int wanted) {
    BlockEigensolver.Correction lowest =
        switch (options.method()) {
          case "rayleigh" -> new RayleighStep(pencil, inner.cycle(1), options.tol());
          case "eis" -> new ExactInterpolation(pencil, inner.options().seed());
          default -> null;
        };
    var block = new BlockEigensolver(pencil, inner, wanted, options.tol(), lowest);
    block.start(new FirstVectors(pencil, inner, block.startColumns(), options.tol()));
    return block;
  }

  private Eigenpairs assemble(int zeros, double[][] found) {
    int k = zeros + found.length;
    double[] values = new double[k];
    double[][] vectors = new double[k][];
    System.arraycopy(found, 0, vectors, zeros, found.length);
    int exact = Math.min(k, zeros + pencil.nullSpace.hidden());
    int[] pinned = pencil.pinned();
    pencil.team.run(
        k,
        i -> {
          if (i < zeros) {
            vectors[i] = pencil.nullSpace.vector(i);
          } else if (pinned.length > 0) {
            pencil.settle(pinned, pencil.energy(vectors[i]), vectors[i]);
          }
          // Negative weights may leave a null vector's energy a rounding below zero.
          values[i] = i < exact ? 0 : Math.max(0, pencil.energy(vectors[i]));
          fixSign(vectors[i]);
        });
    int[] order = DenseEigen.ascending(values);
    double[] sorted = IntStream.of(order).mapToDouble(i -> values[i]).toArray();
    return new Eigenpairs(
        negated ? Arrays.stream(sorted).map(value -> 0 - value).toArray() : sorted,
        IntStream.of(order).mapToObj(i -> vectors[i]).toArray(double[][]::new),
        history.toArray(),
        LostValues.among(sorted, exact, pencil));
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

  private String failure(Eigenpairs pairs) {
    double residual = pairs.history()[pairs.iterations()];
    String cause =
        residual <= options.tol()
            ? "the next eigenvalue has not been told apart from the last one asked for. Raise maxiter"
            : String.format(
                Locale.ROOT,
                "the residual is %.1e, not %.1e. Raise maxiter or tol",
                residual,
                options.tol());
    return "The eigenpairs did not converge: after %s iterations %s."
        .formatted(pairs.iterations(), cause);
  }

  /** With lumped masses, Gershgorin's discs give a shift that is surely enough. */
  private static IndefiniteException shiftAdvice(Laplacian a, Mass mass, EigenOptions options) {
    double enough = 0;
    for (int u = 0; u < a.nodes(); u++) {
      double radius =
          Arrays.stream(a.weight(), a.start()[u], a.start()[u + 1]).map(Math::abs).sum();
      double m = options.normalized() ? 1 : mass.diagonal[u];
      enough = Math.max(enough, (radius - a.diagonal(u)) / m);
    }
    return new IndefiniteException(
        ("The matrix has eigenvalues of both signs, but an eigensolver needs a semi-definite one."
                + " Pass A + s %s%s, and subtract s from the values. Any s serves that exceeds the"
                + " size of the lowest value%s; the smaller, the faster.")
            .formatted(
                options.mass() == null ? "I" : "M",
                options.normalized() ? ", without normalizing" : "",
                mass.isDiagonal()
                    // The margin outlasts the rounding to three digits.
                    ? String.format(Locale.ROOT, ", such as s = %.3g", 1.01 * enough)
                    : ""));
  }
}
