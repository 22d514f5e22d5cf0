package lamg.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static lamg.io.Folder.DEFAULTS;
import static lamg.io.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lamg.io.text.Input;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Right-hand sides and pairs. In the tables, / ends a line. */
class NodeFilesTest {
  private static final Graph NUMBERED = Folder.read("g.txt", "1 2\n2 3");
  private static final Graph NAMED = Folder.read("g.csv", "from,to\na,\"b, c\"\n\"b, c\",NA");

  private static double[] rhs(Graph graph, String row, ReadOptions options) {
    byte[] text = row.replace('/', '\n').getBytes(UTF_8);
    return Folder.with("b.csv", text, file -> RightHandSide.read(Input.open(file), graph, options));
  }

  private static int[][] pairs(Graph graph, String row) {
    byte[] text = row.replace("/", "\r\n").getBytes(UTF_16);
    return Folder.with("p.csv", text, file -> NodePairs.read(Input.open(file), graph, DEFAULTS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5/0/-1.5",
        "1,5/0/-1,5",
        "1,5/0,0/-1,5",
        "1.5 0 -1.5",
        "Injected currents//amperes/1.5/0/-1.5",
        "b,/1.5,/0,/-1.5,",
        "b,note/1.5,in/0,/-1.5,out",
        ",0/0,1.5/1,0/2,-1.5",
        "3,-1.5/1,1.5",
        "3 -1,5/1 1,5",
        "1.0 1.5/3.0 -1.5",
        "sep=;/Value;Node/-1,5;3/1,5;1",
        ",node,value/0,3,-1.5/1,1,1.5",
        "bus,MW/3,-1.5/1,1.5",
        "%%MatrixMarket matrix array real general/%/3 1/1.5/0/-1.5",
      })
  void everySpellingGivesTheSameVector(String row) {
    assertArrayEquals(new double[] {1.5, 0, -1.5}, rhs(NUMBERED, row, DEFAULTS));
  }

  @Test
  void valuesGoByNames() {
    assertArrayEquals(new double[] {0, 2, -2}, rhs(NAMED, "NA,-2/\"b, c\",2", DEFAULTS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1/-1                  | 2 | 2 values, but the graph has 3 nodes
          1/-1/0/0              | 4 | 4 values
          nan/1/-1/0            | 1 | not a number
          1/x2/-1               | 2 | "x2" is not a number
          1,1/9,-1              | 2 | no node "9"
          1,1/2,0/9,1           | 3 | decimal=
          1,1/1,-1              | 2 | has a value already
          1,1/zed,oops/2,-1     | 2 | no node "zed"
          node,value/1,inf      | 2 | infinite
          node,value            | 1 | no values
          1,2,3/3,4,5           | 1 | ambiguous
          """)
  void refusalNamesLineAndCause(String row, int line, String cause) {
    refused(() -> rhs(NUMBERED, row, DEFAULTS), "b.csv, line " + line + ":", cause);
  }

  @Test
  void decimalSettlesAColumnOfCommas() {
    assertArrayEquals(
        new double[] {1.5, 2.5, 3.5}, rhs(NUMBERED, "1,5/2,5/3,5", DEFAULTS.withDecimal(',')));
  }

  @Test
  void namesThatAreWrittenReadBack() {
    var names =
        List.of(
            "=1+1", "'=1+1", "-x", "-5", "@a", "+b", " c", "#d", "e;f", "g\"h", "i\nj", "'k",
            "node");
    String list =
        names.stream()
            .map(name -> "x0,\"" + name.replace("\"", "\"\"") + '"')
            .collect(Collectors.joining("\n"));
    Graph graph = Folder.read("g.csv", list);
    assertEquals(names, graph.nodes().subList(1, names.size() + 1));
    String written =
        IntStream.rangeClosed(1, names.size())
            .mapToObj(row -> "/" + Cells.of(names.get(row - 1)) + "," + row)
            .collect(Collectors.joining());
    assertArrayEquals(
        IntStream.rangeClosed(0, names.size()).asDoubleStream().toArray(),
        rhs(graph, "node,x" + written, DEFAULTS));
    assertEquals(
        List.of("'=1+1", "''=1+1", "'-x", "-5", "'@a"),
        names.stream().limit(5).map(Cells::of).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a NA/\"b, c\" a",
        "u,v/a,NA/\"b, c\",a",
        "My pairs//To;From/NA;a//a;b, c",
        ",source,target,resistance/0,a,NA,2.0/1,\"b, c\",a,inf",
      })
  void pairsAreReadLikeEdges(String row) {
    assertArrayEquals(new int[][] {{0, 2}, {1, 0}}, pairs(NAMED, row));
  }

  @Test
  void aPairMustNameTwoNodes() {
    refused(() -> pairs(NUMBERED, "1,2/2,7"), "p.csv, line 2:", "no node \"7\"");
    refused(() -> pairs(NAMED, "y,z/a,NA"), "line 1:", "no node \"y\"");
    refused(() -> pairs(NUMBERED, "1,2/3/1,3"), "line 2:", "1 field");
  }
}
