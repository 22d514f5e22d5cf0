package lamg.cli;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.io.Cells;
import lamg.io.Graph;
import lamg.solver.LazySolver;
import lamg.solver.Progress;
import lamg.spectral.EigenOptions;
import lamg.spectral.Eigenpairs;
import lamg.spectral.Eigensolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lamg eigen}. */
@Command(
    name = "eigen",
    description = "Find the smallest eigenpairs. Reports the values, and writes node,v0,v1,...")
final class EigenCommand extends GraphCommand {
  /** As in ARPACK's wrappers. */
  private static final int DEFAULT_PAIRS = 6;

  @Option(names = "-k", paramLabel = "K", description = "How many, zeros included. Default: 6.")
  private Integer k;

  @Option(names = "--normalized", description = "Solve A v = lambda D v.")
  private boolean normalized;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "The largest residual, relative to the largest value. Default: 1e-6.")
  private double tol = EigenOptions.defaults().tol();

  @Option(names = "--method", paramLabel = "NAME", description = "auto, lobpcg, eis or rayleigh.")
  private String method = EigenOptions.defaults().method();

  @Option(names = "--maxiter", paramLabel = "N", description = "The most iterations.")
  private int maxiter = EigenOptions.defaults().maxiter();

  @Option(names = "--values", description = "Write index,value instead of the vectors.")
  private boolean valuesOnly;

  @Mixin private Output output;

  @Override
  void check() {
    eigenOptions();
    output.check(file.path);
  }

  private EigenOptions eigenOptions() {
    return new EigenOptions(normalized, tol, method, maxiter, Progress.NONE);
  }

  @Override
  void run(Graph graph, Console console) {
    int nodes = graph.matrix().nodes();
    int count = k == null ? Math.min(DEFAULT_PAIRS, nodes) : k;
    console.begin("Setting up");
    Eigenpairs pairs =
        Eigensolver.eigenpairs(
            new LazySolver(graph.matrix(), options()),
            count,
            eigenOptions().withProgress(console::iteration));
    double[] values = pairs.values();
    console.report("Found in " + pairs.iterations() + " iterations and " + console.elapsed() + ":");
    for (int i = 0; i < count; i++) {
      console.report("eigenvalue of v" + i + ": " + Output.number(values[i]));
    }
    if (valuesOnly) {
      output.write(console, "index,value", count, i -> i + "," + Output.number(values[i]));
      return;
    }
    String header = IntStream.range(0, count).mapToObj(i -> ",v" + i).collect(joining());
    output.write(
        console,
        "node" + header,
        nodes,
        u -> Cells.of(graph.nodes().get(u)) + entries(pairs.sharedVectors(), u));
  }

  private static String entries(double[][] vectors, int node) {
    return Arrays.stream(vectors).map(v -> "," + Output.number(v[node])).collect(joining());
  }
}
