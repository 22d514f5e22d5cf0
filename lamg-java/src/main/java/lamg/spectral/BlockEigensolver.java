package lamg.spectral;

import static lamg.kernel.Kernels.PANEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lamg.iterate.Cycle;
import lamg.kernel.Columns;
import lamg.solver.LazySolver;
import lamg.solver.Solver;
import lamg.spectral.Pencil.Residual;

/**
 * The smallest eigenpairs outside the known null space, by LOBPCG (Knyazev, 2001) with a longer
 * memory: block Davidson with locally optimal restarts (GD+k; Stathopoulos, 2007). An iteration
 * applies one multigrid cycle to the residual of each open Ritz pair, adds the results to the
 * search space, and takes new Ritz pairs from it. A full space shrinks to the lowest Ritz vectors
 * and the direction that each open one came from.
 *
 * <p>Guard vectors above the wanted ones stay in the space, and fill the spare columns of a panel.
 * Converged pairs are locked softly: they stay too, but cost no cycle. The space has about three
 * columns per wanted pair, and at least five panels.
 *
 * <p>With a factor for a cycle this is a shift-invert Krylov method, whose solves cost less than
 * the dense products between them. So it then takes several solves for each new panel.
 */
final class BlockEigensolver {
  /** More guards widen the gap that sets the rate; a quarter pays for its dense products. */
  private static final int WANTED_PER_GUARD = 4;

  /** Room for two panels between restarts halves their cost when only one panel is open. */
  private static final int MIN_GROWTH = 2;

  /** Rounding errors in the projection matter only after the residual has fallen many decades. */
  private static final int RESTARTS_PER_REFRESH = 6;

  /** Relative to the norm: five digits above the rounding errors that it is there to damp. */
  private static final double SHIFT = 1e-10;

  /** At a digit or so per step, enough to go from the root of the rounding error to the floor. */
  private static final int SMOOTHING_STEPS = 6;

  /** A factor saves a column's cycles, and half of the dense work that goes with them. */
  private static final int SOLVES_PER_COLUMN = 3;

  /** With a factor. Three leave no roughness in the space, and keep its columns apart. */
  private static final int FIRST_SOLVES = 3;

  /**
   * Beyond this ratio of the values, a second solve would drown a correction in the lowest pair.
   */
  private static final double MAX_SPREAD = 1e4;

  /** A factor that leaves this share of a right-hand side has met an unknown null vector. */
  private static final double UNSOLVED = 1e-4;

  private final Pencil pencil;
  private final Solver solver;
  private final int wanted;
  private final double[] residual;
  private final Subspace space;
  private final Locks locks;
  private Cycle cycle;
  private boolean exact;
  private Correction lowest;
  private boolean shifted;
  private DenseEigen ritz;
  private double[][] previous = new double[0][];
  private int restarts;

  /** Another way than the cycle to improve the lowest pair. */
  @FunctionalInterface
  interface Correction {
    /** What to add to the unit vector {@code x}, whose Rayleigh quotient is {@code value}. */
    double[] of(double[] x, double value, double relativeResidual);
  }

  /** With a null correction, the lowest pair gets the cycle too. */
  BlockEigensolver(Pencil pencil, Solver solver, int wanted, double tol, Correction lowest) {
    this.pencil = pencil;
    this.solver = solver;
    cycle = solver.cycle(PANEL);
    exact = solver.method().equals("direct");
    this.wanted = wanted;
    this.lowest = lowest;
    List<double[]> panels = pencil.newPanels(1 + maxPanels(wanted));
    residual = panels.get(0);
    space = new Subspace(pencil, panels.subList(1, panels.size()), residual);
    locks = new Locks(wanted, tol, pencil.norm);
    if (pencil.nullSpace.hidden() > 0) {
      shiftCycle();
    }
  }

  /** The most columns that the search space for this many pairs will have. */
  static int maxColumns(int wanted) {
    return PANEL * maxPanels(wanted);
  }

  /** How many solves cost multigrid as much as a factor saves on this many pairs. */
  static int worthInSolves(int pairs) {
    return SOLVES_PER_COLUMN * PANEL * panels(pairs);
  }

