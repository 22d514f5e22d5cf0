package lamg.solver;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lamg.coarsen.Noise;
import lamg.coarsen.wide.Definiteness;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * Chooses the method for a matrix with negative weights or row sums: the cheapest that is fast.
 *
 * <ol>
 *   <li>If a scaling makes it diagonally dominant, it is a Laplacian in disguise: after a change of
 *       signs if it is balanced, and otherwise on its double cover.
 *   <li>If its negative weights are slight, the graph without them preconditions it.
 *   <li>Anything else gets the wide hierarchy.
 * </ol>
 */
final class GeneralMatrices {
  /** With more negative weight than this per positive, the second way is not even tried. */
  private static final double SLIGHT = 0.125;

  /** The trial goes this far, so that one slow or negative mode in ten million shows. */
  private static final double TRIAL_REDUCTION = 1e-4;

  /** At a slower rate than this, the wide hierarchy repays its set-up. */
  private static final double FAST_RATE = 0.55;

  /** A negative eigenvalue of any size that matters to a few cycles shows within these. */
  private static final int PROBE_STEPS = 8;

  private final Laplacian a;
  private final NullSpace constants;
  private final Options options;
  private final long seed;
  private final Team team;

  private GeneralMatrices(Laplacian a, Options options, NullSpace constants, Team team) {
    this.a = a;
    this.constants = constants;
    this.options = options;
    seed = options.seed();
    this.team = team;
  }

  static Method choose(Laplacian a, Options options, NullSpace constants, Team team) {
    double[] nearNull = checked(options.nearNull(), a);
    if (!a.hasNegativeWeights() && !a.hasNegativeGround()) {
      return Methods.dominant(a, options, constants, team);
    }
    return new GeneralMatrices(a, options, constants, team).choose(nearNull);
  }

  /** B with a norm near 1, or null. */
  private static double[] checked(double[] nearNull, Laplacian a) {
    if (nearNull == null) {
      return null;
    }
    double norm = Vectors.checkedNorm(nearNull, a.nodes(), "B", "node");
    if (norm == 0 && a.nodes() > 0) {
      throw new InputException("B is all zeros. Give a vector with A B near 0, or leave it out.");
    }
    return Arrays.stream(nearNull).map(value -> value * Vectors.unitScale(norm)).toArray();
  }

  private Method choose(double[] nearNull) {
    var scaling = new DominantScaling(a, nearNull, team);
    Gauge gauge = scaling.impossible() && !a.hasNegativeGround() ? null : Gauge.of(a);
    // With no negative row sum, constants are smooth already, and no scaling will do better.
    if (gauge != null && (gauge.balanced() || a.hasNegativeGround())) {
      scaling.bootstrap(seed);
      if (gauge.balanced() && scaling.impossible()) {
        throw new Definiteness(a).refusal();
      }
    }
    if (gauge != null && scaling.dominant() && (gauge.balanced() || coverFits())) {
      return dominant(scaling, gauge);
    }
    double[] guess = nearNull != null ? nearNull : Columns.all(1, a.nodes());
    return undominated(gauge != null && gauge.balanced() ? gauge.apply(scaling.vector()) : guess);
  }

  private boolean coverFits() {
    return 2L * a.nodes() <= Laplacian.MAX_NODES && 4 * a.edges() <= Laplacian.MAX_ENTRIES;
  }

  private Method dominant(DominantScaling scaling, Gauge gauge) {
    double[] scale = gauge.apply(scaling.vector());
    double[] ground = new double[a.nodes()];
    Arrays.setAll(ground, scaling.excess()::beyondRounding);
    Reduction reduction =
        gauge.balanced()
            ? Reduction.balanced(a, scale, ground, team)
            : Reduction.cover(a, scale, ground, team);
    NullSpace nullSpace = ScaledNullSpace.of(a, scale, constants, team);
    return new ReducedMethod(a, reduction, nullSpace, null, options, team);
  }

  private Method undominated(double[] guess) {
    Excess excess = Excess.of(a, guess, false, team);
    Components components = a.components(team);
    if (IntStream.range(0, components.count()).anyMatch(excess::indefinite)) {
      throw new Definiteness(a).refusal();
    }
    NullSpace nullSpace = ScaledNullSpace.of(a, guess, constants, team);
    Supplier<Method> wide = new Lazy<>(() -> Bootstrap.setup(nullSpace, guess, seed, team));
    boolean scalable = Arrays.stream(guess).allMatch(value -> value * value > 0);
    if (options.preset().equals("paper")) {
      probe(positivePart(Columns.all(1, a.nodes()), constants, wide));
      return PaperMethod.setup(a, options);
    }
    if (scalable && Reduction.negativeShare(a, guess) <= SLIGHT) {
      Method method = positivePart(guess, nullSpace, wide);
      if (passesTrial(method.iteration(1), nullSpace)) {
        return method;
      }
    }
    return wide.get();
  }

  private Method positivePart(double[] scale, NullSpace nullSpace, Supplier<Method> fallback) {
    Excess excess = Excess.of(a, scale, false, team);
    double[] ground = new double[a.nodes()];
    Arrays.setAll(ground, u -> Math.abs(excess.beyondRounding(u)));
    Reduction reduction = Reduction.positivePart(a, scale, ground, team);
    Options lean = Options.defaults().withSeed(seed);
    return new ReducedMethod(a, reduction, nullSpace, fallback, lean, team);
  }

  /** The published cycle cannot tell an indefinite matrix, so a few steps of CG look first. */
  private void probe(Method method) {
    Iteration iteration = method.iteration(1);
    iteration.start(randomResidual(constants));
    for (int step = 0; step < PROBE_STEPS; step++) {
      iteration.step(new boolean[] {true}, new double[1]);
    }
  }

  private double[] randomResidual(NullSpace nullSpace) {
    double[] r = new double[a.nodes()];
    Arrays.setAll(r, u -> Math.sqrt(a.diagonal(u)) * Noise.uniform(seed, u));
    nullSpace.balance(r, 1);
    return r;
  }

  /** Whether a random residual falls fast. It is measured on rows scaled to a unit diagonal. */
  private boolean passesTrial(Iteration iteration, NullSpace nullSpace) {
    double[] r = randomResidual(nullSpace);
    double first = scaledNorm(r);
    iteration.start(r);
    for (double allowed = 1; ; allowed *= FAST_RATE) {
      iteration.step(new boolean[] {true}, new double[1]);
      double norm = scaledNorm(r);
      if (norm <= TRIAL_REDUCTION * first || !(norm <= allowed * first)) {
        return norm <= TRIAL_REDUCTION * first;
      }
    }
  }

  private double scaledNorm(double[] r) {
    double square = 0;
    for (int u = 0; u < r.length; u++) {
      square += r[u] * KCycle.quotient(r[u], a.diagonal(u));
    }
    return Math.sqrt(square);
  }
}
