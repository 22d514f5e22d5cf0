package lamg.cli;

import java.nio.file.Path;
import java.util.List;
import lamg.Lamg;
import lamg.error.InputException;
import lamg.io.Cells;
import lamg.io.Graph;
import lamg.io.NodePairs;
import lamg.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lamg resistance}. */
@Command(
    name = "resistance",
    customSynopsis = "lamg resistance GRAPH (U V | --pairs FILE) [OPTIONS]",
    description = "Find effective resistances. Writes source,target,resistance.")
final class ResistanceCommand extends GraphCommand {

  @Parameters(index = "1", arity = "0..1", paramLabel = "U", description = "A node, by its name.")
  private String source;

  @Parameters(index = "2", arity = "0..1", paramLabel = "V", description = "Another.")
  private String target;

  @Option(names = "--pairs", paramLabel = "FILE", description = "A table with two nodes per row.")
  private Path pairsFile;

  @Mixin private Output output;

  @Override
  void check() {
    if (pairsFile == null ? target == null : source != null) {
      throw new InputException("Name either two nodes, U and V, or a file of them after --pairs.");
    }
    file.checkApart(pairsFile);
    output.check(file.path, pairsFile);
  }

  @Override
  void run(Graph graph, Console console) {
    int[][] pairs =
        pairsFile == null
            ? new int[][] {{graph.row(source), graph.row(target)}}
            : NodePairs.read(GraphFile.open(pairsFile), graph, file.options());
    Solver solver = setup(graph);
    console.begin("Solving");
    double[] resistances =
        Lamg.resistance(
            solver, pairs, share -> console.update("Solving, " + (int) (100 * share) + "% done"));
    console.report("Solved in " + console.elapsed());
    List<String> names = graph.nodes();
    output.write(
        console,
        "source,target,resistance",
        pairs.length,
        i ->
            String.join(
                ",",
                Cells.of(names.get(pairs[i][0])),
                Cells.of(names.get(pairs[i][1])),
                Output.number(resistances[i])));
  }
}