  private static int panels(int columns) {
    return (columns + PANEL - 1) / PANEL;
  }

  private static int keptPanels(int wanted) {
    return panels(wanted + Math.max(PANEL / 2, wanted / WANTED_PER_GUARD));
  }

  private static int maxPanels(int wanted) {
    int open = panels(wanted + 1);
    return keptPanels(wanted) + open + Math.max(MIN_GROWTH, open);
  }

  /** The number of first vectors: the wanted and a guard, in whole panels. */
  int startColumns() {
    return PANEL * panels(wanted + 1);
  }

  /** Fills the space with the first vectors, each after a step or a few of inverse iteration. */
  void start(FirstVectors first) {
    for (int p = 0; p < panels(startColumns()); p++) {
      first.rightHandSides(p, space.next(), residual);
      cycle.apply(residual, space.next());
      if (exact && p == 0 && !solved(space.next())) {
        shiftCycle();
        cycle.apply(residual, space.next());
      }
      for (int solves = 1; exact && solves < FIRST_SOLVES; solves++) {
        pencil.load(space.next(), residual);
        cycle.apply(residual, space.next());
      }
      space.extend();
    }
    // A few very weak modes can swamp all else in the cycle's results.
    while (space.dimension() < startColumns()) {
      first.noise(space.next());
      space.extend();
    }
    ritz = space.ritzPairs();
  }

  /** A factor holds a node at zero for each null vector, which the space could then never find. */
  private boolean solved(double[] x) {
    double[] b = column(residual, 0);
    double[] left = pencil.shifted(0, column(x, 0));
    Dense.add(-1, b, left);
    return Dense.largestMagnitude(left) <= UNSOLVED * Dense.largestMagnitude(b);
  }

  /** Iterates until every pair has converged, or up to the limit, and says which. */
  boolean run(int maxiter, History history) {
    for (int iteration = 0; ; ) {
      int[] open = locks.open(space.dimension());
      boolean last = iteration == maxiter;
      if (space.panels() + panels(open.length) > maxPanels(wanted)) {
        restart();
      }
      pencil.requireSemiDefinite(ritz.value(0));
      boolean all = locks.allOpen();
      int dimension = space.dimension();
      boolean improving = improve(open, last);
      if (!improving && !all) {
        // Locked pairs have moved with the space, so all are measured once more.
        locks.release();
        continue;
      }
      history.add(locks.worst());
      if (!improving || last) {
        return !improving;
      }
      locks.noteProgress();
      previous = coordinates(open);
      ritz = space.ritzPairs();
      double drowning = (locks.stalled() ? SHIFT : Pencil.UNRESOLVED) * pencil.norm;
      if (!shifted && (ritz.value(0) < drowning || space.dimension() == dimension)) {
        shiftCycle();
      }
      if (locks.stalled() && ritz.value(wanted - 1) < SHIFT * pencil.norm) {
        smooth();
      }
      iteration++;
    }
  }

  /** The wanted Ritz vectors. */
  double[][] vectors() {
    double[][] vectors = new double[wanted][];
    for (int first = 0; first < wanted; first += PANEL) {
      int[] columns = IntStream.range(first, Math.min(wanted, first + PANEL)).toArray();
      double[] panel = space.form(coordinates(columns));
      pencil.team.run(columns.length, k -> vectors[columns[k]] = column(panel, k));
    }
    return vectors;
  }

  /** Measures the open pairs, extends the space for those in need, and says if there were any. */
  private boolean improve(int[] open, boolean measureOnly) {
    boolean any = false;
    for (int first = 0; first < open.length; first += PANEL) {
      int[] columns = Arrays.copyOfRange(open, first, Math.min(open.length, first + PANEL));
      double[] x = space.form(coordinates(columns));
      Residual[] measured = pencil.residuals(x, values(columns), residual);
      boolean needed = false;
      for (int k = 0; k < columns.length; k++) {
        needed |= locks.needsWork(columns[k], measured[k], ritz);
      }
      any |= needed;
      if (needed && !measureOnly) {
        correct(x, values(columns), columns[0] == 0 ? measured[0] : null);
        space.extend();
      }
    }
    return any;
  }

