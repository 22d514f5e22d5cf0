package lamg.spark.setup;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import lamg.spark.graph.Assembly;
import lamg.spark.graph.Block;
import lamg.spark.graph.Entries;
import lamg.spark.graph.Halo;
import lamg.spark.graph.Outbox;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Parts.Letter;
import lamg.spark.parts.Scope;

/**
 * Where each node of each round goes. An address holds a partition, a zone and an offset. A cluster
 * owns as many offsets as its load, and deals them to its members. So a cluster lies on one
 * partition, neighbours get nearby numbers, and a node's cluster on any level is the last one whose
 * address is not above its own.
 *
 * <p>Zone 0 holds what descends from the gathered graph. A component that shrank to one node in
 * round r stays on the partition where that happened, in zone r + 1.
 */
public final class Addresses {
  private static final int OFFSET_BITS = 32;
  private static final int ZONE_BITS = 12;

  /** The most partitions that an address can name. */
  public static final int MAX_PARTS = 1 << (63 - OFFSET_BITS - ZONE_BITS);

  private record Dealt(long[] node, long[] address) implements Serializable {}

  private Addresses() {}

  static long on(int part, long offset) {
    return ((long) part << (OFFSET_BITS + ZONE_BITS)) + offset;
  }

  /** The partition of an address. */
  public static int part(long address) {
    return (int) (address >>> (OFFSET_BITS + ZONE_BITS));
  }

  /** The addresses in the last round, given those of the gathered nodes from {@code first} on. */
  static long[] ofLast(Round round, int number, long[] gathered, int first) {
    long[] address = ofComponents(round, number);
    for (int u = 0, next = first; u < round.block().nodes(); u++) {
      if (round.block().degree(u) > 0) {
        address[u] = gathered[next++];
      }
    }
    return address;
  }

  /** The addresses in a round, given the next round and its addresses. */
  static Parts<long[]> inherit(
      Parts<Round> rounds, int number, Parts<Round> next, Parts<long[]> nextAddresses) {
    return rounds.zip(
        next.zip(nextAddresses, Addresses::deal).send(letters -> letters),
        (round, arrived) -> {
          long[] address = ofComponents(round, number);
          for (Dealt some : arrived) {
            for (int i = 0; i < some.node.length; i++) {
              address[(int) some.node[i]] = some.address[i];
            }
          }
          return address;
        });
  }

  private static List<Letter<Dealt>> deal(Round round, long[] address) {
    return round.members().stream()
        .map(
            some -> {
              long[] dealt = new long[some.node().length];
              Arrays.setAll(dealt, i -> address[some.cluster()[i]] + some.offset()[i]);
              return new Letter<>(some.part(), new Dealt(some.node(), dealt));
            })
        .toList();
  }

  /** An array for own nodes and ghosts, in which the nodes without edges have their addresses. */
  private static long[] ofComponents(Round round, int number) {
    Block block = round.block();
    long[] address = new long[block.width()];
    long next = on(block.part(), (number + 1L) << OFFSET_BITS);
    for (int u = 0; u < block.nodes(); u++) {
      if (block.degree(u) == 0) {
        address[u] = next;
        next += round.load()[u];
      }
    }
    return address;
  }

  /** Takes every row to its address, which becomes its key. Empty rows go only if {@code all}. */
  static Parts<Block> move(Parts<Block> blocks, Parts<long[]> addresses, boolean all, Scope scope) {
    Parts<long[][]> known = Halo.exchange(blocks, addresses.map(own -> new long[][] {own}), scope);
    return blocks
        .zip(known, (block, columns) -> rows(block, columns[0], all))
        .send(letters -> letters)
        .mapWithIndex(Assembly::of);
  }

  private static List<Letter<Entries>> rows(Block block, long[] address, boolean all) {
    var outbox = new Outbox<>(Entries.Draft::new);
    for (int u = 0; u < block.nodes(); u++) {
      Entries.Draft draft = outbox.to(part(address[u]));
      if (all && block.degree(u) == 0) {
        draft.node(address[u]);
      }
      for (int e = block.start()[u]; e < block.start()[u + 1]; e++) {
        long far = address[block.neighbor()[e]];
        draft.add(address[u], part(far), far, block.weight()[e]);
      }
    }
    return outbox.seal(Entries.Draft::finish);
  }

  /** For each own node and ghost of a level, its cluster on a coarser one, or -1 if it has none. */
  static int[] clusters(Block fine, Block coarse) {
    int[] cluster = new int[fine.width()];
    for (int u = 0; u < cluster.length; u++) {
      int from = u < fine.nodes() ? 0 : coarse.nodes();
      int to = u < fine.nodes() ? coarse.nodes() : coarse.width();
      int found = Arrays.binarySearch(coarse.key(), from, to, fine.key()[u]);
      int c = found >= 0 ? found : -found - 2;
      boolean sameZone = c >= from && (coarse.key()[c] ^ fine.key()[u]) >>> OFFSET_BITS == 0;
      cluster[u] = sameZone ? c : -1;
    }
    return cluster;
  }
}
