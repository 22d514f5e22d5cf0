package lamg.spark.graph;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Entries of a matrix, on their way to the partition that owns their rows. A node is known by its
 * owner and by a key that is unique there. Whoever sends an entry must send its mirror too.
 *
 * @param nodes keys of nodes that exist even if no entry names them
 * @param row the key of each entry's row
 * @param owner the owner of its column
 * @param column the key of its column
 * @param weight its weight, with the sign bit set if a table listed the column first
 */
public record Entries(long[] nodes, long[] row, int[] owner, long[] column, double[] weight)
    implements Serializable {

  /** Collects entries. */
  public static final class Draft {
    private final Longs nodes = new Longs();
    private long[] row = new long[8];
    private int[] owner = new int[8];
    private long[] column = new long[8];
    private double[] weight = new double[8];
    private int size;

    public void node(long key) {
      nodes.add(key);
    }

    public void add(long rowKey, int columnOwner, long columnKey, double value) {
      if (size == row.length) {
        resize(size + size / 2);
      }
      row[size] = rowKey;
      owner[size] = columnOwner;
      column[size] = columnKey;
      weight[size++] = value;
    }

    private void resize(int length) {
      row = Arrays.copyOf(row, length);
      owner = Arrays.copyOf(owner, length);
      column = Arrays.copyOf(column, length);
      weight = Arrays.copyOf(weight, length);
    }

    public Entries finish() {
      resize(size);
      return new Entries(nodes.toArray(), row, owner, column, weight);
    }
  }
}
