package lamg.method.paper;

import java.util.ArrayList;
import java.util.List;
import lamg.coarsen.Elimination;
import lamg.coarsen.LeanGraph;
import lamg.kernel.Entries;
import lamg.kernel.Pivots;
import lamg.kernel.RowKernels;

/**
 * The coarsest system {@code A x + U ξ = b, U'x = 0}, where U holds the constants on each singular
 * component (Livne and Brandt, 3.6.3). Since {@code U'A = 0}, ξ is the mean of b on each; A's
 * factors then solve for the rest, and the mean of x is removed. A solve costs O(nodes²).
 */
final class AugmentedSystem {
  private final Elimination factors;

  /** The rows of each singular component. */
  private final List<int[]> constants = new ArrayList<>();

  /** Factors a small graph. */
  AugmentedSystem(LeanGraph graph) {
    factors = Elimination.ofAll(graph);
    var seen = new boolean[graph.nodes()];
    for (int node = 0; node < graph.nodes(); node++) {
      List<Integer> members = seen[node] ? List.of() : component(graph, node, seen);
      if (!members.isEmpty() && members.stream().allMatch(u -> graph.ground(u) == 0)) {
        constants.add(members.stream().mapToInt(u -> factors.renumbered()[u]).toArray());
      }
    }
  }

  private static List<Integer> component(LeanGraph graph, int root, boolean[] seen) {
    List<Integer> members = new ArrayList<>(List.of(root));
    seen[root] = true;
    for (int i = 0; i < members.size(); i++) {
      int u = members.get(i);
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        int v = Entries.column(graph.entries[e]);
        if (!seen[v]) {
          seen[v] = true;
          members.add(v);
        }
      }
    }
    return members;
  }

  /** The factors, whose rows are the first of the coarsest stage's vectors. */
  Elimination factors() {
    return factors;
  }

  /** Sets {@code x}, and uses {@code b} up. */
  void solve(double[] b, double[] x, RowKernels kernels) {
    Pivots pivots = factors.groups()[0][0];
    removeMeans(b, kernels.width());
    kernels.eliminate(pivots, b);
    kernels.substitute(pivots, b, x);
    removeMeans(x, kernels.width());
  }

  private void removeMeans(double[] values, int width) {
    for (int[] rows : constants) {
      for (int k = 0; k < width; k++) {
        double sum = 0;
        for (int row : rows) {
          sum += values[row * width + k];
        }
        for (int row : rows) {
          values[row * width + k] -= sum / rows.length;
        }
      }
    }
  }
}
