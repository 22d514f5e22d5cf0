package lamg.solver;

import java.util.Arrays;
import java.util.function.Consumer;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.iterate.Iteration;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.kernel.Dots;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;

/**
 * The outermost loop of a solve: iterative refinement, for a vector or a panel. Each round has an
 * {@link Iteration} reduce the residual as far as that can be trusted to, and then recomputes it in
 * doubles from the caller's matrix. Only that number ends a solve, so no rounding or fault in the
 * hierarchy can make an answer silently wrong. It owns its scratch, and serves one solve at a time.
 */
final class Refinement {
  /** A round has made headway once it has reduced the residual by this factor. */
  private static final double HEADWAY = 0.1;

  /** A column of a panel rests once it is this far below its round's target. */
  private static final double REST = 1e-2;

  private static final double UNIT_ROUNDOFF = 0x1p-53;

  private final Laplacian a;
  private final NullSpace nullSpace;
  private final Team team;
  private final int width;
  private final Iteration first;
  private final Dots dots;
  private final double[] b;
  private final double[] x;
  private final double[] r;

  Refinement(Laplacian a, NullSpace nullSpace, Iteration iteration, int width, Team team) {
    this.a = a;
    this.nullSpace = nullSpace;
    this.team = team;
    this.width = width;
    first = iteration;
    dots = new Dots(team.threads());
    int length = a.nodes() * width;
    double[][] vectors = team.allocate(length, length, length);
    b = vectors[0];
    x = vectors[1];
    r = vectors[2];
  }

  /** Solves at most a panel's columns. The observer, if any, gets their iterates at each step. */
  void solve(Column[] columns, SolveOptions options, Consumer<double[][]> observer) {
    new Run(columns, options, observer).solve();
  }

  /** Turns {@code r = A x} into the residual, and adds up its squares and its rounding floor's. */
  private void subtract(double[] sums, int from, int to) {
    double[] diagonal = a.diagonal();
    int[] start = a.start();
    for (int k = 0; k < width; k++) {
      double square = 0;
      double floor = 0;
      for (int u = from; u < to; u++) {
        int at = u * width + k;
        r[at] = b[at] - r[at];
        square += r[at] * r[at];
        // A row's terms are about as large as its diagonal one, and each addition rounds.
        double term = diagonal[u] * x[at];
        floor += term * term * (1 + 0.25 * (start[u + 1] - start[u])) + b[at] * b[at];
      }
      sums[RowKernels.SQUARE + k] += square;
      sums[RowKernels.ENERGY + k] += floor;
    }
  }

  /** The state of one solve. */
  private final class Run {
    private final Column[] columns;
    private final SolveOptions options;
    private final Consumer<double[][]> observer;
    private final double[] scales = new double[width];
    private final double[] norms = new double[width];
    private double[] sums;
    private Iteration iteration = first;
    private int steps;

    Run(Column[] columns, SolveOptions options, Consumer<double[][]> observer) {
      this.columns = columns;
      this.options = options;
      this.observer = observer;
    }

    void solve() {
      load();
      iteration.reset();
      while (judge()) {
        nullSpace.balance(r, width);
        round();
        measure();
      }
    }

    /** Fills b and x, and finds the first residual. */
    private void load() {
      double[][] given = new double[width][];
      int projections = 0;
      Arrays.fill(scales, 1);
      for (int k = 0; k < columns.length; k++) {
        given[k] = columns[k].b;
        scales[k] = columns[k].scale;
        projections = Math.max(projections, columns[k].projections);
      }
      Vectors.interleave(given, scales, b, team);
      for (int i = 0; i < projections; i++) {
        nullSpace.setSums(b, width, null);
      }
      dots.clear();
      team.forTiles(
          a.nodes(),
          width,
          (part, from, to) -> {
            Arrays.fill(x, from * width, to * width, 0);
            Arrays.fill(r, from * width, to * width, 0);
            subtract(dots.of(part), from, to);
          });
      for (int k = 0; k < columns.length; k++) {
        double norm = Math.sqrt(dots.total(RowKernels.SQUARE, k));
        columns[k].begin(norm);
        given[k] = norm > 0 ? columns[k].x0 : null;
      }
      if (columns[0].sums != null) {
        sums = new double[columns[0].sums.length * width];
        double[][] wanted = new double[width][];
        Arrays.setAll(wanted, k -> k < columns.length ? columns[k].sums : null);
        Vectors.interleave(wanted, scales, sums, team);
      }
      if (columns[0].x0 != null || sums != null) {
        Vectors.interleave(given, scales, x, team);
        measure();
      }
    }

