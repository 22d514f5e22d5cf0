package lamg.spark.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import lamg.error.InputException;
import lamg.solver.Solution;
import lamg.solver.SolveOptions;
import lamg.solver.Status;
import lamg.spark.parts.Parts;
import lamg.spark.setup.Hierarchy;

/**
 * The outermost loop of a solve, by the rules of one machine. Rounds of preconditioned CG reduce
 * the residual, which is then recomputed from the rows, and only that number ends the solve. The
 * system is solved with b scaled by a power of two, so that no square overflows.
 */
public final class Refinement {
  /** The most that a round reduces the residual by, before CG's own idea of it is checked. */
  private static final double REACH = 1e-10;

  /** Steps without a new low after which a round ends. */
  private static final int MAX_IDLE_STEPS = 25;

  /** A round that leaves more than this share of the best residual has made no progress. */
  private static final double NO_PROGRESS = 0.75;

  private static final int MAX_IDLE_ROUNDS = 3;

  /** How far the residual that rounding leaves may lie above its estimate. */
  private static final double FLOOR_MARGIN = 8;

  /**
   * How a solve ended.
   *
   * @param x the best iterate as one column without ghosts, stored until the caller releases it
   * @param status why it ended
   * @param residual the true residual of x, relative to b
   * @param history the norm of the residual before the first iteration and after each
   */
  public record Result(Parts<double[][]> x, Status status, double residual, double[] history) {}

  private final Workspace work;
  private final SolveOptions options;
  private final List<Double> history = new ArrayList<>();
  private Status status;
  private double norm;
  private double best = Double.POSITIVE_INFINITY;
  private double floor;
  private int idleRounds;

  private Refinement(Workspace work, SolveOptions options) {
    this.work = work;
    this.options = options;
  }

  /** Solves for a b whose largest magnitude is known. The last argument names a node in errors. */
  public static Result solve(
      Hierarchy hierarchy,
      Parts<double[]> b,
      double largest,
      SolveOptions options,
      BiFunction<Integer, Integer, String> names) {
    double scale = largest == 0 ? 1 : Math.scalb(1.0, -Math.max(-1000, Math.getExponent(largest)));
    try (var work = new Workspace(hierarchy, "b", b)) {
      work.describe("check b");
      work.each(
          (shard, v) ->
              v.set("b", 0, Arrays.stream(v.get("b", 0)[0]).map(y -> y * scale).toArray()));
      RightHandSide.project(work, options, scale, names);
      var refinement = new Refinement(work, options);
      double residual = hierarchy.whole() ? refinement.onDriver() : refinement.iterate();
      work.describe("store x");
      if (scale < 1) {
        checkOverflow(work, scale);
      }
      Parts<double[][]> x =
          work.export(
              (shard, v) -> {
                var own = Arrays.stream(v.get("best", 0)[0], 0, shard.block(0).nodes());
                return new double[][] {own.map(y -> y / scale).toArray()};
              });
      double[] history = refinement.history.stream().mapToDouble(r -> r / scale).toArray();
      return new Result(x, refinement.status, residual, history);
    }
  }

  private static void checkOverflow(Workspace work, double scale) {
    if (work.gather(
            (shard, v) ->
                Arrays.stream(v.get("best", 0)[0]).anyMatch(y -> Double.isInfinite(y / scale)))
        .contains(true)) {
      throw new InputException("The solution is more than a double holds. Scale b down.");
    }
  }

  /** Leaves a graph that was gathered whole to the solver of one machine. */
  private double onDriver() {
    work.describe("solve on the driver");
    work.each((shard, v) -> v.set("b", 1, shard.layout().restrict(0, v.take("b", 0))));
    var plain =
        SolveOptions.defaults()
            .withTol(options.tol())
            .withMaxiter(options.maxiter())
            .withProject(true);
    Solution solution =
        work.hierarchy().coarsest().solver().solveDetailed(Cycle.gather(work, "b"), plain);
    Cycle.scatter(work, "best", solution.columns());
    work.each((shard, v) -> v.set("best", 0, shard.layout().interpolate(0, v.take("best", 1))));
    Arrays.stream(solution.history()).forEach(history::add);
    status = solution.status();
    return solution.residual();
  }

  private double iterate() {
    work.each(
        (shard, v) -> {
          v.set("x", 0, new double[shard.block(0).width()]);
          v.set("best", 0, v.get("x", 0));
        });
    history.add(0.0);
    judge();
    while (status == null) {
      round();
      work.describe("check the residual");
      NullSpace.center(work, "x", NullSpace::even);
      judge();
      if (status == null) {
        NullSpace.balance(work, "r", (shard, v) -> shard.block(0).diagonal());
      }
    }
    return norm == 0 ? 0 : best / norm;
  }

  private int steps() {
    return history.size() - 1;
  }

  private void round() {
    double latest = history.get(steps());
    // A hair below tol, as the true residual differs a little from the iteration's.
    double needed = Math.max(0.97 * options.tol() * norm, floor / FLOOR_MARGIN);
    double target = Math.min(0.5 * latest, Math.max(needed, REACH * latest));
    var cg = new FlexibleCg(work, 0);
    double lowest = Double.POSITIVE_INFINITY;
    for (int idle = 0; latest > target && idle < MAX_IDLE_STEPS && steps() < options.maxiter(); ) {
      work.describe("solve, iteration " + (steps() + 1));
      Cycle.apply(work, 0);
      latest = cg.step()[0];
      history.add(latest);
      idle = latest < lowest ? 0 : idle + 1;
      lowest = Math.min(lowest, latest);
    }
    cg.finish();
    work.each((shard, v) -> v.set("x", 0, Columns.plus(v.get("x", 0), 1, v.take("e", 0))));
  }

  /**
   * Recomputes the residual r, keeps the best iterate, and sets the status if the solve is over.
   */
  private void judge() {
    double[] squares =
        work.sum(
                (shard, v) -> {
                  double[] b = v.get("b", 0)[0];
                  double[] r = Columns.residual(shard.block(0), v.get("b", 0), v.get("x", 0))[0];
                  double[] error = Columns.rounding(shard.block(0), v.get("x", 0)[0]);
                  v.set("r", 0, r);
                  double rounding = Columns.dot(error, error) + 0x1p-106 * Columns.dot(b, b);
                  return new double[][] {{Columns.dot(r, r), rounding}};
                })[0];
    double residual = Math.sqrt(squares[0]);
    if (!Double.isFinite(residual)) {
      history.set(steps(), best);
      status = Status.STALLED;
      return;
    }
    history.set(steps(), residual);
    norm = history.get(0);
    idleRounds = residual > NO_PROGRESS * best ? idleRounds + 1 : 0;
    if (residual < best) {
      best = residual;
      floor = Math.sqrt(squares[1]);
      work.each((shard, v) -> v.set("best", 0, v.get("x", 0)));
    }
    if (residual <= options.tol() * norm) {
      status = Status.CONVERGED;
    } else if (idleRounds > 0 && best <= FLOOR_MARGIN * floor) {
      status = Status.ROUNDING_LIMIT;
    } else if (steps() >= options.maxiter()) {
      status = Status.MAX_ITERATIONS;
    } else if (idleRounds == MAX_IDLE_ROUNDS) {
      status = Status.STALLED;
    }
  }
}
