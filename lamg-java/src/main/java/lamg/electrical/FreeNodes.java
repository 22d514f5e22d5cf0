package lamg.electrical;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import lamg.graph.Laplacian;
import lamg.iterate.Cycle;
import lamg.solver.LazySolver;
import lamg.solver.Options;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;

/**
 * Solves {@code A x = b} at the free nodes, for given potentials at the others. The free nodes form
 * a grounded matrix with a set-up of its own.
 *
 * <p>With weights over many decades, a weakly attached cluster can be far off while the residual is
 * tiny. So after the solve, cycles go on until they change no value, each from a residual that is
 * recomputed from differences, which do not cancel.
 */
final class FreeNodes {
  /**
   * The last change, relative to the range. At a rate of 0.999 it still leaves an error of 1e-7.
   */
  private static final double SETTLED = 1e-10;

  /** One or two cycles are usual, and a few dozen where the solve could not see a cluster. */
  private static final int MAX_CYCLES = 500;

  private final Laplacian a;
  private final int[] free;
  private final Options options;
  private final int maxSteps;

  /**
   * What an iteration spent.
   *
   * @param steps the most steps on any column
   * @param change the sum of what the last step changed, over all columns
   */
  record Effort(int steps, double change) {
    static final Effort NONE = new Effort(0, 0);

    Effort plus(Effort other) {
      return new Effort(Math.max(steps, other.steps), change + other.change);
    }
  }

  /** A step is the solve, or a cycle after it. With fewer than it needs, it stops short. */
  FreeNodes(Laplacian a, int[] free, Options options, int maxSteps) {
    this.maxSteps = maxSteps;
    this.a = a;
    this.free = free;
    this.options = options.restrictedTo(free).withSolves(1);
  }

  /** Whether the maximum principle holds. */
  static boolean isMonotone(Laplacian a) {
    return !a.hasNegativeWeights() && !a.hasNegativeGround();
  }

  /**
   * Improves the free values of each column of x. The sources are null, or have as many columns.
   */
  Effort solve(double[][] x, double[][] sources, SolveOptions solveOptions) {
    var inner = new LazySolver(restriction(), options);
    inner.expect(x.length);
    return Currents.definite(() -> solve(inner.get(), x, sources, solveOptions));
  }

  private Effort solve(Solver inner, double[][] x, double[][] sources, SolveOptions solveOptions) {
    double[][] b = sources == null ? new double[x.length][] : sources;
    double[][] unmet = new double[x.length][];
    inner.team().run(x.length, j -> unmet[j] = netCurrents(x[j], b[j]));
    // Where cycles follow, it is they that judge the answer.
    Cycle cycle = isMonotone(a) ? inner.cycle(1) : null;
    double[][] steps =
        cycle != null
            ? inner.solveDetailed(unmet, solveOptions).sharedColumns()
            : inner.solve(unmet, solveOptions);
    Effort effort = Effort.NONE;
    for (int j = 0; j < x.length; j++) {
      move(x[j], steps[j]);
      effort = effort.plus(settle(x[j], b[j], cycle, steps[j]));
    }
    return effort;
  }

  /** Goes on from the solve's step, which it overwrites. Without a cycle, that step is the last. */
  private Effort settle(double[] x, double[] b, Cycle cycle, double[] step) {
    int steps = 1;
    for (boolean settled = cycle == null; !settled && steps < maxSteps; steps++) {
      cycle.apply(netCurrents(x, b), step);
      double change = move(x, step);
      settled = change <= negligible(Arrays.stream(x).summaryStatistics());
      if (!Double.isFinite(change) || (!settled && steps == MAX_CYCLES)) {
        throw Currents.tooManyDecades();
      }
    }
    return new Effort(steps, Arrays.stream(step).map(Math::abs).sum());
  }

  /** A change that does not matter, or that doubles of this size can hardly hold. */
  private static double negligible(DoubleSummaryStatistics values) {
    double high = values.getMax();
    double low = values.getMin();
    return SETTLED * (high - low) + 4 * Math.ulp(Math.max(-low, high));
  }

  /** Adds a step to the free values, and returns its largest entry. */
  private double move(double[] x, double[] step) {
    double largest = 0;
    for (int i = 0; i < free.length; i++) {
      x[free[i]] += step[i];
      largest = Math.max(largest, Math.abs(step[i]));
    }
    return largest;
  }

  /** The current that flows into each free node, and that it does not pass on. */
  private double[] netCurrents(double[] x, double[] b) {
    double[] net = new double[free.length];
    Arrays.setAll(net, i -> (b == null ? 0 : b[free[i]]) - Currents.outflow(a, x, free[i]));
    return net;
  }

  /** The rows and columns of the free nodes. Their edges to fixed nodes become ground. */
  private Laplacian restriction() {
    int[] index = new int[a.nodes()];
    Arrays.fill(index, -1);
    for (int i = 0; i < free.length; i++) {
      index[free[i]] = i;
    }
    int[] start = new int[free.length + 1];
    int[] neighbor = new int[Arrays.stream(free).map(a::degree).sum()];
    double[] weight = new double[neighbor.length];
    double[] ground = new double[free.length];
    int next = 0;
    for (int i = 0; i < free.length; i++) {
      ground[i] = a.ground()[free[i]];
      for (int e = a.start()[free[i]]; e < a.start()[free[i] + 1]; e++) {
        if (index[a.neighbor()[e]] < 0) {
          ground[i] += a.weight()[e];
        } else {
          neighbor[next] = index[a.neighbor()[e]];
          weight[next++] = a.weight()[e];
        }
      }
      start[i + 1] = next;
    }
    return Laplacian.fromWeights(start, neighbor, weight, ground);
  }
}
