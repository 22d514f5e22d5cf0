package lamg.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.io.text.Input;
import lamg.kernel.Team;
import org.junit.jupiter.api.function.Executable;

/** Puts a test's text in a file for as long as it is being read. */
public final class Folder {
  public static final ReadOptions DEFAULTS = ReadOptions.defaults();

  private Folder() {}

  public static <T> T with(String name, byte[] content, Function<Path, T> reader) {
    try {
      Path folder = Files.createTempDirectory("lamg");
      Path file = Files.write(folder.resolve(name), content);
      try {
        return reader.apply(file);
      } finally {
        Files.delete(file);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Graph read(String name, byte[] content, ReadOptions options) {
    return with(name, content, file -> GraphReader.read(Input.open(file), options, Team.all()));
  }

  public static Graph read(String name, String text, ReadOptions options) {
    return read(name, text.getBytes(UTF_8), options);
  }

  public static Graph read(String name, String text) {
    return read(name, text, DEFAULTS);
  }

  public static byte[] gzip(byte[] content) {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** The weights by {@link #pair}, having checked that both ends of each edge agree. */
  public static Map<String, Double> edges(Graph graph) {
    Laplacian a = graph.matrix();
    var edges = new TreeMap<String, Double>();
    for (int node = 0; node < a.nodes(); node++) {
      for (int e = a.start()[node]; e < a.start()[node + 1]; e++) {
        String pair = pair(graph.nodes().get(node), graph.nodes().get(a.neighbor()[e]));
        Double mirror = edges.put(pair, a.weight()[e]);
        assertTrue(mirror == null ? node < a.neighbor()[e] : mirror == a.weight()[e], pair);
      }
    }
    assertTrue(edges.size() == a.edges());
    return edges;
  }

  public static String pair(String u, String v) {
    return u.compareTo(v) < 0 ? u + "-" + v : v + "-" + u;
  }

  /** Asserts a refusal whose message holds each of these. */
  public static void refused(Executable reading, String... parts) {
    String message = assertThrows(InputException.class, reading).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "no " + part + " in: " + message);
    }
  }
}
