package lamg.spark;

import java.util.Arrays;
import lamg.spark.solve.FlexibleCg;
import lamg.spark.solve.Workspace;

/**
 * What benchmarks/spark.py compares with: CG with the diagonal as preconditioner, on a solver's own
 * partitions. An iteration is one job of two stages, which is the least that Spark allows.
 */
public final class JacobiCg {
  private JacobiCg() {}

  /** The median time of so many iterations, in seconds. It does not depend on b. */
  public static double secondsPerIteration(SparkSolver solver, int iterations) {
    try (var work = new Workspace(solver.hierarchy())) {
      work.describe("Jacobi CG");
      work.each(
          (shard, v) -> {
            double[] x = Arrays.stream(shard.block(0).key()).mapToDouble(Math::sin).toArray();
            v.set("r", 0, shard.block(0).multiply(x));
            v.set("diagonal", 0, shard.block(0).diagonal());
          });
      var cg = new FlexibleCg(work, 0);
      double[] seconds = new double[iterations];
      for (int i = 0; i < iterations; i++) {
        long start = System.nanoTime();
        work.each(
            (shard, v) -> {
              double[] z = v.get("r", 0)[0].clone();
              double[] diagonal = v.get("diagonal", 0)[0];
              Arrays.setAll(z, u -> z[u] / diagonal[u]);
              v.set("z", 0, z);
            });
        work.exchange("z", 0);
        cg.step();
        seconds[i] = 1e-9 * (System.nanoTime() - start);
      }
      Arrays.sort(seconds);
      return seconds[iterations / 2];
    }
  }
}
