package lamg.electrical;

import java.util.function.DoubleConsumer;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Internal;
import lamg.kernel.Team;
import lamg.solver.LazySolver;

/**
 * Approximate resistances between any nodes, without further solves. It keeps the potentials of
 * {@link RandomCurrents}, so a query costs one subtraction per dimension. Immutable, and so fit for
 * many threads.
 */
public final class ResistanceSketch {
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
    Batches.drive(
        solver,
        potentials.length,
        RandomCurrents.tolerance(nodes, Bottlenecks.contrast(a), plan.epsilon()),
        isExact()
            ? dimension -> RandomCurrents.inflow(a, resistor -> resistor == dimension ? 1 : 0)
            : RandomCurrents.inflows(a, potentials.length, solver.options().seed()),
        this::keep,
        progress);
  }

  /** Makes a sketch, and reports the share done. */
  @Internal
  public static ResistanceSketch of(
      LazySolver solver, double epsilon, double failureProbability, DoubleConsumer progress) {
    SketchPlan plan = SketchPlan.of(solver.matrix(), epsilon, failureProbability);
    return new ResistanceSketch(solver.positive(), plan, progress);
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

  private void keep(Potentials[] batch, int first) {
    for (int j = 0; j < batch.length; j++) {
      System.arraycopy(batch[j].rounded(), 0, potentials[first + j], 0, nodes);
    }
  }

  /** In an exact sketch, each dimension drives one resistor alone. */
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
