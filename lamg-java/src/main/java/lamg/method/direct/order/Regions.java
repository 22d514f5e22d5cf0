package lamg.method.direct.order;

import java.util.Arrays;

/**
 * A graph cut into compact regions of equal size, each grown breadth first from the rim of those
 * before it. Within a region, nodes keep their order. Costs O(edges).
 *
 * @param size the nodes in each region but the last
 * @param nodeAt the nodes, region by region
 * @param position each node's place among those, or -1 if it was left out
 */
record Regions(int size, int[] nodeAt, int[] position) {
  /** A region's quotient graph stays in the second cache, and few of its nodes are on its rim. */
  private static final int MAX_SIZE = 12_000;

  /** The region of a node that is still to be placed. Nodes to leave out have -1. */
  static final int OPEN = -2;

  /** Cuts up the graph of the {@code nodes} that are {@link #OPEN} in {@code region}. */
  static Regions of(int[] start, int[] neighbor, int[] region, int nodes) {
    int count = (nodes + MAX_SIZE - 1) / MAX_SIZE;
    var regions =
        new Regions(count == 0 ? 1 : (nodes + count - 1) / count, new int[nodes + 1], region);
    var search = regions.new Search(start, neighbor);
    for (int r = 0; r < count; r++) {
      search.grow(r);
    }
    int[] next = new int[count];
    Arrays.setAll(next, regions::from);
    Tiles.run(region.length, (from, to) -> regions.place(next, from, to));
    return regions;
  }

  private void place(int[] next, int from, int to) {
    for (int node = from; node < to; node++) {
      if (position[node] >= 0) {
        position[node] = next[position[node]]++;
        nodeAt[position[node]] = node;
      }
    }
  }

  int nodes() {
    return nodeAt.length - 1;
  }

  int count() {
    return (nodes() + size - 1) / size;
  }

  int from(int region) {
    return Math.min(nodes(), region * size);
  }

  /** Until the nodes are placed, {@code position} holds regions and {@code nodeAt} is the queue. */
  private final class Search {
    private final int[] start;
    private final int[] neighbor;

    /** Where each region's nodes begin whose neighbours may still be open. */
    private final int[] rim = new int[count()];

    private int oldest;
    private int lowest;

    Search(int[] start, int[] neighbor) {
      this.start = start;
      this.neighbor = neighbor;
    }

    void grow(int region) {
      int head = from(region);
      int end = from(region + 1);
      for (int tail = head; tail < end; ) {
        if (head == tail) {
          nodeAt[tail] = seed(region);
          position[nodeAt[tail++]] = region;
        }
        tail = visit(nodeAt[head], region, tail, end);
        head += tail < end ? 1 : 0;
      }
      rim[region] = head;
    }

    /** Without branches, which would be mispredicted. */
    private int visit(int node, int region, int tail, int end) {
      for (int e = start[node], stop = start[node + 1]; e < stop && tail < end; e++) {
        int other = neighbor[e];
        int open = (position[other] + 1) >> 31;
        position[other] += (region - OPEN) & open;
        nodeAt[tail] = other;
        tail -= open;
      }
      return tail;
    }

    private int seed(int region) {
      for (; oldest < region; oldest++) {
        for (; rim[oldest] < from(oldest + 1); rim[oldest]++) {
          int node = nodeAt[rim[oldest]];
          for (int e = start[node]; e < start[node + 1]; e++) {
            if (position[neighbor[e]] == OPEN) {
              return neighbor[e];
            }
          }
        }
      }
      while (position[lowest] != OPEN) {
        lowest++;
      }
      return lowest;
    }
  }
}
