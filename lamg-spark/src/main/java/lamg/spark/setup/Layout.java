package lamg.spark.setup;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lamg.graph.Components;
import lamg.kernel.Team;
import lamg.spark.graph.Block;

/**
 * One partition's rows on every level, and how they hang together. A cluster lies on the partition
 * of its members, so the transfers between levels move nothing.
 *
 * @param blocks the rows of each level, the gathered one last
 * @param cluster on each level but the last, the cluster of each own node and ghost, or -1
 * @param place the driver's number for each own node and ghost of the last level
 * @param component the component of each own node and ghost of the finest level, numbered here
 * @param shared the driver's numbers for the first components; the rest lie wholly on this
 *     partition, and the driver does not know them
 * @param components the number of components here
 */
public record Layout(
    List<Block> blocks, int[][] cluster, int[] place, int[] component, int[] shared, int components)
    implements Serializable {

  /** Takes the address and the component of each gathered node. */
  static Layout of(List<Block> blocks, long[] gatheredKey, int[] gatheredComponent) {
    int[][] cluster = new int[blocks.size() - 1][];
    Arrays.setAll(cluster, level -> Addresses.clusters(blocks.get(level), blocks.get(level + 1)));
    Block finest = blocks.get(0);
    Block last = blocks.get(cluster.length);
    int[] place =
        Arrays.stream(last.key()).mapToInt(k -> Arrays.binarySearch(gatheredKey, k)).toArray();

    int[] shared =
        Arrays.stream(place).map(u -> gatheredComponent[u]).sorted().distinct().toArray();
    int[] component = Addresses.clusters(finest, last);
    Components inner = null;
    Map<Integer, Integer> own = new HashMap<>();
    for (int u = 0; u < component.length; u++) {
      if (component[u] >= 0) {
        component[u] = Arrays.binarySearch(shared, gatheredComponent[place[component[u]]]);
      } else {
        inner = inner != null ? inner : finest.interior(1).components(Team.of(1));
        own.putIfAbsent(inner.of(u), shared.length + own.size());
        component[u] = own.get(inner.of(u));
      }
    }
    return new Layout(blocks, cluster, place, component, shared, shared.length + own.size());
  }

  /** The sums of columns over each cluster: the product with the interpolation's transpose. */
  public double[][] restrict(int level, double[][] columns) {
    int[] target = cluster[level];
    double[][] coarse = new double[columns.length][blocks.get(level + 1).nodes()];
    for (int k = 0; k < columns.length; k++) {
      for (int u = 0, nodes = blocks.get(level).nodes(); u < nodes; u++) {
        if (target[u] >= 0) {
          coarse[k][target[u]] += columns[k][u];
        }
      }
    }
    return coarse;
  }

  /** Gives each own node and ghost of a level the value of its cluster. */
  public double[][] interpolate(int level, double[][] coarse) {
    return pick(coarse, cluster[level]);
  }

  /** The values of the last level's own nodes and ghosts, out of the driver's columns. */
  public double[][] fromGathered(double[][] columns) {
    return pick(columns, place);
  }

  private static double[][] pick(double[][] columns, int[] index) {
    double[][] picked = new double[columns.length][index.length];
    for (int k = 0; k < columns.length; k++) {
      for (int u = 0; u < index.length; u++) {
        picked[k][u] = index[u] < 0 ? 0 : columns[k][index[u]];
      }
    }
    return picked;
  }
}
