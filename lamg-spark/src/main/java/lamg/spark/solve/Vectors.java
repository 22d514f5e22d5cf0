package lamg.spark.solve;

import java.io.Serializable;
import java.util.HashMap;

/**
 * One partition's share of the blocks of vectors that an iteration has in hand, by name and level.
 * A name may be given new columns, but columns are never changed, so copies share them.
 *
 * <p>Iterates and directions carry their ghosts, to which the same arithmetic gives the same bits
 * as at home. So a product with the matrix needs no exchange; only a block's solve does.
 */
public final class Vectors implements Serializable {
  private static final long serialVersionUID = 1L;

  private final HashMap<String, double[][]> named = new HashMap<>();

  Vectors copy() {
    var copy = new Vectors();
    copy.named.putAll(named);
    return copy;
  }

  public double[][] get(String name, int level) {
    return named.get(name + level);
  }

  /** Gets columns for the last time. */
  public double[][] take(String name, int level) {
    return named.remove(name + level);
  }

  public void set(String name, int level, double[]... columns) {
    named.put(name + level, columns);
  }
}
