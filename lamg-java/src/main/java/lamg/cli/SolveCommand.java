package lamg.cli;

import java.nio.file.Path;
import java.util.Locale;
import lamg.error.InputException;
import lamg.io.Cells;
import lamg.io.Graph;
import lamg.io.RightHandSide;
import lamg.solver.Options;
import lamg.solver.Solution;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;
import lamg.solver.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lamg solve}. */
@Command(
    name = "solve",
    customSynopsis = "lamg solve GRAPH (--rhs FILE | --source U --sink V) [OPTIONS]",
    description = "Solve A x = b, and write node,x.")
final class SolveCommand extends GraphCommand {
  @Option(
      names = "--rhs",
      paramLabel = "FILE",
      description = "b: one value per node, or rows of node,value with 0 for the rest.")
  private Path rhs;

  @Option(names = "--source", paramLabel = "U", description = "The node where b is 1.")
  private String source;

  @Option(names = "--sink", paramLabel = "V", description = "The node where b is -1.")
  private String sink;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "The relative residual; by default 1e-8.")
  private Double tol;

  @Option(
      names = "--maxiter",
      paramLabel = "N",
      description = "The most iterations; by default 500.")
  private Integer maxiter;

  @Option(
      names = "--project",
      description = "Give the least-squares answer where b does not sum to zero.")
  private boolean project;

  @Option(
      names = "--indefinite",
      description = "Allow a matrix with negative eigenvalues, which is then factored.")
  private boolean indefinite;

  @Option(
      names = "--solves",
      paramLabel = "N",
      description = "Choose the method as for so many right-hand sides; by default 1.")
  private long solves = 1;

  @Mixin private Output output;

  private SolveOptions options;

  @Override
  void check() {
    if (rhs == null ? source == null || sink == null : source != null || sink != null) {
      throw new InputException("Give either --rhs FILE, or both --source U and --sink V.");
    }
    file.checkApart(rhs);
    output.check(file.path, rhs);
    options = SolveOptions.defaults().withProject(project);
    options = tol == null ? options : options.withTol(tol);
    options = maxiter == null ? options : options.withMaxiter(maxiter);
  }

  @Override
  Options options() {
    return super.options().withSolves(solves).withIndefinite(indefinite);
  }

  @Override
  void run(Graph graph, Console console) {
    double[] b;
    if (rhs == null) {
      b = new double[graph.matrix().nodes()];
      b[graph.row(source)] += 1;
      b[graph.row(sink)] -= 1;
    } else {
      b = RightHandSide.read(GraphFile.open(rhs), graph, file.options());
    }
    double[] x = solve(setup(graph), b, options, console).x();
    output.write(
        console,
        "node,x",
        x.length,
        row -> Cells.of(graph.nodes().get(row)) + "," + Output.number(x[row]));
  }

  /** Solves with progress and a report; refuses an answer that is short of what doubles allow. */
  private static Solution solve(Solver solver, double[] b, SolveOptions options, Console console) {
    console.begin("Solving");
    Solution solution = solver.solveDetailed(b, options.withProgress(console::iteration));
    if (solution.status() == Status.ROUNDING_LIMIT) {
      console.report("lamg: warning: " + Main.inShellTerms(solution.summary()));
    } else if (!solution.converged()) {
      throw new Failure(solution.summary());
    }
    console.report(
        String.format(
            Locale.ROOT,
            "Solved in %s: %s, %d iteration%s, residual %.2e",
            console.elapsed(),
            solution.status(),
            solution.iterations(),
            solution.iterations() == 1 ? "" : "s",
            solution.residual()));
    return solution;
  }
}
