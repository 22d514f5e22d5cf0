package lamg.cli;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lamg.centrality.Betweenness;
import lamg.centrality.Closeness;
import lamg.centrality.EdgeResistances;
import lamg.centrality.MeasureOptions;
import lamg.centrality.PageRank;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.io.Cells;
import lamg.io.Graph;
import lamg.solver.LazySolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lamg centrality}. */
@Command(
    name = "centrality",
    customSynopsis = "lamg centrality GRAPH [--measure NAME] [OPTIONS]",
    description = "Rank nodes by current flow or PageRank. Writes node,MEASURE.")
final class CentralityCommand extends GraphCommand {
  private static final List<String> OF_NODES = List.of("closeness", "betweenness", "pagerank");
  private static final List<String> OTHERS = List.of("resistance", "kirchhoff");

  @Option(
      names = "--measure",
      paramLabel = "NAME",
      split = ",",
      description =
          "closeness (the default), betweenness or pagerank, or several with commas; or resistance,"
              + " for every edge; or kirchhoff, for the graph.")
  private List<String> measures = List.of("closeness");

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "The error allowed: relative, or for betweenness absolute. By default none.")
  private Double epsilon;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "PageRank's chance of following an edge; by default 0.85.")
  private Double alpha;

  @Option(names = "--largest-component", description = "Leave out all other components.")
  private boolean largestOnly;

  @Mixin private Output output;

  private MeasureOptions accuracy = MeasureOptions.defaults();

  @Override
  void check() {
    boolean alone = measures.size() == 1 && OTHERS.contains(measures.get(0));
    if (measures.isEmpty() || !(alone || OF_NODES.containsAll(measures))) {
      throw new InputException(
          ("--measure is \"%s\". Give closeness, betweenness or pagerank, or several of them; or"
                  + " resistance alone; or kirchhoff alone.")
              .formatted(String.join(",", measures)));
    }
    if (alpha != null && !measures.contains("pagerank")) {
      throw new InputException("--alpha belongs to PageRank. Add --measure pagerank, or drop it.");
    }
    accuracy = epsilon == null ? accuracy : accuracy.withEpsilon(epsilon);
    output.check(file.path);
  }

  @Override
  void run(Graph graph, Console console) {
    int[] rows = rows(graph.matrix());
    Laplacian a = graph.matrix();
    if (rows.length < a.nodes()) {
      console.report("Kept the largest component: " + rows.length + " of " + a.nodes() + " nodes");
      a = restrict(a, rows);
    }
    var network = new LazySolver(a, options());
    List<String> names = Arrays.stream(rows).mapToObj(graph.nodes()::get).toList();
    MeasureOptions options =
        accuracy.withProgress(
            share -> console.update("Solving, " + (int) (100 * share) + "% done"));
    console.begin("Solving");
    if (measures.contains("resistance")) {
      var resistances = EdgeResistances.of(network, options);
      console.report("Solved in " + console.elapsed());
      EdgeTable.write(output, console, "resistance", names, a, resistances.value());
    } else if (measures.contains("kirchhoff")) {
      double index = Closeness.kirchhoffIndex(network, options);
      console.report("Solved in " + console.elapsed());
      output.write(console, "kirchhoff", 1, row -> Output.number(index));
    } else {
      var columns = measures.stream().map(name -> find(name, network, options, console)).toList();
      console.report("Solved in " + console.elapsed());
      output.write(
          console,
          "node," + String.join(",", measures),
          rows.length,
          row ->
              columns.stream()
                  .map(column -> Output.number(column[row]))
                  .collect(Collectors.joining(",", Cells.of(names.get(row)) + ",", "")));
    }
  }

  private double[] find(String name, LazySolver network, MeasureOptions options, Console console) {
    return switch (name) {
      case "closeness" -> Closeness.of(network, options);
      case "betweenness" -> Betweenness.of(network, options);
      default ->
          PageRank.of(
              network, alpha == null ? PageRank.DEFAULT_ALPHA : alpha, null, console::iteration);
    };
  }

  /** The rows to work on. */
  private int[] rows(Laplacian a) {
    Components components = a.components();
    IntStream all = IntStream.range(0, a.nodes());
    if (components.count() < 2) {
      return all.toArray();
    }
    if (!largestOnly && (measures.contains("closeness") || measures.contains("betweenness"))) {
      throw new InputException(
          "The graph has %s components, and no current flows from node 0 to node %s. Add %s."
              .formatted(components.count(), components.firstNode(1), "--largest-component"));
    }
    int largest =
        IntStream.range(0, components.count())
            .boxed()
            .max(Comparator.comparingInt(components::size))
            .orElseThrow();
    return all.filter(u -> !largestOnly || components.of(u) == largest).toArray();
  }

  private static Laplacian restrict(Laplacian a, int[] rows) {
    LaplacianBuilder part = Laplacian.builder(rows.length);
    for (int i = 0; i < rows.length; i++) {
      part.ground(i, a.ground()[rows[i]]);
      for (int e = a.start()[rows[i]]; e < a.start()[rows[i] + 1]; e++) {
        if (a.neighbor()[e] > rows[i]) {
          part.edge(i, Arrays.binarySearch(rows, a.neighbor()[e]), a.weight()[e]);
        }
      }
    }
    return part.build();
  }
}
