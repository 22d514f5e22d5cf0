package lamg.electrical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.kernel.Internal;
import lamg.kernel.Team;
import lamg.solver.LazySolver;
import lamg.solver.SolveOptions;

/**
 * Label spreading (Zhou, Bousquet, Lal, Weston and Schölkopf, 2004): the rows of F, scaled to sum
 * to 1, where {@code (I - α D^-1/2 W D^-1/2) F = (1 - α) Y} and D holds the column sums of W.
 *
 * <p>For a symmetric W that is a solve with the grounded Laplacian {@code D - α W}. But F falls off
 * exponentially from the labels, and the scaling brings its smallest rows to light, where a solve
 * leaves only noise. So Gauss-Seidel sweeps follow. They add positive terms alone, which keeps
 * those rows' digits, and in breadth-first order the first reaches every node. A directed graph
 * gets the sweeps alone.
 */
@Internal
public final class LabelSpreading {
  private static final double SOLVE_TOL = 1e-11;

  /** After such a solve, a row of this share of the largest still has a few digits. */
  private static final double ABOVE_NOISE = 1e-7;

  /** A solve with entries that are off by this share is still a good start. */
  private static final double ASYMMETRY = 1e-9;

  private final SparseMatrix w;
  private final double alpha;
  private final int[] labels;
  private final int classes;

  /** The roots of D, with 1 for an empty column. */
  private final double[] root;

  /** The entries of {@code α D^-1/2 W D^-1/2}. */
  private final double[] share;

  /** F, node by node. */
  private final double[] f;

  /** The sums of what the last step changed in F, and in its scaled rows. */
  private double change;

  private double scaledChange;

  /**
   * Takes positive affinities in sorted rows without loops, and an α between 0 and 1. Classes count
   * from 0 without a gap, and -1 is unknown.
   */
  public LabelSpreading(SparseMatrix w, int[] labels, double alpha) {
    this.w = w;
    this.labels = labels;
    this.alpha = alpha;
    classes = IntStream.of(labels).max().orElse(-1) + 1;
    root = new double[labels.length];
    for (int e = 0; e < w.entries(); e++) {
      root[w.index()[e]] += w.value()[e];
    }
    Arrays.setAll(root, u -> root[u] > 0 ? Math.sqrt(root[u]) : 1);
    share = new double[w.entries()];
    for (int u = 0; u < labels.length; u++) {
      for (int e = w.start()[u]; e < w.start()[u + 1]; e++) {
        share[e] = w.value()[e] / root[u] / root[w.index()[e]] * alpha;
      }
    }
    f = new double[Math.multiplyExact(labels.length, classes)];
  }

  /** Takes steps, the solve and then sweeps, until F and its scaled rows change by under tol. */
  public LabelChances spread(double tol, int maxSteps) {
    SparseMatrix mirror = w.transpose();
    int steps = 0;
    if (isMirrored(mirror)) {
      solve(mirror);
      change = Arrays.stream(f).sum();
      steps++;
    }
    List<int[]> layers = layers(mirror);
    double[] rows = new double[classes * layers.stream().mapToInt(l -> l.length).max().orElse(0)];
    for (boolean moving = true; moving && steps < maxSteps; steps++) {
      Team.checkInterrupt();
      change = 0;
      scaledChange = 0;
      layers.forEach(layer -> relax(layer, rows));
      moving = Math.max(change, scaledChange) >= tol;
    }
    return new LabelChances(chances(), steps, change);
  }

  /** Whether W is symmetric, but for the rounding that a kernel's matrix products leave. */
  private boolean isMirrored(SparseMatrix mirror) {
    return Arrays.equals(w.start(), mirror.start())
        && IntStream.range(0, w.entries())
            .allMatch(
                e ->
                    w.index()[e] == mirror.index()[e]
                        && Math.abs(w.value()[e] - mirror.value()[e])
                            <= ASYMMETRY * w.value()[e] + Double.MIN_NORMAL);
  }

