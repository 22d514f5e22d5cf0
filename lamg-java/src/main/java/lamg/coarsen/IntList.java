package lamg.coarsen;

import java.util.Arrays;

/** A growing list of nodes, without boxing. */
final class IntList {
  /** The size is kept here, mid-array: as a field it would share a cache line with other lists'. */
  private static final int SIZE = 16;

  private int[] values = new int[4 * SIZE];

  static IntList[] several(int count) {
    IntList[] lists = new IntList[count];
    for (int i = 0; i < count; i++) {
      lists[i] = new IntList();
    }
    return lists;
  }

  void add(int value) {
    int at = SIZE + ++values[SIZE];
    if (at == values.length) {
      values = Arrays.copyOf(values, 2 * at);
    }
    values[at] = value;
  }

  int get(int i) {
    return values[SIZE + 1 + i];
  }

  int size() {
    return values[SIZE];
  }
}
