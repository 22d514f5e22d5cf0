package lamg.hierarchy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.iterate.Tier;
import lamg.kernel.Entries;
import lamg.kernel.Pivots;

/** Reads the levels and their interpolation matrices off a hierarchy, for users to look at. */
public final class Interpolations {
  private Interpolations() {}

  /** The levels, finest first. Below the finest, a node's number is its slot in its stage. */
  public static List<Tier> levels(Laplacian a, Hierarchy hierarchy) {
    List<Tier> levels = new ArrayList<>();
    Tier level = Tier.finest(a);
    levels.add(level);
    List<Stage> stages = hierarchy.stages();
    for (int depth = 0; depth < stages.size(); depth++) {
      Stage stage = stages.get(depth);
      IntUnaryOperator slot = depth == 0 ? node -> hierarchy.slot()[node] : node -> node;
      boolean reduces = stage.reduced().nodes() < stage.size().nodes();
      if (reduces && stage.reduced().nodes() > 0) {
        Stage.Size size = stage.reduced();
        level =
            level.coarser(
                "elimination", size.nodes(), size.edges(), () -> elimination(stage, slot));
        levels.add(level);
      }
      if (stage.transfer() != null) {
        Stage.Size size = stages.get(depth + 1).size();
        IntUnaryOperator row = reduces ? node -> node : slot;
        level =
            level.coarser(
                "aggregation",
                size.nodes(),
                size.edges(),
                () ->
                    selection(
                        stage.core().rows(),
                        size.nodes(),
                        row.andThen(stage.transfer()::coarseNode)));
        levels.add(level);
      }
    }
    return List.copyOf(levels);
  }

  /** The product of the sparse rounds' interpolations. */
  private static SparseMatrix elimination(Stage stage, IntUnaryOperator slot) {
    int nodes = stage.size().nodes();
    SparseMatrix product = selection(nodes, nodes, slot);
    for (int i = 0; product.columns() > stage.reduced().nodes(); i++) {
      product = product.times(round(stage.rounds().round(i), product.columns()));
    }
    return product;
  }

  /** The identity on the nodes that a round keeps, above its pivots' weighted means. */
  private static SparseMatrix round(Pivots[][] groups, int nodes) {
    List<Pivots> tiles = Arrays.stream(groups).flatMap(Arrays::stream).toList();
    int kept = tiles.get(0).first();
    int entries = kept + tiles.stream().mapToInt(tile -> tile.entries().length).sum();
    int[] start = new int[nodes + 1];
    int[] index = new int[entries];
    double[] value = new double[entries];
    int next = 0;
    for (; next < kept; next++) {
      index[next] = next;
      value[next] = 1;
      start[next + 1] = next + 1;
    }
    for (Pivots tile : tiles) {
      for (int i = 0; i < tile.rows(); i++) {
        for (int e = tile.start()[i]; e < tile.start()[i + 1]; e++) {
          index[next] = Entries.column(tile.entries()[e]);
          value[next++] = Entries.weight(tile.entries()[e]) * tile.inverse()[i];
        }
        start[tile.first() + i + 1] = next;
      }
    }
    return new SparseMatrix(nodes, kept, start, index, value);
  }

  /** A 1 in each row's column, or nothing where that is negative. */
  private static SparseMatrix selection(int rows, int columns, IntUnaryOperator column) {
    int[] start = new int[rows + 1];
    int[] index = new int[rows];
    for (int row = 0; row < rows; row++) {
      index[start[row]] = column.applyAsInt(row);
      start[row + 1] = start[row] + (index[start[row]] < 0 ? 0 : 1);
    }
    double[] ones = new double[start[rows]];
    Arrays.fill(ones, 1);
    return new SparseMatrix(rows, columns, start, Arrays.copyOf(index, ones.length), ones);
  }
}
