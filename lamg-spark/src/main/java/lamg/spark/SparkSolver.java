package lamg.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import lamg.solver.SolveOptions;
import lamg.solver.Status;
import lamg.spark.parts.Jobs;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Scope;
import lamg.spark.parts.SparkParts;
import lamg.spark.setup.Hierarchy;
import lamg.spark.setup.Size;
import lamg.spark.solve.Refinement;
import lamg.spark.solve.Spectrum;
import lamg.spark.table.Directory;
import lamg.spark.table.EdgeTable;
import lamg.spark.table.Homes;
import lamg.spectral.EigenOptions;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A graph that has been set up on a cluster, ready to solve {@code A x = b} for any number of
 * right-hand sides. On each component b must sum to zero, and x will. Calls from several threads
 * take turns. One whose thread is interrupted cancels its job and throws a {@code
 * CancellationException}.
 */
public final class SparkSolver implements AutoCloseable {
  /** A task needs some 300 MB to assemble this many rows. */
  private static final long ROWS_PER_PARTITION = 1_000_000;

  /** How often a call starts over after every copy of a checkpoint was lost. */
  private static final int MAX_RESTARTS = 3;

  private final EdgeTable edges;
  private final SparkOptions options;
  private final int partitions;
  private final Hierarchy.Settings settings;
  private final Scope stored = new Scope();

  /** What frees the checkpoints from which Spark can mend the tables that were returned. */
  private final List<Runnable> answers = new ArrayList<>();

  private Hierarchy hierarchy;
  private Directory directory;
  private List<SparkLevel> levels;
  private boolean closed;

  SparkSolver(Dataset<Row> table, SparkOptions options) {
    this.options = options;
    edges = new EdgeTable(table);
    long rows = edges.check();
    SparkContext context = table.sparkSession().sparkContext();
    int cpus = context.getConf().getInt("spark.task.cpus", 1);
    long suited =
        Math.max(context.defaultParallelism() / cpus, (rows - 1) / ROWS_PER_PARTITION + 1);
    partitions = options.partitions() > 0 ? options.partitions() : (int) suited;
    int threads = Runtime.getRuntime().availableProcessors();
    settings = new Hierarchy.Settings(options.localEdges(), options.seed(), cpus, threads);
    call(() -> null);
  }

  private void setUp() {
    try (var lasting = new Scope();
        var scratch = new Scope()) {
      Homes homes = edges.distribute(partitions, options.seed(), options.symmetrize(), scratch);
      Hierarchy built = Hierarchy.of(homes.blocks(), settings, lasting, scratch);
      directory = homes.directory(built, lasting);
      hierarchy = built.withoutAddresses();
      levels = levelsOf(built);
      stored.takeOver(lasting);
    }
  }

  private static List<SparkLevel> levelsOf(Hierarchy hierarchy) {
    List<SparkLevel> found = new ArrayList<>();
    int last = hierarchy.whole() ? 0 : hierarchy.last();
    for (int level = 0; level <= last; level++) {
      Size size = hierarchy.sizes().get(level);
      found.add(
          level == 0
              ? new SparkLevel("finest", size.nodes(), size.edges(), level < last)
              : new SparkLevel("aggregation", size.linked(), size.edges(), level < last));
    }
    return List.copyOf(found);
  }

  /** Runs a call. All is a pure function of the tables, so starting over gives the same bits. */
  private synchronized <R> R call(Supplier<R> work) {
    if (closed) {
      throw new IllegalStateException("This solver is closed. Set up a new one.");
    }
    for (int restarts = 0; ; restarts++) {
      try {
        if (hierarchy == null) {
          setUp();
        }
        return work.get();
      } catch (Exception e) {
        if (restarts == MAX_RESTARTS || !Jobs.lostCheckpoint(e)) {
          throw e;
        }
        hierarchy = null;
        stored.close();
      }
    }
  }

  /** Solves to a relative residual of 1e-8. Both tables have the columns id and value. */
  public Dataset<Row> solve(Dataset<Row> b) {
    return solve(b, SolveOptions.defaults());
  }

  /**
   * Solves to the tolerance, or as near to it as doubles allow.
   *
   * @throws SparkConvergenceException if the iterations run out or stall
   */
  public Dataset<Row> solve(Dataset<Row> b, SolveOptions solveOptions) {
    SparkSolution solution = solveDetailed(b, solveOptions);
    if (solution.status().compareTo(Status.ROUNDING_LIMIT) > 0) {
      throw new SparkConvergenceException(solution);
    }
    return solution.x();
  }

  /** Solves and says how it went. Does not throw for slow convergence. */
  public SparkSolution solveDetailed(Dataset<Row> b) {
    return solveDetailed(b, SolveOptions.defaults());
  }

  /** The same with options, of which tol, maxiter and project apply. */
  public SparkSolution solveDetailed(Dataset<Row> b, SolveOptions solveOptions) {
    return call(
        () -> {
          try (var scope = new Scope()) {
            Directory.Vector given = directory.read(b, scope);
            Refinement.Result result =
                Refinement.solve(
                    hierarchy, given.values(), given.largest(), solveOptions, directory::name);
            return new SparkSolution(table(result.x(), false), result, solveOptions.tol());
          }
        });
  }

  SparkEigenpairs eigenpairs(int k, EigenOptions eigenOptions) {
    return call(
        () -> {
          Spectrum spectrum = Spectrum.of(hierarchy, k, eigenOptions);
          var pairs = new SparkEigenpairs(spectrum.values(), table(spectrum.vectors(), true));
          if (!spectrum.converged()) {
            throw new SparkConvergenceException(pairs, eigenOptions.maxiter());
          }
          return pairs;
        });
  }

  private Dataset<Row> table(Parts<double[][]> columns, boolean arrays) {
    answers.add(SparkParts.weakRelease(columns));
    return directory.write(columns, arrays);
  }

  /** The levels, finest first, down to the one that is gathered. */
  public synchronized List<SparkLevel> levels() {
    return levels;
  }

  /** The number of partitions. */
  public int partitions() {
    return partitions;
  }

  synchronized Hierarchy hierarchy() {
    return hierarchy;
  }

  /** Unpersists everything. Tables that were returned stay readable while their executors live. */
  @Override
  public synchronized void close() {
    closed = true;
    hierarchy = null;
    directory = null;
    stored.close();
    answers.forEach(Runnable::run);
    answers.clear();
  }

  /** The table of levels. */
  @Override
  public String toString() {
    var table =
        new StringBuilder(
            String.format("%5s  %-11s %15s %15s  %s", "level", "kind", "nodes", "edges", "on"));
    int number = 0;
    for (SparkLevel level : levels()) {
      table.append(
          String.format(
              Locale.ROOT,
              "\n%5d  %-11s %,15d %,15d  %s",
              number++,
              level.kind(),
              level.nodes(),
              level.edges(),
              level.distributed() ? partitions + " partitions" : "the driver"));
    }
    return table.toString();
  }
}
