package lamg.solver;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.iterate.Definiteness;
import lamg.iterate.Escalation;
import lamg.iterate.Lazy;
import lamg.iterate.Method;
import lamg.iterate.NullSpace;
import lamg.iterate.Trial;
import lamg.kernel.Columns;
import lamg.kernel.Team;
import lamg.method.direct.Analysis;
import lamg.method.direct.DirectMethod;
import lamg.method.lean.LeanMethod;
import lamg.method.paper.PaperMethod;
import lamg.method.paper.PaperSettings;
import lamg.method.reduce.Disguise;
import lamg.method.reduce.Signs;
import lamg.method.relaxation.RelaxationMethod;
import lamg.method.wide.WideMethod;

/**
 * Chooses how to solve a matrix, so that users need not. Only this class names the iterative
 * methods. One instance serves one set-up.
 *
 * <ol>
 *   <li>Signs and scaling are taken off a Laplacian in disguise, since nothing is faster than one.
 *   <li>A factor is taken if its predicted work, for the solves that are to come, is the least.
 *   <li>Else relaxation, if a trial shows it to be fast enough: it has no set-up.
 *   <li>Else the lean hierarchy, if constants are smooth. Most negative weights do it no harm.
 *   <li>Else, and where a solve turns out slow, a factor if that is now the cheaper way.
 *   <li>Lastly the wide hierarchy, which takes any semi-definite matrix, at ten times the cost.
 * </ol>
 */
final class Methods {
  private static final List<String> COMMON =
      List.of("preset", "solves", "indefinite", "seed", "threads", "B");

  /** What the lean method is expected to take with slight negative weights, and with more. */
  private static final double SLIGHT_STEPS = 24;

  private static final double DOUBTFUL_STEPS = 120;

  /** A trial's step is two cycles. Any slower, and the next method repays its set-up. */
  private static final double FAST_RATE = 0.45;

  private final Options options;
  private final long seed;
  private final boolean paper;
  private final Team team;
  private Structure earlier;
  private Structure structure = Structure.NONE;

  /**
   * What a set-up leaves for one on new values.
   *
   * @param lean the lean method, or null
   * @param analysis a factor's order, or null
   */
  record Structure(LeanMethod lean, Analysis analysis) {
    static final Structure NONE = new Structure(null, null);
  }

