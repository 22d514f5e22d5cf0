package lamg.spark.graph;

import java.util.List;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.spark.parts.Parts;

/**
 * A graph that is small enough for the driver. Nodes without edges are left behind, so its edges
 * bound its size. The others are numbered by partition and key.
 *
 * @param matrix the graph
 * @param key the key of each node
 * @param first the first node of each partition, and the number of nodes
 */
public record Gathered(Laplacian matrix, long[] key, int[] first) {
  /** Runs the job that gathers a graph. */
  public static Gathered of(Parts<Block> parts) {
    List<Block> blocks = parts.map(Gathered::linked).collect("gather the coarsest level");
    int[] first = new int[blocks.size() + 1];
    for (Block block : blocks) {
      first[block.part() + 1] = first[block.part()] + block.nodes();
    }
    long[] key = new long[first[blocks.size()]];
    var builder = Laplacian.builder(key.length);
    for (Block block : blocks) {
      System.arraycopy(block.key(), 0, key, first[block.part()], block.nodes());
      int[] place =
          IntStream.range(0, block.width())
              .map(u -> first[block.owner(u)] + blocks.get(block.owner(u)).find(block.key()[u]))
              .toArray();
      for (int u = 0; u < block.nodes(); u++) {
        for (int e = block.start()[u]; e < block.start()[u + 1]; e++) {
          if (place[u] < place[block.neighbor()[e]]) {
            builder.edge(place[u], place[block.neighbor()[e]], block.weight()[e]);
          }
        }
      }
    }
    return new Gathered(builder.build(), key, first);
  }

  /** The block without its nodes that have no edge. */
  private static Block linked(Block block) {
    int[] kept =
        IntStream.range(0, block.width())
            .filter(u -> u >= block.nodes() || block.degree(u) > 0)
            .toArray();
    int nodes = kept.length - block.ghostOwner().length;
    int[] place = new int[block.width()];
    long[] key = new long[kept.length];
    int[] start = new int[nodes + 1];
    for (int u = 0; u < kept.length; u++) {
      place[kept[u]] = u;
      key[u] = block.key()[kept[u]];
      if (u < nodes) {
        start[u + 1] = block.start()[kept[u] + 1];
      }
    }
    int[] neighbor = IntStream.of(block.neighbor()).map(v -> place[v]).toArray();
    return Block.of(block.part(), key, block.ghostOwner(), start, neighbor, block.weight());
  }
}
