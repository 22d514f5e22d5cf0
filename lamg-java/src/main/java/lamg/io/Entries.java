package lamg.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.graph.Laplacian;

/**
 * Edges as a file lists them, in its order, with loops and repeats. They lie in blocks that are
 * made as lines arrive, so nothing is allocated on a header's word. Costs 8 bytes an entry, and 8
 * more with a value.
 */
final class Entries {
  /** The most entries: each is stored in both directions until repeats are merged. */
  static final int MAX_COUNT = Laplacian.MAX_ENTRIES / 2;

  private static final int BLOCK = 1 << 14;

  private final boolean weighted;
  private final List<Block> blocks = new ArrayList<>();
  private final int[] ends = new int[2 * BLOCK];
  private final double[] values;
  private int waiting;
  private long count;

  /**
   * Consecutive entries.
   *
   * @param ends source and target of each, in turn
   * @param values a value for each, or null if there are no weights
   */
  record Block(int[] ends, double[] values) {
    int size() {
      return ends.length / 2;
    }
  }

  Entries(boolean weighted) {
    this.weighted = weighted;
    values = new double[BLOCK];
  }

  void add(int source, int target, double value) {
    ends[2 * waiting] = source;
    ends[2 * waiting + 1] = target;
    values[waiting++] = value;
    count++;
    if (waiting == BLOCK) {
      flush();
    }
  }

  void add(Block block) {
    if (block.size() > 0) {
      flush();
      blocks.add(block);
      count += block.size();
    }
  }

  /** Refuses to read on beyond {@link #MAX_COUNT}. */
  void checkCount(Lines lines) {
    if (count > MAX_COUNT) {
      throw lines.error(DeclaredSize.TOO_MANY);
    }
  }

  private void flush() {
    if (waiting > 0) {
      double[] kept = weighted ? Arrays.copyOf(values, waiting) : null;
      blocks.add(new Block(Arrays.copyOf(ends, 2 * waiting), kept));
      waiting = 0;
    }
  }

  List<Block> blocks() {
    flush();
    return blocks;
  }

  /** The blocks that one of several threads should take; together they keep the file's order. */
  List<Block> share(int part, int parts) {
    long size = blocks.size();
    return blocks.subList((int) (size * part / parts), (int) (size * (part + 1) / parts));
  }

  long count() {
    return count;
  }

  boolean weighted() {
    return weighted;
  }
}
