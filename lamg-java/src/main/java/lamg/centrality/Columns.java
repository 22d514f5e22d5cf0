package lamg.centrality;

import java.util.Arrays;
import lamg.electrical.Batches;
import lamg.electrical.Potentials;
import lamg.solver.LazySolver;

/** Columns of an inverse: the potentials of unit currents from nodes to one root. */
interface Columns {
  /** Takes a batch of columns, which it may keep. */
  @FunctionalInterface
  interface Reader {
    void read(int[] nodes, double[][] columns);
  }

  /** Passes these nodes' columns in order, on the calling thread. */
  void solve(int[] nodes, Reader reader);

  /** About the error of an entry, over the resistance of the narrowest bottleneck. */
  double error();

  /** Columns from the network's solver. */
  record Solved(LazySolver network) implements Columns {
    @Override
    public void solve(int[] nodes, Reader reader) {
      int root = Networks.hub(network.matrix());
      Batches.drive(
          network,
          nodes.length,
          error(),
          index -> Batches.unitCurrent(network.matrix().nodes(), nodes[index], root),
          (batch, first) ->
              reader.read(
                  Arrays.copyOfRange(nodes, first, first + batch.length),
                  Arrays.stream(batch).map(Potentials::rounded).toArray(double[][]::new)),
          share -> {});
    }

    @Override
    public double error() {
      return 1e-11;
    }
  }
}
