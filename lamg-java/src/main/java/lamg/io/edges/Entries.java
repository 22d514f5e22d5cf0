package lamg.io.edges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import lamg.graph.Laplacian;
import lamg.io.text.Lines;
import lamg.kernel.Team;

/**
 * Edges as a file lists them, in its order, with loops and repeats. They lie in blocks that are
 * made as lines arrive, so nothing is allocated on a header's word. Costs 8 bytes an entry, and 8
 * more with a value.
 */
public final class Entries {
  /** The most entries: each is stored in both directions until repeats are merged. */
  public static final int MAX_COUNT = Laplacian.MAX_ENTRIES / 2;

  private static final int BLOCK = 1 << 14;

  private boolean weighted;
  private final List<Block> blocks = new ArrayList<>();
  private final int[] ends = new int[2 * BLOCK];
  private final double[] values;
  private int waiting;
  private long count;
  private long loneNodes;

  /**
   * Consecutive entries.
   *
   * @param ends source and target of each, in turn
   * @param values a value for each, or null if there are no weights
   */
  public record Block(int[] ends, double[] values) {
    public int size() {
      return ends.length / 2;
    }
  }

  public Entries(boolean weighted) {
    this.weighted = weighted;
    values = new double[BLOCK];
  }

  public void add(int source, int target, double value) {
    ends[2 * waiting] = source;
    ends[2 * waiting + 1] = target;
    values[waiting++] = value;
    count++;
    if (waiting == BLOCK) {
      flush();
    }
  }

  public void add(Block block) {
    if (block.size() > 0) {
      flush();
      blocks.add(block);
      count += block.size();
    }
  }

  /** Adds an entry before all others. */
  public void addFirst(int source, int target, double value) {
    blocks().add(0, new Block(new int[] {source, target}, weighted ? new double[] {value} : null));
    count++;
  }

  /** Makes a node occur without an edge. It is stored as a loop. */
  public void addNode(int node) {
    add(node, node, 0);
    loneNodes++;
  }

  public long loneNodes() {
    return loneNodes;
  }

  /** For a file that has turned out to have no weights. */
  public void dropValues() {
    blocks().replaceAll(block -> new Block(block.ends(), null));
    weighted = false;
  }

  /** Refuses to read on beyond {@link #MAX_COUNT}, or what a compressed file may expand to. */
  public void checkCount(Lines lines) {
    checkCount(lines, lines.number());
  }

  public void checkCount(Lines lines, long line) {
    String fault = count > MAX_COUNT ? DeclaredSize.TOO_MANY : lines.input().expansionFault(count);
    if (fault != null) {
      throw lines.error(line, fault);
    }
  }

  /** Replaces each node by another. */
  void renumber(IntUnaryOperator row, Team team) {
    List<Block> all = blocks();
    team.run(
        all.size(),
        block -> {
          int[] nodes = all.get(block).ends();
          for (int end = 0; end < nodes.length; end++) {
            nodes[end] = row.applyAsInt(nodes[end]);
          }
        });
  }

  private void flush() {
    if (waiting > 0) {
      double[] kept = weighted ? Arrays.copyOf(values, waiting) : null;
      blocks.add(new Block(Arrays.copyOf(ends, 2 * waiting), kept));
      waiting = 0;
    }
  }

  public List<Block> blocks() {
    flush();
    return blocks;
  }

  /** The blocks that one of several threads should take; together they keep the file's order. */
  List<Block> share(int part, int parts) {
    long size = blocks.size();
    return blocks.subList((int) (size * part / parts), (int) (size * (part + 1) / parts));
  }

  public long count() {
    return count;
  }

  public boolean weighted() {
    return weighted;
  }
}
