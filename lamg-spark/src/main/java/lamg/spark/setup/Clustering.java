package lamg.spark.setup;

import java.io.Serializable;
import lamg.iterate.Noise;
import lamg.spark.graph.Block;
import lamg.spark.graph.Halo;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Scope;

/**
 * One round of Boruvka's algorithm, with a bound on the load of a cluster. Every node points at its
 * heaviest edge, and the label of each tree's root spreads down the pointers, a step per exchange.
 * Weights within the same power of two count as equal and a hash decides, so that smooth weights do
 * not make deep trees.
 *
 * <p>With a label comes room: the factor by which a node's family, itself and the nodes that point
 * at it, may exceed its own load. A family that does not fit starts a cluster of its own. One that
 * exceeds even the cap is dealt into several, so a hub's leaves merge with each other.
 *
 * @param cap the load that a cluster should not exceed
 * @param seed what the hashes depend on
 */
record Clustering(double cap, long seed) implements Serializable {
  /** Steps down from a root. In a random order of edges, few nodes lie deeper. */
  private static final int DEPTH = 3;

  // The columns of the first exchange, and of the others.
  private static final int CHOICE = 0;
  private static final int LOAD = 1;
  private static final int LABEL = 0;
  private static final int ROOM = 1;

  /** Without a label yet. Half of such nodes show the complement of their own label instead. */
  private static final long WAITING = Long.MIN_VALUE;

  /** Whom each own node points at, or -1 for a root; its load; and the load of its family. */
  private record Forest(Block block, int[] parent, long[] load, long[] family)
      implements Serializable {}

  /** The cluster of every own node and ghost that has an edge, as a key that names its owner. */
  Parts<long[]> labels(Parts<Round> rounds, Scope scope) {
    Parts<Block> blocks = rounds.map(Round::block);
    Parts<long[][]> choices = Halo.exchange(blocks, rounds.map(this::choose), scope);
    Parts<Links> links = scope.keep(blocks.zip(choices, this::link));
    Parts<Forest> forest =
        blocks.zip(links, (block, own) -> new Forest(block, own.parent, own.load, own.family));
    Parts<long[][]> labels = forest.map(this::plant);
    for (int step = 1; step <= DEPTH; step++) {
      boolean last = step == DEPTH;
      labels =
          forest.zip(Halo.exchange(blocks, labels, scope), (own, seen) -> spread(own, seen, last));
    }
    return Halo.exchange(blocks, labels.map(both -> new long[][] {both[LABEL]}), scope)
        .map(only -> only[LABEL]);
  }

  /** A forest without its block, which is stored already. */
  private record Links(int[] parent, long[] load, long[] family) implements Serializable {}

  private long hash(Block block, int node) {
    return Noise.bits(seed + ((long) block.owner(node) << 32), block.key()[node]);
  }

  /** The exponent of an edge's weight, followed by random bits that both ends agree on. */
  private long rank(Block block, int u, int e) {
    long exponent = Double.doubleToRawLongBits(block.weight()[e]) >>> 52;
    return exponent << 52 | Noise.bits(hash(block, u), hash(block, block.neighbor()[e])) >>> 12;
  }

  private long[][] choose(Round round) {
    Block block = round.block();
    long[][] columns = new long[2][block.width()];
    for (int u = 0; u < block.nodes(); u++) {
      for (int e = block.start()[u]; e < block.start()[u + 1]; e++) {
        columns[CHOICE][u] = Math.max(columns[CHOICE][u], rank(block, u, e));
      }
      columns[LOAD][u] = round.load()[u];
    }
    return columns;
  }

  private Links link(Block block, long[][] columns) {
    long[] choice = columns[CHOICE];
    int[] parent = new int[block.nodes()];
    long[] load = new long[block.nodes()];
    long[] family = new long[block.nodes()];
    for (int u = 0; u < block.nodes(); u++) {
      parent[u] = -1;
      load[u] = columns[LOAD][u];
      family[u] = load[u];
      for (int e = block.start()[u]; e < block.start()[u + 1]; e++) {
        int v = block.neighbor()[e];
        long rank = rank(block, u, e);
        boolean pointedAt = rank == choice[v];
        if (rank == choice[u] && !(pointedAt && hash(block, u) > hash(block, v))) {
          parent[u] = v;
        } else if (pointedAt) {
          family[u] += columns[LOAD][v];
        }
      }
    }
    return new Links(parent, load, family);
  }

  /** The first of a node's own labels, of which it has one more than it has edges. */
  private static long ownLabel(Block block, int u) {
    return Addresses.on(block.part(), (long) block.start()[u] + u);
  }

  private long[][] plant(Forest forest) {
    Block block = forest.block;
    long[][] columns = new long[2][block.width()];
    for (int u = 0; u < block.nodes(); u++) {
      if (forest.parent[u] < 0 || (forest.family[u] > cap && forest.family[u] > forest.load[u])) {
        found(forest, u, columns);
      } else {
        columns[LABEL][u] = (hash(block, u) & 1) == 0 ? WAITING : ~ownLabel(block, u);
      }
    }
    return columns;
  }

  /** Starts a cluster. Room below 1 is the reciprocal of the number of clusters to deal into. */
  private void found(Forest forest, int u, long[][] columns) {
    double room = Math.max(cap / forest.family[u], 1.0 / (forest.block.degree(u) + 1));
    columns[LABEL][u] = ownLabel(forest.block, u);
    columns[ROOM][u] = Double.doubleToRawLongBits(room);
  }

  private long[][] spread(Forest forest, long[][] seen, boolean last) {
    long[][] columns = {seen[LABEL].clone(), seen[ROOM].clone()};
    for (int u = 0; u < forest.parent.length; u++) {
      if (seen[LABEL][u] >= 0) {
        continue;
      }
      long offered = seen[LABEL][forest.parent[u]];
      if (offered >= 0) {
        join(forest, u, offered, Double.longBitsToDouble(seen[ROOM][forest.parent[u]]), columns);
      } else if (last) {
        // Deep in a tree, a coin makes stars: a chain of ever heavier edges must shrink too.
        boolean follows = seen[LABEL][u] == WAITING && offered != WAITING;
        columns[LABEL][u] = follows ? ~offered : ownLabel(forest.block, u);
      }
    }
    return columns;
  }

  private void join(Forest forest, int u, long label, double room, long[][] columns) {
    double left = Math.max(1, room) * ((double) forest.load[u] / forest.family[u]);
    if (left < 1) {
      found(forest, u, columns);
    } else {
      long clusters = Math.max(1, Math.round(1 / room));
      columns[LABEL][u] = label + Math.floorMod(hash(forest.block, u) >> 1, clusters);
      columns[ROOM][u] = Double.doubleToRawLongBits(left);
    }
  }
}
