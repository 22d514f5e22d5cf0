package lamg.method.relaxation;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;
import lamg.iterate.Cycle;
import lamg.iterate.Iteration;
import lamg.iterate.Lazy;
import lamg.iterate.Method;
import lamg.iterate.Noise;
import lamg.iterate.NullSpace;
import lamg.iterate.Tier;
import lamg.iterate.Vectors;
import lamg.kernel.Entries;
import lamg.kernel.Kernels;
import lamg.kernel.Team;

/**
 * No coarsening, for graphs on which relaxation alone is fast (Livne and Brandt, 3.2). A few steps
 * of CG tell those apart at a fraction of the cost of the paper's 15 sweeps. They cannot see a
 * small slow part of a large graph, so multigrid stands behind this method, and is set up when a
 * solve turns out slow or a cycle is asked for.
 */
public final class RelaxationMethod implements Method {
  private static final int TRIAL_STEPS = 6;

  /** At this rate 1e-8 takes some fifty steps, which is less than multigrid costs. */
  private static final double FAST_RATE = 0.72;

  /**
   * A continuous spectrum slows CG gradually. A step whose rate is this many times the last one's
   * is a pause at outlying eigenvalues, such as those of communities, after which CG is fast again.
   */
  private static final double PAUSE = 1.6;

  /** What the first step's rate counts as, since it is fast on any graph. */
  private static final double FIRST_RATE = 0.55;

  /** After a pause the trial goes on to this many steps, and must have gained this factor. */
  private static final int PATIENT_STEPS = 12;

  private static final double PATIENT_GAIN = 0.01;

  /** A trial that has come this far when it slows gets the same chance. */
  private static final double NEAR_GAIN = 0.03;

  /** A step this fast in the second half of the trial ends it early. */
  private static final double VERY_FAST_RATE = 0.45;

  /** A graph this small is factored before the trial would end. */
  private static final int MIN_NODES = 500;

  /** Rows with this share of their diagonal in ground converge at about that rate, if all do. */
  private static final double DOMINANT = 0.05;

  /** A set-up and a solve cost about this many steps: of the lean method, and of the wide one. */
  private static final int LEAN_BUDGET = 64;

  private static final int WIDE_BUDGET = 600;

  /** Before the wide method, a trial need only gain this factor within so many steps. */
  private static final double STEADY_GAIN = 1e-4;

  private static final int STEADY_STEPS = 80;

  private final Laplacian a;
  private final int budget;
  private final Team team;
  private final double[] inverse;
  private final Lazy<Method> multigrid;

  /** The trial's scratch, which the first solve takes over. */
  private final AtomicReference<JacobiCg> spare = new AtomicReference<>();

  private RelaxationMethod(Laplacian a, Team team, Supplier<Method> multigrid, int budget) {
    this.a = a;
    this.budget = budget;
    this.team = team;
    this.multigrid = new Lazy<>(multigrid);
    inverse = new double[a.nodes()];
  }

  /**
   * This method if relaxation is fast on a graph, with multigrid set up {@code later} if need be;
   * and else multigrid, {@code now}. Most meshes are told without a trial.
   */
  public static Method orElse(
      Supplier<Method> now, Supplier<Method> later, NullSpace nullSpace, long seed, Team team) {
    Laplacian a = nullSpace.matrix();
    Method method = dominant(a) || mayExpand(a) ? ifFast(later, nullSpace, seed, team) : null;
    return method != null ? method : now.get();
  }

  /** This method, with a stronger one behind it, if a trial shows it to be fast; else null. */
  public static Method ifFast(
      Supplier<Method> stronger, NullSpace nullSpace, long seed, Team team) {
    if (nullSpace.matrix().nodes() < MIN_NODES) {
      return null;
    }
    var method = new RelaxationMethod(nullSpace.matrix(), team, stronger, LEAN_BUDGET);
    return fast(method.beginTrial(method.randomResidual(nullSpace, seed))) ? method : null;
  }

