package lamg.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.MatrixSource;
import lamg.graph.SymmetricOperator;
import lamg.iterate.Cycle;
import lamg.iterate.Lazy;
import lamg.iterate.Method;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.kernel.Internal;
import lamg.kernel.Kernels;
import lamg.kernel.Team;
import org.apache.commons.math3.linear.RealLinearOperator;

/**
 * A matrix that has been set up, ready to solve {@code A x = b} for any number of right-hand sides.
 * On a component whose rows sum to zero, b must sum to zero, and x will. Many threads may use one
 * solver at once. A call whose thread is interrupted throws a {@code CancellationException}.
 */
public final class Solver implements MatrixSource {
  private final Laplacian a;
  private final Options options;
  private final Team team;
  private final NullSpace nullSpace;
  private final Method method;
  private final Lazy<List<Level>> levels;
  private final Pool<Refinement> refinements;
  private final Pool<Preconditioner> preconditioners;

  private Solver(Laplacian a, Options options) {
    this.a = a;
    this.options = options;
    team = Team.of(options.threads());
    var constants = new NullSpace(a, team);
    method = new Methods(options, team).choose(constants);
    nullSpace = method.nullSpace(constants);
    levels = new Lazy<>(() -> method.levels().stream().map(Level::new).toList());
    refinements =
        new Pool<>(
            width ->
                new Refinement(
                    nullSpace.matrix(), nullSpace, method.iteration(width), width, team));
    preconditioners =
        new Pool<>(
            width ->
                new Preconditioner(
                    a.nodes(), nullSpace, method.preconditioner(width), width, team));
  }

  /** Sets a matrix up, in time and memory linear in its edges. */
  public static Solver setup(Laplacian a, Options options) {
    return new Solver(a, options);
  }

  /** Solves to a relative residual of 1e-8. */
  public double[] solve(double[] b) {
    return solve(b, SolveOptions.defaults());
  }

  /**
   * Solves to the tolerance, or as near to it as doubles allow.
   *
   * @throws ConvergenceException if the iterations run out or stall
   */
  public double[] solve(double[] b, SolveOptions solveOptions) {
    return solve(new double[][] {b}, solveOptions)[0];
  }

  /** Solves for each of the columns, which is faster than one at a time. */
  public double[][] solve(double[][] columns) {
    return solve(columns, SolveOptions.defaults());
  }

  /** The same with options. */
  public double[][] solve(double[][] columns, SolveOptions solveOptions) {
    Solution solution = solveDetailed(columns, solveOptions);
    if (solution.status().compareTo(Status.ROUNDING_LIMIT) > 0) {
      throw new ConvergenceException(solution);
    }
    return solution.sharedColumns();
  }

  /** Solves and says how it went. Does not throw for slow convergence. */
  public Solution solveDetailed(double[] b) {
    return solveDetailed(b, SolveOptions.defaults());
  }

  /** The same with options. */
  public Solution solveDetailed(double[] b, SolveOptions solveOptions) {
    return solveDetailed(new double[][] {b}, solveOptions);
  }

  /** The same for a block of columns. */
  public Solution solveDetailed(double[][] columns) {
    return solveDetailed(columns, SolveOptions.defaults());
  }

  /** The same for a block of columns, with options. */
  public Solution solveDetailed(double[][] columns, SolveOptions solveOptions) {
    Column[] all = new Column[columns.length];
    for (int k = 0; k < all.length; k++) {
      all[k] = new Column(columns, k, solveOptions, a, nullSpace);
    }
    team.forRanges(
        all.length,
        (long) all.length * a.nodes(),
        (part, from, to) -> {
          for (int k = from; k < to; k++) {
            all[k].x = new double[a.nodes()];
          }
        });
    for (int first = 0, width; first < all.length; first += width) {
      width = Vectors.width(all.length - first, a.nodes());
      Column[] panel = Arrays.copyOfRange(all, first, Math.min(all.length, first + width));
      Refinement refinement = refinements.take(width);
      refinement.solve(panel, solveOptions, observer(all, first, solveOptions.callback()));
      if (checkOutcome(panel)) {
        refinements.give(width, refinement);
      }
    }
    return new Solution(all, solveOptions.tol());
  }

