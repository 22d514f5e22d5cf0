package lamg.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import lamg.error.InputException;
import lamg.gallery.Gallery;
import lamg.kernel.Team;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CsrImportTest {
  private static CsrSurvey survey(SparseMatrix a, int threads) {
    return CsrSurvey.of(a.start(), a.index(), a.value(), Team.of(threads));
  }

  private static int entry(SparseMatrix a, int row, int column) {
    return Arrays.binarySearch(a.index(), a.start()[row], a.start()[row + 1], column);
  }

  @Property(tries = 20, seed = "1")
  void inPlaceItGivesWhatACopyGives(
      @ForAll int seed, @ForAll @IntRange(min = 1, max = 8) int threads) {
    SparseMatrix csr = Composites.of(8000, seed).toCsr();
    for (int u = 0; u < csr.rows(); u++) {
      for (int e = csr.start()[u]; e < csr.start()[u + 1]; e++) {
        csr.value()[e] *= u != csr.index()[e] && (u + csr.index()[e]) % 5 == 0 ? 0 : 1;
      }
    }
    double[] given = csr.value().clone();
    SparseMatrix copied = Laplacian.fromCsr(csr.start(), csr.index(), csr.value()).toCsr();
    assertArrayEquals(given, csr.value());

    Laplacian adopted = Laplacian.adopt(survey(csr, threads), 0x1p-52);
    assertSame(csr.value(), adopted.weight());
    assertArrayEquals(copied.start(), adopted.toCsr().start());
    assertArrayEquals(copied.index(), adopted.toCsr().index());
    assertArrayEquals(copied.value(), adopted.toCsr().value());
  }

  @Test
  void inPlaceItStillNamesAValueThatIsNotFinite() {
    for (int column : new int[] {9000, 9001}) {
      SparseMatrix csr = Gallery.grid(100, 100).toCsr();
      csr.value()[entry(csr, 9000, column)] = Double.NEGATIVE_INFINITY;
      csr.value()[entry(csr, column, 9000)] = Double.NEGATIVE_INFINITY;
      String message =
          assertThrows(InputException.class, () -> Laplacian.adopt(survey(csr, 3), 0x1p-52))
              .getMessage();
      assertTrue(message.contains("-Infinity in row 9000, column " + column), message);
    }
  }

  @Property(tries = 500, seed = "2")
  void twoChangesOfOneBitDoNotCancel(@ForAll int seed, @ForAll @IntRange(max = 63) int bit) {
    SparseMatrix csr = Gallery.grid(20, 20).toCsr();
    CsrSurvey before = survey(csr, 1);
    assertTrue(before.symmetric());
    var random = new Random(seed);
    int u = random.nextInt(190);
    int v = 200 + random.nextInt(180);
    for (int e : new int[] {entry(csr, u, u + 20), entry(csr, v + 20, v)}) {
      csr.value()[e] = Double.longBitsToDouble(Double.doubleToLongBits(csr.value()[e]) ^ 1L << bit);
    }
    assertFalse(survey(csr, 1).symmetric());
    assertNotEquals(before.fingerprint(), survey(csr, 1).fingerprint());
  }

  @Test
  void theFingerprintIgnoresThreadsAndTheOrderWithinARow() {
    SparseMatrix csr = Gallery.grid(100, 100).toCsr();
    long sorted = survey(csr, 1).fingerprint();
    assertEquals(csr.value()[1], csr.value()[2]);
    csr.index()[1] = 100;
    csr.index()[2] = 1;
    assertFalse(survey(csr, 3).sorted());
    assertEquals(sorted, survey(csr, 3).fingerprint());
  }

  @Test
  void oneOddWeightAmongEqualOnesCounts() {
    SparseMatrix csr = Gallery.grid(100, 100).toCsr();
    double[] x = new double[10_000];
    x[9999] = 1;
    assertEquals(-1, Laplacian.fromCsr(csr.start(), csr.index(), csr.value()).multiply(x)[9998]);
    csr.value()[entry(csr, 9998, 9999)] = -0.5;
    csr.value()[entry(csr, 9999, 9998)] = -0.5;
    assertEquals(-0.5, Laplacian.adopt(survey(csr, 3), 0x1p-52).multiply(x)[9998]);
  }
}
