package lamg.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import lamg.graph.Laplacian;
import lamg.graph.MatrixSource;
import lamg.graph.SymmetricOperator;
import lamg.iterate.Cycle;
import lamg.iterate.Escalation;
import lamg.iterate.Lazy;
import lamg.iterate.Method;
import lamg.iterate.NullSpace;
import lamg.iterate.Tier;
import lamg.iterate.Vectors;
import lamg.kernel.Columns;
import lamg.kernel.Internal;
import lamg.kernel.Kernels;
import lamg.kernel.Team;
import lamg.method.direct.DirectMethod;
import lamg.method.reduce.Recast;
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
  private final Recast recast;
  private final Plan plan;
  private final Methods.Structure structure;
  private final Engine engine;
  private final Lazy<List<Level>> levels;
  private final Pool<Preconditioner> preconditioners;

  /** This solver with a factor, once a block has repaid one. */
  private final AtomicReference<Solver> withFactor = new AtomicReference<>();

  private Solver(
      Laplacian a, Options options, Recast recast, Plan plan, Methods.Structure structure) {
    this.a = a;
    this.options = options;
    this.recast = recast;
    this.plan = plan;
    this.structure = structure;
    team = Team.of(options.threads());
    engine = new Engine(recast, plan, options.seed(), team);
    levels = new Lazy<>(this::describeLevels);
    preconditioners =
        new Pool<>(
            width ->
                new Preconditioner(
                    a.nodes(), plan.nullSpace(), plan.method().preconditioner(width), width, team));
  }

  /** The method's levels, under the caller's matrix instead of its recast form. */
  private List<Level> describeLevels() {
    List<Tier> tiers = new ArrayList<>(List.of(Tier.finest(a)));
    for (Tier tier : plan.multigrid().get().levels().stream().skip(1).toList()) {
      Tier finer = tiers.get(tiers.size() - 1);
      tiers.add(
          finer.coarser(tier.kind(), tier.nodes(), tier.edges(), tier.p()).with(tier.evidence()));
    }
    return tiers.stream().map(Level::new).toList();
  }

  /** Sets a matrix up, by the method whose predicted work is the least. */
  public static Solver setup(Laplacian a, Options options) {
    return setup(a, options, Methods.Structure.NONE);
  }

  private static Solver setup(Laplacian a, Options options, Methods.Structure earlier) {
    Team team = Team.of(options.threads());
    var methods = new Methods(options, earlier, team);
    var recast = new Recast(a, options.indefinite(), team);
    Plan plan = methods.choose(new NullSpace(recast.matrix(), team));
    return new Solver(a, options, recast, plan, methods.structure());
  }

  /**
   * A new solver, with the same options, for new values on this one's pattern. It takes over the
   * aggregates or the factor's order where they still suit, and is else a plain set-up. This solver
   * stays valid.
   */
  public Solver update(Laplacian values) {
    boolean fits = values.nodes() == a.nodes();
    return setup(values, fits ? options : options.restrictedTo(new int[0]), structure);
  }

  /** This solver, or one with a factor if that is repaid by so many columns, solved in blocks. */
  @Internal
  public Solver forColumns(int columns) {
    Method direct = columns > 1 ? plan.factorFor().apply(columns) : null;
    if (direct == null) {
      return this;
    }
    var exact =
        new Plan(
            direct, plan.nullSpace(), plan.mayHideNullVectors(), any -> null, plan.multigrid());
    return withFactor.updateAndGet(
        known -> known != null ? known : new Solver(a, options, recast, exact, structure));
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
    return forColumns(columns.length).engine.solve(columns, solveOptions);
  }

  /** Applies one fixed, linear, symmetric cycle, which is positive on the range of the matrix. */
  public double[] precondition(double[] r) {
    return precondition(new double[][] {r})[0];
  }

  /** The same for each of the columns. */
  public double[][] precondition(double[][] columns) {
    return recast.precondition(columns, this::cycleOnce);
  }

  private double[][] cycleOnce(double[][] columns) {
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
    return plan.method().name();
  }

  /** Each node's component. Components are numbered by their lowest node. */
  public int[] components() {
    return a.components().labels();
  }

  /**
   * The levels, finest first. There is only one where relaxation alone is fast, or a factor was
   * asked for. Where set-up chose a factor, they are those of multigrid, built on first use.
   */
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
    return plan.nullSpace().values();
  }

  /** The threads that share this solver's work. */
  @Internal
  public Team team() {
    return team;
  }

  /** New scratch for the strongest single cycle, on a vector or a {@link Kernels#PANEL}. */
  @Internal
  public Cycle cycle(int width) {
    Cycle cycle = plan.method().cycle(width);
    if (recast.magnitude() == 1) {
      return cycle;
    }
    double[] magnitudes = Columns.all(recast.magnitude(), width);
    double[] recastRight = new double[a.nodes() * width];
    return (r, z) -> {
      Arrays.fill(recastRight, 0);
      Columns.combine(magnitudes, recastRight, magnitudes, r, team);
      cycle.apply(recastRight, z);
    };
  }

  /** The direct method, if that was chosen and has factored the matrix as given; else null. */
  DirectMethod direct() {
    Method method = plan.method() instanceof Escalation backed ? backed.first() : plan.method();
    return method instanceof DirectMethod direct && direct.matrix() == a ? direct : null;
  }

  /** Each node's place on a level of at most this many nodes, or -1; null if there is no such. */
  @Internal
  public int[] coarseNodes(int maxNodes) {
    return plan.method().coarseNodes(maxNodes);
  }

  /** The method and the size of the matrix, in words. */
  @Internal
  public String headline() {
    return String.format(
        Locale.ROOT, "%s method, %,d nodes, %,d edges", method(), a.nodes(), a.edges());
  }

  /** Behind a large factor may stand the wide hierarchy, which is too dear to build for a look. */
  private boolean levelsAtHand() {
    return !factored() || !plan.mayHideNullVectors() || Work.trifling(a);
  }

  private boolean factored() {
    return method().equals("direct");
  }

  /** The levels for a table: all, if they are at hand. */
  @Internal
  public List<Level> shownLevels() {
    return levelsAtHand() ? levels() : List.of(new Level(Tier.finest(a)));
  }

  /** The line under that table. */
  @Internal
  public String footnote() {
    if (factored() && shownLevels().size() == 1) {
      return "solved by a factor";
    }
    return String.format(
        Locale.ROOT,
        "%soperator complexity %.2f, grid complexity %.2f",
        factored() ? "solved by a factor; multigrid would have these levels, " : "",
        operatorComplexity(),
        gridComplexity());
  }

  /** The method, and the table of its levels. */
  @Override
  public String toString() {
    List<Level> shown = shownLevels();
    var table =
        new StringBuilder(
            headline()
                + "\n"
                + String.format("%5s  %-11s %13s %13s\n", "level", "kind", "nodes", "edges"));
    for (int i = 0; i < shown.size(); i++) {
      Level level = shown.get(i);
      table.append(
          String.format(
              Locale.ROOT,
              "%5d  %-11s %,13d %,13d\n",
              i,
              level.kind(),
              level.nodes(),
              level.edges()));
    }
    return table + footnote();
  }
}
