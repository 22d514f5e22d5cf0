package lamg.method.wide;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseRowsTest {
  private static final int ROWS = 40;

  @ParameterizedTest
  @CsvSource({"1,true", "1,false", "8,true", "8,false"})
  void aPassInPlaceIsAGaussSeidelSweep(int width, boolean forward) {
    var random = new Random(width);
    int[] begin = new int[ROWS];
    int[] end = new int[ROWS];
    Arrays.setAll(begin, u -> 6 * u);
    Arrays.setAll(end, u -> begin[u] + u % 6);
    int[] index = random.ints(6 * ROWS, 0, ROWS).toArray();
    double[] value = random.doubles(6 * ROWS, -0.2, 0.2).toArray();
    double[] b = random.doubles((long) ROWS * width).toArray();
    double[] x = random.doubles((long) ROWS * width).toArray();
    double[] expected = x.clone();
    for (int i = 0; i < x.length; i++) {
      int at = forward ? i : x.length - 1 - i;
      double sum = b[at];
      for (int e = begin[at / width]; e < end[at / width]; e++) {
        sum -= value[e] * expected[index[e] * width + at % width];
      }
      expected[at] = sum;
    }
    new SparseRows(begin, end, index, value)
        .apply(
            new SparseRows.Pass(width, b, -1, x, x), forward ? 0 : ROWS - 1, forward ? ROWS : -1);
    assertArrayEquals(expected, x, 1e-14);
  }
}
