package lamg.gateway;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lamg.solver.LazySolver;
import lamg.spectral.EigenConvergenceException;
import lamg.spectral.EigenOptions;
import lamg.spectral.Eigenpairs;
import lamg.spectral.Eigensolver;
import lamg.spectral.Embedding;
import lamg.spectral.FiedlerPair;

/** The commands of {@code _spectral.py}. Each answers with a result, and perhaps a history. */
final class SpectralCommands {
  private SpectralCommands() {}

  static Object eigenpairs(Call call) {
    int k = call.integer("k");
    EigenOptions options = options(call);
    return attempt(call, a -> answer(Eigensolver.eigenpairs(a, k, options)));
  }

  static Object fiedler(Call call) {
    EigenOptions options = options(call);
    return attempt(
        call,
        a -> {
          FiedlerPair pair = Eigensolver.fiedler(a, options);
          return Map.of("result", List.of(pair.value(), pair.vector()), "history", pair.history());
        });
  }

  static Object embedding(Call call) {
    int dimensions = call.integer("dimensions");
    EigenOptions options = options(call);
    return attempt(call, a -> Map.of("result", Embedding.coordinates(a, dimensions, options)));
  }

  static Object clustering(Call call) {
    int k = call.integer("k");
    EigenOptions options = options(call);
    return attempt(call, a -> Map.of("result", Embedding.clusters(a, k, options)));
  }

  /** On failure, the result is the best eigenpairs, whatever was to be made of them. */
  private static Object attempt(Call call, Function<LazySolver, Object> work) {
    try {
      return work.apply(call.lazySolver("A"));
    } catch (EigenConvergenceException failure) {
      var answer = new HashMap<>(answer(failure.pairs()));
      answer.put("failure", failure.getMessage());
      return answer;
    }
  }

  private static Map<String, Object> answer(Eigenpairs pairs) {
    return Map.of(
        "result", List.of(pairs.values(), pairs.sharedVectors()), "history", pairs.history());
  }

  private static EigenOptions options(Call call) {
    EigenOptions options =
        EigenOptions.defaults()
            .withNormalized(call.flag("normalized"))
            .withTol(call.real("tol"))
            .withProgress(call.progress());
    options = call.has("method") ? options.withMethod(call.text("method")) : options;
    return call.has("maxiter") ? options.withMaxiter(call.integer("maxiter")) : options;
  }
}
