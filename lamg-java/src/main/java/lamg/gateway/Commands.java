package lamg.gateway;

/**
 * Every command that Python can call. A command takes a {@link Call} and returns anything that the
 * {@link Codec} can send, but not null.
 */
final class Commands {
  private Commands() {}

  static Object run(String command, Call call) {
    return switch (command) {
      case "echo" -> call.get("value", Object.class);
      case "status" -> call.registry().status();
      case "read" -> FileCommands.read(call);
      case "grid" -> GridCommands.grid(call);
      case "stencil-grid" -> GridCommands.stencilGrid(call);
      case "geometric-convergence" -> GridCommands.convergence(call);
      case "local-mode-analysis" -> GridCommands.localModeAnalysis(call);
      case "geometric-solve" -> GridCommands.solve(call);
      default -> throw new IllegalStateException("The jar has no command " + command + ".");
    };
  }
}
