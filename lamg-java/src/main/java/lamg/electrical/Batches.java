package lamg.electrical;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.kernel.Internal;
import lamg.kernel.Kernels;
import lamg.kernel.Team;
import lamg.solver.LazySolver;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;

/**
 * Drives many currents through one network, a batch at a time, so that memory does not grow with
 * their number. On a small graph each thread solves a panel of its own, since a single solve has
 * too little work to share. On a large one the threads share each panel.
 */
@Internal
public final class Batches {
  /** Up to this many nodes and edges a panel takes milliseconds, and its scratch is small. */
  private static final int SMALL = 200_000;

  private Batches() {}

  /**
   * Solves for each of {@code count} right-hand sides.
   *
   * @param inflow makes the right-hand side with this index, on any thread
   * @param reader gets each batch and its first index, in order, on the calling thread
   * @param progress gets the share done
   */
  public static void drive(
      LazySolver network,
      int count,
      double tol,
      IntFunction<double[]> inflow,
      ObjIntConsumer<Potentials[]> reader,
      DoubleConsumer progress) {
    if (count == 0) {
      return;
    }
    network.expect(count);
    Solver solver = Currents.definite(network::get);
    Laplacian a = network.matrix();
    Team team = network.team();
    var options = SolveOptions.defaults().withTol(tol);
    int panels = a.nodes() + a.edges() <= SMALL ? team.threads() : 1;
    for (int done = 0; done < count; ) {
      int first = done;
      var batch = new Potentials[Math.min(count - first, panels * Kernels.PANEL)];
      Arrays.setAll(batch, j -> new Potentials());
      team.run(
          (batch.length + Kernels.PANEL - 1) / Kernels.PANEL,
          panel -> {
            int offset = panel * Kernels.PANEL;
            double[][] b = new double[Math.min(Kernels.PANEL, batch.length - offset)][];
            team.run(b.length, j -> b[j] = inflow.apply(first + offset + j));
            solve(solver, b, options, (x, j) -> batch[offset + j].add(x));
          });
      reader.accept(batch, first);
      done += batch.length;
      progress.accept((double) done / count);
    }
  }

  /** The solver's advice on an overflow is to scale b, which these callers have not given. */
  private static void solve(
      Solver solver, double[][] b, SolveOptions options, ObjIntConsumer<double[]> term) {
    try {
      Currents.drive(solver, b, options, term);
    } catch (InputException fault) {
      throw fault.getMessage().contains("more than a double holds") ? overflow() : fault;
    }
  }

  /** The error for a resistance, or a sum of them, beyond the largest double. */
  public static InputException overflow() {
    return new InputException(
        "The lightest edges make some resistance more than a double holds. Scale the weights up, or"
            + " remove those edges.");
  }

  /** The right-hand side of a unit current from a source to a sink, which may be the same node. */
  public static double[] unitCurrent(int nodes, int source, int sink) {
    double[] b = new double[nodes];
    b[source] += 1;
    b[sink] -= 1;
    return b;
  }
}
