package lamg.kernel.dense;

import static lamg.kernel.dense.DenseKernels.BLOCK;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DenseKernelsTest {
  private static final DenseKernels SCALAR = new ScalarDenseKernels();
  private static final DenseKernels VECTOR = new VectorDenseKernels();
  private static final double[] A = random(1);
  private static final double[] B = random(2);

  private static double[] random(long seed) {
    return new Random(seed).doubles(1000, -1, 1).toArray();
  }

  /** What both kernels make of the same array, which must be the same bits. */
  private static double[] agreed(BiConsumer<DenseKernels, double[]> job) {
    double[] scalar = random(3);
    double[] vector = random(3);
    job.accept(SCALAR, scalar);
    job.accept(VECTOR, vector);
    assertArrayEquals(scalar, vector);
    return scalar;
  }

  @Test
  void aTileLosesTheProductOfTwoPanels() {
    double[] expected = random(3);
    for (int i = 0; i < BLOCK; i++) {
      for (int j = 0; j < BLOCK; j++) {
        for (int k = 0; k < 13; k++) {
          expected[5 + 24 * j + i] -= A[3 + BLOCK * k + i] * B[7 + BLOCK * k + j];
        }
      }
    }
    assertArrayEquals(expected, agreed((k, c) -> k.subtractTile(c, 5, 24, A, 3, B, 7, 13)), 1e-14);
  }

  @Test
  void eliminationAgreesAboveTheDiagonal() {
    for (int pivot = 0; pivot < BLOCK; pivot++) {
      int column = pivot;
      agreed(
          (k, front) -> {
            k.eliminate(front, 8, 24, column, 0.3, front, 400, 200, 32);
            for (int j = 0; j < BLOCK; j++) {
              Arrays.fill(front, 8 + 24 * j + 17 + j, 8 + 24 * (j + 1), 0);
            }
          });
    }
  }

  @Test
  void runsAreAddedToTheirPlacesAndNoFurther() {
    int[] place = IntStream.range(0, 40).map(i -> i < 1 ? 0 : i < 20 ? i + 2 : i + 7).toArray();
    int[] runEnd = {1, 20, 40};
    double[] expected = random(3);
    for (int i = 0; i < place.length; i++) {
      int length = i + 1;
      expected[5 + place[i]] += A[3 + i];
      assertArrayEquals(expected, agreed((k, y) -> k.addRuns(A, 3, length, runEnd, place, y, 5)));
    }
  }

  @Test
  void vectorOperationsAgree() {
    double[] sum = agreed((k, y) -> k.addMultiple(0.7, A, 3, y, 5, 40));
    assertEquals(random(3)[6] + 0.7 * A[4], sum[6], 1e-15);
    agreed((k, y) -> y[0] = k.dot(A, 3, B, 5, 37, new double[BLOCK]));
  }
}