  /** Starts F from a solve, in the rows that stand above its noise. */
  private void solve(SparseMatrix mirror) {
    double[] weight = new double[w.entries()];
    Arrays.setAll(
        weight, e -> Math.max(Double.MIN_VALUE, alpha * Math.min(w.value()[e], mirror.value()[e])));
    double[] ground =
        Arrays.stream(root).map(r -> Math.max(Double.MIN_NORMAL, (1 - alpha) * r * r)).toArray();
    double[][] b = new double[classes][labels.length];
    for (int u = 0; u < labels.length; u++) {
      if (labels[u] >= 0) {
        b[labels[u]][u] = (1 - alpha) * root[u];
      }
    }
    Laplacian a = Laplacian.fromWeights(w.start(), w.index(), weight, ground);
    var solver = new LazySolver(a);
    solver.expect(classes);
    double[][] x =
        solver.get().solveDetailed(b, SolveOptions.defaults().withTol(SOLVE_TOL)).sharedColumns();
    for (int c = 0; c < classes; c++) {
      for (int u = 0; u < labels.length; u++) {
        f[u * classes + c] = Math.max(0, root[u] * x[c][u]);
      }
    }
    double largest =
        IntStream.range(0, labels.length).mapToDouble(u -> total(f, u)).max().orElse(0);
    for (int u = 0; u < labels.length; u++) {
      if (total(f, u) < ABOVE_NOISE * largest) {
        Arrays.fill(f, u * classes, (u + 1) * classes, 0);
      }
    }
  }

  /** The labelled nodes, those that the edges of W's transpose lead to from them, and so on. */
  private List<int[]> layers(SparseMatrix mirror) {
    int[] order = new int[labels.length];
    boolean[] seen = new boolean[labels.length];
    int count = 0;
    for (int u = 0; u < labels.length; u++) {
      if (labels[u] >= 0) {
        seen[u] = true;
        order[count++] = u;
      }
    }
    List<int[]> layers = new ArrayList<>();
    for (int from = 0; from < count; ) {
      int[] layer = Arrays.copyOfRange(order, from, count);
      layers.add(layer);
      from = count;
      for (int u : layer) {
        for (int e = mirror.start()[u]; e < mirror.start()[u + 1]; e++) {
          if (!seen[mirror.index()[e]]) {
            seen[mirror.index()[e]] = true;
            order[count++] = mirror.index()[e];
          }
        }
      }
    }
    return layers;
  }

  /** Moves all rows of a layer at once, so that the order of the nodes has no say. */
  private void relax(int[] layer, double[] rows) {
    for (int i = 0; i < layer.length; i++) {
      gather(layer[i], rows, i * classes);
    }
    for (int i = 0; i < layer.length; i++) {
      int at = layer[i] * classes;
      double before = total(f, layer[i]) + Double.MIN_NORMAL;
      double after = total(rows, i) + Double.MIN_NORMAL;
      for (int c = 0; c < classes; c++) {
        double value = rows[i * classes + c];
        change += Math.abs(value - f[at + c]);
        scaledChange += Math.abs(value / after - f[at + c] / before);
        f[at + c] = value;
      }
    }
  }

  /** Writes the row of F that satisfies a node's own equation. */
  private void gather(int u, double[] rows, int at) {
    Arrays.fill(rows, at, at + classes, 0);
    if (labels[u] >= 0) {
      rows[at + labels[u]] = 1 - alpha;
    }
    int[] neighbor = w.index();
    for (int e = w.start()[u], end = w.start()[u + 1]; e < end; e++) {
      int from = neighbor[e] * classes;
      for (int c = 0; c < classes; c++) {
        rows[at + c] += share[e] * f[from + c];
      }
    }
  }

  private double total(double[] rows, int u) {
    double sum = 0;
    for (int c = 0; c < classes; c++) {
      sum += rows[u * classes + c];
    }
    return sum;
  }

  private double[][] chances() {
    double[][] chances = new double[classes][labels.length];
    for (int u = 0; u < labels.length; u++) {
      double total = total(f, u);
      for (int c = 0; total > 0 && c < classes; c++) {
        chances[c][u] = f[u * classes + c] / total;
      }
    }
    return chances;
  }
}
