package lamg.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The sweep of test vectors, with one per lane. */
final class VectorTestVectorKernels implements TestVectorKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_128;

  @Override
  public void relax(PackedRows a, float[] x, int frozen, int low, int high, int from, int to) {
    int[] start = a.start();
    long[] entries = a.entries();
    for (int u = from; u < to; u++) {
      double inverse = Entries.invert(a.diagonal()[u]);
      var sum = FloatVector.zero(SPECIES);
      for (int e = start[u], end = start[u + 1]; e < end; e++) {
        var share = FloatVector.broadcast(SPECIES, (float) (Entries.weight(entries[e]) * inverse));
        int at = TestVectorKernels.locate(Entries.column(entries[e]), frozen, low, high);
        sum = sum.add(share.mul(FloatVector.fromArray(SPECIES, x, at)));
      }
      sum.intoArray(x, COUNT * u);
    }
  }
}
