package lamg.gateway;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import lamg.electrical.ResistanceSketch;
import lamg.error.InconsistentException;
import lamg.error.IndefiniteException;
import lamg.error.InputException;
import lamg.solver.ConvergenceException;

/** Says which Python exception stands for a Java one, and what it needs to be raised. */
final class Failures {
  private Failures() {}

  static Map<String, Object> describe(Throwable failure) {
    if (failure instanceof InconsistentException) {
      return plain("inconsistent", failure);
    } else if (failure instanceof IndefiniteException) {
      return plain("indefinite", failure);
    } else if (failure instanceof InputException) {
      return plain("input", failure);
    } else if (failure instanceof ConvergenceException slow) {
      var solution = SolverCommands.fields(slow.solution());
      return Map.of("kind", "convergence", "message", slow.getMessage(), "solution", solution);
    } else if (failure instanceof UncheckedIOException) {
      return plain("io", failure);
    } else if (failure instanceof ResistanceSketch.TooLarge) {
      return plain("too-large", failure);
    } else if (failure instanceof OutOfMemoryError) {
      return Map.of("kind", "memory", "heap", Runtime.getRuntime().maxMemory());
    }
    var trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return Map.of("kind", "defect", "message", trace.toString());
  }

  private static Map<String, Object> plain(String kind, Throwable failure) {
    return Map.of("kind", kind, "message", String.valueOf(failure.getMessage()));
  }
}
