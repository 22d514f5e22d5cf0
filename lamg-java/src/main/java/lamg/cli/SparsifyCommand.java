package lamg.cli;

import java.util.stream.IntStream;
import lamg.centrality.MeasureOptions;
import lamg.centrality.Sparsifier;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.io.Graph;
import lamg.solver.LazySolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lamg sparsify}. */
@Command(
    name = "sparsify",
    customSynopsis = "lamg sparsify GRAPH [--epsilon E] [OPTIONS]",
    description = "Keep fewer edges, and all energies. Writes source,target,weight.")
final class SparsifyCommand extends GraphCommand {
  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "The relative change allowed in any energy; by default 0.5.")
  private Double epsilon;

  @Mixin private Output output;

  private MeasureOptions accuracy = MeasureOptions.defaults();

  @Override
  void check() {
    accuracy = epsilon == null ? accuracy : accuracy.withEpsilon(epsilon);
    output.check(file.path);
  }

  @Override
  void run(Graph graph, Console console) {
    Laplacian a = graph.matrix();
    for (int u = 0; u < a.nodes(); u++) {
      if (a.ground()[u] != 0) {
        throw new InputException(
            ("Row %s sums to %s, which a table of edges cannot hold. Sparsify this matrix from"
                    + " Python or Java, where row sums are kept.")
                .formatted(u, a.ground()[u]));
      }
    }
    console.begin("Sparsifying");
    Laplacian sparse =
        Sparsifier.of(
            new LazySolver(a, options()),
            accuracy.withProgress(
                share -> console.update("Sparsifying, " + (int) (100 * share) + "% done")));
    console.report(
        "Kept %s of %s edges in %s".formatted(sparse.edges(), a.edges(), console.elapsed()));
    long isolated = IntStream.range(0, a.nodes()).filter(u -> a.degree(u) == 0).count();
    if (isolated > 0) {
      console.report("Nodes without edges, and so not in the table: " + isolated);
    }
    EdgeTable.write(output, console, "weight", graph.nodes(), sparse, sparse.weight());
  }
}
