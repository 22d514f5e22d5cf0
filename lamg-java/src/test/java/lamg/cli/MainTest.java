package lamg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command, run in this JVM. In a command line, @name is a file in the test's folder. */
class MainTest {
  @TempDir Path folder;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();

  @BeforeEach
  void writeFiles() throws IOException {
    write("path.csv", "from,to,weight\nZoë,=cmd,1\n=cmd,\"c, d\",0.5\nx,y,1\n");
    write("directed.txt", "1 2 1\n2 1 3\n");
    write("signed.txt", "10 20 -3\n20 30 1\n");
    write("old.csv", "old");
    write("header.csv", "node,b\n");
    write(
        "ring.txt",
        IntStream.range(0, 3000)
            .mapToObj(
                n ->
                    n
                        + " "
                        + (n + 1) % 3000
                        + "\n"
                        + n
                        + " "
                        + (7 * n + 3) % 3000
                        + "\n"
                        + n
                        + " "
                        + (n + 50) % 3000)
            .collect(Collectors.joining("\n")));
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private int run(String line, OutputStream results) {
    String[] args =
        Stream.of(line.split(" "))
            .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
            .toArray(String[]::new);
    return Main.run(new Console(results, err, false), args);
  }

  private String succeed(String line) {
    out.reset();
    assertEquals(0, run(line, out), () -> err.toString(UTF_8));
    return out.toString(UTF_8);
  }

  private static Map<String, Double> values(String csv) {
    assertEquals("node,x", csv.lines().findFirst().orElseThrow());
    var values = new LinkedHashMap<String, Double>();
    for (String line : csv.lines().skip(1).toList()) {
      int comma = line.lastIndexOf(',');
      values.put(line.substring(0, comma), Double.valueOf(line.substring(comma + 1)));
    }
    return values;
  }

  @Test
  void solveWritesTheFilesNamesAsText() {
    Map<String, Double> x = values(succeed("solve @path.csv --source Zoë --sink =cmd"));
    assertEquals(List.of("Zoë", "'=cmd", "\"c, d\"", "x", "y"), List.copyOf(x.keySet()));
    assertEquals(2 / 3.0, x.get("Zoë"), 1e-9);
    assertEquals(-1 / 3.0, x.get("\"c, d\""), 1e-9);
    assertTrue(err.toString(UTF_8).contains("5 nodes, 3 edges, read as a graph"));
    assertFalse(err.toString(UTF_8).replace("\r\n", "").contains("\r"), "progress off a terminal");
  }

  @ParameterizedTest
  @CsvSource({"x.csv", "x.csv.gz", "old.csv"})
  void whatSolveWritesIsARightHandSide(String name) {
    assertEquals("", succeed("solve @path.csv --source Zoë --sink =cmd -o @" + name));
    // The currents (2, -1, -1) / 3 drop 2/3 across each of the two edges.
    assertEquals(2 / 3.0, values(succeed("solve @path.csv --rhs @" + name)).get("Zoë"), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve @path.csv                                     | 2 | --rhs FILE
          solve @path.csv --source x                          | 2 | --sink V
          solve @path.csv --source x --sink nobody            | 2 | no node "nobody"
          solve @path.csv --source x --sink Zoë               | 2 | from node "x"
          solve @path.csv --source x --sink Zoë               | 2 | --project
          solve @path.csv --source x --sink y --tol -1        | 2 | tol
          solve @path.csv --source x --sink y --tol low       | 2 | --tol
          solve @path.csv --source x --sink y --kind tree     | 2 | "tree"
          solve @path.csv --source x --sink y --projekt       | 2 | or --project
          solve @path.csv --rhs @directed.txt                 | 2 | directed.txt, line 1
          solve @absent.csv --source x --sink y               | 2 | does not exist
          solve @directed.txt --source 1 --sink 2             | 2 | --symmetrize sum
          solve @signed.txt --source 10 --sink 20             | 2 | --signed
          solve @ring.txt --source 1 --sink 2 --maxiter 1 --preset multigrid | 1 | not converge
          solve @signed.txt --source 10 --sink 20             | 2 | --indefinite
          solve @path.csv --source x --sink y --solves 0      | 2 | solves
          solve @path.csv --source x --sink y --preset fast   | 2 | Give 'default', 'multigrid', 'direct' or 'paper'
          solve @path.csv --rhs @header.csv                   | 2 | header.csv, line 1
          """)
  void aFailureExplainsItselfAndKeepsTheOldFile(String line, int status, String cause)
      throws IOException {
    assertEquals(status, run(line + " -o @old.csv", out));
    String report = err.toString(UTF_8);
    assertTrue(report.contains(cause) && !report.contains("Exception"), report);
    assertEquals("", out.toString(UTF_8));
    assertEquals("old", Files.readString(folder.resolve("old.csv")));
  }

  @ParameterizedTest
  @CsvSource({"path.csv, also an input", "absent/x.csv, does not exist", "., is a folder"})
  void anOutputThatCannotWorkIsRefusedBeforeReading(String target, String cause) {
    assertEquals(2, run("solve @path.csv --source x --sink y -o @" + target, out));
    assertTrue(err.toString(UTF_8).contains(cause) && !err.toString(UTF_8).contains("nodes"));
  }

  @Test
  void aFullStandardOutputIsAFailure() {
    var full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertEquals(1, run("solve @path.csv --source x --sink y", full));
    assertTrue(err.toString(UTF_8).contains("No space left"));
  }

  @Test
  void theOptionsThatMessagesNameWork() {
    assertEquals(
        0.125,
        values(succeed("solve @directed.txt --source 1 --sink 2 --symmetrize sum")).get("1"),
        1e-9);
    assertEquals(
        0.5, values(succeed("solve @directed.txt --source 1 --sink 2 --no-weight")).get("1"), 1e-9);
    assertEquals(
        0.25, values(succeed("solve @path.csv --source x --sink Zoë --project")).get("x"), 1e-9);
    assertTrue(
        succeed("info @path.csv --no-header --columns 1 2 --no-weight").contains("nodes       7"));
    assertEquals(
        "Pass --columns 1 2, --weight 3, --no-header or --decimal \",\" for \"a weight=1\".",
        Main.inShellTerms(
            "Pass columns=(1, 2), weight=3, header=False or decimal=\",\" for \"a weight=1\"."));
  }

  @Test
  void indefiniteSolvesTheSystemAsItStands() {
    Map<String, Double> x = values(succeed("solve @signed.txt --source 10 --sink 30 --indefinite"));
    assertEquals(1 - 1 / 3.0, x.get("10") - x.get("30"), 1e-9);
  }

  @Test
  void aPresetMovesTheMethodAndNotTheAnswer() {
    String line = "solve @ring.txt --source 1 --sink 2 ";
    double iterated = values(succeed(line + "--preset multigrid --solves 100")).get("1");
    assertFalse(err.toString(UTF_8).contains("direct method"));
    assertEquals(iterated, values(succeed(line + "--preset direct")).get("1"), 1e-7);
    assertTrue(err.toString(UTF_8).contains("direct method"));
  }

  @Test
  void infoGivesSizeComponentsAndLevels() {
    String info = succeed("info @path.csv").replaceAll(" +", " ");
    assertTrue(
        info.contains("nodes 5\nedges 3\ncomponents 2\n") && info.contains("lean method"), info);
    assertTrue(succeed("info @ring.txt --preset paper").contains("finest"));
  }

  @Test
  void demoSolvesItsGrid() {
    String demo = succeed("demo --side 60");
    assertTrue(demo.contains("3600 nodes, 7080 edges") && demo.contains(" method, "), demo);
    assertTrue(Double.parseDouble(demo.substring(demo.lastIndexOf(' '))) <= 1e-8, demo);
  }

  @Test
  void helpIsAResultButMisuseIsAReport() {
    assertTrue(succeed("solve --help").contains("--rhs"));
    assertEquals(2, run("slove", out));
    assertTrue(err.toString(UTF_8).contains("Did you mean solve?"));
  }

  @Test
  @Timeout(30)
  void aTerminalShowsLongWorkAndIsWipedAfterIt() throws InterruptedException {
    try (var console = new Console(out, err, true)) {
      console.begin("Solving");
      console.iteration(7, 2e-5);
      while (!err.toString(UTF_8).contains("\rIteration 7, residual 2.0e-05")) {
        Thread.sleep(20);
      }
      console.report("done\033[2J");
    }
    assertTrue(err.toString(UTF_8).matches("(?s).*\r +\rdone\\?\\[2J\\R"));
  }

  private static double lastNumber(String row) {
    return Double.parseDouble(row.substring(row.lastIndexOf(',') + 1));
  }

  @Test
  void eigenWritesVectorsByNameOrTheValues() {
    List<String> rows = succeed("eigen @path.csv -k 3").lines().toList();
    assertEquals("node,v0,v1,v2", rows.get(0));
    assertEquals(6, rows.size());
    assertTrue(rows.get(2).startsWith("'=cmd,"), rows.get(2));
    rows = succeed("eigen @path.csv -k 3 --normalized --values").lines().toList();
    assertEquals(List.of("index,value", "0,0.0", "1,0.0"), rows.subList(0, 3));
    assertEquals(1, lastNumber(rows.get(3)), 1e-12);
    assertEquals(Main.BAD_INPUT, run("eigen @path.csv -k 6", out));
  }

  @Test
  void eigenThatFailsKeepsTheOldFile() throws IOException {
    assertEquals(Main.FAILED, run("eigen @ring.txt --maxiter 1 -o @old.csv", out));
    assertEquals("old", Files.readString(folder.resolve("old.csv")));
  }

  @Test
  void resistanceTakesTwoNamesOrAFileOfPairs() throws IOException {
    assertEquals(1, lastNumber(succeed("resistance @path.csv x y").strip()), 1e-9);
    write("pairs.csv", "source,target\nZoë,\"c, d\"\nx,=cmd\n");
    List<String> rows = succeed("resistance @path.csv --pairs @pairs.csv").lines().toList();
    assertEquals("source,target,resistance", rows.get(0));
    assertEquals(3, lastNumber(rows.get(1)), 1e-9);
    assertEquals("x,'=cmd,inf", rows.get(2));
    assertEquals(Main.BAD_INPUT, run("resistance @path.csv x", out));
    assertEquals(Main.BAD_INPUT, run("resistance @path.csv x nobody", out));
  }
}
