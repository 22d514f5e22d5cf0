package lamg.gateway;

import java.util.Map;
import lamg.kernel.Kernels;

/**
 * Every command that Python can call. A command takes a {@link Call} and returns anything that the
 * {@link Codec} can send, but not null.
 */
final class Commands {
  private Commands() {}

  static Object run(String command, Call call) {
    return switch (command) {
      case "echo" -> call.get("value", Object.class);
      case "status" -> status();
      case "grid" -> GridCommands.grid(call);
      case "stencil-grid" -> GridCommands.stencilGrid(call);
      case "geometric-convergence" -> GridCommands.convergence(call);
      case "local-mode-analysis" -> GridCommands.localModeAnalysis(call);
      case "geometric-solve" -> GridCommands.solve(call);
      default -> throw new IllegalStateException("The jar has no command " + command + ".");
    };
  }

  private static Object status() {
    return Map.of("pid", ProcessHandle.current().pid(), "vectorized", Kernels.vectorized());
  }
}
