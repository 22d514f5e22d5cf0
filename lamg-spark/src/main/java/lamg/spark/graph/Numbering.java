package lamg.spark.graph;

import java.util.Arrays;
import lamg.iterate.Noise;

/** Numbers the distinct pairs of owner and key as they appear, in a table with open addressing. */
final class Numbering {
  private long[] key = new long[16];
  private int[] owner = new int[16];

  /** One more than the number in each slot, or 0. At most half of the slots are taken. */
  private int[] slots = new int[32];

  private int size;

  int number(int part, long wanted) {
    int slot = slot(part, wanted);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    key[size] = wanted;
    owner[size] = part;
    slots[slot] = ++size;
    if (size == key.length) {
      grow();
    }
    return size - 1;
  }

  private int slot(int part, long wanted) {
    int mask = slots.length - 1;
    int slot = (int) Noise.bits((long) part << 32, wanted) & mask;
    while (slots[slot] != 0 && (key[slots[slot] - 1] != wanted || owner[slots[slot] - 1] != part)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    key = Arrays.copyOf(key, 2 * size);
    owner = Arrays.copyOf(owner, 2 * size);
    slots = new int[4 * size];
    for (int i = 0; i < size; i++) {
      slots[slot(owner[i], key[i])] = i + 1;
    }
  }

  long key(int number) {
    return key[number];
  }

  int owner(int number) {
    return owner[number];
  }

  /** All numbers in a block's order: those of this partition first, and all by owner and key. */
  int[] order(int part) {
    var groups = new Outbox<>(Longs::new);
    for (int i = 0; i < size; i++) {
      groups.to(owner[i] == part ? 0 : owner[i] + 1).add(key[i]);
    }
    int[] order = new int[size];
    int next = 0;
    for (var group : groups.seal(Longs::toArray)) {
      Arrays.sort(group.message());
      for (long sorted : group.message()) {
        order[next++] = number(group.to() == 0 ? part : group.to() - 1, sorted);
      }
    }
    return order;
  }
}
