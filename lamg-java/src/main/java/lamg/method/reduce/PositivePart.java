package lamg.method.reduce;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import lamg.graph.Laplacian;
import lamg.iterate.Iteration;
import lamg.iterate.Method;
import lamg.iterate.Noise;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * The graph without its negative weights, as the preconditioner of a matrix where they are slight.
 */
public final class PositivePart {
  /** With more negative weight than this per positive, this is not even tried. */
  private static final double SLIGHT = 0.125;

  /** The trial goes this far, so that one slow or negative mode in ten million shows. */
  private static final double TRIAL_REDUCTION = 1e-4;

  /** At a slower rate than this, the wide hierarchy repays its set-up. */
  private static final double FAST_RATE = 0.55;

  /** A negative eigenvalue of any size that matters to a few cycles shows within these. */
  private static final int PROBE_STEPS = 8;

  private final Laplacian a;
  private final NullSpace constants;
  private final InnerSolver inner;
  private final Supplier<Method> fallback;
  private final long seed;
  private final Team team;

  /** The fallback takes over a solve that turns out slow. */
  public PositivePart(
      NullSpace constants, InnerSolver inner, Supplier<Method> fallback, long seed, Team team) {
    a = constants.matrix();
    this.constants = constants;
    this.inner = inner;
    this.fallback = fallback;
    this.seed = seed;
    this.team = team;
  }

  /** The method on the matrix scaled by this guess, if a trial shows it to be fast. */
  public Optional<Method> ifFast(double[] guess, NullSpace nullSpace) {
    boolean scalable = Arrays.stream(guess).allMatch(value -> value * value > 0);
    if (!scalable || Reduction.negativeShare(a, guess) > SLIGHT) {
      return Optional.empty();
    }
    return Optional.of(method(guess, nullSpace))
        .filter(m -> passesTrial(m.iteration(1), nullSpace));
  }

  private Method method(double[] scale, NullSpace nullSpace) {
    Excess excess = Excess.of(a, scale, false, team);
    double[] ground = new double[a.nodes()];
    Arrays.setAll(ground, u -> Math.abs(excess.beyondRounding(u)));
    Reduction reduction = Reduction.positivePart(a, scale, ground, team);
    return new ReducedMethod(a, reduction, nullSpace, fallback, inner, team);
  }

  /** The published cycle cannot tell an indefinite matrix, so a few steps of CG look first. */
  public void probe() {
    Iteration iteration = method(Columns.all(1, a.nodes()), constants).iteration(1);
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
      square += r[u] * Vectors.quotient(r[u], a.diagonal(u));
    }
    return Math.sqrt(square);
  }
}
