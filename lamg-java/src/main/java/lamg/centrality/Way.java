package lamg.centrality;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import lamg.solver.LazySolver;

/** How resistances are to be found. An exact way serves a request with epsilon if it is cheaper. */
sealed interface Way {
  /** By selected inversion. */
  record Inverted(Inverse inverse) implements Way {}

  /** By a solve per node. */
  record Solves() implements Way {}

  /** By a {@link Sketch}. */
  record Sketched() implements Way {}

  /**
   * The way of the least work. Refuses a request that takes hours whichever way it goes.
   *
   * @param invertible whether selected inversion can give the measure
   * @param solves the number of solves that give exact values
   * @param sketch the work of a sketch, by the caller's epsilon
   */
  static Way choose(
      LazySolver network,
      String measure,
      boolean invertible,
      int solves,
      DoubleUnaryOperator sketch,
      MeasureOptions options) {
    double solving = Work.ofSolves(network.matrix(), solves);
    double sketching =
        options.exact() ? Double.POSITIVE_INFINITY : sketch.applyAsDouble(options.epsilon());
    double least = Math.min(solving, sketching);
    Optional<Inverse> inverse =
        invertible
            ? Inverse.forSelection(network, Math.min(least, Work.hour(network)))
                .flatMap(analysis -> Inverse.of(network, analysis))
            : Optional.empty();
    if (inverse.isPresent()) {
      return new Inverted(inverse.get());
    }
    Work.check(network, measure, least, sketch);
    return sketching < solving ? new Sketched() : new Solves();
  }
}