  /**
   * This method if it is steady on a small world, such as a regression's normal equations; else
   * null. There the wide hierarchy behind it fills in, and costs as much as hundreds of steps.
   */
  public static Method ifSteady(Supplier<Method> wide, NullSpace nullSpace, long seed, Team team) {
    if (!mayExpand(nullSpace.matrix())) {
      return null;
    }
    var method = new RelaxationMethod(nullSpace.matrix(), team, wide, WIDE_BUDGET);
    // Null vectors hide in such matrices, so only a product is sure to have a solution.
    double[] v = method.randomResidual(nullSpace, seed);
    Arrays.setAll(v, u -> v[u] * method.inverse[u]);
    double[] r = new double[v.length];
    nullSpace.matrix().multiply(v, r, 1, team);
    return gains(method.beginTrial(r), STEADY_GAIN, STEADY_STEPS) ? method : null;
  }

  /** Neither the numbering nor the neighbourhoods show that the graph's diameter is large. */
  private static boolean mayExpand(Laplacian a) {
    return a.nodes() >= MIN_NODES && Ordering.scattered(a) && !Growth.slow(a);
  }

  private static boolean dominant(Laplacian a) {
    for (int u = 0; u < a.nodes(); u++) {
      if (a.ground()[u] < DOMINANT * a.diagonal(u)) {
        return false;
      }
    }
    return true;
  }

  /** Also inverts the diagonal, in the same pass. */
  private double[] randomResidual(NullSpace nullSpace, long seed) {
    double[] r = new double[a.nodes()];
    team.forTiles(
        a.nodes(),
        4,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            inverse[u] = Entries.invert(a.diagonal(u));
            r[u] = Math.sqrt(a.diagonal(u)) * Noise.uniform(seed, u);
          }
        });
    nullSpace.balance(r, 1);
    return r;
  }

  private JacobiCg beginTrial(double[] r) {
    JacobiCg trial = newIteration(1);
    trial.start(r);
    spare.set(trial);
    return trial;
  }

  private static boolean fast(JacobiCg trial) {
    double gain = step(trial);
    double last = FIRST_RATE;
    for (int steps = 2; steps <= TRIAL_STEPS; steps++) {
      double rate = step(trial);
      gain *= rate;
      if (rate >= PAUSE * last || (rate > FAST_RATE && gain <= NEAR_GAIN)) {
        return gains(trial, PATIENT_GAIN / gain, PATIENT_STEPS - steps);
      }
      if (rate > FAST_RATE || (steps > TRIAL_STEPS / 2 && rate <= VERY_FAST_RATE)) {
        return rate <= FAST_RATE;
      }
      last = rate;
    }
    return true;
  }

  private static boolean gains(JacobiCg trial, double factor, int steps) {
    double gain = 1;
    for (int step = 0; step < steps && gain > factor; step++) {
      gain *= step(trial);
    }
    return gain <= factor;
  }

  /** Takes a step, and returns the factor by which it changed the residual. */
  private static double step(JacobiCg trial) {
    double before = trial.scaledNorm();
    trial.step(new boolean[] {true}, new double[1]);
    return Vectors.quotient(trial.scaledNorm(), before);
  }

  private JacobiCg newIteration(int width) {
    return new JacobiCg(
        a, inverse, Kernels.rows(width), team, () -> multigrid.get().iteration(width), budget);
  }

  @Override
  public String name() {
    return "relaxation";
  }

  @Override
  public Iteration iteration(int width) {
    JacobiCg used = width == 1 ? spare.getAndSet(null) : null;
    return used != null ? used : newIteration(width);
  }

  @Override
  public Cycle cycle(int width) {
    return multigrid.get().cycle(width);
  }

  @Override
  public Cycle preconditioner(int width) {
    return multigrid.get().preconditioner(width);
  }

  @Override
  public int[] coarseNodes(int maxNodes) {
    return multigrid.get().coarseNodes(maxNodes);
  }

  @Override
  public List<Tier> levels() {
    return List.of(Tier.finest(a));
  }
}
