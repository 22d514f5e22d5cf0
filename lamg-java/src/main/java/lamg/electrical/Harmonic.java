package lamg.electrical;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.graph.Requirements;
import lamg.graph.Sign;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;
import lamg.solver.Options;
import lamg.solver.Progress;
import lamg.solver.SolveOptions;

/**
 * The harmonic extension: fixed potentials at some nodes, and no net current at the others (Zhu,
 * Ghahramani and Lafferty, 2003). With sources there, it is a Poisson problem with a Dirichlet
 * condition. Costs a set-up and a solve of the {@link FreeNodes}.
 */
@Internal
public final class Harmonic {
  private static final double TOL = 1e-10;

  /** A share of the range that is well within the accuracy promised. */
  private static final double HARMLESS = 1e-8;

  /** Below this, a weight times a small drop in potential may underflow. */
  private static final double TINY = 1e-250;

  /** Times two to this power, the lightest double is no longer tiny. */
  private static final int MAX_LIFT = 250;

  /** Up to two to this power, the squares of currents are far from overflowing. */
  private static final int MAX_EXPONENT = 400;

  private final Laplacian a;
  private final boolean negated;
  private final Options setupOptions;
  private final Components components;
  private final int[] fixed;
  private final boolean[] reached;

  /** The nodes that are not fixed, in the components that have a fixed one. */
  private final int[] free;

  private final int maxSteps;
  private FreeNodes.Effort effort = FreeNodes.Effort.NONE;

  Harmonic(LazySolver solver, int[] fixed, int maxSteps) {
    this.maxSteps = maxSteps;
    a = Sign.positive(solver.matrix());
    negated = Sign.isNegative(solver.matrix());
    setupOptions = solver.options();
    this.fixed = fixed;
    components = solver.matrix().components(solver.team());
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
      LazySolver solver, int[] nodes, double[][] columns, HarmonicOptions options) {
    var harmonic = new Harmonic(solver, nodes, Integer.MAX_VALUE);
    if (options.unreached().isEmpty()) {
      harmonic.requireAllReached();
    }
    return harmonic.extend(columns, options);
  }

  /** The same without sources, for a fixed node in every component. */
  public static double[][] extend(
      LazySolver solver, int[] nodes, double[][] columns, Progress progress) {
    return extend(solver, nodes, columns, HarmonicOptions.defaults().withProgress(progress));
  }

  /** The nodes that a mask with one place per node marks. */
  public static int[] marked(boolean[] mask, int nodes) {
    if (mask.length != nodes) {
      throw new InputException(
          "The mask has %s places, but the graph has %s nodes. Give one per node."
              .formatted(mask.length, nodes));
    }
    return IntStream.range(0, nodes).filter(u -> mask[u]).toArray();
  }

  /** Whether some fixed node lies in this node's component. */
  boolean reaches(int node) {
    return reached[components.of(node)];
  }

  /** What the last extension took. */
  FreeNodes.Effort effort() {
    return effort;
  }

  private void requireAllReached() {
    int[] missed = IntStream.range(0, reached.length).filter(c -> !reached[c]).toArray();
    if (missed.length == 0) {
      return;
    }
    int size = components.size(missed[0]);
    throw new InputException(
        ("No node is fixed in %s of the %s components, which hold %s of the nodes, so nothing"
                + " determines their values. The first is component %s (%s %s, from node %s)."
                + " Fix a node in each, or pass unreached=np.nan to solve the rest.")
            .formatted(
                missed.length,
                reached.length,
                IntStream.of(missed).map(components::size).sum(),
                missed[0],
                size,
                size == 1 ? "node" : "nodes",
                components.firstNode(missed[0])));
  }

  /** The extension, with 0 where no fixed node reaches unless the options give another value. */
  double[][] extend(double[][] columns, HarmonicOptions options) {
    double[][] x = Arrays.stream(columns).map(this::place).toArray(double[][]::new);
    double[][] sources = sources(options.sources(), x.length);
    if (free.length > 0 && x.length > 0) {
      var solveOptions = SolveOptions.defaults().withTol(TOL).withProgress(options.progress());
      solve(columns, x, sources, solveOptions);
    }
    double filling = options.unreached().orElse(0);
    for (double[] column : x) {
      Arrays.setAll(column, u -> reaches(u) ? column[u] : filling);
    }
    return x;
  }