    private void measure() {
      nullSpace.setSums(x, width, sums);
      a.multiply(x, r, width, team);
      dots.clear();
      team.forTiles(a.nodes(), width, (part, from, to) -> subtract(dots.of(part), from, to));
    }

    /** Has each column judge its residual and keep its best iterate. Returns whether to go on. */
    private boolean judge() {
      double[][] improved = new double[width][];
      boolean open = false;
      for (int k = 0; k < columns.length; k++) {
        Column column = columns[k];
        if (column.status == null) {
          double residual = Math.sqrt(dots.total(RowKernels.SQUARE, k));
          double floor = UNIT_ROUNDOFF * Math.sqrt(dots.total(RowKernels.ENERGY, k));
          if (steps == 0 && !Double.isFinite(residual)) {
            throw new InputException(
                "x0 or sums is so much larger than b that the residual overflows. Leave it out.");
          }
          boolean better = column.judge(residual, floor, steps >= options.maxiter());
          boolean zero = steps == 0 && column.x0 == null && sums == null;
          improved[k] = better && !zero ? column.x : null;
          open |= column.status == null;
        }
      }
      Vectors.separate(x, scales, improved, team);
      return open;
    }

    private void round() {
      double[] targets = new double[width];
      boolean[] active = new boolean[width];
      for (int k = 0; k < columns.length; k++) {
        active[k] = columns[k].status == null;
        targets[k] = active[k] ? columns[k].target(iteration.reach()) : 0;
      }
      iteration.start(r);
      Iteration next = iteration;
      double lowest = Double.POSITIVE_INFINITY;
      double initial = 0;
      for (int idle = 0; idle < patience(lowest / initial) && next == iteration; idle++) {
        iteration.step(active, norms);
        steps++;
        double excess = record(active, targets);
        Column slowest = slowest();
        report(slowest);
        if (!(excess > 1 && excess < Double.POSITIVE_INFINITY) || steps >= options.maxiter()) {
          break;
        }
        initial = initial == 0 ? excess : initial;
        if (excess < lowest) {
          lowest = excess;
          idle = -1;
        }
        next = iteration.successor(steps, slowest.reduction(), 1 / excess);
      }
      iteration.addCorrection(x);
      iteration = next;
    }

    private int patience(double reduction) {
      return reduction < HEADWAY ? iteration.patience() : Iteration.MAX_IDLE_STEPS;
    }

    /** Notes a step, and returns the largest factor by which a column is above its target. */
    private double record(boolean[] active, double[] targets) {
      double excess = 0;
      for (int k = 0; k < columns.length; k++) {
        if (columns[k].status == null) {
          columns[k].stepped(norms[k]);
          excess = Math.max(excess, norms[k] / targets[k]);
          active[k] = norms[k] > REST * targets[k];
        }
      }
      return excess;
    }

    private Column slowest() {
      Column slowest = null;
      for (Column column : columns) {
        if (column.status == null && (slowest == null || column.progress() > slowest.progress())) {
          slowest = column;
        }
      }
      return slowest;
    }

    private void report(Column slowest) {
      options.progress().update(steps, slowest.progress());
      if (observer != null) {
        double[] current = x.clone();
        iteration.addCorrection(current);
        nullSpace.setSums(current, width, sums);
        double[][] iterates = Arrays.copyOf(new double[columns.length][a.nodes()], width);
        Vectors.separate(current, scales, iterates, team);
        observer.accept(Arrays.copyOf(iterates, columns.length));
      }
    }
  }
}
