package lamg.spark.solve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import lamg.Lamg;
import lamg.error.InputException;
import lamg.solver.Solver;
import lamg.spark.parts.Parts;
import lamg.spark.setup.Hierarchy;
import lamg.spark.setup.Layout;
import lamg.spark.setup.Shard;
import lamg.spark.solve.Workspace.Probe;
import lamg.spectral.EigenConvergenceException;
import lamg.spectral.EigenOptions;
import lamg.spectral.Eigenpairs;

/**
 * The smallest eigenpairs of a hierarchy's graph: an exact zero for each component, the largest
 * first, and then the others.
 *
 * @param values the eigenvalues, ascending
 * @param vectors a column for each, without ghosts, stored until the caller releases them
 * @param converged whether every residual is within the tolerance, or at the rounding floor
 */
public record Spectrum(double[] values, Parts<double[][]> vectors, boolean converged) {
  /** A component by the driver's number if the partition is -1, and else by that partition's. */
  private record Component(int part, int number, double size, double mass)
      implements Serializable {}

  private static final Comparator<Component> LARGEST_FIRST =
      Comparator.comparingDouble((Component c) -> -c.size)
          .thenComparingInt(Component::part)
          .thenComparingInt(Component::number);

  /** Finds k pairs. */
  public static Spectrum of(Hierarchy hierarchy, int k, EigenOptions options) {
    long nodes = hierarchy.sizes().get(0).nodes();
    if (k < 1 || k > nodes) {
      throw new InputException(
          "k is %s, but must be between 1 and the number of nodes, %s.".formatted(k, nodes));
    }
    try (var work = new Workspace(hierarchy)) {
      work.describe("eigenpairs, components");
      List<Component> zeros = largestComponents(work, k, new Masses(options.normalized()));
      int wanted = k - zeros.size();
      double[] values = {};
      boolean converged = true;
      if (wanted == 0) {
        work.each((shard, v) -> v.set("x", 0));
      } else if (hierarchy.whole()) {
        Eigenpairs pairs;
        try {
          Solver solver = hierarchy.coarsest().solver();
          pairs = Lamg.eigenpairs(solver, solver.matrix().components().count() + wanted, options);
        } catch (EigenConvergenceException e) {
          pairs = e.pairs();
          converged = false;
        }
        values = handOut(work, pairs, wanted);
      } else {
        var lobpcg = new Lobpcg(work, options, wanted, nodes - zeros.size());
        values = lobpcg.run(hierarchy.coarsest().solver().options().seed());
        converged = lobpcg.converged();
      }
      double[] all = new double[k];
      System.arraycopy(values, 0, all, zeros.size(), wanted);
      work.describe("store the eigenvectors");
      return new Spectrum(
          all, work.export((shard, v) -> columns(shard, zeros, v.get("x", 0), k)), converged);
    }
  }

  /** Makes the last of the driver's vectors x, and returns their values. */
  private static double[] handOut(Workspace work, Eigenpairs pairs, int wanted) {
    int count = pairs.values().length;
    Cycle.scatter(work, "x", Arrays.copyOfRange(pairs.vectors(), count - wanted, count));
    work.each((shard, v) -> v.set("x", 0, shard.layout().interpolate(0, v.take("x", 1))));
    return Arrays.copyOfRange(pairs.values(), count - wanted, count);
  }

  private static List<Component> largestComponents(Workspace work, int k, Masses masses) {
    Probe<double[][]> sums =
        NullSpace.sums(
            work, (shard, v) -> new double[][] {NullSpace.even(shard, v), masses.run(shard, v)});
    return work
        .gather(
            (shard, v) -> {
              double[][] found = sums.run(shard, v);
              return IntStream.range(0, shard.layout().components())
                  .mapToObj(c -> component(shard, c, found[0][c], found[1][c]))
                  .sorted(LARGEST_FIRST)
                  .limit(k)
                  .toList();
            })
        .stream()
        .flatMap(List::stream)
        .distinct()
        .sorted(LARGEST_FIRST)
        .limit(k)
        .toList();
  }

  private static Component component(Shard shard, int c, double size, double mass) {
    int[] shared = shard.layout().shared();
    return c < shared.length
        ? new Component(-1, shared[c], size, mass)
        : new Component(shard.block(0).part(), c, size, mass);
  }

  private static double[][] columns(Shard shard, List<Component> zeros, double[][] others, int k) {
    Layout layout = shard.layout();
    double[][] columns = new double[k][shard.block(0).nodes()];
    for (int j = 0; j < zeros.size(); j++) {
      Component zero = zeros.get(j);
      int here = zero.part == shard.block(0).part() ? zero.number : -1;
      int c = zero.part < 0 ? Arrays.binarySearch(layout.shared(), zero.number) : here;
      Arrays.setAll(columns[j], u -> layout.component()[u] == c ? 1 / Math.sqrt(zero.mass) : 0);
    }
    for (int j = zeros.size(); j < k && j - zeros.size() < others.length; j++) {
      System.arraycopy(others[j - zeros.size()], 0, columns[j], 0, columns[j].length);
    }
    return columns;
  }
}
