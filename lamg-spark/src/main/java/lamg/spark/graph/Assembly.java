package lamg.spark.graph;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes a block of the entries that a partition has received. Repeats are added in ascending order,
 * so an entry and its mirror get the same bits in whatever order the rows of a table came. Costs a
 * hash look-up per end, and a sort of each row.
 */
public final class Assembly {
  /** The total of a direction in which a pair was not listed. */
  public static final double ABSENT = -1;

  /** Makes one weight of what was listed for a pair. It must not favour a direction. */
  public interface Rule {
    double combine(long row, int owner, long column, double forward, double backward);
  }

  private final int part;
  private final Numbering numbering = new Numbering();
  private int[] order;
  private int nodes;
  private int[] start;
  private int[] neighbor;
  private double[] weight;

  private Assembly(int part) {
    this.part = part;
  }

  /** The block in which repeated entries add up. */
  public static Block of(int part, List<Entries> received) {
    return of(part, received, (row, owner, column, forward, backward) -> forward);
  }

  /** The block under a rule for the two directions. A weight of zero is no edge. */
  public static Block of(int part, List<Entries> received, Rule rule) {
    var assembly = new Assembly(part);
    assembly.distribute(received);
    assembly.merge(rule);
    return assembly.withoutUnusedGhosts();
  }

  /** Numbers the nodes, and puts every entry into its row. */
  private void distribute(List<Entries> received) {
    int total = Math.toIntExact(received.stream().mapToLong(some -> some.row().length).sum());
    int[] rows = new int[total];
    int[] columns = new int[total];
    int at = 0;
    for (Entries some : received) {
      for (long key : some.nodes()) {
        numbering.number(part, key);
      }
      for (int i = 0; i < some.row().length; i++, at++) {
        boolean same = i > 0 && some.row()[i] == some.row()[i - 1];
        rows[at] = same ? rows[at - 1] : numbering.number(part, some.row()[i]);
        columns[at] = numbering.number(some.owner()[i], some.column()[i]);
      }
    }
    order = numbering.order(part);
    int[] rank = new int[order.length];
    for (int u = 0; u < order.length; u++) {
      rank[order[u]] = u;
      nodes += numbering.owner(order[u]) == part ? 1 : 0;
    }
    start = new int[nodes + 1];
    for (int row : rows) {
      start[rank[row] + 1]++;
    }
    for (int u = 0; u < nodes; u++) {
      start[u + 1] += start[u];
    }
    int[] next = start.clone();
    neighbor = new int[total];
    weight = new double[total];
    at = 0;
    for (Entries some : received) {
      for (double value : some.weight()) {
        int e = next[rank[rows[at]]]++;
        neighbor[e] = rank[columns[at++]];
        weight[e] = value;
      }
    }
  }

  /** Sorts each row and combines its repeats, in place. */
  private void merge(Rule rule) {
    int longest = IntStream.range(0, nodes).map(u -> start[u + 1] - start[u]).max().orElse(0);
    long[] sorted = new long[longest];
    double[] values = new double[longest];
    int kept = 0;
    for (int u = 0; u < nodes; u++) {
      int length = start[u + 1] - start[u];
      for (int i = 0; i < length; i++) {
        sorted[i] = (long) neighbor[start[u] + i] << 32 | (start[u] + i);
      }
      Arrays.sort(sorted, 0, length);
      for (int i = 0; i < length; i++) {
        values[i] = weight[(int) sorted[i]];
      }
      start[u] = kept;
      for (int from = 0, to = 0; from < length; from = to) {
        int v = (int) (sorted[from] >> 32);
        while (to < length && sorted[to] >> 32 == v) {
          to++;
        }
        neighbor[kept] = v;
        weight[kept] = combine(rule, u, v, values, from, to);
        kept += weight[kept] == 0 ? 0 : 1;
      }
    }
    start[nodes] = kept;
  }

  private double combine(Rule rule, int u, int v, double[] values, int from, int to) {
    if (to - from > 1) {
      Arrays.sort(values, from, to);
    }
    int split = from;
    while (split < to && Double.doubleToRawLongBits(values[split]) < 0) {
      split++;
    }
    double forward = split < to ? 0 : ABSENT;
    for (int i = split; i < to; i++) {
      forward += values[i];
    }
    double backward = split > from ? 0 : ABSENT;
    for (int i = split - 1; i >= from; i--) {
      backward -= values[i];
    }
    return rule.combine(
        numbering.key(order[u]),
        numbering.owner(order[v]),
        numbering.key(order[v]),
        forward,
        backward);
  }

  private Block withoutUnusedGhosts() {
    int entries = start[nodes];
    boolean[] used = new boolean[order.length];
    for (int e = 0; e < entries; e++) {
      used[neighbor[e]] = true;
    }
    int[] kept = IntStream.range(0, used.length).filter(u -> u < nodes || used[u]).toArray();
    int[] place = new int[order.length];
    long[] key = new long[kept.length];
    for (int u = 0; u < kept.length; u++) {
      place[kept[u]] = u;
      key[u] = numbering.key(order[kept[u]]);
    }
    int[] ghostOwner = new int[kept.length - nodes];
    Arrays.setAll(ghostOwner, g -> numbering.owner(order[kept[nodes + g]]));
    int[] ends = new int[entries];
    Arrays.setAll(ends, e -> place[neighbor[e]]);
    double[] weights = entries == weight.length ? weight : Arrays.copyOf(weight, entries);
    return Block.of(part, key, ghostOwner, start, ends, weights);
  }
}
