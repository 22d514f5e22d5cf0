package lamg.kernel;

/** Relaxes {@code A x = 0} for four interleaved test vectors in single precision. */
public interface TestVectorKernels {
  /** Test vectors per array: one 128-bit register, and as few as tell neighbours apart. */
  int COUNT = 4;

  /**
   * A forward Gauss-Seidel sweep over the rows from {@code from} to {@code to}. Nodes outside the
   * thread's block, {@code low} to {@code high}, are read from the copy that begins at {@code
   * frozen} in {@code x}, since other threads are changing them.
   */
  void relax(PackedRows a, float[] x, int frozen, int low, int high, int from, int to);

  /** Where a node's values begin. Arithmetic, since a branch would miss on most networks. */
  static int locate(int node, int frozen, int low, int high) {
    return COUNT * node + (frozen & (((node - low) | (high - 1 - node)) >> 31));
  }
}
