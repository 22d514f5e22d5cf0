package lamg.geometric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.error.InputException;
import lamg.kernel.PeriodicGrid;
import lamg.kernel.Team;

/**
 * Multigrid cycles with red-black Gauss-Seidel sweeps on a periodic grid (Livne and Brandt, 4.4).
 * No matrix is stored: the coarse grids add two thirds of a vector. The iterates do not depend on
 * the number of threads. One instance serves one solve at a time.
 */
final class Multigrid {
  /** The direct solve is quadratic; up to here it costs less than a sweep of a 128² grid. */
  private static final int MAX_COARSEST_POINTS = 256;

  private static final int RED = 0;
  private static final int BLACK = 1;

  private record CoarseGrid(double[] x, double[] f) {}

  private final Method method;
  private final Sweeps sweeps;
  private final Team team;
  private final List<PeriodicGrid> grids;
  private final List<CoarseGrid> below = new ArrayList<>();
  private final GreensFunction coarsest;
  private final int[] visits;

  Multigrid(Method method, Sweeps sweeps, int rows, int columns, Team team) {
    this.method = method;
    this.sweeps = sweeps;
    this.team = team;
    grids = halvings(rows, columns);
    for (var grid : grids.subList(1, grids.size())) {
      below.add(new CoarseGrid(new double[grid.points()], new double[grid.points()]));
    }
    coarsest = new GreensFunction(grids.get(grids.size() - 1));
    visits = new int[grids.size()];
  }

  private static List<PeriodicGrid> halvings(int rows, int columns) {
    if (rows < 2 || columns < 2 || rows % 2 != 0 || columns % 2 != 0) {
      throw cannotCoarsen(rows, columns, "each side must be even and at least 2");
    }
    if ((long) rows * columns >= Integer.MAX_VALUE) {
      throw new InputException(
          "A %d x %d grid has more points than an array can hold. Use shorter sides."
              .formatted(rows, columns));
    }
    var grid = new PeriodicGrid(rows, columns);
    var grids = new ArrayList<>(List.of(grid));
    while (canHalve(grid.rows()) && canHalve(grid.columns())) {
      grid = grid.coarser();
      grids.add(grid);
    }
    if (grid.points() > MAX_COARSEST_POINTS) {
      throw cannotCoarsen(
          rows,
          columns,
          "halving ends at %d x %d, and the coarsest grid may have at most %d points"
              .formatted(grid.rows(), grid.columns(), MAX_COARSEST_POINTS));
    }
    return grids;
  }

  private static boolean canHalve(int side) {
    return side > 2 && side % 2 == 0;
  }

  private static InputException cannotCoarsen(int rows, int columns, String reason) {
    return new InputException(
        "A %d x %d grid cannot be coarsened: %s.".formatted(rows, columns, reason)
            + " Use sides that are small multiples of one power of two, or the algebraic solver on"
            + " a periodic grid from the gallery, which takes any size.");
  }

  /** The arithmetic of a cycle in sweeps of the finest grid, the coarsest solve aside. */
  double work() {
    double points = 0;
    for (int depth = 0; depth < below.size(); depth++) {
      points += (double) method.visits(depth) * grids.get(depth).points();
    }
    return method.work(sweeps) * points / grids.get(0).points();
  }

  /** Improves {@code x} by one cycle. */
  void cycle(double[] x, double[] f) {
    Arrays.fill(visits, 0);
    visit(0, x, f);
  }

  private void visit(int depth, double[] x, double[] f) {
    visits[depth]++;
    if (depth == below.size()) {
      coarsest.solve(x, f);
      return;
    }
    PeriodicGrid grid = grids.get(depth);
    CoarseGrid coarse = below.get(depth);
    relax(grid, x, f, sweeps.before());
    team.forRanges(
        grid.rows() / 2,
        grid.points(),
        (part, from, to) -> {
          method.restrict(grid, x, f, from, to, coarse.f());
          Arrays.fill(coarse.x(), from * (grid.columns() / 2), to * (grid.columns() / 2), 0);
        });
    // A fractional index: the next grid's visits are spread evenly over the visits to this one.
    while (visits[depth + 1] < visits[depth] * method.visits(depth + 1) / method.visits(depth)) {
      visit(depth + 1, coarse.x(), coarse.f());
    }
    team.forRanges(
        grid.rows() / 2,
        grid.points(),
        (part, from, to) -> {
          for (int row = from; row < to; row++) {
            method.correct(grid, x, row, coarse.x());
          }
        });
    relax(grid, x, f, sweeps.after());
  }

  /**
   * Black trails red by one row, so a sweep passes through memory once. The black points on the rim
   * of a thread's band wait until the next band's red ones are done.
   */
  private void relax(PeriodicGrid grid, double[] x, double[] f, int count) {
    for (int sweep = 0; sweep < count; sweep++) {
      team.forRanges(
          grid.rows(),
          grid.points(),
          (part, from, to) -> {
            for (int row = from; row < to; row++) {
              grid.relax(x, f, row, RED);
              if (row > from + 1) {
                grid.relax(x, f, row - 1, BLACK);
              }
            }
          });
      team.forRanges(
          grid.rows(),
          grid.points(),
          (part, from, to) -> {
            if (from < to) {
              grid.relax(x, f, from, BLACK);
              grid.relax(x, f, to - 1, BLACK);
            }
          });
    }
  }

  /** The 2-norm of {@code f - A x}. */
  double residualNorm(double[] x, double[] f) {
    PeriodicGrid grid = grids.get(0);
    var squares = new double[grid.rows()];
    team.forRanges(
        grid.rows(),
        grid.points(),
        (part, from, to) -> {
          var residual = new double[grid.columns()];
          for (int row = from; row < to; row++) {
            grid.residual(x, f, row, residual);
            double sum = 0;
            for (double value : residual) {
              sum += value * value;
            }
            squares[row] = sum;
          }
        });
    return Math.sqrt(Arrays.stream(squares).sum());
  }
}
