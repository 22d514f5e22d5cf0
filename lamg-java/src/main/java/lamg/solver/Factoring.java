package lamg.solver;

import java.util.Optional;
import lamg.error.IndefiniteException;
import lamg.graph.Laplacian;
import lamg.iterate.Definiteness;
import lamg.iterate.Lazy;
import lamg.kernel.Team;
import lamg.method.direct.Analysis;
import lamg.method.direct.DirectMethod;

/**
 * Decides whether a matrix is worth factoring, in three steps of rising cost: by its size, by a
 * {@link Forecast}, and by its order. Work is counted, never timed, so the answer depends on the
 * question alone. Each step is taken once, and so is the factorisation.
 */
final class Factoring {
  /** The order is abandoned at this many times the flops that were forecast... */
  private static final double MISJUDGED = 20;

  /** ...but not before this many per entry of the matrix, which cost about what ordering does. */
  private static final double CHEAP_FLOPS = 20_000;

  private final Laplacian a;
  private final Team team;
  private final Lazy<Forecast> forecast;
  private final Lazy<Optional<Analysis>> analysis;
  private final Lazy<DirectMethod> method;

  /** Takes the analysis of an earlier matrix, which may have the same pattern; or null. */
  Factoring(Laplacian a, Analysis earlier, Team team) {
    this.a = a;
    this.team = team;
    Optional<Analysis> known = Optional.ofNullable(earlier).filter(old -> old.matches(a));
    forecast = new Lazy<>(() -> known.map(Factoring::actual).orElseGet(this::foresee));
    analysis = new Lazy<>(() -> known.or(this::order));
    method = new Lazy<>(() -> factor(a, analysis.get().orElseThrow(), false, team));
  }

  /** Factors a matrix, with advice if it is indefinite and should not be. */
  static DirectMethod factor(Laplacian a, Analysis analysis, boolean indefinite, Team team) {
    try {
      return DirectMethod.setup(a, analysis, indefinite, team);
    } catch (IndefiniteException proof) {
      throw new Definiteness(a).refusal();
    }
  }

  private static Forecast actual(Analysis found) {
    return new Forecast(found.flops(), (double) found.entries());
  }

  private Forecast foresee() {
    return a.nodes() < Forecast.MIN_NODES
        ? new Forecast(0, (double) a.edges())
        : Forecast.of(a, team);
  }

  private Optional<Analysis> order() {
    double flops = Math.max(MISJUDGED * forecast.get().flops(), CHEAP_FLOPS * Work.size(a));
    return Analysis.within(a, flops, Double.POSITIVE_INFINITY);
  }

  /** The direct method, if it and so many solves take less than this work; else null. */
  DirectMethod ifLessThan(double work, double solves) {
    double left = work - Work.ordering(a);
    boolean worthIt =
        left > Work.direct(a, new Forecast(0, (double) a.edges()), solves)
            && left > Work.direct(a, forecast.get(), solves)
            && analysis.get().isPresent()
            && work > Work.direct(a, actual(analysis.get().get()), solves);
    return worthIt ? method.get() : null;
  }
}
