package lamg.electrical;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.graph.Requirements;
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
 * tiny. So the stopping test is on the error: the residual is recomputed from differences, which do
 * not cancel, and solved for again until the correction is small at every node.
 */
@Internal
public final class Harmonic {
  /** The last correction, relative to the spread of the values. The error left is far smaller. */
  private static final double ACCURACY = 1e-7;

  /** The first solve is meant to be the only one that does real work. */
  private static final double FIRST_TOL = 1e-9;

  /** The later ones need only a few digits of the error. */
  private static final double LATER_TOL = 1e-3;

  /** Three digits a round are enough for any contrast that doubles can hold. */
  private static final int MAX_ROUNDS = 12;

  private final LazySolver solver;
  private final Laplacian a;
  private final int[] fixed;
  private final boolean[] reached;

  /** The nodes that are not fixed, in the components that have a fixed one. */
  private final int[] free;

  Harmonic(LazySolver solver, int[] fixed) {
    this.solver = solver;
    this.fixed = fixed;
    a = solver.matrix();
    Components components = a.components(solver.team());
    reached = new boolean[components.count()];
    boolean[] isFixed = new boolean[a.nodes()];
    for (int i = 0; i < fixed.length; i++) {
      Requirements.node(fixed[i], a.nodes(), "nodes", i);
      isFixed[fixed[i]] = true;
      reached[components.of(fixed[i])] = true;
    }
    free = IntStream.range(0, a.nodes()).filter(u -> !isFixed[u] && reaches(u)).toArray();
  }

  /** Extends each column, which has one value per fixed node, to all nodes. */
  public static double[][] extend(
      LazySolver solver, int[] nodes, double[][] columns, Progress progress) {
    var harmonic = new Harmonic(solver, nodes);
    Components components = solver.matrix().components();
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
    return reached[a.components().of(node)];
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
    refine(x, ranges, progress);
    if (!a.hasNegativeWeights() && !a.hasNegativeGround()) {
      // By the maximum principle, only rounding can leave the range.
      for (int j = 0; j < x.length; j++) {
        for (int u : free) {
          x[j][u] = Math.max(ranges[j].low(), Math.min(ranges[j].high(), x[j][u]));
        }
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
      return ACCURACY * (high - low) + 4 * Math.ulp(Math.max(-low, high));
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

  private void refine(double[][] x, Range[] ranges, Progress progress) {
    Solver inner = Solver.setup(restriction(), solver.options());
    var options = SolveOptions.defaults().withTol(FIRST_TOL).withProgress(progress);
    for (int round = 1; ; round++) {
      double[][] residuals = new double[x.length][];
      solver.team().run(x.length, j -> residuals[j] = netCurrents(x[j]));
      double[][] corrections = inner.solve(residuals, options);
      boolean settled = round > 1;
      for (int j = 0; j < x.length; j++) {
        double negligible = ranges[j].negligible();
        for (int i = 0; i < free.length; i++) {
          x[j][free[i]] += corrections[j][i];
          settled &= Math.abs(corrections[j][i]) <= negligible;
        }
      }
      if (settled) {
        return;
      }
      if (round == MAX_ROUNDS) {
        throw new InputException(
            "The weights span too many decades for the harmonic values to settle in doubles. Raise"
                + " the smallest weights, or fix a node in each weakly attached cluster.");
      }
      options = options.withTol(LATER_TOL);
    }
  }

  /** The current that flows into each free node. */
  private double[] netCurrents(double[] x) {
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    double[] net = new double[free.length];
    for (int i = 0; i < free.length; i++) {
      int u = free[i];
      double sum = -a.ground()[u] * x[u];
      for (int e = start[u]; e < start[u + 1]; e++) {
        sum += weight[e] * (x[neighbor[e]] - x[u]);
      }
      net[i] = sum;
    }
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
