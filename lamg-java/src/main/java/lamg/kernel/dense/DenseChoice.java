package lamg.kernel.dense;

import java.util.concurrent.atomic.AtomicLong;
import lamg.kernel.Kernels;

/** Chooses the dense kernels. The vector ones are loaded by name, as in {@link Kernels}. */
final class DenseChoice {
  /**
   * Until it is compiled, vector code is a hundred times slower than scalar code. A process turns
   * to it once it has been asked for enough flops for that to be repaid.
   */
  private static final long WORTH_COMPILING = 200_000_000;

  private static final DenseKernels SCALAR = new ScalarDenseKernels();
  private static final AtomicLong ASKED = new AtomicLong();

  private DenseChoice() {}

  static DenseKernels forWork(double flops) {
    long asked = ASKED.addAndGet((long) Math.min(flops, WORTH_COMPILING));
    return asked >= WORTH_COMPILING ? Widest.KERNELS : SCALAR;
  }

  /** Loaded on first use, which keeps the Vector API's classes out of a small solve's start. */
  private static final class Widest {
    static final DenseKernels KERNELS = Kernels.vectorized() ? load() : SCALAR;

    private static DenseKernels load() {
      try {
        return Class.forName("lamg.kernel.dense.VectorDenseKernels")
            .asSubclass(DenseKernels.class)
            .getDeclaredConstructor()
            .newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("The lamg jar lacks VectorDenseKernels. Install it again.", e);
      }
    }
  }
}
