package lamg.gateway;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.solver.LazySolver;
import lamg.spectral.EigenConvergenceException;
import lamg.spectral.EigenOptions;
import lamg.spectral.Eigenpairs;
import lamg.spectral.Eigensolver;
import lamg.spectral.Embedding;
import lamg.spectral.FiedlerPair;

/**
 * The commands of {@code _spectral.py}. Each answers with a result and its warnings, and perhaps a
 * history.
 */
final class SpectralCommands {
  private SpectralCommands() {}

  static Object eigenpairs(Call call) {
    int k = call.integer("k");
    return attempt(call, (a, options) -> answer(Eigensolver.eigenpairs(a, k, options)));
  }

  static Object fiedler(Call call) {
    return attempt(
        call,
        (a, options) -> {
          FiedlerPair pair = Eigensolver.fiedler(a, options);
          return answer(List.of(pair.value(), pair.vector()), pair.history(), pair.warning());
        });
  }

  static Object embedding(Call call) {
    int dimensions = call.integer("dimensions");
    List<String> warnings = new ArrayList<>();
    return attempt(
        call,
        (a, options) -> {
          double[][] coordinates = Embedding.coordinates(a, dimensions, options, warnings::add);
          return Map.of("result", coordinates, "warnings", warnings);
        });
  }

  static Object clustering(Call call) {
    int k = call.integer("k");
    List<String> warnings = new ArrayList<>();
    return attempt(
        call,
        (a, options) -> {
          int[] clusters = Embedding.clusters(a, k, options, warnings::add);
          return Map.of("result", clusters, "warnings", warnings);
        });
  }

  /** On failure, the result is the best eigenpairs, whatever was to be made of them. */
  private static Object attempt(Call call, BiFunction<LazySolver, EigenOptions, Object> work) {
    try {
      return work.apply(call.lazySolver("A"), options(call));
    } catch (EigenConvergenceException failure) {
      var answer = new HashMap<>(answer(failure.pairs()));
      answer.put("failure", failure.getMessage());
      return answer;
    }
  }

  private static Map<String, Object> answer(Eigenpairs pairs) {
    return answer(List.of(pairs.values(), pairs.sharedVectors()), pairs.history(), pairs.warning());
  }

  private static Map<String, Object> answer(
      Object result, double[] history, Optional<String> warning) {
    return Map.of("result", result, "history", history, "warnings", warning.stream().toList());
  }

  private static EigenOptions options(Call call) {
    EigenOptions options =
        EigenOptions.defaults()
            .withNormalized(call.flag("normalized"))
            .withTol(call.real("tol"))
            .withProgress(call.progress());
    options = call.has("masses") ? options.withMass(call.reals("masses")) : options;
    options = call.has("M") ? options.withMass(mass(call)) : options;
    options = call.has("method") ? options.withMethod(call.text("method")) : options;
    return call.has("maxiter") ? options.withMaxiter(call.integer("maxiter")) : options;
  }

  private static Laplacian mass(Call call) {
    try {
      return call.matrix("M", Team.all());
    } catch (InputException fault) {
      throw new InputException("In the mass matrix M: " + fault.getMessage());
    }
  }
}
