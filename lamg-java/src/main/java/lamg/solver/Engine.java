package lamg.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import lamg.error.InputException;
import lamg.iterate.Lazy;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.kernel.Team;
import lamg.method.reduce.NullBasis;
import lamg.method.reduce.Recast;

/**
 * Solves blocks of right-hand sides with one method: cuts them into panels, lends each its scratch,
 * and looks for unforeseen null vectors when a solve fails. Many threads may use one at once.
 */
final class Engine {
  /** Where null vectors may hide, rounding that leaves more of b than this is x running away. */
  private static final double RUNAWAY = 1e-3;

  /** So small a residual leaves no room for a part of b outside the range. */
  private static final double HARMLESS = 1e-8;

  /** A solve that was allowed fewer steps has only run out of them. */
  private static final int FAIR_CHANCE = 50;

  private final Recast recast;
  private final NullSpace nullSpace;
  private final Team team;
  private final Pool<Refinement> refinements;

  /** Null if the known null vectors are surely all. */
  private final Lazy<NullBasis> hidden;

  Engine(Recast recast, Plan plan, long seed, Team team) {
    this.recast = recast;
    this.team = team;
    nullSpace = plan.nullSpace();
    refinements =
        new Pool<>(width -> new Refinement(nullSpace, plan.method().iteration(width), width, team));
    hidden =
        plan.mayHideNullVectors()
            ? new Lazy<>(() -> new NullBasis(nullSpace, this::consistent, seed, team))
            : null;
  }

  Solution solve(double[][] block, SolveOptions options) {
    Column[] columns = solve(block, options, recast, NullBasis.EMPTY);
    NullBasis found = NullBasis.EMPTY;
    if (hidden != null && Arrays.stream(columns).anyMatch(Engine::suspicious)) {
      found = hidden.get();
      columns = found.size() == 0 ? columns : solve(block, options, recast, found);
    }
    for (Column column : columns) {
      found.remove(column.x);
      column.b.complete(column.x);
      checkFinite(column);
      if (hidden != null
          && column.status == Status.ROUNDING_LIMIT
          && column.remaining() > RUNAWAY) {
        column.status = Status.STALLED;
      }
    }
    return new Solution(columns, options.tol());
  }

  private static boolean suspicious(Column column) {
    return column.status != Status.CONVERGED
        && column.remaining() > HARMLESS
        && (column.status != Status.MAX_ITERATIONS || column.steps() >= FAIR_CHANCE);
  }

  /** Solves for a product of the recast matrix, which needs no recasting. */
  private double[] consistent(double[] b, double tol) {
    SolveOptions options = SolveOptions.defaults().withTol(tol).withProject(true);
    return solve(new double[][] {b}, options, recast.done(), NullBasis.EMPTY)[0].x;
  }

  private Column[] solve(double[][] block, SolveOptions options, Recast way, NullBasis found) {
    int nodes = way.matrix().nodes();
    var balance = new Balance(way, nullSpace, found, options);
    Column[] all = new Column[block.length];
    for (int k = 0; k < all.length; k++) {
      all[k] =
          new Column(
              new RightSide(block, k, options, way, balance), options.tol(), way.magnitude());
    }
    team.forRanges(
        all.length,
        (long) all.length * nodes,
        (part, from, to) -> {
          for (int k = from; k < to; k++) {
            all[k].x = new double[nodes];
          }
        });
    // A callback sees the whole block after each iteration, so then all panels keep pace.
    List<Refinement.Run> runs = new ArrayList<>();
    for (int first = 0, width; first < all.length; first += width) {
      width = Vectors.width(all.length - first, nodes);
      Column[] panel = Arrays.copyOfRange(all, first, Math.min(all.length, first + width));
      runs.add(refinements.take(width).start(panel, options, way));
      if (options.callback() == null || first + width >= all.length) {
        finish(runs, options.callback());
        runs.clear();
      }
    }
    return all;
  }

  private void finish(List<Refinement.Run> runs, Consumer<double[][]> callback) {
    for (boolean moved = true; moved; ) {
      moved = false;
      for (Refinement.Run run : runs) {
        if (run.open()) {
          run.step();
          moved = true;
        }
      }
      if (moved && callback != null) {
        callback.accept(
            runs.stream().flatMap(run -> Arrays.stream(run.iterates())).toArray(double[][]::new));
      }
    }
    for (Refinement.Run run : runs) {
      if (run.sound()) {
        refinements.give(run.owner().width(), run.owner());
      }
    }
  }

  private static void checkFinite(Column column) {
    boolean doubtful = column.b.mayOverflow(column.size);
    for (int u = 0; doubtful && u < column.x.length; u++) {
      if (!Double.isFinite(column.x[u])) {
        throw new InputException(
            "The solution at node " + u + " is more than a double holds. Scale b down.");
      }
    }
  }
}
