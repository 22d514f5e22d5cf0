package lamg.io.edges;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * Numbers 64-bit integers in the order in which they come. A slot holds an integer beside its
 * place, so a search costs one miss of the cache, and the processor overlaps those of a loop.
 */
final class IntegerPlaces {
  /** The largest table that an array holds; it is half full at the limit of nodes. */
  private static final int MAX_SLOTS = 1 << 29;

  // Random, so that no file can make all its names collide. Places do not depend on it.
  private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;
  // In turn an integer, and one more than its place; 0 if the slot is free.
  private long[] table = new long[64];
  private int size;

  /** The place of an integer, which is the next if it is new. */
  int add(long integer) {
    int slot = slot(table, integer);
    return table[slot + 1] != 0 ? (int) table[slot + 1] - 1 : insert(slot, integer);
  }

  private int insert(int slot, long integer) {
    Laplacian.checkSize(size + 1, 0);
    table[slot] = integer;
    table[slot + 1] = ++size;
    if (4L * size > table.length && table.length < 2 * MAX_SLOTS) {
      grow();
    }
    return size - 1;
  }

  /** Slots go by the hash's leading bits, so this reads and writes in order. */
  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (int at = 0; at < old.length; at += 2) {
      if (old[at + 1] != 0) {
        move(old[at], old[at + 1]);
      }
    }
  }

  private void move(long integer, long place) {
    int slot = slot(table, integer);
    table[slot] = integer;
    table[slot + 1] = place;
  }

  /** The place of one that has been added. */
  int find(long integer) {
    return (int) table[slot(table, integer) + 1] - 1;
  }

  private int slot(long[] slots, long integer) {
    int mask = slots.length - 1;
    long hash = (integer ^ (integer >>> 23)) * multiplier;
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask)) & ~1;
    while (slots[slot + 1] != 0 && slots[slot] != integer) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  int size() {
    return size;
  }

  /** Writes each integer at its place after an offset. */
  void copyTo(long[] all, int offset) {
    for (int at = 0; at < table.length; at += 2) {
      if (table[at + 1] != 0) {
        all[offset + (int) table[at + 1] - 1] = table[at];
      }
    }
  }

  /** A sorted copy. Two threads sort a half each, and the halves are merged. */
  static long[] sorted(long[] integers, Team team) {
    int half = integers.length / 2;
    long[][] halves = {
      Arrays.copyOf(integers, half), Arrays.copyOfRange(integers, half, integers.length)
    };
    team.run(2, part -> Arrays.sort(halves[part]));
    long[] low = halves[0];
    long[] high = halves[1];
    long[] all = new long[integers.length];
    for (int at = 0, a = 0, b = 0; at < all.length; at++) {
      all[at] = b == high.length || (a < low.length && low[a] < high[b]) ? low[a++] : high[b++];
    }
    return all;
  }
}
