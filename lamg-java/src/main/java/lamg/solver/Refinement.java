package lamg.solver;

import java.util.Arrays;
import java.util.function.Supplier;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.iterate.Iteration;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.kernel.Columns;
import lamg.kernel.Dots;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;
import lamg.method.reduce.Recast;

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

  private static final double SQUARED_ROUNDOFF = 0x1p-106;

  /** Where the squares of the rounding floor and of x are added up. */
  private static final int FLOOR = RowKernels.ENERGY;

  private static final int SIZE = RowKernels.SLOPE;

  private final Laplacian a;
  private final NullSpace nullSpace;
  private final Team team;
  private final int width;
  private final Iteration first;
  private final Dots dots;
  private final double[] b;
  private final double[] x;
  private final double[] r;

  Refinement(NullSpace nullSpace, Iteration iteration, int width, Team team) {
    a = nullSpace.matrix();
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

  int width() {
    return width;
  }

  /** Begins to solve at most a panel's columns. */
  Run start(Column[] columns, SolveOptions options, Recast recast) {
    return new Run(columns, options, recast);
  }

  /** A row's terms are about as large as its diagonal one, and each addition rounds. */
  static double squaredRounding(double term, double source, int degree) {
    return SQUARED_ROUNDOFF * (term * term * (1 + 0.25 * degree) + source * source);
  }

  /**
   * Turns {@code r = A x} into the residual, and adds up its squares, its floor's and those of x.
   */
  private void subtract(double[] sums, int from, int to) {
    double[] diagonal = a.diagonal();
    int[] start = a.start();
    for (int k = 0; k < width; k++) {
      double square = 0;
      double floor = 0;
      double size = 0;
      for (int u = from; u < to; u++) {
        int at = u * width + k;
        r[at] = b[at] - r[at];
        square += r[at] * r[at];
        size += x[at] * x[at];
        floor += squaredRounding(diagonal[u] * x[at], b[at], start[u + 1] - start[u]);
      }
      sums[RowKernels.SQUARE + k] += square;
      sums[FLOOR + k] += floor;
      sums[SIZE + k] += size;
    }
  }

  /** One solve, which goes a step at a time so that several panels can keep pace. */
  final class Run {
    private final Column[] columns;
    private final Recast recast;
    private final SolveOptions options;
    private final double[] scales = new double[width];
    private final double[] norms = new double[width];
    private final double[] targets = new double[width];
    private final boolean[] active = new boolean[width];
    private double[] sums;
    private Iteration iteration = first;
    private int steps;
    private boolean open;
    private boolean everStalled;

    /** How far the round under way was from its targets after its first step, and at best. */
    private double initial;

    private double lowest;

    /** Its steps since that best, or -1 between rounds. */
    private int idle = -1;

    private Run(Column[] columns, SolveOptions options, Recast recast) {
      this.recast = recast;
      this.columns = columns;
      this.options = options;
      load();
      iteration.reset();
      open = judge();
    }

    /** Whether some column is still being solved. */
    boolean open() {
      return open;
    }

    /** Whether the scratch is surely finite, and so fit for another solve. */
    boolean sound() {
      return !everStalled;
    }

    Refinement owner() {
      return Refinement.this;
    }

    /** Fills b and x, and finds the first residual. */
    private void load() {
      double[][] given = new double[width][];
      double[] factors = Columns.all(1, width);
      Arrays.fill(scales, 1);
      for (int k = 0; k < columns.length; k++) {
        given[k] = columns[k].b.values;
        factors[k] = columns[k].b.factor;
        scales[k] = columns[k].b.scale;
      }
      Vectors.interleave(given, factors, b, team);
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
        given[k] = norm > 0 ? columns[k].b.x0 : null;
      }
      if (columns[0].b.sums != null) {
        sums = new double[columns[0].b.sums.length * width];
        double[][] wanted = new double[width][];
        Arrays.setAll(wanted, k -> k < columns.length ? columns[k].b.sums : null);
        Vectors.interleave(wanted, scales, sums, team);
      }
      if (columns[0].b.x0 != null || sums != null) {
        Vectors.interleave(given, scales, x, team);
        measure();
      }
    }

    private void measure() {
      nullSpace.setSums(x, width, sums);
      a.multiply(x, r, width, team);
      recast.correctProduct(x, r, width, team);
      dots.clear();
      team.forTiles(a.nodes(), width, (part, from, to) -> subtract(dots.of(part), from, to));
    }

    /** Has each column judge its residual and keep its best iterate. Returns whether to go on. */
    private boolean judge() {
      double[][] improved = new double[width][];
      boolean any = false;
      for (int k = 0; k < columns.length; k++) {
        Column column = columns[k];
        if (column.status == null) {
          double residual = Math.sqrt(dots.total(RowKernels.SQUARE, k));
          double floor = Math.sqrt(dots.total(FLOOR, k));
          if (steps == 0 && !Double.isFinite(residual)) {
            throw new InputException(
                "x0 or sums is so much larger than b that the residual overflows. Leave it out.");
          }
          double size = Math.sqrt(dots.total(SIZE, k));
          boolean last = steps >= options.maxiter();
          boolean better = column.judge(residual, floor, last, closer(k, residual, size));
          column.size = better ? size : column.size;
          boolean zero = steps == 0 && column.b.x0 == null && sums == null;
          improved[k] = better && !zero ? column.x : null;
          any |= column.status == null;
        }
      }
      Vectors.separate(x, scales, improved, team);
      return any;
    }

    /** Null if no row can be drowned: not even the least, were all of the residual in it. */
    private Supplier<CloseLook> closer(int k, double residual, double size) {
      double most = residual / recast.leastScale() / size;
      boolean clear = most > 0 && CloseLook.drowned(most, options.tol()) <= 1;
      boolean needed =
          recast.rowsScaled() || columns[k].looksClosely() || (recast.uneven() && !clear);
      return needed ? () -> CloseLook.at(a, recast, b, x, r, k, width, team) : null;
    }

    /** Takes one step, and judges the round if that ends it. */
    void step() {
      if (idle < 0) {
        beginRound();
      }
      iteration.step(active, norms);
      steps++;
      double excess = record();
      Column slowest = slowest();
      options.progress().update(steps, slowest.progress());
      Iteration next = iteration;
      boolean goOn = excess > 1 && excess < Double.POSITIVE_INFINITY && steps < options.maxiter();
      if (goOn) {
        initial = initial == 0 ? excess : initial;
        idle = excess < lowest ? 0 : idle + 1;
        lowest = Math.min(lowest, excess);
        next = iteration.successor(steps, slowest.reduction(), 1 / excess);
        int patience = lowest < HEADWAY * initial ? iteration.patience() : Iteration.MAX_IDLE_STEPS;
        goOn = next == iteration && idle < patience;
      }
      if (!goOn) {
        iteration.addCorrection(x);
        iteration = next;
        idle = -1;
        measure();
        open = judge() || rescue();
      }
    }

    private void beginRound() {
      if (iteration.needsBalance()) {
        nullSpace.balance(r, width);
      }
      for (int k = 0; k < columns.length; k++) {
        active[k] = columns[k].status == null;
        targets[k] = active[k] ? columns[k].target(iteration.reach()) : 0;
      }
      iteration.start(r);
      initial = 0;
      lowest = Double.POSITIVE_INFINITY;
      idle = 0;
    }

    /** Hands the columns that have stalled to a stronger iteration, if there is one. */
    private boolean rescue() {
      boolean stalled = false;
      for (Column column : columns) {
        stalled |= column.status == Status.STALLED;
      }
      everStalled |= stalled;
      Iteration next = stalled && steps < options.maxiter() ? iteration.stronger() : null;
      if (next == null) {
        return false;
      }
      iteration = next;
      double[][] best = new double[width][];
      for (int k = 0; k < columns.length; k++) {
        best[k] = columns[k].x;
        if (columns[k].status == Status.STALLED) {
          columns[k].revive();
        }
      }
      Vectors.interleave(best, scales, x, team);
      measure();
      return judge();
    }

    /** Notes a step, and returns the largest factor by which a column is above its target. */
    private double record() {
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

    /** A copy of each column's iterate, in the caller's terms. */
    double[][] iterates() {
      double[] current = x.clone();
      if (idle >= 0) {
        iteration.addCorrection(current);
        nullSpace.setSums(current, width, sums);
      }
      double[][] iterates = Arrays.copyOf(new double[columns.length][a.nodes()], width);
      Vectors.separate(current, scales, iterates, team);
      for (int k = 0; k < columns.length; k++) {
        iterates[k] = columns[k].status == null ? iterates[k] : columns[k].x.clone();
        columns[k].b.complete(iterates[k]);
      }
      return Arrays.copyOf(iterates, columns.length);
    }
  }
}