  private void solve(double[][] columns, double[][] x, double[][] sources, SolveOptions options) {
    boolean grounded = Arrays.stream(a.ground()).anyMatch(weight -> weight != 0);
    var ranges = Arrays.stream(columns).map(values -> range(values, grounded)).toList();
    for (int j = 0; j < x.length; j++) {
      // From within the range, an offset common to all values costs no digits.
      double low = ranges.get(j).getMin();
      double[] column = x[j];
      Arrays.setAll(column, u -> low);
      for (int i = 0; i < fixed.length; i++) {
        column[fixed[i]] = columns[j][i];
      }
    }
    if (!FreeNodes.isMonotone(a)) {
      effort = new FreeNodes(a, free, setupOptions, maxSteps).solve(x, sources, options);
      return;
    }
    double lift = lift();
    Laplacian lifted = lift == 1 ? a : a.times(lift);
    Laplacian capped = Bottlenecks.cap(lifted, fixed);
    for (int j = 0; sources != null && j < x.length; j++) {
      double[] b = sources[j];
      Arrays.setAll(b, u -> lift * b[u]);
    }
    effort = new FreeNodes(capped, free, setupOptions, maxSteps).solve(x, sources, options);
    for (int j = 0; j < x.length; j++) {
      if (sources == null) {
        clamp(x[j], ranges.get(j));
      } else if (capped != lifted) {
        requireHarmless(lifted, capped, x[j]);
      }
    }
  }

  /** By the maximum principle, only rounding can have left the range. */
  private void clamp(double[] x, DoubleSummaryStatistics range) {
    for (int u : free) {
      x[u] = Math.max(range.getMin(), Math.min(range.getMax(), x[u]));
    }
  }

  /** Sources may drive a current round a cluster, whose capped edges then drop too much. */
  private void requireHarmless(Laplacian whole, Laplacian capped, double[] x) {
    DoubleSummaryStatistics range = range(x, false);
    double harmless = HARMLESS * (range.getMax() - range.getMin());
    for (int u : free) {
      for (int e = whole.start()[u]; e < whole.start()[u + 1]; e++) {
        double drop = Math.abs(x[u] - x[whole.neighbor()[e]]);
        if (capped.weight()[e] < whole.weight()[e] && drop > harmless + 4 * Math.ulp(x[u])) {
          throw Currents.tooManyDecades();
        }
      }
    }
  }

  /** The interval of a column's fixed values, the ground's 0 included if there is a ground. */
  private static DoubleSummaryStatistics range(double[] values, boolean grounded) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    if (grounded) {
      all.accept(0);
    }
    return all;
  }

  /**
   * A power of two for both sides of the equation, if the lightest weight needs one: a current
   * through it must keep its digits, and its inverse must not overflow.
   */
  private double lift() {
    double lightest = Arrays.stream(a.weight(), 0, a.start()[a.nodes()]).min().orElse(1);
    double heaviest = Arrays.stream(a.diagonal()).max().orElse(1);
    int exponent = Math.min(MAX_LIFT, MAX_EXPONENT - Math.getExponent(heaviest));
    return lightest < TINY && exponent > 0 ? Math.scalb(1.0, exponent) : 1;
  }

  /** One column of sources for each of x, in the sign of the positive matrix; or null. */
  private double[][] sources(double[][] given, int columns) {
    if (given == null) {
      return null;
    }
    if (given.length != 1 && given.length != columns) {
      throw new InputException(
          "b has %s columns, but the values have %s. Give one, or as many."
              .formatted(given.length, columns));
    }
    double[][] sources = new double[columns][a.nodes()];
    for (int j = 0; j < columns; j++) {
      double[] b = given[j % given.length];
      if (b.length != a.nodes()) {
        throw new InputException(
            "b has %s values, but the graph has %s nodes. Give one per node."
                .formatted(b.length, a.nodes()));
      }
      for (int u : free) {
        if (!Double.isFinite(b[u])) {
          throw new InputException("b is %s at node %s, but must be finite.".formatted(b[u], u));
        }
        sources[j][u] = negated ? -b[u] : b[u];
      }
    }
    return sources;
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
}
