package lamg.spark.solve;

import java.util.List;
import lamg.spark.parts.Parts.Shared;

/**
 * The multigrid cycle over the partitions. Its smoother is a cycle of lamg on each block, before
 * and after the correction from the clusters. A coarse level that stays on the executors takes up
 * to two steps of flexible CG (the K-cycle of Notay and Vassilevski), and the last is solved on the
 * driver. With one level on the executors, it costs two exchanges and one job.
 */
final class Cycle {
  /**
   * Constant interpolation inflates the energy of a smooth error, so the coarse level corrects too
   * little of it. This saves meshes a sixth of their iterations, and costs others one or two.
   */
  private static final double OVERCORRECTION = 1.5;

  /** A coarse level whose first step reduces the residual this far takes no second. */
  private static final double ENOUGH = 0.25;

  private Cycle() {}

  /** Sets z, with its ghosts, to a rough solution of {@code A z = r}. */
  static void apply(Workspace work, int level) {
    work.each((shard, v) -> v.set("z", level, shard.smoother(level).apply(v.get("r", level))));
    work.exchange("z", level);
    work.each(
        (shard, v) -> {
          double[][] left =
              Columns.residual(shard.block(level), v.get("r", level), v.get("z", level));
          v.set("r", level + 1, shard.layout().restrict(level, left));
        });
    solveCoarse(work, level + 1);
    work.each(
        (shard, v) -> {
          double[][] correction = shard.layout().interpolate(level, v.take("e", level + 1));
          double[][] z = Columns.plus(v.get("z", level), OVERCORRECTION, correction);
          double[][] left = Columns.residual(shard.block(level), v.get("r", level), z);
          v.set("z", level, Columns.plus(shard.smoother(level).apply(left), 1, z));
        });
    work.exchange("z", level);
  }

  /** Turns r into a rough solution e. */
  private static void solveCoarse(Workspace work, int level) {
    if (level == work.hierarchy().last()) {
      scatter(work, "e", work.hierarchy().coarsest().apply(gather(work, "r")));
    } else {
      work.each((shard, v) -> v.set("r", level, shard.smoother(level).balanced(v.get("r", level))));
      var cg = new FlexibleCg(work, level);
      apply(work, level);
      cg.step();
      if (cg.reduction() > ENOUGH) {
        apply(work, level);
        cg.step();
      }
      cg.finish();
    }
  }

  /** Takes vectors of the last level to the driver. */
  static double[][] gather(Workspace work, String name) {
    int level = work.hierarchy().last();
    List<double[][]> pieces = work.gather((shard, v) -> v.take(name, level));
    int nodes = work.hierarchy().coarsest().solver().matrix().nodes();
    double[][] whole = new double[pieces.get(0).length][nodes];
    for (int k = 0; k < whole.length; k++) {
      int next = 0;
      for (double[][] piece : pieces) {
        System.arraycopy(piece[k], 0, whole[k], next, piece[k].length);
        next += piece[k].length;
      }
    }
    return whole;
  }

  /** Hands vectors of the driver to the last level, ghosts included. */
  static void scatter(Workspace work, String name, double[][] columns) {
    int level = work.hierarchy().last();
    Shared<double[][]> shared = work.share(columns);
    work.each((shard, v) -> v.set(name, level, shard.layout().fromGathered(shared.get())));
  }
}
