package lamg.spark.table;

import java.io.Serializable;
import lamg.iterate.Noise;

/**
 * Gives each id, a Long or a String, a home partition and a key there. A number is its own key. A
 * text's key is a hash, independent of the one that picks its home, so two texts clash only if both
 * agree; the home sees every text, and refuses a clash.
 *
 * @param text whether the ids are strings
 * @param parts the number of partitions
 * @param seed what the hashes depend on
 */
record Ids(boolean text, int parts, long seed) implements Serializable {
  int home(Object id) {
    return Math.floorMod(text ? hash((String) id, ~seed) : Noise.bits(seed, (Long) id), parts);
  }

  long key(Object id) {
    return text ? hash((String) id, seed) : (Long) id;
  }

  private static long hash(String id, long salt) {
    long hash = Noise.bits(Noise.bits(salt, 0), id.length());
    for (int i = 0; i < id.length(); i++) {
      hash = Noise.bits(hash, id.charAt(i));
    }
    return hash;
  }

  /** An id as a message shows it. */
  static String show(Object id) {
    return id instanceof String ? "\"" + id + "\"" : String.valueOf(id);
  }
}
