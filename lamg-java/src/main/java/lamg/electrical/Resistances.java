package lamg.electrical;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Requirements;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;

/**
 * Effective resistances of pairs of nodes. Pairs that are linked by shared nodes form a group with
 * one of them as root. With {@code x(u)} the potentials of a unit current from u to the root, the
 * resistance of (u, v) is the drop from u to v in {@code x(u) - x(v)}. So a group costs one solve
 * per node but the root, and components of the graph share solves too. The solves run in blocks,
 * and are dropped once read: memory is linear in the nodes and the pairs.
 */
@Internal
public final class Resistances {
  private static final double TOL = 1e-9;

  /** A pair this much closer together than to its root has lost digits, and gets its own solve. */
  private static final double MAX_CANCELLATION = 1e4;

  private final LazySolver solver;
  private final Components components;
  private final int[] from;
  private final int[] to;
  private final double[] resistances;
  private final double[] toRoot;

  /** A unit current, and the pairs that read its potentials. */
  private record Current(int source, int sink, List<Integer> pairs) {}

  private Resistances(LazySolver solver, int[] from, int[] to) {
    this.solver = solver;
    this.from = from;
    this.to = to;
    components = solver.matrix().components(solver.team());
    resistances = new double[from.length];
    toRoot = new double[from.length];
  }

  /** The resistance between each {@code from[i]} and {@code to[i]}. Reports the share done. */
  public static double[] between(LazySolver solver, int[] from, int[] to, DoubleConsumer progress) {
    check(from, to, solver.matrix().nodes());
    return new Resistances(solver.positive(), from, to).compute(progress);
  }

  /** The same for each pair {@code {u, v}}. */
  public static double[] between(LazySolver solver, int[][] pairs, DoubleConsumer progress) {
    return between(solver, ends(pairs, 0), ends(pairs, 1), progress);
  }

  /** One end of each pair: 0 for the first, 1 for the second. */
  static int[] ends(int[][] pairs, int end) {
    int[] nodes = new int[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      if (pairs[i].length != 2) {
        throw new InputException(
            "pairs[%s] has %s nodes, but a pair is {u, v}.".formatted(i, pairs[i].length));
      }
      nodes[i] = pairs[i][end];
    }
    return nodes;
  }

  static void check(int[] from, int[] to, int nodes) {
    for (int i = 0; i < from.length; i++) {
      Requirements.node(from[i], nodes, "pairs", i);
      Requirements.node(to[i], nodes, "pairs", i);
    }
  }

  private double[] compute(DoubleConsumer progress) {
    solve(sharedCurrents(), progress);
    List<Current> own = new ArrayList<>();
    for (int i = 0; i < from.length; i++) {
      if (components.of(from[i]) != components.of(to[i])) {
        resistances[i] = Double.POSITIVE_INFINITY;
      } else if (Math.abs(resistances[i]) * MAX_CANCELLATION < Math.abs(toRoot[i])) {
        resistances[i] = 0;
        own.add(new Current(from[i], to[i], List.of(i)));
      }
    }
    solve(own, share -> {});
    return resistances;
  }

  /** A current from every node of a pair to the root of its group: the node with the most pairs. */
  private List<Current> sharedCurrents() {
    Map<Integer, List<Integer>> pairsAt = new HashMap<>();
    for (int i = 0; i < from.length; i++) {
      if (from[i] != to[i] && components.of(from[i]) == components.of(to[i])) {
        pairsAt.computeIfAbsent(from[i], node -> new ArrayList<>()).add(i);
        pairsAt.computeIfAbsent(to[i], node -> new ArrayList<>()).add(i);
      }
    }
    List<Integer> roots = new ArrayList<>(pairsAt.keySet());
    roots.sort((u, v) -> pairsAt.get(v).size() - pairsAt.get(u).size());
    List<Current> currents = new ArrayList<>();
    for (int root : roots) {
      int next = currents.size();
      reach(pairsAt.remove(root), root, pairsAt, currents);
      while (next < currents.size()) {
        reach(currents.get(next++).pairs(), root, pairsAt, currents);
      }
    }
    return currents;
  }

  /** Moves the nodes of these pairs from those that are waiting into the root's group. */
  private void reach(
      List<Integer> pairs, int root, Map<Integer, List<Integer>> waiting, List<Current> currents) {
    for (int pair : pairs == null ? List.<Integer>of() : pairs) {
      for (int node : new int[] {from[pair], to[pair]}) {
        if (waiting.containsKey(node)) {
          currents.add(new Current(node, root, waiting.remove(node)));
        }
      }
    }
  }

  private void solve(List<Current> currents, DoubleConsumer progress) {
    List<List<Current>> columns = new ArrayList<>();
    int[] taken = new int[components.count()];
    for (Current current : currents) {
      int column = taken[components.of(current.source())]++;
      if (column == columns.size()) {
        columns.add(new ArrayList<>());
      }
      columns.get(column).add(current);
    }
    // The tolerance is relative to a whole column, but is meant for each of its currents.
    double tol = TOL / Math.sqrt(columns.isEmpty() ? 1 : columns.get(0).size());
    Batches.drive(
        solver,
        columns.size(),
        tol,
        column -> rightHandSide(columns.get(column)),
        (batch, first) -> {
          for (int j = 0; j < batch.length; j++) {
            for (Current current : columns.get(first + j)) {
              read(current, batch[j]);
            }
          }
        },
        progress);
  }

  private double[] rightHandSide(List<Current> currents) {
    double[] b = new double[solver.matrix().nodes()];
    for (Current current : currents) {
      b[current.source()] = 1;
      b[current.sink()] = -1;
    }
    return b;
  }

  private void read(Current current, Potentials x) {
    int source = current.source();
    for (int pair : current.pairs()) {
      resistances[pair] += x.drop(source, from[pair] == source ? to[pair] : from[pair]);
      toRoot[pair] += x.drop(source, current.sink());
    }
  }
}
