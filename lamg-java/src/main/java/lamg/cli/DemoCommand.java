package lamg.cli;

import java.util.Locale;
import java.util.SplittableRandom;
import lamg.gallery.Gallery;
import lamg.graph.Laplacian;
import lamg.solver.Options;
import lamg.solver.Solution;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code lamg demo}. Its residual is recomputed here, not taken on the solver's word. */
@Command(name = "demo", description = "Solve a grid with a million edges, and show how it went.")
final class DemoCommand implements Runnable {
  @ParentCommand private Main main;

  @Option(
      names = "--side",
      paramLabel = "N",
      description = "Nodes along the grid's side; by default ${DEFAULT-VALUE}.")
  private int side = 710;

  @Override
  public void run() {
    Console console = main.console;
    Laplacian grid = Gallery.grid(side, side);
    console.print(
        "A %s x %<s grid: %s nodes, %s edges\n\n".formatted(side, grid.nodes(), grid.edges()));

    console.begin("Setting up");
    Solver solver = Solver.setup(grid, Options.defaults());
    String setupTime = console.elapsed();
    console.print(solver.toString().stripTrailing() + "\n\n");

    double[] b = grid.multiply(new SplittableRandom(0).doubles(grid.nodes()).toArray());
    console.begin("Solving");
    Solution solution =
        solver.solveDetailed(b, SolveOptions.defaults().withProgress(console::iteration));
    console.print(
        String.format(
            Locale.ROOT,
            "Set-up %s, solve %s: %s, %d iteration%s, true residual %.2e\n",
            setupTime,
            console.elapsed(),
            solution.status(),
            solution.iterations(),
            solution.iterations() == 1 ? "" : "s",
            residual(grid, solution.x(), b)));
    if (!solution.converged()) {
      throw new Failure(solution.summary());
    }
  }

  private static double residual(Laplacian a, double[] x, double[] b) {
    double[] product = a.multiply(x);
    double error = 0;
    double size = 0;
    for (int node = 0; node < b.length; node++) {
      error += (b[node] - product[node]) * (b[node] - product[node]);
      size += b[node] * b[node];
    }
    return size == 0 ? 0 : Math.sqrt(error / size);
  }
}
