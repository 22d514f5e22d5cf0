package lamg.gateway;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lamg.error.InputException;
import lamg.io.EdgeTable;
import lamg.io.Graph;
import lamg.io.GraphReader;
import lamg.io.ReadOptions;
import lamg.io.text.Input;
import lamg.kernel.Team;

/** The commands behind {@code lamg.read} and {@code lamg.from_edges}. */
final class FileCommands {
  private FileCommands() {}

  /** Reads a file, a {@link Pipe}, or the entries that Python has unpacked from a file. */
  static Object read(Call call) {
    String file = call.text("path");
    ReadOptions options = options(call);
    if (call.has("ends")) {
      long nodes = call.get("nodes", Long.class);
      return parts(
          GraphReader.fromEntries(
              file, nodes, call.integers("ends"), call.reals("values"), options));
    }
    Input input =
        call.has("pipe")
            ? Input.of(file, call.get("pipe", Pipe.class).drawnBy(call))
            : Input.open(path(file));
    return parts(GraphReader.read(input, options, Team.all()));
  }

  /** Texts come as places in a list that NULs divide, and 64-bit integers as their two halves. */
  static Object fromEdges(Call call) {
    int[] source = call.integers("sources");
    int[] target = call.integers("targets");
    double[] weight = call.has("weight") ? call.reals("weight") : null;
    return parts(
        call.has("texts")
            ? EdgeTable.graph(call.text("texts").split("\0"), source, target, weight, options(call))
            : EdgeTable.graph(
                source.length / 2,
                row -> whole(source, row),
                row -> whole(target, row),
                weight,
                options(call)));
  }

  private static long whole(int[] halves, int row) {
    return Integer.toUnsignedLong(halves[2 * row]) | (long) halves[2 * row + 1] << Integer.SIZE;
  }

  private static List<Object> parts(Graph graph) {
    return List.of(
        graph.matrix(),
        graph.packedNodes(),
        graph.kind(),
        graph.toString(),
        graph.details(),
        graph.warnings());
  }

  private static Path path(String file) {
    try {
      return Path.of(file);
    } catch (InvalidPathException e) {
      throw new InputException(
          "Java cannot spell the path " + file + ". Rename the file, or use a UTF-8 locale.");
    }
  }

  private static ReadOptions options(Call call) {
    ReadOptions options = ReadOptions.defaults();
    Map<?, ?> given = call.get("options", Map.class);
    for (var option : given.entrySet()) {
      options = options.with((String) option.getKey(), option.getValue());
    }
    return call.has("source")
        ? options.withColumns(call.text("source"), call.text("target"))
        : options;
  }
}
