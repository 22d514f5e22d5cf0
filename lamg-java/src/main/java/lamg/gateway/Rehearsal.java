package lamg.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import lamg.WarmUp;

/** Loads the classes that a session does, for {@link ClassArchive}: it plays Python's part too. */
public final class Rehearsal {
  /** Enough for scattered nodes to be renumbered. */
  private static final int NODES = 9_000;

  private static final int WINDOW_BYTES = 1 << 12;

  /** The number under which the server holds the solver. */
  private static final long SOLVER = 1;

  private static final Map<String, Object> ONE_NODE =
      Map.of(
          "indptr", new int[] {0, 1},
          "indices", new int[] {0},
          "data", new double[] {1},
          "epsilon", Math.ulp(1.0));

  private static final Map<String, Object> SOLVE =
      Map.of(
          "solver",
          new Codec.Held(SOLVER),
          "b",
          new double[] {1},
          "tol",
          1e-8,
          "maxiter",
          1,
          "project",
          false,
          "iterates",
          false,
          "progress",
          false);

  private Rehearsal() {}

  /** Calls a server of its own, solves small problems, and exits. */
  public static void main(String[] arguments) throws IOException {
    String token = UUID.randomUUID().toString();
    Server server = Server.open(token);
    try (var socket = new Socket(server.getAddress(), server.getListeningPort())) {
      var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      var out = new OutputStreamWriter(socket.getOutputStream(), UTF_8);
      say(out, "A\n" + token + "\n");
      in.readLine();
      Codec codec = attach(in, out);
      say(out, "call\nsetup\n" + SOLVER + "\n");
      codec.send(Map.of("A", ONE_NODE, "options", Map.of("preset", "default")));
      codec.receive();
      say(out, "call\nsolve\n" + (SOLVER + 1) + "\n");
      codec.send(SOLVE);
      codec.receive();
      new WarmUp(NODES, 1).finish();
    } finally {
      server.shutdown();
    }
  }

  private static Codec attach(BufferedReader in, Writer out) throws IOException {
    Path file = Files.write(Files.createTempFile("lamg-", ""), new byte[WINDOW_BYTES]);
    try {
      var window = new Window(file, in, out);
      say(out, "attach\n0\ns" + file.toString().replace("\\", "\\\\") + "\n");
      in.readLine();
      return new Codec(window, new Registry(new Housekeeper()));
    } finally {
      file.toFile().delete();
    }
  }

  private static void say(Writer out, String lines) throws IOException {
    out.write(lines);
    out.flush();
  }
}
