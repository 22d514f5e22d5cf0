package lamg.gateway;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lamg.error.InputException;
import lamg.io.Graph;
import lamg.io.GraphReader;
import lamg.io.ReadOptions;

/** The command behind {@code lamg.read}. */
final class FileCommands {
  private FileCommands() {}

  /** Reads a file, or the entries that Python has unpacked from one. */
  static Object read(Call call) {
    String file = call.text("path");
    Graph graph =
        call.has("ends")
            ? GraphReader.fromEntries(
                file,
                call.get("nodes", Long.class),
                call.integers("ends"),
                call.reals("values"),
                options(call))
            : GraphReader.read(path(file), options(call));
    return List.of(graph.matrix(), graph.packedNodes(), graph.kind(), graph.toString());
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
