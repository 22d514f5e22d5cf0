package lamg.electrical;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.graph.Requirements;
import lamg.iterate.Cycle;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;
import lamg.solver.Progress;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;

/**
 * The harmonic extension: fixed potentials at some nodes, and no net current at the others (Zhu,
 * Ghahramani and Lafferty, 2003). The free nodes form a grounded matrix with a set-up of its own.
 *
 * <p>With weights over many decades, a weakly attached cluster can be far off while the residual is
 * tiny. So after the solve, cycles go on until they change no value, each from a residual that is
 * recomputed from differences, which do not cancel.
 */
@Internal
public final class Harmonic {
  private static final double TOL = 1e-10;

  /**
   * The last change, relative to the range. At a rate of 0.999 it still leaves an error of 1e-7.
   */
  private static final double SETTLED = 1e-10;

  /** One or two cycles are usual, and a few dozen where the solve could not see a cluster. */
  private static final int MAX_CYCLES = 500;

  private final LazySolver solver;
  private final Laplacian a;
  private final Components components;

  /** Whether the maximum principle holds. */
  private final boolean monotone;

  private final int[] fixed;
  private final boolean[] reached;

  /** The nodes that are not fixed, in the components that have a fixed one. */
  private final int[] free;

  Harmonic(LazySolver solver, int[] fixed) {
    this.solver = solver;
    this.fixed = fixed;
    int nodes = solver.matrix().nodes();
    components = solver.matrix().components(solver.team());
    reached = new boolean[components.count()];
    boolean[] isFixed = new boolean[nodes];
    for (int i = 0; i < fixed.length; i++) {
      Requirements.node(fixed[i], nodes, "nodes", i);
      isFixed[fixed[i]] = true;
      reached[components.of(fixed[i])] = true;
    }
    free = IntStream.range(0, nodes).filter(u -> !isFixed[u] && reaches(u)).toArray();
    Laplacian given = solver.matrix();
    monotone = !given.hasNegativeWeights() && !given.hasNegativeGround();
    a = monotone ? Bottlenecks.cap(given, fixed) : given;
  }

  /** Extends each column, which has one value per fixed node, to all nodes. */
  public static double[][] extend(
      LazySolver solver, int[] nodes, double[][] columns, Progress progress) {
    var harmonic = new Harmonic(solver, nodes);
    Components components = harmonic.components;
    for (int c = 0; c < components.count(); c++) {
      if (!harmonic.reached[c]) {
        throw new InputException(
            ("No node is fixed in component %s (%s nodes, from node %s), so its values are not"
                    + " determined. Fix one of its nodes, or leave it out.")
                .formatted(c, components.size(c), components.firstNode(c)));
      }
    }
    return harmonic.extend(columns, progress);
  }

  /** Whether some fixed node lies in this node's component. */
  boolean reaches(int node) {
    return reached[components.of(node)];
  }

  /** The same, with 0 wherever no fixed node reaches. */
  double[][] extend(double[][] columns, Progress progress) {
    double[][] x = Arrays.stream(columns).map(this::place).toArray(double[][]::new);
    if (free.length == 0 || x.length == 0) {
      return x;
    }
    boolean grounded = Arrays.stream(a.ground()).anyMatch(weight -> weight != 0);
    Range[] ranges = Arrays.stream(columns).map(c -> Range.of(c, grounded)).toArray(Range[]::new);
    for (int j = 0; j < x.length; j++) {
      // From within the range, an offset common to all values costs no digits.
      for (int u : free) {
        x[j][u] = ranges[j].low();
      }
    }
    Solver inner = Solver.setup(restriction(), solver.options().restrictedTo(free));
    double[][] b = new double[x.length][];
    solver.team().run(x.length, j -> b[j] = netCurrents(x[j]));
    var options = SolveOptions.defaults().withTol(TOL).withProgress(progress);
    // Where cycles follow, it is they that judge the answer.
    double[][] steps =
        monotone ? inner.solveDetailed(b, options).sharedColumns() : inner.solve(b, options);
    Cycle cycle = monotone ? inner.cycle(1) : null;
    for (int j = 0; j < x.length; j++) {
      move(x[j], steps[j]);
      if (monotone) {
        settle(x[j], ranges[j], cycle);
      }
    }
    return x;
  }

  /** The interval of a column's fixed values, the ground's 0 included if there is a ground. */
  private record Range(double low, double high) {
    static Range of(double[] values, boolean grounded) {
      var all = Arrays.stream(values).summaryStatistics();
      if (grounded) {
        all.accept(0);
      }
      return new Range(all.getMin(), all.getMax());
    }

    /** A change that does not matter, or that doubles of this size can hardly hold. */
    double negligible() {
      return SETTLED * (high - low) + 4 * Math.ulp(Math.max(-low, high));
    }
  }

  private double[] place(double[] values) {
    if (values.length != fixed.length) {
      throw new InputException(
          "There are %s values for %s fixed nodes. Give one value per fixed node."
              .formatted(values.length, fixed.length));
    }
    double[] x = new double[a.nodes()];
    for (int i = 0; i < fixed.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(
            "The value for node %s is %s, but must be finite.".formatted(fixed[i], values[i]));
      }
      x[fixed[i]] = values[i];
    }
    for (int i = 0; i < fixed.length; i++) {
      if (x[fixed[i]] != values[i]) {
        throw new InputException(
            "Node %s is fixed at both %s and %s. Give it one value."
                .formatted(fixed[i], values[i], x[fixed[i]]));
      }
    }
    return x;
  }

  private void settle(double[] x, Range range, Cycle cycle) {
    double[] step = new double[free.length];
    for (int cycles = 0; cycles < MAX_CYCLES; cycles++) {
      cycle.apply(netCurrents(x), step);
      if (move(x, step) <= range.negligible()) {
        // By the maximum principle, only rounding can have left the range.
        for (int u : free) {
          x[u] = Math.max(range.low(), Math.min(range.high(), x[u]));
        }
        return;
      }
    }
    throw Currents.tooManyDecades();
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

  /** The current that flows into each free node. */
  private double[] netCurrents(double[] x) {
    double[] net = new double[free.length];
    Arrays.setAll(net, i -> -Currents.outflow(a, x, free[i]));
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
