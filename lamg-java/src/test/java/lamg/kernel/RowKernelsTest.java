package lamg.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Every fast kernel gives the bits of the plain one. */
class RowKernelsTest {
  private static final int NODES = 60;
  private static final int FIRST = 7;
  private static final int ROWS = 40;
  private static final Tile.Seam NO_SEAM = new Tile.Seam(new int[0], new double[0], new int[1]);

  @Test
  void theVectorKernelsAreTheOnesThatRun() {
    assertTrue(Kernels.vectorized(), Kernels.describe());
    assertInstanceOf(VectorKernels.class, Kernels.rows(Kernels.PANEL));
    assertInstanceOf(VectorTestVectorKernels.class, Kernels.testVectors(1L << 40));
  }

  @Property(tries = 25, seed = "1")
  void theSingleKernelsMatchThePlainOnes(@ForAll long seed) {
    assertArrayEquals(runAll(new PlainKernels(1), seed), runAll(new SingleKernels(), seed));
  }

  @Property(tries = 25, seed = "2")
  void theVectorKernelsMatchThePlainOnes(@ForAll long seed) {
    assertArrayEquals(
        runAll(new PlainKernels(Kernels.PANEL), seed), runAll(new VectorKernels(), seed));
  }

  @Property(tries = 25, seed = "3")
  void bothSweepsOfTestVectorsAgree(@ForAll long seed) {
    var random = new Random(seed);
    int[] start = offsets(random, NODES, 0);
    var a = new PackedRows(positive(random, NODES), start, entries(random, start[NODES]));
    int frozen = TestVectorKernels.COUNT * NODES;
    float[] scalar = new float[2 * frozen];
    IntStream.range(0, scalar.length).forEach(i -> scalar[i] = random.nextFloat());
    float[] vector = scalar.clone();
    new ScalarTestVectorKernels().relax(a, scalar, frozen, FIRST, 50, 10, 45);
    new VectorTestVectorKernels().relax(a, vector, frozen, FIRST, 50, 10, 45);
    assertArrayEquals(scalar, vector);
  }

  @Property(tries = 200, seed = "4")
  void aPackedWeightKeepsSixDigitsAtAnyScale(@ForAll long seed) {
    var random = new Random(seed);
    double weight = random.nextGaussian() * Math.pow(10, random.nextInt(580) - 290);
    int column = random.nextInt(Integer.MAX_VALUE);
    long entry = Entries.pack(column, weight);
    assertEquals(column, Entries.column(entry));
    assertEquals(weight, Entries.weight(entry), 5e-7 * Math.abs(weight));
  }

  /** Runs each kernel on random data, and returns all that they wrote. */
  private static double[][] runAll(RowKernels kernels, long seed) {
    var random = new Random(seed);
    int width = kernels.width();
    int[] lower = offsets(random, ROWS, 0);
    int[] upper = offsets(random, ROWS, lower[ROWS]);
    int[] across = offsets(random, 9, upper[ROWS]);
    long[] entries = entries(random, across[9]);
    var seam = new Tile.Seam(nodes(random, 9), positive(random, 9), across);
    var tile = new Tile(FIRST, positive(random, ROWS), lower, upper, entries, seam);
    var pivots = new Pivots(FIRST, positive(random, ROWS), lower, entries);
    int[] start = offsets(random, NODES, 0);
    double[] inverse = positive(random, NODES);
    int[] neighbor = nodes(random, start[NODES]);
    var exact = new ExactRows(inverse, start, neighbor, positive(random, start[NODES]), 0);
    double[] even = new double[start[NODES]];
    Arrays.fill(even, 0.3);
    var inner = new Tile(FIRST, tile.inverse(), lower, upper, entries, NO_SEAM);
    var step = new RowKernels.Step(positive(random, width), positive(random, width));
    int[] map = nodes(random, NODES);
    double[][] v = new double[33][];
    Arrays.setAll(v, i -> random.doubles((long) NODES * width, -1, 1).toArray());
    double[] dots = new double[RowKernels.DOTS];
    v[0] = dots;

    kernels.forward(tile, v[1], v[2]);
    kernels.restrict(tile, v[2], v[4], map, v[3], dots);
    kernels.addSeam(tile, v[2], v[5]);
    kernels.backward(tile, v[6], v[7], v[8], v[9], dots);
    kernels.closeSeam(tile, v[7], v[10], dots);
    kernels.descend(tile, step, v[11], v[12], v[13], v[14]);
    kernels.eliminate(pivots, v[16]);
    kernels.substitute(pivots, v[16], v[17]);
    kernels.gather(map, v[1], v[18], FIRST, ROWS);
    kernels.interpolate(map, v[1], v[19], FIRST, ROWS);
    kernels.combine(step.alpha(), v[20], step.beta(), v[1], FIRST, ROWS);
    kernels.advance(step, v[21], v[22], v[13], v[23], FIRST, ROWS);
    kernels.multiply(exact, v[24], v[25], dots, FIRST, ROWS);
    kernels.multiply(
        new ExactRows(inverse, start, neighbor, even, 0.3), v[24], v[15], dots, FIRST, ROWS);
    kernels.restrict(inner, v[2], v[4], map, v[30], dots);
    kernels.backward(inner, v[6], v[31], v[32], v[9], dots);
    kernels.jacobiResidual(step, inverse, v[26], v[27], dots, FIRST, ROWS);
    kernels.jacobiDirection(step, inverse, v[27], v[28], v[29], FIRST, ROWS);
    assertTrue(Arrays.stream(v).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
    return v;
  }

  private static int[] offsets(Random random, int rows, int first) {
    int[] start = new int[rows + 1];
    start[0] = first;
    for (int i = 0; i < rows; i++) {
      start[i + 1] = start[i] + random.nextInt(6);
    }
    return start;
  }

  private static long[] entries(Random random, int count) {
    long[] entries = new long[count];
    Arrays.setAll(entries, e -> Entries.pack(random.nextInt(NODES), random.nextDouble() / 4));
    return entries;
  }

  private static int[] nodes(Random random, int count) {
    return random.ints(count, 0, NODES).toArray();
  }

  private static double[] positive(Random random, int count) {
    return random.doubles(count, 0.5, 1).toArray();
  }
}
