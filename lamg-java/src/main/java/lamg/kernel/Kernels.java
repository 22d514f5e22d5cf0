package lamg.kernel;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import lamg.kernel.platform.VectorSupport;

/**
 * Chooses between the Vector API kernels and their scalar twins, and says why. The former are
 * loaded by name, since a Java without the incubator module cannot link them.
 */
public final class Kernels {
  /** Blocks of vectors are panels of this many interleaved columns: a cache line per node. */
  public static final int PANEL = 8;

  /**
   * Until it is compiled, vector code is a hundred times slower than scalar code. Sweeps of test
   * vectors turn to it once the process has swept enough entries for that to be repaid.
   */
  private static final long WORTH_COMPILING = 500_000_000;

  private static final RowKernels SINGLE = new SingleKernels();
  private static final TestVectorKernels SCALAR_TEST_VECTORS = new ScalarTestVectorKernels();
  private static final AtomicLong SWEPT = new AtomicLong();
  private static volatile boolean muchWorkExpected;

  private Kernels() {}

  /** Whether the Vector API kernels are in use. If so, a fused multiply-add is one instruction. */
  public static boolean vectorized() {
    return Choice.OBSTACLE.isEmpty();
  }

  /** Which kernels are in use, and if not the fastest, why. */
  public static String describe() {
    return Choice.OBSTACLE.map(reason -> "scalar (" + reason + ")").orElse("vector");
  }

  /** The fastest loops for one vector, or for a panel if the width is {@link #PANEL}. */
  public static RowKernels rows(int width) {
    return width == 1 ? SINGLE : Widest.PANELS;
  }

  /** The faster sweep of test vectors, for this many entries. Both give the same bits. */
  public static TestVectorKernels testVectors(long entries) {
    boolean pays = muchWorkExpected || SWEPT.addAndGet(entries) > WORTH_COMPILING;
    return pays ? Widest.TEST_VECTORS : SCALAR_TEST_VECTORS;
  }

  /** Says that this process has the time to compile vector code, as when it warms up. */
  public static void expectMuchWork() {
    muchWorkExpected = true;
  }

  /** Whether to turn to vector code at once, where that would otherwise wait until it pays. */
  public static boolean expectsMuchWork() {
    return muchWorkExpected;
  }

  /** An instance of a class of this package that needs the Vector API. */
  static <T> T load(String name, Class<T> type) {
    try {
      return Class.forName("lamg.kernel." + name)
          .asSubclass(type)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The lamg jar lacks " + name + ". Install it again.", e);
    }
  }

  /** Made on first use, since asking the JVM about itself takes longer than a small solve. */
  private static final class Choice {
    static final Optional<String> OBSTACLE = VectorSupport.obstacle();
  }

  /** Loaded on first use, which keeps the Vector API's classes out of a small solve's start. */
  private static final class Widest {
    static final RowKernels PANELS =
        vectorized() ? load("VectorKernels", RowKernels.class) : new PlainKernels(PANEL);
    static final TestVectorKernels TEST_VECTORS =
        vectorized()
            ? load("VectorTestVectorKernels", TestVectorKernels.class)
            : SCALAR_TEST_VECTORS;
  }
}
