package lamg.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.io.Cells;
import lamg.io.Graph;
import lamg.io.GraphReader;
import lamg.io.ReadOptions;
import lamg.io.RightHandSide;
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
      names = "--mass",
      paramLabel = "FILE",
      description = "Solve A v = lambda M v. M is a matrix, or a mass per node as for --rhs.")
  private Path mass;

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
    if (normalized && mass != null) {
      throw new InputException("--normalized makes the degrees the mass. Leave it out, or --mass.");
    }
    output.check(file.path, mass);
  }

  private EigenOptions eigenOptions() {
    return new EigenOptions(normalized, tol, method, maxiter, Progress.NONE);
  }

  @Override
  void run(Graph graph, Console console) {
    int nodes = graph.matrix().nodes();
    int count = k == null ? Math.min(DEFAULT_PAIRS, nodes) : k;
    EigenOptions wanted = mass == null ? eigenOptions() : withMass(graph);
    console.begin("Setting up");
    Eigenpairs pairs =
        Eigensolver.eigenpairs(
            new LazySolver(graph.matrix(), options()),
            count,
            wanted.withProgress(console::iteration));
    double[] values = pairs.values();
    console.report("Found in " + pairs.iterations() + " iterations and " + console.elapsed() + ":");
    for (int i = 0; i < count; i++) {
      console.report("eigenvalue of v" + i + ": " + Output.number(values[i]));
    }
    pairs.warning().ifPresent(warning -> console.report("lamg: warning: " + warning));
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

  /** No file reads both as a value per node and as a matrix, so each reader has its try. */
  private EigenOptions withMass(Graph graph) {
    try {
      return eigenOptions()
          .withMass(RightHandSide.read(GraphFile.open(mass), graph, file.options()));
    } catch (InputException noVector) {
      if (!Files.isRegularFile(mass)) {
        throw noVector;
      }
      Graph matrix;
      try {
        matrix = GraphReader.read(mass, ReadOptions.defaults().withKind("matrix"));
      } catch (InputException noMatrix) {
        throw new InputException(
            "--mass needs a mass per node, or a matrix. As the first: %s As the second: %s"
                .formatted(noVector.getMessage(), noMatrix.getMessage()));
      }
      return eigenOptions().withMass(inOrderOf(graph, matrix));
    }
  }

  /** The mass matrix, with its rows matched to the graph's by their names. */
  private static Laplacian inOrderOf(Graph graph, Graph masses) {
    Laplacian m = masses.matrix();
    if (m.nodes() > graph.matrix().nodes() || masses.nodes().equals(graph.nodes())) {
      return m;
    }
    int[] row = masses.nodes().stream().mapToInt(graph::row).toArray();
    LaplacianBuilder ordered = Laplacian.builder(graph.matrix().nodes());
    for (int u = 0; u < row.length; u++) {
      ordered.ground(row[u], m.ground()[u]);
      for (int e = m.start()[u]; e < m.start()[u + 1]; e++) {
        if (m.neighbor()[e] < u) {
          ordered.edge(row[u], row[m.neighbor()[e]], m.weight()[e]);
        }
      }
    }
    return ordered.build();
  }

  private static String entries(double[][] vectors, int node) {
    return Arrays.stream(vectors).map(v -> "," + Output.number(v[node])).collect(joining());
  }
}
