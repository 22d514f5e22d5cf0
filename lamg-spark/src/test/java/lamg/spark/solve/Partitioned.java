package lamg.spark.solve;

import java.util.List;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.iterate.Noise;
import lamg.solver.SolveOptions;
import lamg.spark.graph.Assembly;
import lamg.spark.graph.Block;
import lamg.spark.graph.Entries;
import lamg.spark.parts.ListParts;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Scope;
import lamg.spark.setup.Addresses;
import lamg.spark.setup.Hierarchy;

/** A graph set up on partitions within this JVM, with vectors in the graph's own order. */
final class Partitioned {
  final Hierarchy hierarchy;

  /** For each partition, the graph's node in each of its rows. */
  private final int[][] nodes;

  private final int size;

  Partitioned(Laplacian a, int parts, long localEdges) {
    size = a.nodes();
    List<Entries.Draft> drafts =
        IntStream.range(0, parts).mapToObj(p -> new Entries.Draft()).toList();
    for (int u = 0; u < size; u++) {
      drafts.get(home(u, parts)).node(u);
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        drafts
            .get(home(u, parts))
            .add(u, home(a.neighbor()[e], parts), a.neighbor()[e], a.weight()[e]);
      }
    }
    Parts<Block> graph =
        new ListParts<>(drafts).mapWithIndex((p, draft) -> Assembly.of(p, List.of(draft.finish())));
    var settings = new Hierarchy.Settings(localEdges, 0, 1, 1);
    hierarchy = Hierarchy.of(graph, settings, new Scope(), new Scope());
    List<Block> moved = blocks();
    nodes = moved.stream().map(block -> new int[block.nodes()]).toArray(int[][]::new);
    for (Block home : graph.collect("")) {
      long[] address = hierarchy.addresses().collect("").get(home.part());
      for (int u = 0; u < home.nodes(); u++) {
        int part = Addresses.part(address[u]);
        nodes[part][moved.get(part).find(address[u])] = (int) home.key()[u];
      }
    }
  }

  private static int home(long node, int parts) {
    return Math.floorMod(Noise.bits(0, node), parts);
  }

  /** The finest level. */
  List<Block> blocks() {
    return hierarchy.shards().map(shard -> shard.block(0)).collect("");
  }

  Refinement.Result solve(double[] b, SolveOptions options) {
    Parts<double[]> dealt =
        new ListParts<>(List.of(nodes))
            .map(own -> IntStream.of(own).mapToDouble(u -> b[u]).toArray());
    double largest = IntStream.range(0, size).mapToDouble(u -> Math.abs(b[u])).max().orElse(0);
    return Refinement.solve(hierarchy, dealt, largest, options, (p, u) -> "" + nodes[p][u]);
  }

  double[] column(Parts<double[][]> columns, int k) {
    double[] whole = new double[size];
    for (int p = 0; p < nodes.length; p++) {
      for (int u = 0; u < nodes[p].length; u++) {
        whole[nodes[p][u]] = columns.collect("").get(p)[k][u];
      }
    }
    return whole;
  }
}
