package lamg.method.paper;

import java.util.Arrays;
import lamg.coarsen.LeanGraph;
import lamg.coarsen.TestVectors;
import lamg.graph.SparseMatrix;
import lamg.iterate.Noise;
import lamg.kernel.Entries;
import lamg.kernel.Team;
import lamg.kernel.TestVectorKernels;

/**
 * The paper's two measures of how close neighbours are, for any number K of test vectors: affinity
 * (Livne and Brandt, 3.4.1) and energy ratio (3.5.4). {@link Affinity} is their lean form for four
 * vectors. A node's measures cost O(K degree).
 */
final class Proximity {
  /** An energy this far below a node's squared value is the rounding of single precision. */
  private static final double NOISE = 1e-13;

  private final LeanGraph graph;
  private final int count;

  /** The values of each batch of test vectors, node by node. */
  private final float[][] batches;

  /** Relaxes {@code count} random test vectors with this many sweeps. */
  Proximity(LeanGraph graph, int count, int sweeps, long seed, Team team) {
    this.graph = graph;
    this.count = count;
    batches = new float[(count - 1) / TestVectorKernels.COUNT + 1][];
    Arrays.setAll(
        batches, i -> TestVectors.random(graph, Noise.bits(seed, i), team).relax(sweeps).values);
  }

  /** The number of test vectors. */
  int count() {
    return count;
  }

  /** The value of test vector {@code k} at a node. */
  double value(int node, int k) {
    int lanes = TestVectorKernels.COUNT;
    return batches[k / lanes][lanes * node + k % lanes];
  }

  LeanGraph graph() {
    return graph;
  }

  /** Each edge's {@code (Xu,Xv)² / ((Xu,Xu) (Xv,Xv))}, in the order of the graph's entries. */
  double[] affinityOfEdges() {
    var squares = new double[graph.nodes()];
    Arrays.setAll(squares, u -> dot(u, u));
    var affinity = new double[graph.entries.length];
    for (int u = 0; u < graph.nodes(); u++) {
      Team.checkInterrupt();
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        int v = Entries.column(graph.entries[e]);
        double cross = dot(u, v);
        affinity[e] = cross == 0 ? 0 : cross * cross / (squares[u] * squares[v]);
      }
    }
    return affinity;
  }

  private double dot(int u, int v) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += value(u, k) * value(v, k);
    }
    return sum;
  }

  /** The affinity of each edge. */
  SparseMatrix affinities() {
    return onEdges(affinityOfEdges());
  }

  /** In row u, the energy ratio of joining each neighbour, before any node has joined another. */
  SparseMatrix energyRatios() {
    var self = new int[graph.nodes()];
    Arrays.setAll(self, u -> u);
    var energy = new NodalEnergy();
    var ratios = new double[graph.entries.length];
    for (int u = 0; u < graph.nodes(); u++) {
      Team.checkInterrupt();
      energy.moveTo(u, self);
      for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
        ratios[e] = energy.ratio(Entries.column(graph.entries[e]));
      }
    }
    return onEdges(ratios);
  }

  private SparseMatrix onEdges(double[] values) {
    int[] columns = Arrays.stream(graph.entries).mapToInt(Entries::column).toArray();
    return new SparseMatrix(graph.nodes(), graph.nodes(), graph.start, columns, values);
  }

  /**
   * One node's energy in each test vector, as a function of its value y. Up to a factor that is
   * {@code variance + (y - mean)²}, over the neighbours' values by their weights. The weights are
   * taken absolute: with their signs the energy can be negative, and nothing would coarsen.
   */
  final class NodalEnergy {
    private final double[] mean = new double[count];
    private final double[] variance = new double[count];

    /** Turns to a node. Each neighbour has its leader's values, and the ground has zeros. */
    void moveTo(int u, int[] leader) {
      double grounded = Math.abs(graph.ground(u));
      for (int k = 0; k < count; k++) {
        double own = value(u, k);
        double total = grounded;
        double sum = -grounded * own;
        double square = grounded * own * own;
        for (int e = graph.start[u]; e < graph.start[u + 1]; e++) {
          double weight = Math.abs(Entries.weight(graph.entries[e]));
          double step = value(leader[Entries.column(graph.entries[e])], k) - own;
          total += weight;
          sum += weight * step;
          square += weight * step * step;
        }
        double shift = sum / total;
        mean[k] = own + shift;
        variance[k] =
            Math.max(square / total - shift * shift, NOISE * own * own + Double.MIN_NORMAL);
      }
    }

    /** The energy with a seed's value over the least possible, in the worst test vector. */
    double ratio(int seed) {
      double worst = 0;
      for (int k = 0; k < count; k++) {
        double distance = value(seed, k) - mean[k];
        worst = Math.max(worst, distance * distance / variance[k]);
      }
      return 1 + worst;
    }
  }
}
