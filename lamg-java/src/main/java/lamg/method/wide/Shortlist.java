package lamg.method.wide;

/** The few items of lowest key among those offered, in ascending order. */
final class Shortlist {
  private final int[] items;
  private final double[] keys;
  private int size;

  Shortlist(int capacity) {
    items = new int[capacity];
    keys = new double[capacity];
  }

  void offer(int item, double key) {
    if (size == items.length && key >= keys[size - 1]) {
      return;
    }
    int at = size < items.length ? size++ : size - 1;
    for (; at > 0 && keys[at - 1] > key; at--) {
      items[at] = items[at - 1];
      keys[at] = keys[at - 1];
    }
    items[at] = item;
    keys[at] = key;
  }

  int size() {
    return size;
  }

  int item(int rank) {
    return items[rank];
  }

  double key(int rank) {
    return keys[rank];
  }

  void clear() {
    size = 0;
  }
}
