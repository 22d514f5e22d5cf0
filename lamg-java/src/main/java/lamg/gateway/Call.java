package lamg.gateway;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import lamg.error.InputException;
import lamg.graph.CsrSurvey;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.solver.LazySolver;
import lamg.solver.Progress;
import lamg.solver.Solver;

/**
 * One call from Python: its arguments by name, and the way back. An argument of the wrong type is
 * an {@link InputException} that names it, so the Python wrappers need not check types.
 */
final class Call {
  private final Map<?, ?> arguments;
  private final Codec codec;
  private final Registry registry;
  private final long number;

  Call(Map<?, ?> arguments, Codec codec, Registry registry, long number) {
    this.arguments = arguments;
    this.codec = codec;
    this.registry = registry;
    this.number = number;
  }

  /** Whether the argument was given and is not None. */
  boolean has(String name) {
    return arguments.get(name) != null;
  }

  /** An argument as it came, or an object that an earlier call kept. */
  <T> T get(String name, Class<T> type) {
    return type.cast(arguments.get(name));
  }

  boolean flag(String name) {
    Object value = arguments.get(name);
    return value instanceof Long whole ? whole != 0 : typed(name, Boolean.class, "True or False");
  }

  int integer(String name) {
    long value = typed(name, Long.class, "an integer");
    if (value != (int) value) {
      throw new InputException(name + " is " + value + ", which is too large. Keep it below 2^31.");
    }
    return (int) value;
  }

  double real(String name) {
    return typed(name, Number.class, "a number").doubleValue();
  }

  String text(String name) {
    return typed(name, String.class, "a string");
  }

  int[] integers(String name) {
    return typed(name, int[].class, "a vector of integers");
  }

  double[] reals(String name) {
    return typed(name, double[].class, "a vector of real numbers");
  }

  /** The columns of an {@code (n, k)} array, or an {@code (n,)} array as one column. */
  double[][] columns(String name) {
    return arguments.get(name) instanceof double[] vector
        ? new double[][] {vector}
        : typed(name, double[][].class, "an array of real numbers");
  }

  /** A dictionary among the arguments, as a call of its own. */
  Call part(String name) {
    return new Call(get(name, Map.class), codec, registry, number);
  }

  /** The solver that the call is about. */
  Solver solver() {
    return get("solver", Solver.class);
  }

  /** A first look at the matrix that Python passed. */
  CsrSurvey survey(String name, Team team) {
    Call csr = part(name);
    return CsrSurvey.of(csr.integers("indptr"), csr.integers("indices"), csr.reals("data"), team);
  }

  /** That matrix, checked by this team. It uses the argument up. */
  Laplacian matrix(String name, Team team) {
    return matrix(name, survey(name, team));
  }

  /** The same, once it has been surveyed. */
  Laplacian matrix(String name, CsrSurvey survey) {
    double epsilon = part(name).real("epsilon");
    arguments.remove(name);
    return Laplacian.adopt(survey, epsilon);
  }

  /** The solver that Python passed, or one that is set up on its matrix when first needed. */
  LazySolver lazySolver(String name) {
    return new LazySolver(
        arguments.get(name) instanceof Solver solver ? solver : matrix(name, Team.all()));
  }

  /** Emits each iteration and its residual, if the flag {@code progress} asks for that. */
  Progress progress() {
    return flag("progress") ? (step, residual) -> emit(List.of(step, residual)) : Progress.NONE;
  }

  /**
   * Keeps one object in the JVM for later calls. Put the answer in the result: Python gets a
   * handle, and the object lives as long as that does.
   */
  Object keep(Object object) {
    registry.hold(number, object);
    registry.housekeeper().afterBuilding();
    return new Codec.Held(number);
  }

  /** Passes a value to the caller's {@code on_event} and waits for it; stops if that raises. */
  void emit(Object event) {
    try {
      codec.send(List.of("event", event));
      if (!(Boolean) codec.receive()) {
        throw new CancellationException();
      }
    } catch (IOException gone) {
      throw new UncheckedIOException(gone);
    }
  }

  Registry registry() {
    return registry;
  }

  private <T> T typed(String name, Class<T> type, String expected) {
    Object value = arguments.get(name);
    if (!type.isInstance(value)) {
      String got = value instanceof String || value instanceof Number ? ", not " + value : "";
      throw new InputException(name + " must be " + expected + got + ".");
    }
    return type.cast(value);
  }
}
