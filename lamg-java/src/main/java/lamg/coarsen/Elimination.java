package lamg.coarsen;

import java.util.Arrays;
import lamg.kernel.Blocks;
import lamg.kernel.Entries;
import lamg.kernel.Pivots;
import lamg.kernel.Team;
import lamg.kernel.Tile;

/**
 * One round of exact elimination (Livne and Brandt, 3.3). Nodes are renumbered: those that are kept
 * come first, in their old order, and the pivots follow. Costs O(edges).
 *
 * @param renumbered each node's new number
 * @param groups the pivots' rows. The groups write to different nodes and may run side by side, but
 *     for the last, which lies along the seams. Their columns are new numbers.
 */
public record Elimination(int[] renumbered, Pivots[][] groups) {
  /**
   * A round and what it leaves.
   *
   * @param round the transfer between the two graphs
   * @param reduced the Schur complement on the nodes that are kept
   */
  public record Result(Elimination round, LeanGraph reduced) {}

  /** Eliminates the chosen nodes. */
  public static Result of(LowDegreeNodes pivots, Assembler assembler) {
    Team team = assembler.team();
    LeanGraph graph = pivots.graph;
    int[] renumbered = new int[graph.nodes()];
    int[] kept = numberKept(pivots, renumbered, team);
    int[] sizes = new int[pivots.groups.length];
    for (int group = 0; group < sizes.length; group++) {
      sizes[group] = pivots.groups[group].size();
    }
    Blocks ranges = Blocks.ofSizes(sizes);
    Pivots[][] groups = new Pivots[sizes.length][];
    for (int group = 0; group < sizes.length; group++) {
      groups[group] = new Pivots[ranges.tiles(group)];
    }
    team.forTiles(
        ranges,
        (group, from, to) -> {
          int[] nodes =
              byDegree(pivots, pivots.groups[group], from - ranges.from(group), to - from);
          groups[group][ranges.tileAt(group, from)] =
              copyRows(graph, nodes, kept.length + from, renumbered);
        });
    LeanGraph reduced =
        assembler.assemble(
            kept.length,
            graph,
            (node, row) -> schurRow(graph, kept[node], renumbered, kept.length, row));
    return new Result(new Elimination(renumbered, groups), reduced);
  }

  private static int[] numberKept(LowDegreeNodes pivots, int[] renumbered, Team team) {
    int[] kept = new int[renumbered.length - pivots.count()];
    IntList seams = pivots.groups[pivots.blocks.count()];
    int[] first = new int[pivots.blocks.count()];
    for (int part = 1, before = 0, onSeams = 0; part < first.length; part++) {
      before += pivots.groups[part - 1].size();
      while (onSeams < seams.size() && seams.get(onSeams) < pivots.blocks.from(part)) {
        onSeams++;
      }
      first[part] = pivots.blocks.from(part) - before - onSeams;
    }
    team.forTiles(
        pivots.blocks,
        (part, from, to) -> {
          int next = first[part];
          for (int u = from; u < to; u++) {
            if (pivots.chosen[u] == 0) {
              renumbered[u] = next;
              kept[next++] = u;
            }
          }
          first[part] = next;
        });
    return kept;
  }

  /** Sorts at most {@link Tile#ROWS} pivots, so that their loops have predictable lengths. */
  private static int[] byDegree(LowDegreeNodes pivots, IntList group, int offset, int count) {
    LeanGraph graph = pivots.graph;
    int[] next = new int[pivots.maxDegree + 2];
    for (int i = 0; i < count; i++) {
      next[graph.degree(group.get(offset + i)) + 1]++;
    }
    for (int degree = 1; degree < next.length; degree++) {
      next[degree] += next[degree - 1];
    }
    int[] sorted = new int[count];
    for (int i = 0; i < count; i++) {
      int node = group.get(offset + i);
      sorted[next[graph.degree(node)]++] = node;
    }
    return sorted;
  }

  private static Pivots copyRows(LeanGraph graph, int[] nodes, int first, int[] renumbered) {
    double[] inverse = new double[nodes.length];
    int[] start = new int[nodes.length + 1];
    for (int i = 0; i < nodes.length; i++) {
      start[i + 1] = start[i] + graph.degree(nodes[i]);
      inverse[i] = Entries.invert(graph.diagonal[nodes[i]]);
      renumbered[nodes[i]] = first + i;
    }
    long[] entries = new long[start[nodes.length]];
    for (int i = 0; i < nodes.length; i++) {
      for (int e = start[i], f = graph.start[nodes[i]]; e < start[i + 1]; e++, f++) {
        entries[e] = Entries.move(graph.entries[f], renumbered[Entries.column(graph.entries[f])]);
      }
    }
    return new Pivots(first, inverse, start, entries);
  }

  private static double schurRow(
      LeanGraph graph, int u, int[] renumbered, int kept, Assembler.Row row) {
    double ground = graph.ground(u);
    for (int e = graph.start[u], end = graph.start[u + 1]; e < end; e++) {
      int v = Entries.column(graph.entries[e]);
      double weight = Entries.weight(graph.entries[e]);
      if (renumbered[v] < kept) {
        row.add(renumbered[v], weight);
      } else {
        double share = weight * Entries.invert(graph.diagonal[v]);
        row.add(graph.entries, graph.start[v], graph.start[v + 1], renumbered, share);
        ground += share * graph.ground(v);
      }
    }
    return ground;
  }

  /**
   * Eliminates every node of a small graph, which is its Cholesky factorisation. Each pivot is the
   * sum of its remaining weights and its ground, never a difference (Grassmann, Taksar and Heyman),
   * so it is accurate at any contrast, and exactly 0 where a singular component ends. Light nodes
   * go first, so that a heavy one is left to take up what rounding leaves unbalanced.
   */
  public static Elimination ofAll(LeanGraph graph) {
    int n = graph.nodes();
    long[] byWeight = new long[n];
    for (int u = 0; u < n; u++) {
      byWeight[u] = Entries.pack(u, graph.diagonal[u]);
    }
    Arrays.sort(byWeight);
    int[] renumbered = new int[n];
    for (int i = 0; i < n; i++) {
      renumbered[Entries.column(byWeight[i])] = i;
    }
    double[][] weights = new double[n][n + 1]; // The last column is the ground.
    for (int u = 0; u < n; u++) {
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        long entry = graph.entries[e];
        weights[renumbered[u]][renumbered[Entries.column(entry)]] = Entries.weight(entry);
      }
      weights[renumbered[u]][n] = graph.ground(u);
    }
    return new Elimination(renumbered, new Pivots[][] {{factor(weights)}});
  }

  private static Pivots factor(double[][] weights) {
    int n = weights.length;
    double[] inverse = new double[n];
    int[] start = new int[n + 1];
    long[] entries = new long[n * (n - 1) / 2];
    for (int i = 0, next = 0; i < n; i++) {
      double[] row = weights[i];
      double pivot = row[n];
      for (int j = i + 1; j < n; j++) {
        if (row[j] != 0) {
          entries[next] = Entries.pack(j, row[j]);
          row[j] = Entries.weight(entries[next++]);
          pivot += row[j];
        }
      }
      start[i + 1] = next;
      inverse[i] = Entries.invert(pivot);
      for (int e = start[i]; e < next; e++) {
        int j = Entries.column(entries[e]);
        addMultiple(weights[j], row[j] * inverse[i], row, j + 1);
      }
    }
    return new Pivots(0, inverse, start, entries);
  }

  private static void addMultiple(double[] target, double factor, double[] row, int from) {
    for (int j = from; j < row.length; j++) {
      target[j] += factor * row[j];
    }
  }
}
