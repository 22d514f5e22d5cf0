package lamg.gateway;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import javax.net.ServerSocketFactory;
import py4j.CallbackClient;
import py4j.Gateway;
import py4j.GatewayServer;
import py4j.Py4JServerConnection;

/**
 * The JVM behind one Python process: a Py4J server on loopback that never calls back.
 *
 * <p>Standard input is its lifeline. The first line is the token that connections must show. Later
 * lines are orders that need no answer, so that Python can give them from a finalizer or while it
 * unwinds from Ctrl-C. At end of input Python is gone, and the JVM exits.
 */
public final class Server extends GatewayServer {
  private final String token;
  private final Registry registry;

  private Server(String token, Registry registry) {
    super(
        new Gateway(null, unusedCallbackClient()),
        0,
        InetAddress.getLoopbackAddress(),
        DEFAULT_CONNECT_TIMEOUT,
        DEFAULT_READ_TIMEOUT,
        null,
        ServerSocketFactory.getDefault());
    this.token = token;
    this.registry = registry;
  }

  /** Py4J insists on one. With no time limit it starts no thread. */
  private static CallbackClient unusedCallbackClient() {
    return new CallbackClient(0, InetAddress.getLoopbackAddress(), 0, TimeUnit.SECONDS);
  }

  /** Serves until standard input ends. An argument names a class-data archive that is wanted. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    try (var lifeline = new BufferedReader(new InputStreamReader(System.in, US_ASCII))) {
      Server server = open(Objects.requireNonNull(lifeline.readLine()));
      while (server.obey(lifeline)) {}
      if (arguments.length > 0) {
        ClassArchive.order(Path.of(arguments[0]));
      }
    } catch (IOException | RuntimeException failure) {
      System.err.println(failure);
    } finally {
      System.exit(0);
    }
  }

  /** Starts to listen, and says where. */
  static Server open(String token) {
    var housekeeper = new Housekeeper();
    var server = new Server(token, new Registry(housekeeper));
    server.start();
    server.announce();
    var watch = new Thread(housekeeper, "lamg-housekeeper");
    watch.setDaemon(true);
    watch.start();
    return server;
  }

  /** Warms up, or releases what the next line names. False at end of input. */
  private boolean obey(BufferedReader lifeline) throws IOException {
    try {
      String order = lifeline.readLine();
      if ("warm-up".equals(order)) {
        WarmUpCommand.start(registry.housekeeper());
      } else if (order != null) {
        registry.release(Long.parseLong(order));
      }
      return order != null;
    } catch (OutOfMemoryError exhaustedByACall) {
      return true;
    }
  }

  /** One write, with a marker, because JVM options may print to the same stream at any time. */
  private void announce() {
    String marker = "\nlamg listens on " + getAddress().getHostAddress() + " ";
    System.err.writeBytes((marker + getListeningPort() + "\n").getBytes(US_ASCII));
    System.err.flush();
  }

  @Override
  protected Py4JServerConnection createConnection(Gateway gateway, Socket socket)
      throws IOException {
    socket.setTcpNoDelay(true);
    var connection = new Connection(gateway, socket, token, getListeners(), registry);
    connection.startConnection();
    return connection;
  }
}
