package lamg.spark.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import lamg.spark.parts.ListParts;
import lamg.spark.parts.Parts;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class AssemblyTest {
  /** Random rows with repeats, both directions and zeros, against a dense matrix. */
  @RepeatedTest(40)
  void blocksAndTheirHaloMultiplyAsTheWholeMatrixDoes(RepetitionInfo repetition) {
    var random = new Random(repetition.getCurrentRepetition());
    int nodes = 1 + random.nextInt(40);
    int parts = 1 + random.nextInt(9);
    int[] home = random.ints(nodes, 0, parts).toArray();
    double[][] dense = new double[nodes][nodes];
    var drafts = IntStream.range(0, parts).mapToObj(p -> new Entries.Draft()).toList();
    for (int u = 0; u < nodes; u++) {
      drafts.get(home[u]).node(-u);
      for (int v : random.ints(random.nextInt(6), 0, nodes).toArray()) {
        double weight = random.nextInt(3);
        if (u != v) {
          drafts.get(home[u]).add(-u, home[v], -v, weight);
          drafts.get(home[v]).add(-v, home[u], -u, -weight);
          dense[u][v] += weight;
          dense[v][u] += weight;
        }
      }
    }
    Assembly.Rule sum = (row, owner, column, there, back) -> Math.max(0, there) + Math.max(0, back);
    Parts<Block> blocks =
        new ListParts<>(drafts)
            .mapWithIndex((p, draft) -> Assembly.of(p, List.of(draft.finish()), sum));
    Parts<double[][]> own = blocks.map(block -> new double[][] {squares(block, block.nodes())});
    var whole =
        own.zip(blocks.zip(own, Halo::letters).send(all -> all), Halo::complete).collect("");

    assertEquals(nodes, blocks.collect("").stream().mapToInt(Block::nodes).sum());
    for (Block block : blocks.collect("")) {
      assertArrayEquals(squares(block, block.width()), whole.get(block.part())[0]);
      double[] product = block.multiply(whole.get(block.part())[0]);
      for (int row = 0; row < block.nodes(); row++) {
        int u = (int) -block.key()[row];
        assertEquals(
            IntStream.range(0, nodes).mapToDouble(v -> dense[u][v] * (u * u - v * v)).sum(),
            product[row],
            0);
      }
    }
  }

  private static double[] squares(Block block, int count) {
    return Arrays.stream(block.key(), 0, count).mapToDouble(key -> (double) (key * key)).toArray();
  }
}
