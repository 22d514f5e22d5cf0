package lamg.method.wide;

import java.util.Arrays;
import lamg.graph.SparseMatrix;
import lamg.iterate.Definiteness;

/**
 * The coarsest level's Cholesky factor. Pivoting on the most energy per unit of mass leaves the
 * null space for last, where it is cut off, so nobody needs to know its dimension. Costs O(n^3).
 */
final class DenseFactor {
  /** Each node's row of the factor, with a column per pivot. */
  private final double[][] factor;

  private final double[] mass;
  private final int[] pivots;

  private DenseFactor(double[][] factor, double[] mass, int[] pivots) {
    this.factor = factor;
    this.mass = mass;
    this.pivots = pivots;
  }

  static DenseFactor of(UnitMatrix a, Definiteness definiteness) {
    int nodes = a.nodes();
    var whole = new DenseFactor(new double[nodes][nodes], a.mass, new int[nodes]);
    double[] energy = Arrays.stream(a.mass).map(Math::signum).toArray();
    boolean[] done = new boolean[nodes];
    int rank = 0;
    for (int pivot = whole.choose(energy); pivot >= 0; pivot = whole.choose(energy)) {
      done[pivot] = true;
      whole.eliminate(pivot, rank++, a.offDiagonal, energy, done);
    }
    whole.checkRemainder(a, energy, done, definiteness);
    return new DenseFactor(whole.factor, a.mass, Arrays.copyOf(whole.pivots, rank));
  }

  /** What is left of a node is a vector that may reach over all nodes, and has their noise. */
  private int choose(double[] energy) {
    int pivot = -1;
    double best = Definiteness.NOISE * energy.length;
    for (int u = 0; u < energy.length; u++) {
      if (energy[u] > best * mass[u]) {
        best = energy[u] / mass[u];
        pivot = u;
      }
    }
    return pivot;
  }

  private void eliminate(int pivot, int rank, SparseMatrix a, double[] energy, boolean[] done) {
    for (int e = a.start()[pivot]; e < a.start()[pivot + 1]; e++) {
      factor[a.index()[e]][rank] = done[a.index()[e]] ? 0 : a.value()[e];
    }
    double root = Math.sqrt(energy[pivot]);
    for (int u = 0; u < energy.length; u++) {
      if (!done[u]) {
        factor[u][rank] = (factor[u][rank] - overlap(u, pivot, rank)) / root;
        energy[u] -= factor[u][rank] * factor[u][rank];
      }
    }
    factor[pivot][rank] = root;
    pivots[rank] = pivot;
    energy[pivot] = 0;
  }

  private double overlap(int u, int v, int columns) {
    double sum = 0;
    for (int j = 0; j < columns; j++) {
      sum += factor[u][j] * factor[v][j];
    }
    return sum;
  }

  /** Of a semi-definite matrix nothing is left, on the diagonal or off it. */
  private void checkRemainder(
      UnitMatrix a, double[] energy, boolean[] done, Definiteness definiteness) {
    double total = Arrays.stream(mass).sum();
    SparseMatrix rows = a.offDiagonal;
    for (int u = 0; u < energy.length; u++) {
      definiteness.check(energy[u], total);
      for (int e = rows.start()[u]; e < rows.start()[u + 1] && !done[u]; e++) {
        int v = rows.index()[e];
        double coupling = done[v] ? 0 : rows.value()[e] - overlap(u, v, energy.length);
        definiteness.check(energy[u] + energy[v] - 2 * Math.abs(coupling), 4 * total);
      }
    }
  }

  /** The factor up to the first pivot with less than this energy per unit of mass. */
  DenseFactor truncated(double energy) {
    int rank = 0;
    while (rank < pivots.length
        && Math.pow(factor[pivots[rank]][rank], 2) >= energy * mass[pivots[rank]]) {
      rank++;
    }
    return new DenseFactor(factor, mass, Arrays.copyOf(pivots, rank));
  }

  /** Solves for a vector or a panel, with zeros on the nodes that were cut off. */
  void solve(double[] b, double[] x, int width) {
    Arrays.fill(x, 0);
    double[] y = new double[pivots.length];
    for (int k = 0; k < width; k++) {
      for (int i = 0; i < pivots.length; i++) {
        double[] row = factor[pivots[i]];
        double sum = b[pivots[i] * width + k];
        for (int j = 0; j < i; j++) {
          sum -= row[j] * y[j];
        }
        y[i] = sum / row[i];
      }
      for (int i = pivots.length - 1; i >= 0; i--) {
        double[] row = factor[pivots[i]];
        double solved = y[i] / row[i];
        for (int j = 0; j < i; j++) {
          y[j] -= row[j] * solved;
        }
        x[pivots[i] * width + k] = solved;
      }
    }
  }
}
