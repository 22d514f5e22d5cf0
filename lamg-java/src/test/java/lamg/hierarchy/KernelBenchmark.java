package lamg.hierarchy;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import lamg.coarsen.LeanGraph;
import lamg.coarsen.Ordering;
import lamg.gallery.Gallery;
import lamg.kernel.KernelChoice;
import lamg.kernel.Kernels;
import lamg.kernel.PackedRows;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;
import lamg.kernel.TestVectorKernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Nanoseconds per entry of the kernels, scalar beside vector, on all threads, on a 3-D grid that is
 * far larger than the caches. Run it with {@code make bench-kernels}.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.ENTRIES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {
      "--add-modules=jdk.incubator.vector",
      "-XX:+UseTransparentHugePages",
      "-XX:-UseFPUForSpilling"
    })
public class KernelBenchmark {
  private static final int SIDE = 128;
  private static final int NODES = SIDE * SIDE * SIDE;
  static final int ENTRIES = 6 * SIDE * SIDE * (SIDE - 1);

  private static final Team TEAM = Team.all();

  private static LeanGraph grid() {
    return LeanGraph.of(Gallery.grid(SIDE, SIDE, SIDE), Ordering.AS_GIVEN, TEAM);
  }

  /** The grid laid out for sweeps, with vectors for one choice of kernels. */
  @State(Scope.Benchmark)
  public static class Sweep {
    @Param({"single", "scalar panel", "vector panel"})
    public String kernels;

    private RowKernels chosen;
    private Smoother smoother;
    private double[][] v;
    private double[][] dots;

    @Setup
    public void setUp() {
      chosen =
          kernels.equals("single")
              ? Kernels.rows(1)
              : KernelChoice.panels(kernels.equals("vector panel"));
      smoother = Smoother.of(grid(), true, new int[NODES], TEAM);
      v = new double[4][NODES * chosen.width()];
      Arrays.fill(v[0], 1);
      dots = new double[TEAM.threads()][RowKernels.DOTS];
    }
  }

  /** The grid as it is during the set-up, with test vectors. */
  @State(Scope.Benchmark)
  public static class Relaxation {
    @Param({"scalar", "vector"})
    public String kernels;

    private final LeanGraph graph = grid();
    private final float[] x = new float[2 * TestVectorKernels.COUNT * NODES];
  }

  /** As many bytes as a backward sweep of one vector moves. */
  @State(Scope.Benchmark)
  public static class Bytes {
    /** Entries; then per row two offsets, the inverse, y and q read, z and s read and written. */
    private final long[] words = new long[ENTRIES + (1 + 3 + 4) * NODES];

    private final long[] sums = new long[16 * TEAM.threads()];
  }

  /** The heaviest loop of a cycle. A panel's time is for all its eight columns. */
  @Benchmark
  public void backwardSweep(Sweep s) {
    s.smoother.backward(
        TEAM,
        (part, tile) -> s.chosen.backward(tile, s.v[0], s.v[1], s.v[2], s.v[3], s.dots[part]));
  }

  /** A sweep of four test vectors. */
  @Benchmark
  public void testVectorSweep(Relaxation s) {
    TestVectorKernels chosen = KernelChoice.testVectors(s.kernels.equals("vector"));
    PackedRows rows = s.graph.rows();
    var blocks = s.graph.blocks(TEAM);
    TEAM.forTiles(
        blocks,
        (part, from, to) ->
            chosen.relax(rows, s.x, s.x.length / 2, blocks.from(part), blocks.to(part), from, to));
  }

  /** Only reads the sweep's bytes. Its time over the sweep's is the share of the bandwidth. */
  @Benchmark
  public void readSameBytes(Bytes s) {
    TEAM.forTiles(
        s.words.length,
        1,
        (part, from, to) -> {
          long sum = 0;
          for (int i = from; i < to; i++) {
            sum += s.words[i];
          }
          s.sums[16 * part] += sum;
        });
  }
}
