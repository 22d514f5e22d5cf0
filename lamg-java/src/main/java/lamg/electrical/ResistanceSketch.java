package lamg.electrical;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Internal;
import lamg.kernel.Team;
import lamg.solver.LazySolver;
import lamg.solver.SolveOptions;

/**
 * Approximate resistances between any nodes, without further solves (Spielman and Srivastava,
 * 2008). Every resistor drives a current of random sign and of the square root of its weight; the
 * mean square of the drop from u to v is then their resistance. A query costs one subtraction per
 * dimension. Immutable, and so fit for many threads.
 */
public final class ResistanceSketch {
  /** The share of epsilon that the solves' own error may take. */
  private static final double SOLVER_SHARE = 0.01;

  /** Doubles reach no smaller residual. */
  private static final double MIN_TOL = 1e-13;

  private final SketchPlan plan;
  private final Components components;
  private final Team team;
  private final int nodes;

  /** Doubles, since a strong edge's drop must show beside the potential across a weak one. */
  private final double[][] potentials;

  private ResistanceSketch(LazySolver solver, SketchPlan plan, DoubleConsumer progress) {
    if (plan.bytes() > Runtime.getRuntime().maxMemory()) {
      throw new TooLarge(plan);
    }
    Laplacian a = solver.matrix();
    this.plan = plan;
    team = solver.team();
    components = a.components(team);
    nodes = a.nodes();
    progress.accept(0);
    // All at once, so that a shortage shows before the work and not after most of it.
    potentials = new double[plan.dimensions()][nodes];
    var options = SolveOptions.defaults().withTol(tolerance(a, plan.epsilon()));
    var random = new SplittableRandom(solver.options().seed());
    for (int first = 0; first < potentials.length; first += Resistances.BATCH) {
      int end = Math.min(potentials.length, first + Resistances.BATCH);
      long[] seeds = random.longs(end - first).toArray();
      double[][] b = new double[seeds.length][];
      int offset = first;
      team.run(b.length, j -> b[j] = inflow(a, offset + j, new SplittableRandom(seeds[j])));
      Currents.drive(solver.get(), b, options, (x, j) -> add(x, potentials[offset + j]));
      progress.accept((double) end / potentials.length);
    }
  }

  /** Makes a sketch, and reports the share done. */
  @Internal
  public static ResistanceSketch of(
      LazySolver solver, double epsilon, double failureProbability, DoubleConsumer progress) {
    SketchPlan plan = SketchPlan.of(solver.matrix(), epsilon, failureProbability);
    return new ResistanceSketch(solver, plan, progress);
  }

  /** A sketch that cannot fit in the heap, found out without trying. */
  @Internal
  public static final class TooLarge extends OutOfMemoryError {
    private static final long serialVersionUID = 1L;

    private TooLarge(SketchPlan plan) {
      super(
          ("The sketch needs %s MB, but Java's heap has %s MB. Raise epsilon, or the heap with"
                  + " -Xmx (from Python, in LAMG_JAVA_OPTS).")
              .formatted(plan.bytes() / 1_000_000, Runtime.getRuntime().maxMemory() / 1_000_000));
    }
  }

  /** A pair's error is at most the error's energy, in which a weak edge's residual counts more. */
  private static double tolerance(Laplacian a, double epsilon) {
    var weights = Arrays.stream(a.weight(), 0, a.start()[a.nodes()]).summaryStatistics();
    double contrast = weights.getCount() == 0 ? 1 : weights.getMax() / weights.getMin();
    return Math.max(MIN_TOL, SOLVER_SHARE * epsilon / Math.sqrt(Math.max(1, a.nodes()) * contrast));
  }

  private static void add(double[] term, double[] sum) {
    for (int u = 0; u < sum.length; u++) {
      sum[u] += term[u];
    }
  }

  private double[] inflow(Laplacian a, int dimension, SplittableRandom random) {
    double[] b = new double[nodes];
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    double[] ground = a.ground();
    int resistor = 0;
    for (int u = 0; u < nodes; u++) {
      for (int e = start[u]; e < start[u + 1]; e++) {
        if (neighbor[e] > u) {
          double current = Math.sqrt(weight[e]) * sign(resistor++, dimension, random);
          b[u] += current;
          b[neighbor[e]] -= current;
        }
      }
      if (ground[u] > 0) {
        b[u] += Math.sqrt(ground[u]) * sign(resistor++, dimension, random);
      }
    }
    return b;
  }

  /** In an exact sketch, each dimension drives one resistor alone. */
  private double sign(int resistor, int dimension, SplittableRandom random) {
    if (isExact()) {
      return resistor == dimension ? 1 : 0;
    }
    return random.nextInt() >> 31 | 1;
  }

  private boolean isExact() {
    return plan.failureProbability() == 0;
  }

  /** What this sketch promises, and the memory that it takes. */
  public SketchPlan plan() {
    return plan;
  }

  /** The resistance between two nodes: 0 if they are the same, infinity across components. */
  public double resistance(int u, int v) {
    return resistance(new int[] {u}, new int[] {v})[0];
  }

  /** The resistance of each pair {@code {u, v}}. */
  public double[] resistance(int[][] pairs) {
    return resistance(Resistances.ends(pairs, 0), Resistances.ends(pairs, 1));
  }

  /** The resistance between each {@code from[i]} and {@code to[i]}. */
  @Internal
  public double[] resistance(int[] from, int[] to) {
    Resistances.check(from, to, nodes);
    double[] sums = new double[from.length];
    for (double[] x : potentials) {
      team.forRanges(
          sums.length,
          sums.length,
          (part, first, end) -> {
            for (int i = first; i < end; i++) {
              double drop = x[from[i]] - x[to[i]];
              sums[i] += drop * drop;
            }
          });
    }
    for (int i = 0; i < sums.length; i++) {
      boolean joined = components.of(from[i]) == components.of(to[i]);
      sums[i] = joined ? sums[i] / (isExact() ? 1 : potentials.length) : Double.POSITIVE_INFINITY;
    }
    return sums;
  }

  @Override
  public String toString() {
    return "ResistanceSketch[" + plan + "]";
  }
}
