package lamg.kernel.dense;

import java.util.concurrent.atomic.AtomicLong;
import lamg.kernel.Kernels;

/** Chooses among the kernels. The vector ones are loaded by name, as in {@link Kernels}. */
final class DenseChoice {
  static final DenseKernels SCALAR_FRONTS = new ScalarDenseKernels();
  static final SolveKernels SCALAR_SOLVES = new ScalarSolveKernels();

  /**
   * Until it is compiled, vector code is a hundred times slower than scalar code. A process turns
   * to it once it has been asked for enough flops for that to be repaid.
   */
  private static final long WORTH_COMPILING = 200_000_000;

  private static final AtomicLong ASKED = new AtomicLong();

  private DenseChoice() {}

  /** Whether a job of this many flops should use the vector kernels. */
  static boolean vectorized(double flops) {
    long asked = ASKED.addAndGet((long) Math.min(flops, WORTH_COMPILING));
    return (asked >= WORTH_COMPILING || Kernels.expectsMuchWork()) && Kernels.vectorized();
  }

  /** Loaded on first use, which keeps the Vector API's classes out of a small solve's start. */
  static final class Widest {
    static final DenseKernels FRONTS = load("VectorDenseKernels", DenseKernels.class);
    static final SolveKernels SOLVES = load("VectorSolveKernels", SolveKernels.class);

    private Widest() {}

    private static <T> T load(String name, Class<T> type) {
      try {
        return Class.forName("lamg.kernel.dense." + name)
            .asSubclass(type)
            .getDeclaredConstructor()
            .newInstance();
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("The lamg jar lacks " + name + ". Install it again.", e);
      }
    }
  }
}
