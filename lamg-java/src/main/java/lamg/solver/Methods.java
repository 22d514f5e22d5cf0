package lamg.solver;

import java.util.List;
import java.util.function.Supplier;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.iterate.Definiteness;
import lamg.iterate.Lazy;
import lamg.iterate.Method;
import lamg.iterate.NullSpace;
import lamg.kernel.Team;
import lamg.method.lean.LeanMethod;
import lamg.method.paper.PaperMethod;
import lamg.method.paper.PaperSettings;
import lamg.method.reduce.Disguise;
import lamg.method.reduce.PositivePart;
import lamg.method.relaxation.RelaxationMethod;
import lamg.method.wide.WideMethod;

/** Chooses how to solve a matrix, so that users need not. Only this class names the methods. */
final class Methods {
  private static final List<String> COMMON = List.of("preset", "seed", "threads", "B");

  private final Options options;
  private final long seed;
  private final boolean paper;
  private final Team team;

  Methods(Options options, Team team) {
    this.options = options;
    this.team = team;
    seed = options.seed();
    paper = options.preset().equals("paper");
    for (String name : options.given().keySet()) {
      if (!paper && !COMMON.contains(name)) {
        throw new InputException(
            "The option %s belongs to the published algorithm. Pass preset='paper' with it."
                .formatted(name));
      }
    }
  }

  /** The value to store for a method's own option, if it is allowed. */
  static Object checkSetting(String name, Object value) {
    Object checked = PaperSettings.check(name, value);
    if (checked == null) {
      throw new InputException(
          "There is no option '%s'. The options are %s, and with preset='paper' also %s."
              .formatted(name, String.join(", ", COMMON), PaperSettings.names()));
    }
    return checked;
  }

  Plan choose(NullSpace constants) {
    Method method = method(constants);
    return new Plan(
        method,
        method.nullSpace(constants),
        constants.matrix().hasNegativeWeights() || constants.matrix().hasNegativeGround());
  }

  private Method method(NullSpace constants) {
    Laplacian a = constants.matrix();
    boolean signed =
        a.hasNegativeWeights() || (a.components(team).anyGrounded() && a.hasNegativeGround());
    if (signed) {
      new Definiteness(a).checkDiagonal();
    }
    double[] nearNull = Disguise.checked(options.nearNull(), a);
    if (!signed) {
      return dominant(constants);
    }
    var disguise = new Disguise(constants, nearNull, s -> inner -> cheapest(inner, s), seed, team);
    if (disguise.isLaplacian()) {
      return disguise.solveBy(this::dominant);
    }
    double[] guess = disguise.smoothVector();
    NullSpace nullSpace = disguise.nullSpace();
    Supplier<Method> wide = new Lazy<>(() -> WideMethod.setup(nullSpace, guess, seed, team));
    var positivePart =
        new PositivePart(constants, inner -> cheapest(inner, seed), wide, seed, team);
    if (paper) {
      positivePart.probe();
      return published(a);
    }
    return positivePart.ifFast(guess, nullSpace).orElseGet(wide);
  }

  /** The method for a matrix without negative weights or row sums. */
  private Method dominant(NullSpace constants) {
    return paper ? published(constants.matrix()) : cheapest(constants, seed);
  }

  private Method cheapest(NullSpace constants, long ownSeed) {
    Laplacian a = constants.matrix();
    return RelaxationMethod.orElse(
        () -> LeanMethod.setup(a, ownSeed, team), a, constants, ownSeed, team);
  }

  private Method published(Laplacian a) {
    return PaperMethod.setup(a, new PaperSettings(seed, options.given()));
  }
}
