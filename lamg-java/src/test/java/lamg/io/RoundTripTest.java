package lamg.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static lamg.io.Folder.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import lamg.error.InputException;
import lamg.io.text.Input;
import lamg.kernel.Team;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random graphs, written in every format by code that shares nothing with the readers. */
class RoundTripTest {
  enum Style {
    MTX_TRIANGLE("g.mtx"),
    MTX_FULL("g.mtx"),
    METIS("g.graph"),
    DIMACS("g.gr"),
    SNAP("g.txt"),
    KONECT("out.g"),
    EDGE_LIST("g.edges"),
    CSV("g.csv");

    final String file;

    Style(String file) {
      this.file = file;
    }
  }

  private record Edge(int u, int v, double weight) {}

  /** A graph that a style and a seed name, and its file. */
  private static final class Saved {
    private static final List<String> WORDS =
        List.of("Zoë ", "NA", "a, b", "0", "say \"x\" ", "=", "d;");

    final Map<String, Double> expected = new TreeMap<>();
    final Random random;
    final byte[] bytes;
    private final List<Edge> edges = new ArrayList<>();
    private final int nodes;
    private final boolean weighted;
    private IntFunction<String> name = String::valueOf;

    Saved(Style style, long seed) {
      random = new Random(seed);
      nodes = 2 + random.nextInt(random.nextBoolean() ? 5 : 60);
      weighted = random.nextBoolean();
      double density = Math.pow(random.nextDouble(), 2);
      for (int u = 2; u <= nodes; u++) {
        for (int v = 1; v < u; v++) {
          if (u == 2 || random.nextDouble() < density) {
            double weight =
                style == Style.DIMACS
                    ? 1.0 / (1 + random.nextInt(99))
                    : Math.exp(9 * random.nextGaussian());
            edges.add(new Edge(u, v, weighted ? weight : 1));
          }
        }
      }
      Collections.shuffle(edges, random);
      String text = write(style).replace("\n", pick("\n", "\r\n", "\r"));
      edges.forEach(e -> expected.put(Folder.pair(name.apply(e.u), name.apply(e.v)), e.weight));
      byte[] plain = text.getBytes(pick(UTF_8, UTF_16, Charset.forName("windows-1252")));
      bytes = random.nextInt(4) == 0 ? Folder.gzip(plain) : plain;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    private String write(Style style) {
      int count = edges.size();
      String banner = "%%MatrixMarket matrix coordinate " + (weighted ? "real " : "pattern ");
      String square = nodes + " " + nodes + " ";
      return switch (style) {
        case MTX_TRIANGLE -> banner + "symmetric\n" + square + count + rows(e -> row(e, " "));
        case MTX_FULL ->
            banner
                + "general\n"
                + square
                + 2 * count
                + rows(e -> row(e, " ") + "\n" + row(mirror(e), "  "));
        case METIS -> nodes + " " + count + (weighted ? " 1" : "") + lists();
        case DIMACS ->
            weighted
                ? "p sp "
                    + nodes
                    + " "
                    + count
                    + rows(e -> "a " + e.u + " " + e.v + " " + Math.round(1 / e.weight))
                : "p edge " + nodes + " " + count + rows(e -> "e " + row(e, " "));
        case SNAP -> "# Nodes: " + nodes + " Edges: " + count + rows(e -> row(e, "\t"));
        case KONECT ->
            "% sym "
                + (weighted ? "posweighted" : "unweighted")
                + "\n% "
                + count
                + rows(e -> row(e, " "));
        case EDGE_LIST -> {
          long step = pick(1L, 1000L, 10_000_000L, 1L << 40);
          name = node -> String.valueOf(node * step);
          String between = pick(" ", "\t", ",", ";", ", ");
          yield rows(e -> row(e, between));
        }
        case CSV -> table();
      };
    }

    private String table() {
      name = node -> WORDS.get(node % WORDS.size()) + node;
      String between = pick(",", ";", "\t", " ");
      boolean comma = !between.equals(",") && random.nextBoolean();
      boolean index = !between.equals(" ") && random.nextBoolean();
      var order = new ArrayList<>(weighted ? List.of(0, 1, 2) : List.of(0, 1));
      Collections.shuffle(order, random);
      Function<List<String>, String> join =
          cells -> order.stream().map(cells::get).collect(Collectors.joining(between));
      var header = pick(List.of("source", "target", "weight"), List.of("From", "TO", "Weight"));
      return pick("", "sep=" + between + "\n", "Links, as of May\n\n")
          + (index ? between : "")
          + join.apply(header)
          + rows(
              e -> {
                String weight = Double.toString(e.weight).replace('.', comma ? ',' : '.');
                return (index ? edges.indexOf(e) + between : "")
                    + join.apply(List.of(quoted(e.u), quoted(e.v), weight));
              });
    }

    private String quoted(int node) {
      return '"' + name.apply(node).replace("\"", "\"\"") + '"';
    }

    private static Edge mirror(Edge e) {
      return new Edge(e.v, e.u, e.weight);
    }

    private String row(Edge e, String between) {
      return name.apply(e.u) + between + name.apply(e.v) + (weighted ? between + e.weight : "");
    }

    private String rows(Function<Edge, String> row) {
      return edges.stream()
          .map(row)
          .collect(Collectors.joining("\n", "\n", pick("", "\n", "\n\n")));
    }

    private String lists() {
      String[] lists = new String[nodes + 1];
      Arrays.fill(lists, "");
      for (Edge e : edges) {
        lists[e.u] += e.v + " " + (weighted ? e.weight + " " : "");
        lists[e.v] += e.u + " " + (weighted ? e.weight + " " : "");
      }
      return String.join("\n", lists) + "\n";
    }
  }

