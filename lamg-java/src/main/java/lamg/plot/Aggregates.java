package lamg.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.kernel.Internal;
import lamg.solver.Level;
import lamg.solver.Solver;

/**
 * Which of the caller's nodes make up each node of a level, coloured greedily so that neighbours
 * differ. On its way down the levels a node follows its largest weight in P. Costs O(edges).
 *
 * @param title the level in words
 * @param owners for each finest node, the level's node that it belongs to, or -1 for none
 * @param colors for each finest node, one of the seven colours, or -1 for none
 */
@Internal
public record Aggregates(String title, int[] owners, int[] colors) {
  /** The aggregates of a level, counted from 0. */
  public static Aggregates of(Solver solver, int level) {
    List<Level> levels = solver.levels();
    if (level < 0 || level >= levels.size()) {
      throw new InputException(
          Markup.format("There is no level %d. Choose from 0 to %d.", level, levels.size() - 1));
    }
    int[] owners = IntStream.range(0, solver.matrix().nodes()).toArray();
    for (Level next : levels.subList(1, level + 1)) {
      int[] coarse = next.p().largestInRows();
      Arrays.setAll(owners, u -> owners[u] < 0 ? -1 : coarse[owners[u]]);
    }
    Level shown = levels.get(level);
    int[] colors = color(solver.matrix(), members(owners, shown.nodes()), owners);
    return new Aggregates(
        Markup.format("Level %d, %s: %,d nodes", level, shown.kind(), shown.nodes()),
        owners,
        IntStream.of(owners).map(owner -> owner < 0 ? -1 : colors[owner]).toArray());
  }

  /** A row of members for each aggregate. */
  private static SparseMatrix members(int[] owners, int count) {
    int[] start = new int[owners.length + 1];
    for (int u = 0; u < owners.length; u++) {
      start[u + 1] = start[u] + (owners[u] < 0 ? 0 : 1);
    }
    int[] index = IntStream.of(owners).filter(owner -> owner >= 0).toArray();
    return new SparseMatrix(owners.length, count, start, index, new double[index.length])
        .transpose();
  }

  /** Gives each aggregate the colour that it has the fewest edges to. */
  private static int[] color(Laplacian graph, SparseMatrix members, int[] owners) {
    int[] colors = new int[members.rows()];
    for (int aggregate = 0; aggregate < colors.length; aggregate++) {
      int[] edges = new int[Palette.COUNT];
      for (int m = members.start()[aggregate]; m < members.start()[aggregate + 1]; m++) {
        int u = members.index()[m];
        for (int e = graph.start()[u]; e < graph.start()[u + 1]; e++) {
          int other = owners[graph.neighbor()[e]];
          if (other >= 0 && other < aggregate) {
            edges[colors[other]]++;
          }
        }
      }
      // Black, the last, dominates a picture, so it is used only to avoid a clash.
      int best = aggregate % (Palette.COUNT - 1);
      for (int color = 0; color < Palette.COUNT; color++) {
        best = edges[color] < edges[best] ? color : best;
      }
      colors[aggregate] = best;
    }
    return colors;
  }
}
