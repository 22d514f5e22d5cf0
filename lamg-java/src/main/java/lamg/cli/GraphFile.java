package lamg.cli;

import java.nio.file.Path;
import lamg.error.InputException;
import lamg.io.Graph;
import lamg.io.GraphReader;
import lamg.io.ReadOptions;
import lamg.io.text.Input;
import lamg.kernel.Team;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The argument {@code GRAPH}, and the options that say how to read it. */
final class GraphFile {
  /** In the help, these follow a command's own options. */
  private static final int LAST = 100;

  private static final String STANDARD_INPUT = "standard input";

  @Parameters(
      index = "0",
      paramLabel = "GRAPH",
      description = "A graph's file, which may be compressed or an archive; - is standard input.")
  Path path;

  @Option(
      names = "--format",
      order = LAST,
      paramLabel = "NAME",
      description =
          "csv, edgelist, matrix, adjlist, mtx, metis, dimacs, snap, konect, graphml, gexf, gml, pajek, json, sif, lgl, leda or graph6.")
  private String format;

  @Option(
      names = "--member",
      order = LAST,
      paramLabel = "NAME",
      description = "The file to read in an archive of several graphs.")
  private String member;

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
      description = "The weights' attribute or column, by name or by place from 1.")
  private String weight;

  @Option(names = "--no-weight", order = LAST, description = "Ignore weights.")
  private boolean unweighted;

  @Option(
      names = "--fill",
      order = LAST,
      paramLabel = "W",
      description = "The weight of an edge that has none.")
  private Double fill;

  @Option(
      names = "--label",
      order = LAST,
      paramLabel = "NAME",
      description = "The attribute that names the nodes, or id.")
  private String label;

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
            .with("member", member)
            .with("fill", fill)
            .with("label", label)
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

  /** Opens a file, or for "-" standard input. */
  static Input open(Path file) {
    return isStandardInput(file) ? Input.of(STANDARD_INPUT, System.in) : Input.open(file);
  }

  private static boolean isStandardInput(Path file) {
    return file != null && file.toString().equals("-");
  }

  /** Refuses another input that would be standard input too. */
  void checkApart(Path other) {
    if (isStandardInput(path) && isStandardInput(other)) {
      throw new InputException("Only one file can be standard input. Give a path for the other.");
    }
  }

  /** Reads the graph, and reports how it was understood. */
  Graph read(Console console) {
    console.begin("Reading");
    ReadOptions options = options();
    Graph graph = GraphReader.read(open(path), options, Team.all());
    console.report(
        (isStandardInput(path) ? STANDARD_INPUT : path)
            + ": "
            + graph
            + ", in "
            + console.elapsed());
    graph.warnings().forEach(doubt -> console.report("lamg: warning: " + Main.inShellTerms(doubt)));
    return graph;
  }
}
