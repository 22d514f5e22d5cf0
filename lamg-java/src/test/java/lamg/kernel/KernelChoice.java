package lamg.kernel;

/** Lets the benchmarks pick kernels that {@link Kernels} would not. */
public final class KernelChoice {
  private KernelChoice() {}

  /** The loops for panels. */
  public static RowKernels panels(boolean vector) {
    return vector ? new VectorKernels() : new PlainKernels(Kernels.PANEL);
  }

  /** The sweep of test vectors. */
  public static TestVectorKernels testVectors(boolean vector) {
    return vector ? new VectorTestVectorKernels() : new ScalarTestVectorKernels();
  }
}
