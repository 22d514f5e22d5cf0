package lamg.spark.solve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import lamg.spark.parts.Parts.Shared;
import lamg.spark.setup.Layout;
import lamg.spark.setup.Shard;
import lamg.spark.solve.Workspace.Probe;

/**
 * The constants on each component. The driver adds up the components that reach the gathered level.
 * Every other one lies on a single partition and is dealt with there, so there may be any number.
 */
final class NullSpace {
  private record Partial(int[] component, double[][] sums) implements Serializable {}

  private NullSpace() {}

  /**
   * Sums columns of the finest level over each component, in one job. Returns what gives a
   * partition the sums on its own components, until the next gather and while the columns stand.
   */
  static Probe<double[][]> sums(Workspace work, Probe<double[][]> columns) {
    List<Partial> partials =
        work.gather(
            (shard, v) -> {
              int[] shared = shard.layout().shared();
              double[][] sums = ownSums(shard, columns.run(shard, v));
              Arrays.setAll(sums, k -> Arrays.copyOf(sums[k], shared.length));
              return new Partial(shared, sums);
            });
    int count = work.hierarchy().coarsest().solver().matrix().components().count();
    double[][] totals = new double[partials.get(0).sums.length][count];
    for (Partial partial : partials) {
      for (int k = 0; k < totals.length; k++) {
        for (int c = 0; c < partial.component.length; c++) {
          totals[k][partial.component[c]] += partial.sums[k][c];
        }
      }
    }
    Shared<double[][]> known = work.share(totals);
    return (shard, v) -> {
      int[] shared = shard.layout().shared();
      double[][] sums = ownSums(shard, columns.run(shard, v));
      double[][] all = known.get();
      for (int k = 0; k < sums.length; k++) {
        for (int c = 0; c < shared.length; c++) {
          sums[k][c] = all[k][shared[c]];
        }
      }
      return sums;
    };
  }

  private static double[][] ownSums(Shard shard, double[][] columns) {
    Layout layout = shard.layout();
    double[][] sums = new double[columns.length][layout.components()];
    for (int k = 0; k < columns.length; k++) {
      for (int u = 0, nodes = shard.block(0).nodes(); u < nodes; u++) {
        sums[k][layout.component()[u]] += columns[k][u];
      }
    }
    return sums;
  }

  /** Makes a vector without ghosts sum to zero on each component, taking in given proportions. */
  static void balance(Workspace work, String name, Probe<double[]> proportions) {
    Probe<double[][]> sums =
        sums(work, (shard, v) -> new double[][] {v.get(name, 0)[0], proportions.run(shard, v)});
    work.each(
        (shard, v) -> {
          double[][] found = sums.run(shard, v);
          double[] shape = proportions.run(shard, v);
          double[] x = v.get(name, 0)[0].clone();
          for (int u = 0; u < x.length; u++) {
            int c = shard.layout().component()[u];
            x[u] -= shape[u] > 0 ? found[0][c] * (shape[u] / found[1][c]) : 0;
          }
          v.set(name, 0, x);
        });
  }

  /** Subtracts from vectors their means on each component, which are weighted by masses. */
  static void center(Workspace work, String name, Probe<double[]> masses) {
    Probe<double[][]> sums =
        sums(
            work,
            (shard, v) -> {
              double[] mass = masses.run(shard, v);
              double[][] moments = v.get(name, 0).clone();
              Arrays.setAll(moments, k -> Columns.times(mass, moments[k]));
              return Columns.concat(moments, new double[][] {mass});
            });
    work.each(
        (shard, v) -> {
          double[][] found = sums.run(shard, v);
          double[][] x = v.get(name, 0).clone();
          int[] component = shard.layout().component();
          for (int k = 0; k < x.length; k++) {
            x[k] = x[k].clone();
            for (int u = 0; u < x[k].length; u++) {
              x[k][u] -= found[k][component[u]] / found[x.length][component[u]];
            }
          }
          v.set(name, 0, x);
        });
  }

  /** The same mass on every own node. */
  static double[] even(Shard shard, Vectors v) {
    return Columns.ones(shard.block(0).nodes());
  }
}
