package lamg.io;

import java.util.ArrayList;
import lamg.io.edges.NodeNames;
import lamg.io.edges.Settings;
import lamg.io.format.EdgeColumns;
import lamg.io.format.EdgeWords;
import lamg.io.text.Input;
import lamg.io.text.Lines;
import lamg.io.text.Row;
import lamg.io.text.Table;
import lamg.kernel.Internal;

/** Reads pairs of nodes from a table that is shaped like an edge list. */
@Internal
public final class NodePairs {
  private NodePairs() {}

  /** The two rows of each pair, in the file's order. Of the options, the spelling counts. */
  public static int[][] read(Input input, Graph graph, ReadOptions graphOptions) {
    Settings settings = graphOptions.spelling().settings().withoutWeights();
    NodeNames names = graph.names();
    var words = new EdgeWords(settings, name -> Cells.row(names, name) >= 0);
    try (input) {
      Lines lines = Lines.of(input);
      Table table = Table.read(lines, settings.spelling(), words);
      var columns = EdgeColumns.of(lines, table, settings, false);
      var row = new Row(lines, table.dialect());
      var pairs = new ArrayList<int[]>();
      while (lines.next()) {
        if (table.isData(lines, row)) {
          table.checkWidth(lines, row, "Give one pair in each row.");
          int source = Cells.row(names, lines, row, columns.source());
          pairs.add(new int[] {source, Cells.row(names, lines, row, columns.target())});
        }
      }
      if (pairs.isEmpty() && table.header().isEmpty()) {
        throw lines.error("the file is empty. Give one pair of nodes in each row.");
      }
      return pairs.toArray(int[][]::new);
    }
  }
}
