package lamg.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lamg.io.Folder.DEFAULTS;
import static lamg.io.Folder.edges;
import static lamg.io.Folder.gzip;
import static lamg.io.Folder.read;
import static lamg.io.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lamg.io.Folder;
import lamg.io.Graph;
import lamg.io.GraphReader;
import lamg.io.text.Lines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Matrix Market, METIS and DIMACS. In the tables, / ends a line and MM begins a banner. */
class DeclaredFormatsTest {
  private static String text(String row) {
    return row.replace("MM", "%%MatrixMarket matrix").replace('/', '\n');
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g.mtx   | MM coordinate real symmetric/4 4 2/2 1 0.5/3 2 4
          g.mtx   | MM coordinate real symmetric/4 4 3/1 2 .5/2 1 5D-1/3 2 4.
          g.mtx   | MM COORDINATE Real General/% a/ /4 4 4/1 2 0.25/ 1  2  0.25 /3 2 4/4 4 9/
          g.mtx   | MM coordinate real general/4 4 3/1 2 0,5/2 3 4/1 4 0
          g.mtx   | MM array real symmetric/4 4/0/.5/0/0/0/4/0/0/0/0
          g.mtx   | MM array real general/4 4/0 .5 0 0/.5 0 0 0/0 4 0 0/0 0 0 7
          g.txt   | MM coordinate real symmetric/4 4 2/2 1 0.5/3 2 4
          g.graph | % a/4 2 1/2 0.5/1 0.5 3 4/% b/2 4//
          g.graph | 4 2 001/2 0.5/1 0.5 3 4/2 4
          g.metis | 4 2 111 2/1 7 7 2 0.5/1 7 7 1 0.5 3 4/1 7 7 2 4/1 7 7
          g.txt   | 4 2 1/2 0.5/1 0.5 3 4/2 4//
          g.gr    | c a/p sp 4 5/a 1 2 4/a 1 2 4/c b/a 2 3 0.25/a 3 2 0.25/a 4 4 0
          g.txt   | p edge 4 2/n 1 5/e 1 2 0.5/e 3 2 4
          """)
  void readsAPathBesideAnIsolatedNode(String name, String row) {
    Graph graph = read(name, text(row));
    assertEquals(Map.of("1-2", 0.5, "2-3", 4.0), edges(graph));
    assertEquals(List.of("1", "2", "3", "4"), graph.nodes());
    assertEquals("graph", graph.kind());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g.mtx   | MM coordinate pattern general/3 3 4/1 2/2 1/1 2/3 2
          g.graph | 3 2/2/1 3/2
          g.col   | p edge 3 3/e 1 2/e 2 1/e 2 3
          g.gr    | p tw 3 2/1 2/2 3
          """)
  void withoutWeightsAPairCountsOnce(String name, String row) {
    Graph graph = read(name, text(row), DEFAULTS.withSymmetrize("sum"));
    assertEquals(Map.of("1-2", 1.0, "2-3", 1.0), edges(graph));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g.mtx   | 3 3 1/1 2 1                                      | 1 | banner
          g.mtx   | MM coordinate complex general/1 1 0              | 1 | complex
          g.mtx   | MM coordinate real skew-symmetric/1 1 0          | 1 | skew
          g.mtx   | MM coordinate real/1 1 0                         | 1 | not understood
          g.mtx   | MM coordinate real general/% a                   | 2 | truncated
          g.mtx   | MM coordinate real general/2 3 0                 | 2 | not square
          g.mtx   | MM coordinate real general/3 3 2/1 2 1           | 3 | truncated
          g.mtx   | MM coordinate real general/3 3 1/1 2 1/2 3 1     | 4 | line 2 declares 1
          g.mtx   | MM coordinate real general/3 3 2/1 2 1/2 3       | 4 | value is missing
          g.mtx   | MM coordinate real general/3 3 2/1 2 1/2 3 1e    | 4 | "1e" is not a number
          g.mtx   | MM coordinate real general/3 3 1//1 2 nan        | 4 | not a number
          g.mtx   | MM coordinate real general/3 3 1/1 2 1e999       | 3 | infinite
          g.mtx   | MM coordinate real general/3 3 1/0 2 1           | 3 | no node 0
          g.mtx   | MM coordinate real general/3 3 1/1 4 1           | 3 | no node 4
          g.mtx   | MM coordinate real general/3 3 1/1.5 2 1         | 3 | not a whole number
          g.mtx   | MM coordinate pattern general/3 3 1/1 2 7        | 3 | 3 fields
          g.mtx   | MM coordinate real general/3000000000 3000000000 1 | 2 | limit
          g.mtx   | MM coordinate real general/200000000 200000000 1 | 2 | limit
          g.mtx   | MM coordinate real general/3 3 900000000/1 2 1   | 2 | bytes
          g.mtx   | MM array real general/100000 100000/1            | 2 | at most
          g.mtx   | MM array real general/2 2/1/2/3                  | 5 | truncated
          g.graph | 3 2/2/1 3                                        | 3 | truncated
          g.graph | 3 3/2/1 3/2                                      | 1 | declares 3 edges
          g.graph | 3 1/2/3//                                        | 1 | not symmetric
          g.graph | 2 1/2/1/1                                        | 4 | more follow
          g.graph | 2 1 1/2 1/1                                      | 3 | not valid METIS
          g.graph | 9000000 1/2/1                                    | 3 | truncated
          g.gr    | 1 2/2 3                                          | 1 | p sp
          g.gr    | p max 2 1/a 1 2 1                                | 1 | "max"
          g.gr    | p sp 2 1/a 1 2 0                                 | 2 | must be positive
          g.gr    | p sp 2 1/e 1 2 1                                 | 2 | begins with "e"
          g.gr    | p sp 2 2/a 1 2 1                                 | 2 | truncated
          g.txt   | <?xml version="1.0"?>/<svg>                      | 1 | XML
          g.dot   | graph {/a -- b/}                                 | 1 | Graphviz
          """)
  void refusalNamesFileLineAndCause(String name, String row, int line, String cause) {
    refused(() -> read(name, text(row)), name + ", line " + line + ":", cause);
  }

  @ParameterizedTest
  @CsvSource({"sum, 8", "max, 5", "mean, 4"})
  void symmetrizeCombinesDirectionsThatDisagree(String rule, double weight) {
    String text = text("MM coordinate real general/3 3 4/1 2 1/1 2 2/2 1 5/3 2 7");
    refused(() -> read("g.mtx", text), "from 1 to 2 it weighs 3.0", "5.0", "symmetrize=");
    Graph graph = read("g.mtx", text, DEFAULTS.withSymmetrize(rule));
    assertEquals(Map.of("1-2", weight, "2-3", 7.0), edges(graph));
  }

  @Test
  void positiveDiagonalAndANegativeEntryMakeAMatrix() {
    String text = text("MM coordinate real symmetric/3 3 3/1 1 3/2 1 -1/2 2 1");
    Graph matrix = read("a.mtx", text);
    assertEquals("matrix", matrix.kind());
    assertArrayEquals(new double[] {3, -1, 0}, matrix.matrix().multiply(new double[] {1, 0, 0}));
    assertEquals(Map.of("1-2", -1.0), edges(read("a.mtx", text, DEFAULTS.withKind("graph"))));
    assertEquals("graph", read("a.mtx", text.replace("2 2 1", "3 3 1")).kind());
  }

  @Test
  void aFullMatrixMustBeSymmetric() {
    String text = text("MM coordinate real general/2 2 3/1 1 3/2 1 -1/2 2 1");
    refused(() -> read("a.mtx", text), "not symmetric", "(2, 1)", "symmetrize=");
    Graph mean = read("a.mtx", text, DEFAULTS.withSymmetrize("mean"));
    assertArrayEquals(new double[] {3, -0.5}, mean.matrix().multiply(new double[] {1, 0}));
  }

  @Test
  void signedPutsAbsoluteWeightsInTheDegree() {
    String text = text("MM coordinate real symmetric/3 3 2/2 1 -1/3 2 2");
    Graph graph = read("g.mtx", text, DEFAULTS.withSigned(true));
    assertArrayEquals(new double[] {1, 3, 2}, graph.matrix().diagonal());
  }

  @Test
  void lengthsCanBeIgnored() {
    Graph graph = read("g.gr", text("p sp 2 2/a 1 2 0/a 2 1 3"), DEFAULTS.withWeight(false));
    assertEquals(Map.of("1-2", 1.0), edges(graph));
  }

  @Test
  void gzipIsToldByContentAndMayHaveSeveralMembers() {
    byte[] head = gzip(text("p tw 3 2/1 2/").getBytes(UTF_8));
    byte[] tail = gzip(text("2 3/").getBytes(UTF_8));
    byte[] both = ByteBuffer.allocate(head.length + tail.length).put(head).put(tail).array();
    assertEquals(2, read("graph", both, DEFAULTS).matrix().edges());
    byte[] cut = Arrays.copyOf(head, head.length - 4);
    refused(() -> read("g.gr.gz", cut, DEFAULTS), "g.gr.gz, line ", "truncated");
  }

  @Test
  void aLineHasALimitButAHubMayNameEveryNode() {
    String endless = "1 2\n" + "7".repeat(Lines.MAX_LENGTH + 1);
    refused(() -> read("g.txt", endless), "line 2:", "16 MiB");
    int leaves = 500_000;
    String hub =
        IntStream.range(2, leaves + 2)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" ".repeat(28)));
    String star = (leaves + 1) + " " + leaves + "\n" + hub + "\n1".repeat(leaves);
    assertEquals(leaves, read("star.graph", star).matrix().degree(0));
  }

  @Test
  void whatIsNoGraphFileIsNamed() {
    refused(() -> GraphReader.read(Path.of("absent.mtx"), DEFAULTS), "absent.mtx does not exist");
    refused(() -> GraphReader.read(Path.of("."), DEFAULTS), "folder");
    refused(() -> read("g.csv", ""), "empty");
    refused(() -> read("g.xlsx", "PK\3\4"), "zip archive");
    refused(() -> read("g.bin", new byte[64], DEFAULTS), "binary");
    refused(() -> DEFAULTS.withFormat("xlsx"), "\"xlsx\"", "metis");
  }

  @Test
  void anInterruptStopsReading() {
    Folder.with(
        "g.txt",
        "1 2".getBytes(UTF_8),
        file -> {
          Thread.currentThread().interrupt();
          try {
            return assertThrows(
                CancellationException.class, () -> GraphReader.read(file, DEFAULTS));
          } finally {
            Thread.interrupted();
          }
        });
  }
}
