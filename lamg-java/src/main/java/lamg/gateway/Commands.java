package lamg.gateway;

import lamg.kernel.Team;
import lamg.plot.Html;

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
      case "warm-up" -> WarmUpCommand.finish(call);
      case "check-size" -> SolverCommands.checkSize(call);
      case "setup" -> SolverCommands.setup(call);
      case "fingerprint" -> call.survey("A", Team.all()).fingerprint();
      case "solve" -> SolverCommands.solve(call);
      case "precondition" -> call.solver().precondition(call.columns("r"));
      case "components" -> call.solver().components();
      case "method" -> call.solver().method();
      case "levels" -> SolverCommands.levels(call);
      case "level-matrix" -> SolverCommands.levelMatrix(call);
      case "operator-complexity" -> call.solver().operatorComplexity();
      case "grid-complexity" -> call.solver().gridComplexity();
      case "table" -> call.solver().toString();
      case "html" -> Html.of(call.solver());
      case "plot-aggregates" -> SolverCommands.plotAggregates(call);
      case "read" -> FileCommands.read(call);
      case "from-edges" -> FileCommands.fromEdges(call);
      case "pipe" -> call.keep(new Pipe());
      case "pipe-fill" -> Pipe.fill(call);
      case "grid" -> GridCommands.grid(call);
      case "stencil-grid" -> GridCommands.stencilGrid(call);
      case "geometric-convergence" -> GridCommands.convergence(call);
      case "local-mode-analysis" -> GridCommands.localModeAnalysis(call);
      case "geometric-solve" -> GridCommands.solve(call);
      case "eigenpairs" -> SpectralCommands.eigenpairs(call);
      case "fiedler" -> SpectralCommands.fiedler(call);
      case "embedding" -> SpectralCommands.embedding(call);
      case "clustering" -> SpectralCommands.clustering(call);
      case "resistance" -> ElectricalCommands.resistance(call);
      case "sketch-plan" -> ElectricalCommands.sketchPlan(call);
      case "sketch" -> ElectricalCommands.sketch(call);
      case "sketch-query" -> ElectricalCommands.sketchQuery(call);
      case "flow" -> ElectricalCommands.flow(call);
      case "harmonic" -> ElectricalCommands.harmonic(call);
      case "labels" -> ElectricalCommands.propagation(call).labels();
      case "measure" -> CentralityCommands.measure(call);
      case "pagerank" -> CentralityCommands.pageRank(call);
      case "label-chances" -> ElectricalCommands.labelChances(call);
      default -> throw new IllegalStateException("The jar has no command " + command + ".");
    };
  }
}
