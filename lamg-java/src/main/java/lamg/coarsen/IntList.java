package lamg.coarsen;

import java.util.Arrays;

/** A growing list of nodes, without boxing. */
final class IntList {
  private int[] values = new int[16];
  private int size;

  // Keeps the lists of two threads off one cache line.
  @SuppressWarnings("unused")
  private final long[] padding = new long[8];

  static IntList[] several(int count) {
    IntList[] lists = new IntList[count];
    for (int i = 0; i < count; i++) {
      lists[i] = new IntList();
    }
    return lists;
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  int get(int i) {
    return values[i];
  }

  int size() {
    return size;
  }
}
