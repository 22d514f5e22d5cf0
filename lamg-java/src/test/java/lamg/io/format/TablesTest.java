package lamg.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static lamg.io.Folder.DEFAULTS;
import static lamg.io.Folder.edges;
import static lamg.io.Folder.read;
import static lamg.io.Folder.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lamg.io.Folder;
import lamg.io.Graph;
import lamg.io.GraphReader;
import lamg.io.ReadOptions;
import lamg.io.text.Input;
import lamg.kernel.Team;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Edge lists and CSV as people save them. In the tables, / ends a line. */
class TablesTest {
  private static Graph csv(String row, ReadOptions options) {
    return read("g.csv", row.replace('/', '\n'), options);
  }

  private static Graph csv(String row) {
    return csv(row, DEFAULTS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,1.5/b,c,1200.25",
        "a b 1,5/b c 1200,25",
        "a|b|1.5/b|c|1200.25",
        "a\tb\t1,5/b\tc\t1 200,25",
        "a;b;1,5/b;c;1.200,25",
        "a,b,\"1,5\"/b,c,\"1200,25\"",
        "a, b, 1.5/b, c, \"1,200.25\"",
        "sep=;/From;To;Weight/a;b;1,5/;;/b;c;1200,25/;;",
        "WEIGHT , Target , Source /1.5,b,a//1200.25,c,b",
        "Edges from here to there//from to weight/a b 1.5/b c 1200.25",
        "Roads, 2024,/Exported by,Ann,today/,,/source,target,weight/a,b,1.5/b,c,1200.25",
        "My graph/a,b,1.5/b,c,1200.25",
        ",source,target,weight/0,a,b,1.5/1,b,c,1200.25",
        "Unnamed: 0,left,right,weight/7,a,b,1.5/3,b,c,1200.25",
        ",0,1,2/0,a,b,1.5/1,b,c,1200.25",
        "0,a,b,1.5/1,b,c,1200.25",
        "\"from\" \"to\" \"weight\"/\"1\" \"a\" \"b\" 1.5/\"2\" \"b\" \"c\" 1200.25",
        "source,target,weight,note,/a,b,1.5,\"two/lines\",/b,c,1200.25,,",
        "source,target,weight/a,b,1.5/source,target,weight/b,c,1200.25",
        "# weight source target/1.5 a b/% note/1200.25 b c",
        "a b {'weight': 1.5, 'colour': 'red'}/b c {'weight': np.float64(1200.25)}",
        "a b 1.5 1700000000/b c 1200.25 1700000001",
      })
  void everySpellingGivesTheSameGraph(String row) {
    Graph graph = csv(row);
    assertEquals(Map.of("a-b", 1.5, "b-c", 1200.25), edges(graph));
    assertEquals(List.of("a", "b", "c"), graph.nodes());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, ''",
    "UTF-8, \uFEFF",
    "UTF-16LE, \uFEFF",
    "UTF-16BE, \uFEFF",
    "UTF-16LE, ''",
    "UTF-32LE, \uFEFF",
    "windows-1252, ''"
  })
  void everyEncodingAndLineEndGivesTheSameNames(String encoding, String mark) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text =
          mark + String.join(end, "from,to", "Zoë,\"O’Neil, \"\"Al\"\"\"", "NA,007", "7,Zoë");
      Graph graph = read("g.csv", text.getBytes(Charset.forName(encoding)), DEFAULTS);
      assertEquals(List.of("Zoë", "O’Neil, \"Al\"", "NA", "007", "7"), graph.nodes());
    }
  }

  @Test
  void anotherCodePageMustBeNamed() {
    byte[] text = "Москва,Тверь".getBytes(Charset.forName("windows-1251"));
    refused(() -> read("g.csv", text, DEFAULTS), "line 1:", "encoding=");
    assertEquals(
        List.of("Москва", "Тверь"), read("g.csv", text, DEFAULTS.withEncoding("cp1251")).nodes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          10 2/2 0                                | 0 2 10
          5 -3/9007199254740993 5/200000000 5     | -3 5 200000000 9007199254740993
          010,002/002,7                           | 002 7 010
          10,2/2,x                                | 10 2 x
          1.0e+01 2.0e+00/2.0e+00 3.0e+00         | 2 3 10
          1,2.0/2,3.0                             | 1 2 3
          1.1,1.10/1.10,1.0                       | 1.1 1.10 1.0
          3 3/1 2                                 | 1 2 3
          u v/v w                                 | u v w
          u,v/ann,bob                             | ann bob
          node1,node2/node3,node4                 | node1 node2 node3 node4
          node1,node2/a,b                         | a b
          source a/a sink/source sink             | source a sink
          source target 3/source a 1              | source target a
          Roads/1 2                               | 1 2
          x,y/1,2                                 | 1 2
          from,to/#java,#py/# a comment, with one | #java #py
          Zoë,a/Zoe\u0308,b                       | Zoë a b
          % bip unweighted/1 1/2 1                | left:1 right:1 left:2
          """)
  void nodesAreTheNamesThatOccur(String row, String nodes) {
    assertEquals(List.of(nodes.split(" ")), csv(row).nodes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a\tb\t1,234                            | 1 | decimal=
          a;b;0,5/b;c;1.234                      | 2 | decimal=
          source,target,weight/a,b,1,5           | 2 | quotes
          source,target,weight/a,b,/b,c,1        | 2 | weight is missing
          source,target,weight/a,b,1/Total,,1    | 3 | no node in column 2
          a,b,friend/b,c,foe                     | 1 | weight=False
          1 2 1/2 3/3 4 1                        | 2 | line 1 has 3
          1,2/2,3/source,target,weight           | 3 | line 1 has 2
          a,"b/c,d                               | 1 | never closed
          user,item,rating/1,2,3                 | 1 | columns=
          target,weight/a,1                      | 1 | columns=
          0,1,2,1.5/1,2,3,1.5                    | 1 | columns=
          5,2,1,5/3,4,2,25                       | 1 | columns=
          5 1 0 1/1 0 2 0/0 1 3 1/1 0 1 0        | 1 | format="matrix"
          Road network 2020/1 2 1/2 3 1          | 1 | header=False
          1:2/2:3                                | 1 | delimiter=
          `# Nodes: 3 Edges: 3/0 1/1 2`          | 3 | truncated
          % sym unweighted/% 1 3 3/1 2/2 3       | 4 | line 2 declares 1
          """)
  void refusalNamesLineAndCause(String row, int line, String cause) {
    refused(() -> csv(row), "g.csv, line " + line + ":", cause);
  }

  @Test
  void theOptionThatAMessageNamesSettlesIt() {
    assertEquals(Map.of("a-b", 1.234), edges(csv("a\tb\t1,234", DEFAULTS.withDecimal(','))));
    assertEquals(Map.of("a-b", 1234.0), edges(csv("a\tb\t1,234", DEFAULTS.withDecimal('.'))));
    assertEquals(Map.of("a-b", 1.0), edges(csv("a,b,friend", DEFAULTS.withWeight(false))));
    assertEquals(Map.of("1-2", 1.0), edges(csv("1:2", DEFAULTS.withDelimiter(':'))));
    assertEquals(
        Map.of("1-2", 3.0), edges(csv("user,item,rating/1,2,3", DEFAULTS.withWeight("Rating"))));
    assertEquals(Map.of("1-2", 1.5), edges(csv("0,1,2,1.5", DEFAULTS.withColumns("2", "3"))));
    assertEquals(Map.of("a-b", 1.0), edges(csv("me,you/a,b", DEFAULTS.withHeader(true))));
    assertEquals(2, csv("from,to/a,b", DEFAULTS.withHeader(false)).matrix().edges());
    assertEquals(
        1, csv("# Nodes: 3 Edges: 3/0 1", DEFAULTS.withFormat("edgelist")).matrix().edges());
    refused(() -> csv("from,to,cost/a,b,2", DEFAULTS.withWeight("time")), "\"time\"", "cost");
  }

  @Test
  void belowAHeaderOnlyAColumnCalledWeightIsOne() {
    assertEquals(Map.of("a-b", 1.0), edges(csv("source,target,year/a,b,2020")));
  }

  @Test
  void aSnapFileMayListEachEdgeTwice() {
    assertEquals(1, csv("# Nodes: 2 Edges: 1/0 1/1 0").matrix().edges());
  }

  /** Larger than the first buffers, with oddities at every kind of seam between shares. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void aLargeFileIsTheSameOnAnyNumberOfThreads(int threads) {
    int rows = 120_000;
    var text = new StringBuilder("source,target,weight,note\r\n");
    int lines = 1;
    for (int row = 0; row < rows; row++) {
      boolean odd = row % 9_001 == 9_000;
      String note = odd ? '"' + "1,2,3,x\r\n".repeat(20_000) + '"' : "x";
      text.append(row).append(',').append(row + 1).append(',').append(row + 0.5);
      text.append(',').append(note).append("\r\n");
      lines += odd ? 20_001 : 1;
    }
    double[] degrees = inTeam(text.toString(), threads).matrix().diagonal();
    assertEquals(rows + 1, degrees.length);
    assertEquals(
        0, Stream.iterate(1, n -> n < rows, n -> n + 1).filter(n -> degrees[n] != 2 * n).count());
    refused(() -> inTeam(text + "1,2,oops,x", threads), "line " + (lines + 1) + ":");
  }

  private static Graph inTeam(String text, int threads) {
    return Folder.with(
        "g.csv",
        text.getBytes(UTF_8),
        file -> GraphReader.read(Input.open(file), DEFAULTS, Team.of(threads)));
  }
}
