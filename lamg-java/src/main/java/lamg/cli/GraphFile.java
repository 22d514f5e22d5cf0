package lamg.cli;

import java.nio.file.Path;
import lamg.io.Graph;
import lamg.io.GraphReader;
import lamg.io.ReadOptions;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The argument {@code GRAPH}, and the options that say how to read it. */
final class GraphFile {
  /** In the help, these follow a command's own options. */
  private static final int LAST = 100;

  @Parameters(
      index = "0",
      paramLabel = "GRAPH",
      description = "Matrix Market, METIS, DIMACS, SNAP, KONECT, an edge list or CSV; or gzipped.")
  Path path;

  @Option(
      names = "--format",
      order = LAST,
      paramLabel = "NAME",
      description = "mtx, metis, dimacs, snap, konect, edgelist or csv.")
  private String format;

  @Option(
      names = "--kind",
      order = LAST,
      paramLabel = "KIND",
      description = "graph (the values are weights), matrix (they are its entries) or auto.")
  private String kind;

  @Option(
      names = "--symmetrize",
      order = LAST,
      paramLabel = "RULE",
      description = "Combine the two directions of an edge by sum, max or mean.")
  private String symmetrize;

  @Option(
      names = "--weight",
      order = LAST,
      paramLabel = "COLUMN",
      description = "The column of the weights, by name or by place from 1.")
  private String weight;

  @Option(names = "--no-weight", order = LAST, description = "Ignore weights.")
  private boolean unweighted;

  @Option(names = "--signed", order = LAST, description = "Put absolute weights in the degree.")
  private boolean signed;

  @Option(
      names = "--columns",
      order = LAST,
      arity = "2",
      paramLabel = "SOURCE TARGET",
      hideParamSyntax = true,
      description = "The columns of an edge's two nodes.")
  private String[] columns;

  @Option(
      names = "--header",
      order = LAST,
      negatable = true,
      description = "Whether the first row names the columns.")
  private Boolean header;

  @Option(
      names = "--delimiter",
      order = LAST,
      paramLabel = "MARK",
      description = "What stands between fields: a character, tab or space.")
  private String delimiter;

  @Option(
      names = "--decimal",
      order = LAST,
      paramLabel = "MARK",
      description = "The mark before decimals, in every file.")
  private String decimal;

  @Option(
      names = "--encoding",
      order = LAST,
      paramLabel = "NAME",
      description = "The encoding of any file that is not UTF-8 or UTF-16.")
  private String encoding;

  ReadOptions options() {
    ReadOptions options =
        ReadOptions.defaults()
            .with("format", format)
            .with("kind", kind)
            .with("symmetrize", symmetrize)
            .with("weight", unweighted ? (Object) false : weight)
            .with("signed", signed)
            .with("header", header)
            .with("delimiter", delimiter)
            .with("decimal", decimal)
            .with("encoding", encoding);
    return columns == null ? options : options.withColumns(columns[0], columns[1]);
  }

  /** Reads the graph, and reports how it was understood. */
  Graph read(Console console) {
    console.begin("Reading");
    Graph graph = GraphReader.read(path, options());
    console.report(path + ": " + graph + ", in " + console.elapsed());
    return graph;
  }
}
