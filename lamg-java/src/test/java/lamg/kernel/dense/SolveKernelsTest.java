package lamg.kernel.dense;

import static lamg.kernel.dense.DenseKernels.BLOCK;
import static lamg.kernel.dense.Trapezoid.GROUP;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolveKernelsTest {
  private static double[] random(int length, long seed) {
    return new Random(seed).doubles(length, -1, 1).toArray();
  }

  /** What both kernels make of the same vector, which must be the same bits. */
  private static double[] agreed(double[] x, BiConsumer<SolveKernels, double[]> job) {
    double[] scalar = x.clone();
    double[] vector = x.clone();
    job.accept(new ScalarSolveKernels(), scalar);
    job.accept(new VectorSolveKernels(), vector);
    assertArrayEquals(scalar, vector);
    return scalar;
  }

  private static double[] column(double[] panel, int rows) {
    return IntStream.range(0, rows).mapToDouble(i -> panel[BLOCK * i + 5]).toArray();
  }

  @Test
  void aGroupOfAnyShapeActsAsItsColumnsDo() {
    for (int first = 0; first < 20; first++) {
      for (int count = 1; count <= GROUP; count++) {
        checkGroup(first, count);
      }
    }
  }

  private static void checkGroup(int first, int count) {
    int size = first + count;
    double[] u = new double[3 + Trapezoid.length(first, size)];
    double[] panel = Arrays.copyOf(random(BLOCK * size, 1), BLOCK * (size + BLOCK));
    double[] x = column(panel, size + BLOCK);
    double[] up = Arrays.copyOf(x, size);
    double[] down = Arrays.copyOf(x, size);
    for (int k = size - 1; k >= first; k--) {
      double[] entries = random(k, k);
      Trapezoid.write(1, entries, 0, k, first, size, u, 3);
      for (int i = 0; i < k; i++) {
        up[i] -= entries[i] * up[k];
      }
    }
    for (int k = first; k < size; k++) {
      double[] entries = new double[k];
      Trapezoid.read(u, 3, k, first, size, entries, 0);
      assertArrayEquals(random(k, k), entries);
      for (int i = 0; i < k; i++) {
        down[k] -= entries[i] * down[i];
      }
    }
    double[] sums = new double[GROUP * BLOCK];
    double[] forward = agreed(x, (k, y) -> k.forward(u, 3, first, count, y));
    double[] backward = agreed(x, (k, y) -> k.backward(u, 3, first, count, y, sums));
    assertArrayEquals(up, Arrays.copyOf(forward, size), 1e-14);
    assertArrayEquals(down, Arrays.copyOf(backward, size), 1e-14);
    forward = agreed(panel, (k, y) -> k.forwardPanel(u, 3, first, count, y));
    backward = agreed(panel, (k, y) -> k.backwardPanel(u, 3, first, count, y));
    assertArrayEquals(up, column(forward, size), 1e-14);
    assertArrayEquals(down, column(backward, size), 1e-14);
  }

  @Test
  void rowsOfPanelsMoveAsTheirIndexSays() {
    double[] source = random(4 * BLOCK, 4);
    double[] target = random(4 * BLOCK, 5);
    double[] s = column(source, 4);
    double[] t = column(target, 4);
    int[] index = {2, 3, 0, 1};
    double[] factors = {2, 3, 4, 5};
    assertArrayEquals(
        new double[] {t[0], s[0], s[1], t[3]},
        column(agreed(target, (k, y) -> k.gatherRows(source, index, 2, y, 1, 3)), 4));
    assertArrayEquals(
        new double[] {s[1], t[1], t[2], s[0]},
        column(agreed(target, (k, y) -> k.scatterRows(source, 2, index, 1, y)), 4));
    assertArrayEquals(
        new double[] {t[0], t[1] + s[3], t[2] + s[0], t[3]},
        column(agreed(target, (k, y) -> k.addRows(source, index, y, 1, 3)), 4));
    assertArrayEquals(
        new double[] {t[0], 3 * s[2], 4 * s[3], t[3]},
        column(agreed(target, (k, y) -> k.scaleRows(source, 2, factors, y, 1, 3)), 4));
  }

  @Test
  void sparseColumnsActOnAPanelAsOnOneVector() {
    byte[] lengths = {2, 3, 1, 0};
    int[] rows = {4, 0, 3, 3, 0, 1, 2, 1, 0, 0};
    double[] u = random(rows.length, 2);
    double[] panel = random(5 * BLOCK, 3);
    double[] x = column(panel, 5);
    SparseColumns.forward(lengths, rows, u, x);
    panel = agreed(panel, (k, y) -> k.forwardSparsePanel(lengths, rows, u, y));
    assertArrayEquals(x, column(panel, 5));
    SparseColumns.backward(lengths, rows, u, x);
    panel = agreed(panel, (k, y) -> k.backwardSparsePanel(lengths, rows, u, y));
    assertArrayEquals(x, column(panel, 5));
  }
}
