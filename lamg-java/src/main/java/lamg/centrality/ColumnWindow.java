package lamg.centrality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.solver.LazySolver;

/**
 * Finds what edges carry over all pairs of nodes, from one solve per node (Brandes and Fleischer,
 * 2005). By reciprocity, the current in (u, v) from s to t is its weight times the drop from s to t
 * in column u less column v of the inverse. Columns are solved in breadth-first order and kept only
 * until their last neighbour comes. Edges whose column found no room wait for another pass.
 */
final class ColumnWindow {
  private final LazySolver network;
  private final Laplacian a;
  private final Edges edges;
  private final BitSet waiting;
  private final double[] loads;
  private final Spread[] spreads;
  private final double[][] columns;

  /** For each node, how many of its edges are waiting. */
  private final int[] open;

  private int room;
  private int handled;

  private ColumnWindow(LazySolver network, Edges edges, BitSet wanted, double[] loads, int room) {
    this.network = network;
    this.edges = edges;
    this.loads = loads;
    this.room = room;
    a = network.matrix();
    waiting = (BitSet) wanted.clone();
    columns = new double[a.nodes()][];
    spreads = new Spread[network.team().threads()];
    Arrays.setAll(spreads, part -> new Spread(a.nodes()));
    open = new int[a.nodes()];
    wanted.stream()
        .forEach(
            edge -> {
              open[edges.from[edge]]++;
              open[edges.to[edge]]++;
            });
  }

  /** Sets the loads of the wanted edges, keeping at most {@code room} columns beside a batch. */
  static void load(
      LazySolver network,
      Columns source,
      Edges edges,
      BitSet wanted,
      double[] loads,
      int room,
      DoubleConsumer progress) {
    var window = new ColumnWindow(network, edges, wanted, loads, room);
    Laplacian a = network.matrix();
    int[] order = breadthFirst(a, breadthFirst(a, 0)[a.nodes() - 1]);
    double total = wanted.cardinality();
    while (!window.waiting.isEmpty()) {
      source.solve(
          Arrays.stream(order).filter(u -> window.open[u] > 0).toArray(),
          (nodes, batch) -> {
            window.take(nodes, batch);
            progress.accept(window.handled / total);
          });
    }
  }

  private void take(int[] nodes, double[][] batch) {
    var ready = IntStream.builder();
    var finished = IntStream.builder();
    int[] fresh = IntStream.range(0, nodes.length).filter(j -> columns[nodes[j]] == null).toArray();
    for (int j : fresh) {
      int u = nodes[j];
      columns[u] = batch[j];
      room--;
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        int v = a.neighbor()[e];
        if (columns[v] != null && waiting.get(edges.ofEntry[e])) {
          waiting.clear(edges.ofEntry[e]);
          ready.add(edges.ofEntry[e]);
          open[u]--;
          open[v]--;
          finished.add(u).add(v);
        }
      }
    }
    load(ready.build().toArray());
    finished.build().filter(u -> open[u] == 0).forEach(this::release);
    for (int j = fresh.length - 1; j >= 0 && room < 0; j--) {
      release(nodes[fresh[j]]);
    }
  }

  private void load(int[] ready) {
    network
        .team()
        .forRanges(
            ready.length,
            (long) ready.length * a.nodes(),
            (part, from, to) -> {
              for (int i = from; i < to; i++) {
                int edge = ready[i];
                loads[edge] =
                    edges.weight[edge]
                        * spreads[part].ofDifference(
                            columns[edges.from[edge]], columns[edges.to[edge]]);
              }
            });
    handled += ready.length;
  }

  private void release(int node) {
    room += columns[node] == null ? 0 : 1;
    columns[node] = null;
  }

  private static int[] breadthFirst(Laplacian a, int source) {
    int[] order = new int[a.nodes()];
    boolean[] reached = new boolean[a.nodes()];
    order[0] = source;
    reached[source] = true;
    for (int next = 0, size = 1; next < size; next++) {
      for (int e = a.start()[order[next]]; e < a.start()[order[next] + 1]; e++) {
        if (!reached[a.neighbor()[e]]) {
          reached[a.neighbor()[e]] = true;
          order[size++] = a.neighbor()[e];
        }
      }
    }
    return order;
  }
}