  /** Shows a callback the whole block, though only one panel of it is moving. */
  private static Consumer<double[][]> observer(
      Column[] all, int first, Consumer<double[][]> callback) {
    if (callback == null) {
      return null;
    }
    return moving -> {
      double[][] block = new double[all.length][];
      for (int k = 0; k < block.length; k++) {
        block[k] = k >= first && k < first + moving.length ? moving[k - first] : all[k].x.clone();
      }
      callback.accept(block);
    };
  }

  /** Refuses an answer that overflowed, and returns whether the scratch is surely finite. */
  private static boolean checkOutcome(Column[] panel) {
    boolean sound = true;
    for (Column column : panel) {
      sound &= column.status != Status.STALLED;
      for (int u = 0; column.scale < 1 && u < column.x.length; u++) {
        if (Double.isInfinite(column.x[u])) {
          throw new InputException(
              "The solution at node " + u + " is more than a double holds. Scale b down.");
        }
      }
    }
    return sound;
  }

  /** Applies one fixed, linear, symmetric cycle, which is positive on the range of the matrix. */
  public double[] precondition(double[] r) {
    return precondition(new double[][] {r})[0];
  }

  /** The same for each of the columns. */
  public double[][] precondition(double[][] columns) {
    double[][] results = new double[columns.length][];
    for (int first = 0, width; first < columns.length; first += width) {
      width = Vectors.width(columns.length - first, a.nodes());
      Preconditioner preconditioner = preconditioners.take(width);
      preconditioner.apply(columns, results, first);
      preconditioners.give(width, preconditioner);
    }
    return results;
  }

  /** That cycle, for the iterative solvers of commons-math3. */
  public RealLinearOperator asPreconditioner() {
    return SymmetricOperator.of(a.nodes(), this::precondition);
  }

  /** The pseudoinverse, applied to a relative residual of 1e-10. */
  public RealLinearOperator pseudoinverse() {
    return pseudoinverse(1e-10);
  }

  /** The pseudoinverse, applied to this relative residual. */
  public RealLinearOperator pseudoinverse(double tol) {
    SolveOptions projected = SolveOptions.defaults().withTol(tol).withProject(true);
    return SymmetricOperator.of(a.nodes(), b -> solve(b, projected));
  }

  /** The matrix. */
  @Override
  public Laplacian matrix() {
    return a;
  }

  /** The options of the set-up. */
  public Options options() {
    return options;
  }

  /** The method that was chosen: "relaxation", "lean", "wide", "direct" or "paper". */
  public String method() {
    return method.name();
  }

  /** Each node's component. Components are numbered by their lowest node. */
  public int[] components() {
    return a.components().labels();
  }

  /** The levels, finest first. There is only one where relaxation alone is fast. */
  public List<Level> levels() {
    return levels.get();
  }

  /** The non-zeros of all levels over those of the finest. */
  public double operatorComplexity() {
    double entries =
        levels().stream().mapToDouble(level -> 2 * level.edges() + level.nodes()).sum();
    return a.nodes() == 0 ? 1 : entries / (2 * a.edges() + a.nodes());
  }

  /** The nodes of all levels over those of the finest. */
  public double gridComplexity() {
    return a.nodes() == 0 ? 1 : levels().stream().mapToDouble(Level::nodes).sum() / a.nodes();
  }

  /**
   * The known null vector of each component, side by side: 0 on a component without one, and
   * otherwise of mean square 1. It is all ones where rows sum to zero.
   */
  double[] nullVectors() {
    return nullSpace.values();
  }

  /** The threads that share this solver's work. */
  @Internal
  public Team team() {
    return team;
  }

  /** New scratch for the strongest single cycle, on a vector or a {@link Kernels#PANEL}. */
  @Internal
  public Cycle cycle(int width) {
    return method.cycle(width);
  }

  /** Each node's place on a level of at most this many nodes, or -1; null if there is no such. */
  @Internal
  public int[] coarseNodes(int maxNodes) {
    return method.coarseNodes(maxNodes);
  }

  /** The table of levels. */
  @Override
  public String toString() {
    var table =
        new StringBuilder(
            String.format("%5s  %-11s %13s %13s\n", "level", "kind", "nodes", "edges"));
    for (int i = 0; i < levels().size(); i++) {
      Level level = levels().get(i);
      table.append(
          String.format(
              Locale.ROOT,
              "%5d  %-11s %,13d %,13d\n",
              i,
              level.kind(),
              level.nodes(),
              level.edges()));
    }
    return table
        + String.format(
            Locale.ROOT,
            "operator complexity %.2f, grid complexity %.2f",
            operatorComplexity(),
            gridComplexity());
  }
}
