package lamg.spark.setup;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.spark.graph.Assembly;
import lamg.spark.graph.Block;
import lamg.spark.graph.Entries;
import lamg.spark.graph.Longs;
import lamg.spark.graph.Outbox;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Parts.Letter;

/**
 * One partition's share of the graph after some rounds of clustering: the Galerkin product with
 * piecewise constant interpolation. A cluster without edges is a whole component, and takes no part
 * in the next round.
 *
 * @param block the rows
 * @param load for each own node, the nodes and entries of the finest graph that it stands for
 * @param members the nodes of the round before that make up the own nodes
 */
record Round(Block block, long[] load, List<Members> members) implements Serializable {
  /** Nodes of one partition, the cluster here of each, and the load of those before it there. */
  record Members(int part, long[] node, int[] cluster, long[] offset) implements Serializable {}

  /** Nodes that join the clusters which the entries declare, with their loads and their edges. */
  private record Contribution(int part, long[] node, long[] load, Entries entries)
      implements Serializable {}

  private record Draft(Longs node, Longs load, Entries.Draft entries) {}

  static Round finest(Block block) {
    long[] load = new long[block.nodes()];
    Arrays.setAll(load, u -> 1L + block.degree(u));
    return new Round(block, load, List.of());
  }

  /** The graph of the clusters. */
  static Parts<Round> contract(Parts<Round> rounds, Parts<long[]> labels) {
    Parts<List<Contribution>> arrived = rounds.zip(labels, Round::contribute).send(all -> all);
    return arrived.mapWithIndex(Round::assemble);
  }

  private List<Letter<Contribution>> contribute(long[] label) {
    var outbox = new Outbox<>(() -> new Draft(new Longs(), new Longs(), new Entries.Draft()));
    for (int u = 0; u < block.nodes(); u++) {
      if (block.degree(u) > 0) {
        Draft draft = outbox.to(Addresses.part(label[u]));
        draft.node.add(u);
        draft.load.add(load[u]);
        draft.entries.node(label[u]);
        for (int e = block.start()[u]; e < block.start()[u + 1]; e++) {
          long far = label[block.neighbor()[e]];
          if (far != label[u]) {
            draft.entries.add(label[u], Addresses.part(far), far, block.weight()[e]);
          }
        }
      }
    }
    return outbox.seal(
        draft ->
            new Contribution(
                block.part(), draft.node.toArray(), draft.load.toArray(), draft.entries.finish()));
  }

  private static Round assemble(int part, List<Contribution> arrived) {
    Block block = Assembly.of(part, arrived.stream().map(Contribution::entries).toList());
    long[] load = new long[block.nodes()];
    List<Members> members = new ArrayList<>();
    for (Contribution some : arrived) {
      int[] cluster = Arrays.stream(some.entries.nodes()).mapToInt(block::find).toArray();
      long[] offset = new long[cluster.length];
      for (int i = 0; i < cluster.length; i++) {
        offset[i] = load[cluster[i]];
        load[cluster[i]] += some.load[i];
      }
      members.add(new Members(some.part, some.node, cluster, offset));
    }
    return new Round(block, load, members);
  }

  /** The loads of the own nodes that have edges. */
  long[] linkedLoads() {
    var linked = new Longs();
    for (int u = 0; u < block.nodes(); u++) {
      if (block.degree(u) > 0) {
        linked.add(load[u]);
      }
    }
    return linked.toArray();
  }
}
