package lamg.io.edges;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import lamg.graph.SparseMatrix;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * Turns entries into sorted symmetric rows, on all threads. Every entry goes into the rows of both
 * its ends, marked with its direction, by a stable counting sort. Each row is then sorted, unless
 * the file's order has done that, and what it holds for one neighbour is merged by a {@link
 * Symmetry}. Rows shrink in place, and are copied only if some did.
 */
public final class Assembly {
  /** Rows this short are sorted fastest by insertion. */
  private static final int SHORT_ROW = 24;

  /** Rows between two looks at the interrupt flag. */
  private static final int ROWS_PER_STEP = 1 << 16;

  private final int nodes;
  private final Entries entries;
  private final boolean keepLoops;
  private final Team team;
  private final Thread caller = Thread.currentThread();
  private final int[] start;
  private final LongAdder zeros = new LongAdder();
  // Twice the neighbour, plus one if the file names the neighbour first; in the end, the neighbour.
  private int[] index;
  private double[] value;

  private Assembly(int nodes, Entries entries, boolean keepLoops, Team team) {
    this.nodes = nodes;
    this.entries = entries;
    this.keepLoops = keepLoops;
    this.team = team;
    start = new int[nodes + 1];
  }

  /** The symmetric matrix without zeros; all ones if there are no weights. Empties the entries. */
  public static SparseMatrix of(
      int nodes, Entries entries, boolean keepLoops, Symmetry symmetry, Report report, Team team) {
    var assembly = new Assembly(nodes, entries, keepLoops, team);
    assembly.distribute();
    entries.blocks().clear();
    long placed = assembly.start[nodes] / 2;
    SparseMatrix rows = assembly.merge(symmetry);
    if (!keepLoops) {
      long zeros = assembly.zeros.sum() / 2;
      report.count(
          Report.Topic.SKIPPED, entries.count() - entries.loneNodes() - placed, "loop", "");
      report.count(Report.Topic.SKIPPED, zeros, "edge", " of weight 0");
      long merged = placed - zeros - rows.index().length / 2;
      report.count(Report.Topic.MERGED, merged, "edge", " listed again, in either direction");
    }
    return rows;
  }

  private void distribute() {
    // A thread needs a counter per node, which must not outweigh the entries.
    long affordable = 1 + 2 * entries.count() / Math.max(1, nodes);
    int parts = (int) Math.min(affordable, Math.min(team.threads(), entries.blocks().size()));
    int[][] next = new int[parts][];
    team.run(
        parts,
        part -> {
          next[part] = new int[nodes];
          entries.share(part, parts).forEach(block -> count(block.ends(), next[part]));
        });
    for (int node = 0; node < nodes; node++) {
      int at = start[node];
      for (int[] counts : next) {
        int count = counts[node];
        counts[node] = at;
        at += count;
      }
      start[node + 1] = at;
    }
    allocate(start[nodes], entries.weighted());
    team.run(parts, part -> entries.share(part, parts).forEach(block -> place(block, next[part])));
  }

  /** Fresh memory is slow to touch, so two threads clear an array each. */
  private void allocate(int length, boolean withValues) {
    team.run(
        2,
        part -> {
          if (part == 0) {
            index = new int[length];
          } else if (withValues) {
            value = new double[length];
          }
        });
  }

  private void count(int[] ends, int[] counts) {
    Team.checkInterrupt(caller);
    for (int end = 0; end < ends.length; end += 2) {
      if (keepLoops || ends[end] != ends[end + 1]) {
        counts[ends[end]]++;
        counts[ends[end + 1]]++;
      }
    }
  }

  private void place(Entries.Block block, int[] next) {
    Team.checkInterrupt(caller);
    int[] ends = block.ends();
    double[] values = block.values();
    for (int entry = 0; entry < block.size(); entry++) {
      int source = ends[2 * entry];
      int target = ends[2 * entry + 1];
      if (keepLoops || source != target) {
        int forward = next[source]++;
        int backward = next[target]++;
        index[forward] = 2 * target;
        index[backward] = 2 * source + 1;
        if (values != null) {
          value[forward] = values[entry];
          value[backward] = values[entry];
        }
      }
    }
  }

