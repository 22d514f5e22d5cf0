package lamg.kernel;

/** Chooses between the Vector API kernels and their scalar twins, and says why. */
public final class Kernels {
  /** Blocks of vectors are panels of this many interleaved columns: a cache line per node. */
  public static final int PANEL = 8;

  private static final boolean HAS_MODULE =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  private Kernels() {}

  /** Whether the Vector API kernels are in use. */
  public static boolean vectorized() {
    return HAS_MODULE;
  }

  /** Which kernels are in use, and if not the fastest, how to get those. */
  public static String describe() {
    return HAS_MODULE ? "vector" : "scalar (start Java with --add-modules jdk.incubator.vector)";
  }
}