  @Property(tries = 400, seed = "1")
  void aSavedGraphReadsBackExactly(@ForAll Style style, @ForAll long seed) {
    var saved = new Saved(style, seed);
    assertEquals(saved.expected, Folder.edges(Folder.read(style.file, saved.bytes, DEFAULTS)));
  }

  @Property(tries = 1200, seed = "2")
  void aDamagedCopyIsReadOrRefusedByName(@ForAll Style style, @ForAll long seed) {
    var saved = new Saved(style, seed);
    Graph intact = Folder.read(style.file, saved.bytes, DEFAULTS);
    List<Consumer<Path>> readers =
        List.of(
            file ->
                assertTrue(
                    Arrays.stream(
                            GraphReader.read(Input.open(file), DEFAULTS, Team.all())
                                .matrix()
                                .diagonal())
                        .allMatch(Double::isFinite)),
            file ->
                assertEquals(
                    intact.nodes().size(),
                    RightHandSide.read(Input.open(file), intact, DEFAULTS).length),
            file -> NodePairs.read(Input.open(file), intact, DEFAULTS));
    Folder.with(
        style.file,
        damage(saved.bytes, saved.random),
        file -> {
          for (Consumer<Path> reader : readers) {
            try {
              reader.accept(file);
            } catch (InputException refusal) {
              assertTrue(refusal.getMessage().startsWith(file.toString()), refusal::getMessage);
            }
          }
          return file;
        });
  }

  /** A few cuts, insertions and overwritten bytes, most of them near the header. */
  private static byte[] damage(byte[] intact, Random random) {
    String marks = "\"\n\r\t ,;.-e09#%\0\377{";
    var text = new StringBuilder(new String(intact, ISO_8859_1));
    for (int wounds = 1 + random.nextInt(3); wounds > 0 && !text.isEmpty(); wounds--) {
      int at = (int) (Math.pow(random.nextDouble(), 3) * text.length());
      char mark = marks.charAt(random.nextInt(marks.length()));
      switch (random.nextInt(5)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, at + 1 + random.nextInt(12));
        case 2 -> text.insert(at, String.valueOf(mark).repeat(1 + random.nextInt(12)));
        case 3 -> text.setCharAt(at, mark);
        default -> text.setCharAt(at, (char) random.nextInt(256));
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}
