package lamg.method.wide;

import static lamg.kernel.Kernels.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;
import lamg.iterate.Definiteness;
import lamg.iterate.NullSpace;
import lamg.iterate.PreconditionedCg;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * Sets up a {@link WideMethod} (Livne and Brandt, 5.5). Relaxed test vectors are smooth over a few
 * edges only, so the first hierarchy is only a draft. Unless a trial shows it to be fast, its cycle
 * makes the vectors far smoother, and the hierarchy is built again from them. Anisotropy takes one
 * such round, and a fourth-order operator two or three.
 */
final class Bootstrap {
  private static final int MAX_ROUNDS = 5;

  /** A draft's trial is skipped if its last level shows a condition number beyond this. */
  private static final double MAX_DRAFT_MASS = 100;

  /** A round costs about thirty steps, which no solve at this rate would win back. */
  private static final double GOOD_RATE = 0.52;

  /** Each round that has failed makes it less likely that the next will do better. */
  private static final double LENIENCE = 0.07;

  private static final int LENIENT_ROUNDS = 2;

  /** With a hidden null space this will do: further rounds drive the vectors into that space. */
  private static final double FAIR_RATE = 0.75;

  /** How far a trial reduces its error. */
  private static final double TRIAL_REDUCTION = 1e-3;

  /** An error is much smoother than the test vectors below this share of their least Ritz value. */
  private static final double MUCH_SMOOTHER = 0.01;

  /** Cycles on {@code A x = 0}, which leave in the vectors what the hierarchy cannot remove. */
  private static final int CYCLES = 3;

  /**
   * Vectors that the first inverse iteration leaves alone. The lowest modes may all be alike, as
   * null vectors that are smooth across the lines of a stretched grid are.
   */
  private static final int SPARED = 3;

  /** Below this energy per unit of mass, a mode may be a flawed copy of a null vector. */
  private static final double SUSPECT_ENERGY = 1e-5;

  private final NullSpace nullSpace;
  private final Team team;
  private final Ordering ordering;
  private final UnitMatrix finest;
  private final SmoothVectors vectors;
  private final WideCoarsener coarsener;
  private final ComponentShares shares;
  private final double[] scratch;
  private double[][] panels;

  /** Whether the last trial came upon a null vector that is not known. */
  private boolean hidden;

  private Effort effort = Effort.USUAL;

  /**
   * What a few steps on an error made of the test vectors have shown.
   *
   * @param rate the worst step's, in the energy norm
   * @param blind whether what they left is much smoother than any test vector
   */
  private record Trial(double rate, boolean blind) {}

  private Bootstrap(NullSpace nullSpace, double[] guess, long seed, Team team) {
    this.nullSpace = nullSpace;
    this.team = team;
    Laplacian a = nullSpace.matrix();
    ordering = Ordering.scattered(a) ? Ordering.breadthFirst(a, team) : Ordering.AS_GIVEN;
    finest = UnitMatrix.of(a, ordering, team);
    var definiteness = new Definiteness(a);
    vectors = SmoothVectors.random(finest, u -> guess[ordering.node(u)], seed, definiteness);
    scratch = new double[vectors.x.length];
    shares = new ComponentShares(finest, ordering, a.components(team), nullSpace.values());
    coarsener = new WideCoarsener(scratch, definiteness);
  }

  /** Sets the method up, given a guess at a near-null vector. */
  static WideMethod setup(NullSpace nullSpace, double[] guess, long seed, Team team) {
    return new Bootstrap(nullSpace, guess, seed, team).run();
  }

