package lamg.gateway;

import java.util.List;
import java.util.Map;
import lamg.graph.CsrSurvey;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.plot.Aggregates;
import lamg.solver.Level;
import lamg.solver.Options;
import lamg.solver.Solution;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;

/** The commands behind {@code lamg.setup} and {@code lamg.Solver}. */
final class SolverCommands {
  private SolverCommands() {}

  static Object checkSize(Call call) {
    Laplacian.checkSize(call.get("nodes", Long.class), call.get("entries", Long.class));
    return true;
  }

  /**
   * The solver, or an update of the one given, and the fingerprint of the arrays that it was made
   * from.
   */
  static Object setup(Call call) {
    Options options = Options.defaults();
    Map<?, ?> named = call.get("options", Map.class);
    for (var option : named.entrySet()) {
      options = options.with((String) option.getKey(), option.getValue());
    }
    CsrSurvey survey = call.survey("A", Team.of(options.threads()));
    long fingerprint = survey.fingerprint();
    Laplacian a = call.matrix("A", survey);
    Solver solver = call.has("solver") ? call.solver().update(a) : Solver.setup(a, options);
    return List.of(call.keep(solver), fingerprint);
  }

  /** The fields of Python's {@code Solution}, and the sentence for a warning or an error. */
  static Object solve(Call call) {
    SolveOptions options =
        SolveOptions.defaults()
            .withTol(call.real("tol"))
            .withMaxiter(call.integer("maxiter"))
            .withProject(call.flag("project"))
            .withProgress(call.progress());
    if (call.has("x0")) {
      options = options.withX0(call.columns("x0"));
    }
    if (call.has("sums")) {
      options = options.withSums(call.columns("sums"));
    }
    if (call.flag("iterates")) {
      options = options.withCallback(call::emit);
    }
    Solution solution = call.solver().solveDetailed(call.columns("b"), options);
    return List.of(fields(solution), solution.converged() ? "" : solution.summary());
  }

  static Map<String, Object> fields(Solution solution) {
    double[][] columns = solution.sharedColumns();
    return Map.of(
        "x", columns.length == 1 ? columns[0] : columns,
        "status", solution.status().toString(),
        "converged", solution.converged(),
        "iterations", solution.iterations(),
        "residual", solution.residual(),
        "history", solution.history(),
        "convergence_factor", solution.convergenceFactor());
  }

  static Object plotAggregates(Call call) {
    Aggregates found = Aggregates.of(call.solver(), call.integer("level"));
    return List.of(found.title(), found.owners(), found.colors());
  }

  static Object levels(Call call) {
    return call.solver().levels().stream()
        .map(level -> List.<Object>of(level.kind(), level.nodes(), level.edges()))
        .toList();
  }

  static Object levelMatrix(Call call) {
    Level level = call.solver().levels().get(call.integer("level"));
    return switch (call.text("name")) {
      case "P" -> level.p();
      case "aggregates" -> level.aggregates();
      case "test_vectors" -> level.testVectors();
      case "affinities" -> level.affinities();
      case "energy_ratios" -> level.energyRatios();
      default -> level.a();
    };
  }
}