  private SparseMatrix merge(Symmetry symmetry) {
    Blocks blocks = Blocks.balanced(start, team);
    int[] firsts = new int[blocks.count() + 1];
    Arrays.setAll(firsts, part -> start[part < blocks.count() ? blocks.from(part) : nodes]);
    int[] sizes = new int[blocks.count()];
    team.forBlocks(
        blocks, (part, from, to) -> sizes[part] = mergeRows(from, to, firsts[part], symmetry));
    symmetry.throwIfBroken();
    Blocks kept = Blocks.ofSizes(sizes);
    if (kept.rows() < index.length) {
      closeGaps(blocks, firsts, kept);
    }
    if (value == null) {
      value = new double[index.length];
      team.forRanges(value.length, value.length, (part, a, b) -> Arrays.fill(value, a, b, 1));
    }
    return new SparseMatrix(nodes, nodes, start, index, value);
  }

  private void closeGaps(Blocks blocks, int[] firsts, Blocks kept) {
    int[] oldIndex = index;
    double[] oldValue = value;
    allocate(kept.rows(), oldValue != null);
    team.forBlocks(
        blocks,
        (part, from, to) -> {
          int size = kept.to(part) - kept.from(part);
          System.arraycopy(oldIndex, firsts[part], index, kept.from(part), size);
          if (oldValue != null) {
            System.arraycopy(oldValue, firsts[part], value, kept.from(part), size);
          }
          for (int row = from; row < to; row++) {
            start[row + 1] -= firsts[part] - kept.from(part);
          }
        });
  }

  /** Packs the merged rows from {@code first} on, and counts their entries. */
  private int mergeRows(int from, int to, int first, Symmetry symmetry) {
    int read = first;
    int write = first;
    for (int row = from; row < to; row++) {
      if (row % ROWS_PER_STEP == 0) {
        Team.checkInterrupt(caller);
      }
      int end = start[row + 1];
      sort(read, end);
      write =
          value == null ? dropRepeats(read, end, write) : mergeRow(row, read, end, write, symmetry);
      start[row + 1] = write;
      read = end;
    }
    return write - first;
  }

  private int dropRepeats(int from, int to, int first) {
    int write = first;
    int previous = -1;
    for (int at = from; at < to; at++) {
      int neighbor = index[at] >> 1;
      index[write] = neighbor;
      write += neighbor == previous ? 0 : 1;
      previous = neighbor;
    }
    return write;
  }

  private int mergeRow(int row, int from, int to, int first, Symmetry symmetry) {
    int write = first;
    int at = from;
    while (at < to) {
      int neighbor = index[at] >> 1;
      double forward = Symmetry.ABSENT;
      double backward = Symmetry.ABSENT;
      if (symmetry.oneDirectionStands() && (at + 1 == to || index[at + 1] >> 1 != neighbor)) {
        forward = value[at++];
      } else {
        for (; at < to && index[at] == 2 * neighbor; at++) {
          forward = Symmetry.add(forward, value[at]);
        }
        for (; at < to && index[at] == 2 * neighbor + 1; at++) {
          backward = Symmetry.add(backward, value[at]);
        }
        forward = symmetry.combine(row, neighbor, forward, backward);
      }
      if (forward != 0) {
        index[write] = neighbor;
        value[write++] = forward;
      } else {
        zeros.increment();
      }
    }
    return write;
  }

  /** Stable, so that both ends of an edge add its repeats in one order and get the same bits. */
  private void sort(int from, int to) {
    int sorted = from + 1;
    while (sorted < to && index[sorted - 1] <= index[sorted]) {
      sorted++;
    }
    if (to - from <= SHORT_ROW) {
      for (int at = sorted; at < to; at++) {
        insert(from, at);
      }
    } else if (sorted < to && value == null) {
      Arrays.sort(index, from, to);
    } else if (sorted < to) {
      sortWithValues(from, to);
    }
  }

  private void insert(int from, int last) {
    int key = index[last];
    int at = last;
    for (; at > from && index[at - 1] > key; at--) {
      index[at] = index[at - 1];
    }
    index[at] = key;
    if (value != null) {
      double moved = value[last];
      for (int k = last; k > at; k--) {
        value[k] = value[k - 1];
      }
      value[at] = moved;
    }
  }

  private void sortWithValues(int from, int to) {
    long[] order = new long[to - from];
    for (int k = 0; k < order.length; k++) {
      order[k] = (long) index[from + k] << Integer.SIZE | k;
    }
    Arrays.sort(order);
    double[] unsorted = Arrays.copyOfRange(value, from, to);
    for (int k = 0; k < order.length; k++) {
      index[from + k] = (int) (order[k] >>> Integer.SIZE);
      value[from + k] = unsorted[(int) order[k]];
    }
  }
}
