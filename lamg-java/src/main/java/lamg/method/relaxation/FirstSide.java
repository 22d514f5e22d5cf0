package lamg.method.relaxation;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.kernel.Blocks;
import lamg.kernel.Dots;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;

/**
 * The leading nodes of a bipartite graph that is numbered a side at a time. They share no edge, so
 * relaxing them eliminates them exactly, without forming the Schur complement. CG on that takes
 * half the steps, at about the same cost each (Reid, 1972). Other graphs have no such nodes.
 */
final class FirstSide {
  /** The side is worth its extra pass if this share of the edges ends on it. */
  private static final double MIN_EDGES = 0.9;

  private final Laplacian a;
  private final double[] inverse;
  private final RowKernels kernels;
  private final Team team;
  private final Blocks rows;
  private final Dots unread;

  FirstSide(Laplacian a, double[] inverse, RowKernels kernels, Team team) {
    this.a = a;
    this.inverse = inverse;
    this.kernels = kernels;
    this.team = team;
    rows = Blocks.pieces(a.start(), 0, count(a), team);
    unread = new Dots(rows.count());
  }

  private static int count(Laplacian a) {
    int[] start = a.start();
    for (int u = 0; u < a.nodes(); u++) {
      for (int e = start[u]; e < start[u + 1]; e++) {
        if (a.neighbor()[e] < u) {
          return start[u] >= MIN_EDGES * a.edges() ? u : 0;
        }
      }
    }
    return 0;
  }

  int nodes() {
    return rows.rows();
  }

  /** Sets p to the step that removes this side's residual, and clears that residual. */
  void relax(double[] r, double[] p) {
    int width = kernels.width();
    Arrays.fill(p, 0);
    team.forTiles(
        rows,
        (part, from, to) -> {
          addScaled(1, r, p, from, to);
          Arrays.fill(r, from * width, to * width, 0);
        });
  }

  /** Gives p the values on this side at which {@code A p} is zero there. */
  void extend(double[] p, double[] scratch) {
    a.multiply(p, scratch, rows, kernels, unread, team);
    team.forTiles(rows, (part, from, to) -> addScaled(-1, scratch, p, from, to));
  }

  private void addScaled(double sign, double[] r, double[] p, int from, int to) {
    int width = kernels.width();
    for (int k = 0; k < width; k++) {
      for (int u = from; u < to; u++) {
        p[u * width + k] += sign * inverse[u] * r[u * width + k];
      }
    }
  }
}
