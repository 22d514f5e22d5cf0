package lamg.spark.solve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import lamg.error.InconsistentException;
import lamg.solver.SolveOptions;
import lamg.spark.setup.Shard;
import lamg.spark.solve.Workspace.Probe;

/** Checks the vector b of a workspace against the null space, and takes it into the range. */
final class RightHandSide {
  /** A null-space part of b up to this share is taken as rounding, as on one machine. */
  private static final double ROUNDING_SHARE = 1e-6;

  /** One up to this share is no more than the rounding of b's own values, and is left in. */
  private static final double NEGLIGIBLE_SHARE = 0x1p-51;

  /** A partition's squares of b and of its null-space part, and its worst component. */
  private record Survey(
      double square, double nullSquare, int part, int node, double sum, double size)
      implements Serializable {
    double imbalance() {
      return size == 0 ? 0 : Math.abs(sum) / Math.sqrt(size);
    }
  }

  private RightHandSide() {}

  /** Takes the factor by which b was scaled, and what names a node of a partition. */
  static void project(
      Workspace work,
      SolveOptions options,
      double scale,
      BiFunction<Integer, Integer, String> names) {
    Probe<double[][]> sums =
        NullSpace.sums(
            work, (shard, v) -> new double[][] {v.get("b", 0)[0], NullSpace.even(shard, v)});
    List<Survey> surveys =
        work.gather((shard, v) -> survey(shard, v.get("b", 0)[0], sums.run(shard, v)));
    double square = surveys.stream().mapToDouble(Survey::square).sum();
    double nullSquare = surveys.stream().mapToDouble(Survey::nullSquare).sum();
    double share = square == 0 ? 0 : Math.sqrt(nullSquare / square);
    if (share > Math.max(options.tol(), ROUNDING_SHARE) && !options.project()) {
      Survey worst =
          surveys.stream().max(Comparator.comparingDouble(Survey::imbalance)).orElseThrow();
      throw new InconsistentException(
          ("b sums to %s on the component of id %s (%d %s), so no solution exists."
                  + " Balance it, or pass project=True for the least-squares solution.")
              .formatted(
                  worst.sum / scale,
                  names.apply(worst.part, worst.node),
                  (long) worst.size,
                  worst.size == 1 ? "node" : "nodes"));
    }
    if (share > ROUNDING_SHARE) {
      // Where b lies mostly in the null space, once leaves rounding there.
      for (int times = share > 0.5 ? 2 : 1; times > 0; times--) {
        NullSpace.center(work, "b", NullSpace::even);
      }
    } else if (share > NEGLIGIBLE_SHARE) {
      // Rounding is taken from where it arose: spread evenly, it would cross every weak edge.
      NullSpace.balance(
          work, "b", (shard, v) -> Arrays.stream(v.get("b", 0)[0]).map(Math::abs).toArray());
    }
  }

  private static Survey survey(Shard shard, double[] b, double[][] sums) {
    int[] component = shard.layout().component();
    double nullSquare = 0;
    double largest = -1;
    int worst = -1;
    for (int u = 0; u < b.length; u++) {
      double mean = sums[0][component[u]] / sums[1][component[u]];
      nullSquare += mean * mean;
      double imbalance = mean * sums[0][component[u]];
      if (imbalance > largest || (imbalance == largest && Math.abs(b[u]) > Math.abs(b[worst]))) {
        largest = imbalance;
        worst = u;
      }
    }
    double sum = worst < 0 ? 0 : sums[0][component[worst]];
    double size = worst < 0 ? 0 : sums[1][component[worst]];
    return new Survey(Columns.dot(b, b), nullSquare, shard.block(0).part(), worst, sum, size);
  }
}
