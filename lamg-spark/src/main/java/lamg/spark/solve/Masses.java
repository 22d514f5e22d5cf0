package lamg.spark.solve;

import java.util.Arrays;
import lamg.spark.setup.Shard;
import lamg.spark.solve.Workspace.Probe;

/** The diagonal M of {@code A v = λ M v} on the own nodes: ones, or the degrees if normalized. */
record Masses(boolean normalized) implements Probe<double[]> {
  @Override
  public double[] run(Shard shard, Vectors vectors) {
    return normalized
        ? Arrays.stream(shard.block(0).diagonal()).map(d -> d > 0 ? d : 1).toArray()
        : NullSpace.even(shard, vectors);
  }
}
