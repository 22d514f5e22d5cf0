package lamg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EigenCommandTest {
  /** The path 1, 2, 3, whose middle node comes first in the file. */
  private static final String PATH = "2 1\n2 3\n";

  @TempDir Path folder;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  private int run(String graph, String mass, String... more) throws IOException {
    List<String> args = new ArrayList<>(List.of("eigen", "--values"));
    args.add(Files.writeString(folder.resolve("graph.txt"), graph).toString());
    if (mass != null) {
      args.addAll(List.of("--mass", Files.writeString(folder.resolve("mass"), mass).toString()));
    }
    args.addAll(List.of(more));
    return Main.run(new Console(out, err, false), args.toArray(String[]::new));
  }

  private double[] values() {
    return out.toString(UTF_8)
        .lines()
        .skip(1)
        .mapToDouble(row -> Double.parseDouble(row.substring(row.indexOf(',') + 1)))
        .toArray();
  }

  private void assertSaid(String text) {
    assertTrue(err.toString(UTF_8).contains(text), () -> err.toString(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 5\n1 1 2\n2 1 1\n2 2 4\n3 2 1\n3 3 2",
        "%%MatrixMarket matrix array real general\n3 3\n2\n1\n0\n1\n4\n1\n0\n1\n2\n"
      })
  void theMassMayBeAMatrix(String mass) throws IOException {
    assertEquals(0, run(PATH, mass), () -> err.toString(UTF_8));
    assertArrayEquals(new double[] {0, 0.5, 2}, values(), 1e-12);
  }

  @Test
  void theRowsOfAMatrixAreMatchedByName() throws IOException {
    assertEquals(0, run("b a\nb c\n", "a a 2\na b 1\nb a 1\nb b 4\nb c 1\nc b 1\nc c 2\n"));
    assertArrayEquals(new double[] {0, 0.5, 2}, values(), 1e-12);
  }

  @Test
  void theMassMayBeAValuePerNode() throws IOException {
    assertEquals(0, run(PATH, "node,mass\n3,1\n1,1\n2,2\n"), () -> err.toString(UTF_8));
    assertArrayEquals(new double[] {0, 1, 2}, values(), 1e-12);
  }

  @Test
  void aNodeWithoutMassIsNamedAsInTheFile() throws IOException {
    assertEquals(Main.BAD_INPUT, run("x y\ny z\n", "node,mass\nx,1\ny,1\n"));
    assertSaid("no mass to node \"z\"");
  }

  @Test
  void aFileThatIsNeitherGetsBothReasons() throws IOException {
    assertEquals(Main.BAD_INPUT, run(PATH, "1\n2\n"));
    assertSaid("ends after 2 values, but the graph has 3 nodes");
  }

  @Test
  void twoMassesAreOneTooMany() throws IOException {
    assertEquals(Main.BAD_INPUT, run(PATH, "1\n2\n1\n", "--normalized"));
    assertSaid("Leave it out, or --mass");
  }

  @Test
  void lostValuesAreAnnounced() throws IOException {
    assertEquals(0, run("1 2 1\n2 3 1e-40\n3 4 1\n", null));
    assertSaid("warning: Eigenvalue 1, counted from 0, is lost in rounding");
  }
}
