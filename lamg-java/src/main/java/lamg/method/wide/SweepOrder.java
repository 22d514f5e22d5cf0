package lamg.method.wide;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.graph.SparseMatrix;
import lamg.kernel.Blocks;
import lamg.kernel.Team;
import lamg.kernel.Tile;

/**
 * An order of the nodes in which threads can share a true Gauss-Seidel sweep: blocks side by side,
 * and after them the seam of nodes with a neighbour in an earlier block. Letting threads read each
 * other's old values instead can diverge on a matrix that is not diagonally dominant.
 */
final class SweepOrder {
  private final Team team;
  private final boolean[] seam;

  /** Per block, and lastly for the seam: where each run of consecutive nodes begins and ends. */
  private final int[][] runs;

  /** Handles the nodes from {@code first} up to, or down to, but not including {@code stop}. */
  @FunctionalInterface
  interface RunTask {
    void run(int part, int first, int stop);
  }

  SweepOrder(SparseMatrix a, Team team) {
    this.team = team;
    seam = new boolean[a.rows()];
    Blocks blocks = Blocks.balanced(a.start(), team);
    // The seam is serial: once it outweighs a block, fewer blocks are faster.
    while ((long) markSeam(a, blocks) * blocks.count() > a.rows()) {
      blocks = Blocks.even(a.rows(), blocks.count() / 2);
    }
    runs = new int[blocks.count() + 1][];
    for (int block = 0; block < blocks.count(); block++) {
      runs[block] = runs(false, blocks.from(block), blocks.to(block));
    }
    runs[blocks.count()] = runs(true, 0, a.rows());
  }

  private int markSeam(SparseMatrix a, Blocks blocks) {
    int[] counts = new int[blocks.count()];
    team.forBlocks(
        blocks,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            seam[u] = from > 0 && lowestNeighbor(a, u) < from;
            if (seam[u]) {
              counts[part]++;
            }
          }
        });
    return Arrays.stream(counts).sum();
  }

  private static int lowestNeighbor(SparseMatrix a, int u) {
    int lowest = u;
    for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
      lowest = Math.min(lowest, a.index()[e]);
    }
    return lowest;
  }

  /** Runs are kept short, so that the loop over one is compiled as a whole method. */
  private int[] runs(boolean onSeam, int from, int to) {
    var bounds = IntStream.builder();
    for (int u = from; u < to; u++) {
      if (seam[u] == onSeam) {
        int first = u;
        while (u + 1 < to && seam[u + 1] == onSeam && u - first < Tile.ROWS) {
          u++;
        }
        bounds.add(first).add(u + 1);
      }
    }
    return bounds.build().toArray();
  }

  /** Whether a forward sweep comes to v before its neighbour u. */
  boolean before(int v, int u) {
    return seam[v] == seam[u] ? v < u : seam[u];
  }

  /** Visits every node, and never two neighbours at once. */
  void sweep(boolean forward, RunTask task) {
    int blocks = runs.length - 1;
    if (!forward) {
      visit(runs[blocks], false, 0, task);
    }
    team.run(blocks, part -> visit(runs[part], forward, part, task));
    if (forward) {
      visit(runs[blocks], true, 0, task);
    }
  }

  private static void visit(int[] bounds, boolean forward, int part, RunTask task) {
    for (int i = 0, last = bounds.length - 1; i < last; i += 2) {
      if (forward) {
        task.run(part, bounds[i], bounds[i + 1]);
      } else {
        task.run(part, bounds[last - i] - 1, bounds[last - i - 1] - 1);
      }
    }
  }
}
