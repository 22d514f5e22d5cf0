package lamg.cli;

import java.util.List;
import lamg.graph.Laplacian;
import lamg.io.Cells;

/** Writes a table with a row per edge. */
final class EdgeTable {
  private EdgeTable() {}

  /** Writes source, target and a named value, which is given per stored entry of the matrix. */
  static void write(
      Output output,
      Console console,
      String column,
      List<String> names,
      Laplacian a,
      double[] values) {
    int[] sources = new int[(int) a.edges()];
    int[] entries = new int[sources.length];
    for (int u = 0, row = 0; u < a.nodes(); u++) {
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        if (a.neighbor()[e] > u) {
          sources[row] = u;
          entries[row++] = e;
        }
      }
    }
    output.write(
        console,
        "source,target," + column,
        sources.length,
        row ->
            String.join(
                ",",
                Cells.of(names.get(sources[row])),
                Cells.of(names.get(a.neighbor()[entries[row]])),
                Output.number(values[entries[row]])));
  }
}
