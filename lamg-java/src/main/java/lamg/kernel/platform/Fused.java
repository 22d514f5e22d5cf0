package lamg.kernel.platform;

/** The fused multiply-add, for scalar loops. Call this, never {@link Math#fma}. */
public final class Fused {
  private static final boolean IN_HARDWARE = VectorSupport.hasFma();

  private Fused() {}

  /**
   * {@code a * b + c}, rounded once if the processor can, and always where {@code
   * Kernels.vectorized()}. Elsewhere {@link Math#fma} would take a thousand times as long.
   */
  public static double multiplyAdd(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }
}