  private WideMethod run() {
    List<WideLevel> hierarchy = coarsener.hierarchy(finest, vectors, true);
    if (hierarchy.get(0).factor() != null || draftWillDo(hierarchy)) {
      return method(hierarchy);
    }
    improve(new WideCycle(hierarchy, Effort.LEAST, true, PANEL, team), SPARED);
    WideMethod best = null;
    double bestRate = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      hierarchy = coarsener.hierarchy(finest, vectors, false);
      Trial trial = trial(method(hierarchy), FAIR_RATE);
      // Bootstrapped vectors are as smooth as any, so what is smoother still is a null vector.
      hidden = trial.blind();
      if (hidden && trial.rate() <= FAIR_RATE) {
        return withoutSuspectModes(hierarchy);
      }
      // Trials that were cut short cannot be compared, and the later has the better vectors.
      if (Math.min(trial.rate(), FAIR_RATE) <= bestRate) {
        best = method(hierarchy);
        bestRate = Math.min(trial.rate(), FAIR_RATE);
      }
      if (bestRate <= GOOD_RATE + LENIENCE * Math.min(round, LENIENT_ROUNDS)
          || round == MAX_ROUNDS) {
        return best;
      }
      effort = Effort.THOROUGH;
      var cycle = new WideCycle(hierarchy, Effort.USUAL, false, PANEL, team);
      if (round == 1 && !hidden) {
        // The vectors that were spared have some catching up to do.
        improve(cycle, 0);
        vectors.normalize(scratch);
      }
      improve(cycle, hidden ? PANEL : 0);
    }
  }

  private boolean draftWillDo(List<WideLevel> draft) {
    if (draft.get(draft.size() - 1).a().largestMass() > MAX_DRAFT_MASS) {
      return false;
    }
    Trial trial = trial(method(draft), GOOD_RATE);
    return trial.rate() <= GOOD_RATE && !trial.blind();
  }

  private WideMethod method(List<WideLevel> hierarchy) {
    return new WideMethod(
        nullSpace, ordering, hierarchy, effort, hidden || vectors.nullity() > 1, team);
  }

  /**
   * Null vectors that nobody knows cannot be projected out, and their flawed copies on the coarsest
   * level amplify rounding errors until CG breaks down. They are cut off if that does no harm.
   */
  private WideMethod withoutSuspectModes(List<WideLevel> hierarchy) {
    List<WideLevel> levels = new ArrayList<>(hierarchy);
    levels.replaceAll(level -> level.truncated(SUSPECT_ENERGY));
    WideMethod truncated = method(List.copyOf(levels));
    return trial(truncated, FAIR_RATE).rate() <= FAIR_RATE ? truncated : method(hierarchy);
  }

  /** Runs a trial, which ends early at a step that is slower than the limit. */
  private Trial trial(WideMethod method, double limit) {
    double[] error = new double[finest.nodes()];
    for (int u = 0; u < error.length; u++) {
      for (int k = vectors.nullity(); k < PANEL; k++) {
        error[ordering.node(u)] -= finest.scale(u) * vectors.x[u * PANEL + k];
      }
    }
    double[] r = new double[error.length];
    nullSpace.matrix().multiply(error, r, 1, team);
    double energy = Columns.dots(error, r, 1, team)[0];
    double goal = TRIAL_REDUCTION * TRIAL_REDUCTION * energy;
    PreconditionedCg cg = method.cg(1);
    cg.start(r);
    double worst = 0;
    while (energy > goal && worst <= limit) {
      cg.step(new boolean[] {true}, new double[1]);
      double left = Math.max(0, energy - cg.gain());
      worst = Math.max(worst, Math.sqrt(left / energy));
      energy = left;
    }
    Arrays.setAll(error, u -> -error[u]);
    cg.addCorrection(error);
    nullSpace.setSums(error, 1, null);
    double mass = 0;
    for (int u = 0; u < error.length; u++) {
      mass += nullSpace.matrix().diagonal(u) * error[u] * error[u];
    }
    return new Trial(worst, Math.max(energy, goal) < MUCH_SMOOTHER * vectors.leastEnergy() * mass);
  }

  /** Inverse iteration makes vectors smooth on the scale of the graph, and cycles clean them up. */
  private void improve(WideCycle cycle, int spared) {
    double[] x = vectors.x;
    if (panels == null) {
      panels = team.allocate(x.length, x.length);
    }
    if (spared < PANEL) {
      double[] kept = new double[PANEL];
      double[] replaced = new double[PANEL];
      for (int k = 0; k < PANEL; k++) {
        (k < vectors.nullity() || k >= PANEL - spared ? kept : replaced)[k] = 1;
      }
      shares.removeNullParts(vectors);
      cycle.apply(x, panels[0], scratch);
      Columns.combine(kept, x, replaced, panels[0], team);
    }
    for (int i = 0; i < CYCLES; i++) {
      finest.multiply(x, panels[1], PANEL);
      cycle.apply(panels[1], panels[0], scratch);
      Columns.combine(Columns.all(1, PANEL), x, Columns.all(-1, PANEL), panels[0], team);
    }
    shares.equalize(vectors, scratch);
  }
}