  /**
   * Replaces a panel of Ritz vectors by corrections. Given its residual, it has the lowest pair.
   */
  private void correct(double[] x, double[] values, Residual ofLowest) {
    double[] special = null;
    if (lowest != null && ofLowest != null) {
      double value = ritz.value(0);
      special = lowest.of(column(x, 0), value, ofLowest.size() / Math.abs(value));
    }
    cycle.apply(residual, x);
    if (exact && ritz.value(wanted) < MAX_SPREAD * ritz.value(0)) {
      solveAgain(x, values);
    }
    for (int u = 0; special != null && u < special.length; u++) {
      x[u * PANEL] = special[u];
    }
  }

  /**
   * A solve corrects the error along a value λ by the share {@code 1 - θ/λ}, where θ is the pair's
   * own. Another makes that {@code (1 - θ/λ)(1 + 2θ/λ)}, Chebyshev's flattest for all λ from 2θ up.
   */
  private void solveAgain(double[] x, double[] values) {
    double[] twice = Arrays.stream(values).map(value -> 2 * value).toArray();
    pencil.nullSpace.project(x, PANEL);
    Columns.combine(Columns.all(1, PANEL), residual, twice, pencil.timesMass(x), pencil.team);
    cycle.apply(residual, x);
  }

  /**
   * The cycle amplifies the rounding errors along a tiny value's vector until they drown the
   * correction, or overflow. So from here on it is the cycle of a shifted matrix.
   */
  private void shiftCycle() {
    shifted = true;
    exact = false;
    lowest = null;
    var near = new LazySolver(pencil.plusMass(SHIFT * pencil.norm), solver.options());
    near.expect(worthInSolves(wanted));
    cycle = near.get().cycle(PANEL);
  }

  /**
   * Rayleigh-Ritz cannot see a rough error whose energy is below rounding, though its residual is
   * far above. Plain inverse iteration removes it, and the rest of the space goes with it.
   */
  private void smooth() {
    space.restart(coordinates(IntStream.range(0, startColumns()).toArray()));
    for (int p = 0; p < space.panels(); p++) {
      for (int step = 0; step < SMOOTHING_STEPS; step++) {
        pencil.residuals(
            space.panel(p),
            values(IntStream.range(p * PANEL, (p + 1) * PANEL).toArray()),
            residual);
        cycle.apply(residual, space.next());
        Dense.add(-1, space.next(), space.panel(p));
      }
    }
    space.refresh();
    locks.release();
    previous = new double[0][];
    ritz = space.ritzPairs();
  }

  private double[] values(int[] columns) {
    return Arrays.copyOf(Arrays.stream(columns).mapToDouble(ritz::value).toArray(), PANEL);
  }

  private void restart() {
    int size = space.dimension();
    int kept = Math.min(size, PANEL * keptPanels(wanted));
    List<double[]> coordinates = new ArrayList<>();
    IntStream.range(0, kept).forEach(i -> coordinates.add(ritz.vector(i)));
    // Among the discarded Ritz vectors, the previous ones are orthogonal to the kept by design.
    double[][] discarded = coordinates(IntStream.range(kept, size).toArray());
    List<double[]> steps = new ArrayList<>();
    for (double[] vector : previous) {
      Dense.extendOrthonormal(steps, Dense.dots(discarded, vector));
    }
    steps.forEach(step -> coordinates.add(Dense.combination(step, discarded, size)));
    space.restart(coordinates.toArray(double[][]::new));
    if (++restarts % RESTARTS_PER_REFRESH == 0) {
      space.refresh();
    }
    previous = new double[0][];
    ritz = space.ritzPairs();
  }

  private double[][] coordinates(int[] columns) {
    return Arrays.stream(columns).mapToObj(ritz::vector).toArray(double[][]::new);
  }

  private static double[] column(double[] panel, int k) {
    double[] column = new double[panel.length / PANEL];
    for (int u = 0; u < column.length; u++) {
      column[u] = panel[u * PANEL + k];
    }
    return column;
  }
}
