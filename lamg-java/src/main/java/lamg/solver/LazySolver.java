package lamg.solver;

import java.util.Optional;
import lamg.graph.Laplacian;
import lamg.graph.MatrixSource;
import lamg.graph.Sign;
import lamg.iterate.NullSpace;
import lamg.kernel.Internal;
import lamg.kernel.Team;
import lamg.method.direct.DirectMethod;

/**
 * A matrix whose solver is set up on first use, unless the caller brought one. What is computed
 * with a solver takes this, so that bad arguments are refused, and trivial ones answered, for free.
 */
@Internal
public final class LazySolver {
  private final Laplacian matrix;
  private final Options options;
  private Solver solver;

  /** How many right-hand sides will come in blocks. */
  private int columns = 1;

  /** With a solver that is already set up, or else with the default options. */
  public LazySolver(MatrixSource source) {
    matrix = source.matrix().symmetric();
    solver = source instanceof Solver given ? given : null;
    options = solver == null ? Options.defaults() : solver.options();
  }

  /** With these options. */
  public LazySolver(Laplacian matrix, Options options) {
    this.matrix = matrix.symmetric();
    this.options = options;
  }

  public Laplacian matrix() {
    return matrix;
  }

  public Options options() {
    return options;
  }

  public Team team() {
    return Team.of(options.threads());
  }

  /**
   * As {@link Solver#nullVectors}. With negative weights or row sums only the set-up can tell, and
   * it also refuses a matrix that is not semi-definite.
   */
  public double[] nullVectors() {
    boolean general = matrix.hasNegativeWeights() || matrix.hasNegativeGround();
    return general ? get().nullVectors() : new NullSpace(matrix, team()).values();
  }

  /** This, or the negative of a matrix whose convention makes it negative semi-definite. */
  public LazySolver positive() {
    return Sign.isNegative(matrix) ? new LazySolver(Sign.positive(matrix), options) : this;
  }

  /** The factor of a semi-definite matrix that is at hand, without a set-up. */
  public Optional<DirectMethod> direct() {
    return Optional.ofNullable(solver).filter(any -> !options.indefinite()).map(Solver::direct);
  }

  /** Announces right-hand sides that will come in blocks, and may repay a factor. */
  public void expect(int count) {
    columns = Math.max(columns, count);
  }

  /** The solver for all that has been announced. */
  public Solver get() {
    if (solver == null) {
      long solves = Math.round(Work.LEAN_COLUMN * columns);
      solver =
          Solver.setup(matrix, solves > options.solves() ? options.withSolves(solves) : options);
    }
    return solver.forColumns(columns);
  }
}
