package lamg;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.function.Supplier;
import lamg.graph.CsrSurvey;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.kernel.Internal;
import lamg.kernel.Kernels;
import lamg.kernel.Team;
import lamg.solver.Options;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;

/**
 * Has the JVM compile the hot loops, by solving small problems of every kind. It goes in steps of a
 * few hundredths of a second, so that it can make way for real work. It changes no later result.
 */
@Internal
public final class WarmUp {
  /** Enough for loops to be shared among threads, and for scattered nodes to be renumbered. */
  private static final int NODES = 20_000;

  /** A loop is compiled after its first problem, and again when another takes a new branch. */
  private static final int ROUNDS = 3;

  /** Methods are named, since the choice on a small graph is not that on a large one. */
  private static final Options MULTIGRID = Options.defaults().withPreset("multigrid");

  private static final Options DIRECT = Options.defaults().withPreset("direct");

  /** With enough solves to come that a factor is forecast and weighed. */
  private static final Options CHOICE = Options.defaults().withSolves(50);

  private static final SolveOptions FEW_ITERATIONS =
      SolveOptions.defaults().withProject(true).withMaxiter(30);

  /** The process warms up once, however many ask for it. */
  private static final WarmUp SHARED = new WarmUp(NODES, ROUNDS);

  private final Queue<Runnable> steps = new ArrayDeque<>();

  /** A warm-up of its own, in so many rounds on graphs of this size. */
  public WarmUp(int nodes, int rounds) {
    List<Supplier<Laplacian>> planar =
        List.of(
            () -> WarmUpGraphs.grid(nodes, 2),
            () -> WarmUpGraphs.scattered(nodes, 1.3),
            () -> WarmUpGraphs.mesh(nodes));
    List<Supplier<Laplacian>> others =
        List.of(
            () -> WarmUpGraphs.hubs(nodes, nodes),
            () -> WarmUpGraphs.grid(nodes, 3),
            () -> WarmUpGraphs.scattered(nodes, 6),
            () -> WarmUpGraphs.hubs(nodes, nodes / 20),
            () -> WarmUpGraphs.stencil(nodes / 2, "fourth-order"),
            () -> WarmUpGraphs.stencil(nodes / 16, "biharmonic"));
    steps.add(Kernels::expectMuchWork);
    for (int round = 0; round < rounds; round++) {
      for (Supplier<Laplacian> graph : planar) {
        steps.add(() -> solve(graph.get(), MULTIGRID, 1));
        steps.add(() -> solve(graph.get(), DIRECT, 1));
      }
      for (Supplier<Laplacian> graph : others) {
        steps.add(() -> solve(graph.get(), MULTIGRID, 1));
      }
      for (Options options : List.of(MULTIGRID, DIRECT)) {
        steps.add(() -> solve(WarmUpGraphs.scattered(nodes / 8, 3), options, Kernels.PANEL));
        steps.add(() -> Lamg.eigenpairs(Solver.setup(WarmUpGraphs.grid(nodes / 8, 2), options), 4));
      }
      steps.add(() -> solve(WarmUpGraphs.mesh(nodes), CHOICE, 1));
      steps.add(() -> solve(WarmUpGraphs.stencil(nodes / 8, "biharmonic"), CHOICE, 1));
    }
  }

  /** The warm-up of this process. */
  public static WarmUp shared() {
    return SHARED;
  }

  /** Takes the remaining steps on a thread of its own, which keeps no program from ending. */
  public void start() {
    var thread = new Thread(null, this::finish, "lamg-warm-up", 0, false);
    thread.setDaemon(true);
    thread.start();
  }

  /** Takes the remaining steps. */
  public void finish() {
    while (step()) {}
  }

  /** Takes the next step, after any that is under way. False if there was none. */
  public synchronized boolean step() {
    Runnable step = steps.poll();
    try {
      if (step != null) {
        step.run();
      }
    } catch (OutOfMemoryError neededElsewhere) {
      steps.clear();
    }
    return step != null;
  }

  /** Goes the whole way of a caller's matrix, from its compressed rows on. */
  private static void solve(Laplacian graph, Options options, int columns) {
    SparseMatrix csr = graph.toCsr();
    CsrSurvey survey = CsrSurvey.of(csr.start(), csr.index(), csr.value(), Team.all());
    Solver solver = Solver.setup(Laplacian.adopt(survey, Math.ulp(1.0)), options);
    var random = new Random(0);
    double[][] b = new double[columns][graph.nodes()];
    for (double[] column : b) {
      for (int u = 0; u < column.length; u++) {
        column[u] = random.nextDouble() - 0.5;
      }
    }
    solver.solveDetailed(b, FEW_ITERATIONS);
  }
}
