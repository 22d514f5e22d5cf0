package lamg.kernel;

/** The sweep of test vectors, with its four lanes written out. */
final class ScalarTestVectorKernels implements TestVectorKernels {
  @Override
  public void relax(PackedRows a, float[] x, int frozen, int low, int high, int from, int to) {
    int[] start = a.start();
    long[] entries = a.entries();
    for (int u = from; u < to; u++) {
      double inverse = Entries.invert(a.diagonal()[u]);
      float x0 = 0;
      float x1 = 0;
      float x2 = 0;
      float x3 = 0;
      for (int e = start[u], end = start[u + 1]; e < end; e++) {
        float share = (float) (Entries.weight(entries[e]) * inverse);
        int at = TestVectorKernels.locate(Entries.column(entries[e]), frozen, low, high);
        x0 += share * x[at];
        x1 += share * x[at + 1];
        x2 += share * x[at + 2];
        x3 += share * x[at + 3];
      }
      x[COUNT * u] = x0;
      x[COUNT * u + 1] = x1;
      x[COUNT * u + 2] = x2;
      x[COUNT * u + 3] = x3;
    }
  }
}
