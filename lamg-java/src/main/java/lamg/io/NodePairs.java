package lamg.io;

import java.nio.file.Path;
import java.util.ArrayList;
import lamg.kernel.Internal;

/** Reads pairs of nodes from a table that is shaped like an edge list. */
@Internal
public final class NodePairs {
  private NodePairs() {}

  /** The two rows of each pair, in the file's order. Of the options, the spelling counts. */
  public static int[][] read(Path path, Graph graph, ReadOptions graphOptions) {
    ReadOptions options = graphOptions.spelling().withWeight(false);
    NodeNames names = graph.names();
    var words = new EdgeWords(options, name -> Cells.row(names, name) >= 0);
    try (Lines lines = Lines.open(path)) {
      Table table = Table.read(lines, options, words);
      var columns = EdgeColumns.of(lines, table, options, false);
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
