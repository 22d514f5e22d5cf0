package lamg.method.wide;

/** A sparse row that is being summed, for one thread. Clearing it costs only its entries. */
final class RowAccumulator {
  private final int[] columns;
  private final double[] sums;
  private final byte[] present;
  private int size;

  RowAccumulator(int length) {
    columns = new int[length + 1];
    sums = new double[length];
    present = new byte[length];
  }

  /** Adds a multiple of some entries. It has no branch, which would be mispredicted. */
  void add(double factor, int[] index, double[] value, int from, int to) {
    int count = size;
    for (int e = from; e < to; e++) {
      int column = index[e];
      columns[count] = column;
      count += 1 - present[column];
      present[column] = 1;
      sums[column] += factor * value[e];
    }
    size = count;
  }

  int size() {
    return size;
  }

  int column(int i) {
    return columns[i];
  }

  double sum(int column) {
    return sums[column];
  }

  void clear() {
    for (int i = 0; i < size; i++) {
      sums[columns[i]] = 0;
      present[columns[i]] = 0;
    }
    size = 0;
  }
}
