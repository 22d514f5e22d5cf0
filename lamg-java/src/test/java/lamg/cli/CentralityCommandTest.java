package lamg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code lamg centrality} and {@code lamg sparsify}. @name is a file in the test's folder. */
class CentralityCommandTest {
  @TempDir Path folder;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("g.csv"), "from,to,weight\nx,y,4\nZoë,=cmd,1\n=cmd,c,0.5\n");
  }

  private int run(String line) {
    out.reset();
    String[] args =
        Stream.of(line.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    return Main.run(new Console(out, err, false), args);
  }

  private List<String[]> table(String line) {
    assertEquals(0, run(line), () -> err.toString(UTF_8));
    return out.toString(UTF_8).lines().map(row -> row.split(",", -1)).toList();
  }

  private static void assertColumn(List<String[]> table, int at, String name, double... values) {
    assertEquals(name, table.get(0)[at]);
    assertArrayEquals(
        values, table.stream().skip(1).mapToDouble(r -> Double.parseDouble(r[at])).toArray(), 1e-9);
  }

  @Test
  void eachMeasureOfNodesIsAColumn() {
    var table =
        table(
            "centrality @g.csv --largest-component --measure closeness,betweenness,pagerank --alpha 1");
    assertEquals(List.of("node", "Zoë", "'=cmd", "c"), table.stream().map(r -> r[0]).toList());
    assertColumn(table, 1, "closeness", 1 / 4.0, 1 / 3.0, 1 / 5.0);
    assertColumn(table, 2, "betweenness", 0, 1, 0);
    assertColumn(table, 3, "pagerank", 1 / 3.0, 1 / 2.0, 1 / 6.0);
    assertEquals("closeness", table("centrality @g.csv --largest-component").get(0)[1]);
  }

  @Test
  void resistancesHaveARowPerEdgeAndTheIndexHasOne() {
    assertColumn(table("centrality @g.csv --measure resistance"), 2, "resistance", 0.25, 1, 2);
    assertEquals("inf", table("centrality @g.csv --measure kirchhoff").get(1)[0]);
    assertColumn(
        table("centrality @g.csv --measure kirchhoff --largest-component"), 0, "kirchhoff", 6);
  }

  @Test
  void aSparsifiedGraphReadsBackWithItsResistances() throws IOException {
    int n = 400;
    Files.write(
        folder.resolve("clique.txt"),
        IntStream.range(0, n * n)
            .filter(i -> i / n < i % n)
            .mapToObj(i -> i / n + " " + i % n)
            .toList());
    table("sparsify @clique.txt --epsilon 0.9 --seed 3 -o @sparse.csv");
    assertTrue(Files.readAllLines(folder.resolve("sparse.csv")).size() < n * n / 8);
    double index =
        Double.parseDouble(table("centrality @sparse.csv --measure kirchhoff").get(1)[0]);
    assertEquals(n - 1, index, 0.1 * n);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "centrality @g.csv | from node \"x\" to node \"Zoë\". Add --largest-component.",
        "centrality @g.csv --measure degree | Give closeness, betweenness or pagerank",
        "centrality @g.csv --measure pagerank,resistance | resistance alone",
        "centrality @g.csv --alpha 0.5 | Add --measure pagerank",
        "centrality @g.csv --measure pagerank --alpha 2 | alpha is 2.0",
        "centrality @absent.csv --epsilon 2 | epsilon is 2.0",
        "sparsify @g.csv -o @g.csv | is also an input",
      })
  void badUseIsRefused(String line, String message) {
    assertEquals(Main.BAD_INPUT, run(line));
    assertTrue(err.toString(UTF_8).contains(message), err.toString(UTF_8));
  }
}
