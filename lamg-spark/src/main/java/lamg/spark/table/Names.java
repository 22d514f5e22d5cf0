package lamg.spark.table;

import java.io.Serializable;

/**
 * The ids of some nodes.
 *
 * @param key their keys at home
 * @param text their texts, or null if ids are numbers
 */
record Names(long[] key, String[] text) implements Serializable {
  Object id(int node) {
    return text == null ? (Object) key[node] : text[node];
  }
}
