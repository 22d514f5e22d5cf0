package lamg.method.reduce;

import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.iterate.Definiteness;
import lamg.iterate.Method;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * Sees through signs and scaling. If a scaling makes a matrix diagonally dominant, it is a
 * Laplacian in disguise: after a change of signs if it is balanced, and otherwise on its double
 * cover.
 */
public final class Disguise {
  private final Laplacian a;
  private final NullSpace constants;
  private final double[] nearNull;
  private final Team team;
  private final DominantScaling scaling;

  /** Null if no scaling is worth seeking. */
  private final Gauge gauge;

  /** Looks for the disguise, with the help of a solver for each seed. B may be null. */
  public Disguise(
      NullSpace constants,
      double[] nearNull,
      LongFunction<InnerSolver> seeded,
      long seed,
      Team team) {
    a = constants.matrix();
    this.constants = constants;
    this.nearNull = nearNull;
    this.team = team;
    scaling = new DominantScaling(a, nearNull, team);
    gauge = scaling.impossible() && !a.hasNegativeGround() ? null : Gauge.of(a);
    // With no negative row sum, constants are smooth already, and no scaling will do better.
    if (gauge != null && (gauge.balanced() || a.hasNegativeGround())) {
      scaling.bootstrap(seeded, seed);
      if (gauge.balanced() && scaling.impossible()) {
        throw new Definiteness(a).refusal();
      }
    }
  }

  /** B with a norm near 1, or null. */
  public static double[] checked(double[] nearNull, Laplacian a) {
    if (nearNull == null) {
      return null;
    }
    double norm = Vectors.checkedNorm(nearNull, a.nodes(), "B", "node");
    if (norm == 0 && a.nodes() > 0) {
      throw new InputException("B is all zeros. Give a vector with A B near 0, or leave it out.");
    }
    return Arrays.stream(nearNull).map(value -> value * Vectors.unitScale(norm)).toArray();
  }

  /** Whether the matrix is a Laplacian in disguise. */
  public boolean isLaplacian() {
    boolean coverFits =
        2L * a.nodes() <= Laplacian.MAX_NODES && 4 * a.edges() <= Laplacian.MAX_ENTRIES;
    return gauge != null && scaling.dominant() && (gauge.balanced() || coverFits);
  }

  /**
   * That Laplacian.
   *
   * @param constants its null space, with the matrix
   * @param nullSpace the null space of the disguised matrix
   * @param back turns a method for the one into a method for the other
   */
  public record Unmasked(NullSpace constants, NullSpace nullSpace, UnaryOperator<Method> back) {}

  /** Takes the disguise off. */
  public Unmasked unmask() {
    double[] scale = gauge.apply(scaling.vector());
    double[] ground = new double[a.nodes()];
    Arrays.setAll(ground, scaling.excess()::beyondRounding);
    Reduction reduction =
        gauge.balanced()
            ? Reduction.balanced(a, scale, ground, team)
            : Reduction.cover(a, scale, ground, team);
    NullSpace nullSpace = ScaledNullSpace.of(a, scale, constants, team);
    Laplacian disguised = a;
    Team threads = team;
    return new Unmasked(
        new NullSpace(reduction.matrix(), team),
        nullSpace,
        inner -> new ReducedMethod(disguised, reduction, nullSpace, inner, threads));
  }

  /** For any other matrix, the best guess at a vector of little energy. */
  public double[] smoothVector() {
    if (gauge != null && gauge.balanced()) {
      return gauge.apply(scaling.vector());
    }
    return nearNull != null ? nearNull : Columns.all(1, a.nodes());
  }

  /** The null space that this vector and the constants span. Refuses a negative energy. */
  public NullSpace nullSpace() {
    double[] guess = smoothVector();
    Excess excess = Excess.of(a, guess, false, team);
    if (IntStream.range(0, a.components(team).count()).anyMatch(excess::indefinite)) {
      throw new Definiteness(a).refusal();
    }
    return ScaledNullSpace.of(a, guess, constants, team);
  }
}
