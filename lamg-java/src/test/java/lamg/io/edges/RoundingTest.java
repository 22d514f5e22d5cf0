package lamg.io.edges;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import lamg.io.Folder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Row sums of a saved Laplacian: noise goes, and what was meant stays. */
class RoundingTest {
  private static final int NODES = 300;

  /** The row sums that are read from a ring's Laplacian, shifted and saved in this way. */
  private static double[] rowSums(DoubleSupplier weights, double shift, String style) {
    double[] w = new double[NODES];
    Arrays.setAll(w, edge -> weights.getAsDouble());
    var text = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
    text.append(NODES + " " + NODES + " " + 2 * NODES + "\n");
    for (int node = 1; node <= NODES; node++) {
      double diagonal = w[node - 1] + w[node % NODES] + shift;
      text.append(node + " " + node + " " + print(diagonal, style) + "\n");
      text.append(node + " " + (node % NODES + 1) + " " + print(-w[node % NODES], style) + "\n");
    }
    return Folder.read("a.mtx", text.toString()).matrix().ground();
  }

  private static String print(double value, String style) {
    return style.equals("float")
        ? Float.toString((float) value)
        : String.format(Locale.ROOT, style, value);
  }

  @ParameterizedTest
  @CsvSource({
    "%.6g, 0",
    "%.6g, 12",
    "%.5e, 200",
    "%.5g, 2",
    "%.6f, 2",
    "%.12g, 6",
    "%.15g, 2",
    "float, 4"
  })
  void roundingNoiseIsNoGround(String style, double decades) {
    var random = new Random(1);
    DoubleSupplier weights =
        () -> Math.pow(10, decades * (random.nextDouble() - 0.5)) * (1 + random.nextDouble());
    assertArrayEquals(new double[NODES], rowSums(weights, 0, style));
  }

  @Test
  void noiseOfOneSignIsNoGroundEither() {
    assertArrayEquals(new double[NODES], rowSums(() -> 1 / 3.0, 0, "%.6g"));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1e-5, %.6g",
    "1, 1e-9, %.17g",
    "1.005, 0.001, %.6g",
    "0.123457, 1e-4, %.6g",
    "123457, 1, %.0f",
    "0.3333333333333333, 1e-9, %.17g"
  })
  void aShiftThatTheDigitsShowStays(double weight, double shift, String style) {
    for (double sum : rowSums(() -> weight, shift, style)) {
      assertEquals(shift, sum, shift / 50);
    }
  }
}
