package lamg.spectral;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DenseEigenTest {
  /** The spectrum has zeros, repeated values, tight clusters and many decades, at any scale. */
  @Property(tries = 100, seed = "1")
  void recoversAKnownSpectrum(
      @ForAll @IntRange(min = 1, max = 50) int n,
      @ForAll @IntRange(min = -250, max = 250) int exponent,
      @ForAll long seed) {
    var random = new Random(seed);
    double unit = Math.pow(10, exponent);
    double[] spectrum = new double[n];
    Arrays.setAll(
        spectrum, i -> unit * (random.nextInt(-1, 2) + Math.pow(10, -random.nextInt(30))));
    List<double[]> axes = new ArrayList<>();
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      Dense.extendOrthonormal(axes, random.doubles(n, -1, 1).toArray());
      for (int row = 0; row < n; row++) {
        Dense.add(spectrum[i] * axes.get(i)[row], axes.get(i), matrix[row]);
      }
    }
    var eigen = new DenseEigen(matrix);
    Arrays.sort(spectrum);
    for (int i = 0; i < n; i++) {
      assertEquals(spectrum[i], eigen.value(i), 1e-13 * unit);
      double[] residual = Dense.dots(matrix, eigen.vector(i));
      Dense.add(-eigen.value(i), eigen.vector(i), residual);
      assertArrayEquals(new double[n], residual, 1e-13 * unit);
      for (int j = 0; j <= i; j++) {
        assertEquals(i == j ? 1 : 0, Dense.dot(eigen.vector(i), eigen.vector(j)), 1e-13);
      }
    }
  }
}