  Methods(Options options, Structure earlier, Team team) {
    this.options = options;
    this.earlier = earlier;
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
    if (options.indefinite() && !mayFactor()) {
      throw new InputException(
          "indefinite=True needs a factor, which preset='%s' rules out. Leave the preset out."
              .formatted(options.preset()));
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

  /** What {@link #choose} has set up. */
  Structure structure() {
    return structure;
  }

  Plan choose(NullSpace constants) {
    Plan plan = forAny(constants);
    earlier = Structure.NONE; // The plan refers to this object, and must not keep an old solver.
    return plan;
  }

  private Plan forAny(NullSpace constants) {
    Laplacian a = constants.matrix();
    double[] nearNull = Disguise.checked(options.nearNull(), a);
    if (!a.hasNegativeWeights() && !(a.components(team).anyGrounded() && a.hasNegativeGround())) {
      return forLaplacian(constants);
    }
    if (options.indefinite()) {
      return factored(constants, true);
    }
    new Definiteness(a).checkDiagonal();
    var signs = new Signs(a, team);
    if (signs.onlySpecks()) {
      return forLaplacian(constants);
    }
    if (nearNull == null && signs.undisguised()) {
      return forOthers(constants, null, signs);
    }
    var disguise = new Disguise(constants, nearNull, s -> inner -> cheapest(inner, s), seed, team);
    if (disguise.isLaplacian()) {
      Disguise.Unmasked found = disguise.unmask();
      return forLaplacian(found.constants()).behind(found);
    }
    return forOthers(disguise.nullSpace(), disguise.smoothVector(), signs);
  }

  /** For a matrix without negative weights or row sums. */
  private Plan forLaplacian(NullSpace constants) {
    Laplacian a = constants.matrix();
    if (paper) {
      return Plan.only(published(a), constants, false);
    }
    if (options.preset().equals("direct")) {
      return factored(constants, false);
    }
    var factoring = new Factoring(a, earlier.analysis(), team);
    Supplier<Method> multigrid =
        () ->
            earlier.lean() != null
                ? lean(a)
                : RelaxationMethod.orElse(
                    () -> lean(a), () -> LeanMethod.setup(a, seed, team), constants, seed, team);
    return cheaper(
        factoring,
        constants,
        false,
        Work.USUAL_STEPS,
        () -> withFactor(multigrid.get(), factoring, a));
  }

  /** For any other semi-definite matrix, with a guess at a smooth vector or null for constants. */
  private Plan forOthers(NullSpace nullSpace, double[] guess, Signs signs) {
    Laplacian a = nullSpace.matrix();
    if (paper) {
      // The published cycle cannot tell an indefinite matrix, so a few steps of CG look first.
      Trial.checkEnergies(LeanMethod.setup(a, seed, team), nullSpace, seed, team);
      return Plan.only(published(a), new NullSpace(a, team), false);
    }
    if (options.preset().equals("direct")) {
      return factored(nullSpace, true);
    }
    var factoring = new Factoring(a, earlier.analysis(), team);
    Supplier<Method> wide =
        new Lazy<>(
            () -> {
              double[] smooth = guess != null ? guess : Columns.all(1, a.nodes());
              return withFactor(WideMethod.setup(nullSpace, smooth, seed, team), factoring, a);
            });
    DoubleFunction<Method> reserve =
        steps -> {
          Method direct = factorWithin(Math.min(steps, 2 * Work.WIDE_STEPS), factoring, a);
          return direct != null || steps < Work.WIDE_STEPS ? direct : wide.get();
        };
    Supplier<Method> strong = () -> reserve.apply(2 * Work.WIDE_STEPS);
    if (!signs.smoothConstants()) {
      Method relaxation = RelaxationMethod.ifFast(strong, nullSpace, seed, team);
      if (relaxation != null) {
        return Plan.only(relaxation, nullSpace, true);
      }
      Method steady =
          Work.trifling(a) ? null : RelaxationMethod.ifSteady(strong, nullSpace, seed, team);
      return steady != null
          ? cheaper(factoring, nullSpace, true, DOUBTFUL_STEPS, () -> steady)
          : cheaper(factoring, nullSpace, true, Work.WIDE_STEPS, wide);
    }
    // A small matrix gets a trial at set-up, which takes as long as a solve.
    double steps = signs.slight() ? SLIGHT_STEPS * (Work.trifling(a) ? 2 : 1) : DOUBTFUL_STEPS;
    return cheaper(factoring, nullSpace, true, steps, () -> leanFirst(nullSpace, reserve, strong));
  }

  /**
   * One solve is its own trial. The set-up makes one before many, in experiments, and where it
   * costs next to nothing, so that an indefinite matrix is refused there and not by the solve.
   */
  private Method leanFirst(
      NullSpace nullSpace, DoubleFunction<Method> reserve, Supplier<Method> strong) {
    Method lean = lean(nullSpace.matrix());
    Supplier<Method> proven =
        new Lazy<>(
            () -> Trial.keepsTo(FAST_RATE, lean, nullSpace, seed, team) ? lean : strong.get());
    boolean tryNow = options.solves() > 1 || !mayFactor() || Work.trifling(nullSpace.matrix());
    return tryNow && proven.get() != lean ? proven.get() : new Escalation(lean, reserve, proven);
  }

  /** The plan with a factor, or with an iterative method that is expected to take so many steps. */
  private Plan cheaper(
      Factoring factoring,
      NullSpace nullSpace,
      boolean general,
      double steps,
      Supplier<Method> iterative) {
    Laplacian a = nullSpace.matrix();
    if (!mayFactor()) {
      return Plan.only(iterative.get(), nullSpace, general);
    }
    double solves = options.solves();
    DirectMethod direct =
        factoring.ifLessThan(Work.leanSetup(a) + Work.leanSteps(a, solves * steps), solves);
    if (direct != null) {
      structure = new Structure(null, direct.analysis());
      Options multigrid = options.withPreset("multigrid");
      Supplier<Method> behind =
          new Lazy<>(
              () ->
                  new Methods(multigrid, Structure.NONE, team)
                      .choose(new NullSpace(a, team))
                      .method());
      return new Plan(backed(direct, behind), nullSpace, general, columns -> null, behind);
    }
    Method method = iterative.get();
    IntFunction<Method> forBlock =
        columns -> {
          double each = Work.leanSteps(a, Work.LEAN_COLUMN * Math.min(steps, SLIGHT_STEPS));
          Method factor = factoring.ifLessThan(columns * each, columns * Work.DIRECT_COLUMN);
          return factor == null ? null : backed(factor, () -> method);
        };
    return new Plan(method, nullSpace, general, forBlock, () -> method);
  }

  /** A factor that nobody asked for must not fail where multigrid would not. */
  private static Method backed(Method direct, Supplier<Method> multigrid) {
    return new Escalation(direct, steps -> multigrid.get(), () -> direct);
  }

  private Plan factored(NullSpace nullSpace, boolean general) {
    Laplacian a = nullSpace.matrix();
    Analysis known = earlier.analysis();
    structure = new Structure(null, known != null && known.matches(a) ? known : Analysis.of(a));
    return Plan.only(
        Factoring.factor(a, structure.analysis(), options.indefinite(), team), nullSpace, general);
  }

  private boolean mayFactor() {
    return !paper && !options.preset().equals("multigrid");
  }

  private Method factorWithin(double steps, Factoring factoring, Laplacian a) {
    return mayFactor() ? factoring.ifLessThan(Work.leanSteps(a, steps), 1) : null;
  }

  /** A method with the factor in reserve. */
  private Method withFactor(Method method, Factoring factoring, Laplacian a) {
    return new Escalation(method, steps -> factorWithin(steps, factoring, a), () -> method);
  }

  private Method lean(Laplacian a) {
    LeanMethod lean =
        earlier.lean() == null ? LeanMethod.setup(a, seed, team) : earlier.lean().update(a, seed);
    structure = new Structure(lean, null);
    return lean;
  }

  /** The method for the rough solves that a scaling is found with. */
  private Method cheapest(NullSpace constants, long ownSeed) {
    Supplier<Method> lean = () -> LeanMethod.setup(constants.matrix(), ownSeed, team);
    return RelaxationMethod.orElse(lean, lean, constants, ownSeed, team);
  }

  private Method published(Laplacian a) {
    return PaperMethod.setup(a, new PaperSettings(seed, options.given()));
  }
}
