package lamg.gateway;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import py4j.Gateway;
import py4j.GatewayConnection;
import py4j.GatewayServerListener;
import py4j.Protocol;
import py4j.commands.AbstractCommand;
import py4j.commands.Command;

/**
 * Serves one Python thread's calls, one at a time. Besides authentication it knows two Py4J
 * commands: "attach", once, and "call". Py4J's own reflective commands are left out.
 */
final class Connection extends GatewayConnection {
  private final Registry registry;
  private Codec codec;

  Connection(
      Gateway gateway,
      Socket socket,
      String token,
      List<GatewayServerListener> listeners,
      Registry registry)
      throws IOException {
    super(gateway, socket, token, null, listeners);
    this.registry = registry;
    commands.put("attach", new Attach());
    commands.put("call", new Serve());
  }

  @Override
  protected void initCommands(Gateway gateway, List<Class<? extends Command>> standard) {}

  /** Takes the connection's number and the path of its window. */
  private final class Attach extends AbstractCommand {
    @Override
    public void execute(String name, BufferedReader in, BufferedWriter out) throws IOException {
      registry.hold(Long.parseLong(in.readLine()), Thread.currentThread());
      Path file = Path.of(Protocol.getString(in.readLine()));
      codec = new Codec(new Window(file, in, out, DELETE_ON_CLOSE), registry);
      out.write(Protocol.getOutputVoidCommand());
      out.flush();
    }
  }

  /** Takes the name of a command and the number under which to hold what it keeps. */
  private final class Serve extends AbstractCommand {
    @Override
    public void execute(String name, BufferedReader in, BufferedWriter out) throws IOException {
      String command = in.readLine();
      long number = Long.parseLong(in.readLine());
      codec.send(answer(command, number));
      registry.afterCall();
    }

    private List<Object> answer(String command, long number) throws IOException {
      registry.housekeeper().countCall(+1);
      try {
        var call = new Call((Map<?, ?>) codec.receive(), codec, registry, number);
        return List.of("result", Commands.run(command, call));
      } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError failure) {
        return List.of("failure", Failures.describe(failure));
      } finally {
        registry.housekeeper().countCall(-1);
      }
    }
  }
}
