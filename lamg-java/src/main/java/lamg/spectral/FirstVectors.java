package lamg.spectral;

import static lamg.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.solver.Solver;

/**
 * The start of the block iteration: eigenvectors of a coarse level, which a cycle then smooths. A
 * coarse level cannot see a vector that sits on a few nodes, such as a weakly attached leaf's. So
 * every column gets some noise too, and the last column is noise alone.
 */
final class FirstVectors {
  /** The solver's own coarsest level has at most this many nodes, and takes milliseconds. */
  private static final int MIN_COARSE_LIMIT = 150;

  /** A coarse level resolves about the lowest fifth of its own eigenvectors. */
  private static final int COARSE_NODES_PER_COLUMN = 5;

  /** Each eigenvector's share from the noise: far above the tolerance, yet no cause for delay. */
  private static final double MIN_NOISE = 0.01;

  private final Pencil pencil;
  private final SplittableRandom random;
  private final double noise;

  /** Each node's coarse node, or -1; null if the solver has no small level. */
  private final int[] coarseNode;

  private final double[][] coarseVectors;

  FirstVectors(Pencil pencil, Solver solver, int columns, double tol) {
    this.pencil = pencil;
    random = new SplittableRandom(solver.options().seed());
    noise = Math.max(MIN_NOISE, Math.sqrt(tol));
    coarseNode = solver.coarseNodes(Math.max(MIN_COARSE_LIMIT, COARSE_NODES_PER_COLUMN * columns));
    if (coarseNode == null || IntStream.of(coarseNode).allMatch(node -> node < 0)) {
      coarseVectors = new double[0][];
    } else {
      Pencil coarse = galerkin();
      int available = coarse.nodes() - coarse.nullSpace.dimension();
      coarseVectors = DensePencil.lowestVectors(coarse, Math.min(columns - 1, available));
    }
  }

  /** Both matrices on the coarse level, for piecewise constant interpolation. */
  private Pencil galerkin() {
    Laplacian a = pencil.a;
    int count = IntStream.of(coarseNode).max().orElse(-1) + 1;
    // Nodes without a coarse node fall into place 0, which is the ground.
    double[][] weights = new double[count + 1][count + 1];
    double[] mass = new double[count + 1];
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    for (int u = 0; u < coarseNode.length; u++) {
      double[] row = weights[coarseNode[u] + 1];
      mass[coarseNode[u] + 1] += pencil.mass.diagonal[u];
      row[0] += a.ground()[u];
      for (int e = start[u]; e < start[u + 1]; e++) {
        row[coarseNode[neighbor[e]] + 1] += weight[e];
      }
    }
    LaplacianBuilder coarse = Laplacian.builder(count);
    for (int u = 0; u < count; u++) {
      coarse.ground(u, weights[u + 1][0]);
      for (int v = 0; v < u; v++) {
        if (weights[u + 1][v + 1] != 0) {
          coarse.edge(u, v, weights[u + 1][v + 1]);
        }
      }
    }
    return new Pencil(
        coarse.build(), Mass.lumped(Arrays.copyOfRange(mass, 1, count + 1)), null, pencil.team);
  }

  /** Fills a panel with noise, in which every eigenvector has a share of about 1. */
  void noise(double[] x) {
    fill(coarseVectors.length, x);
  }

  /** Sets {@code b} to the mass times the vectors of one panel, and uses x as scratch. */
  void rightHandSides(int panel, double[] x, double[] b) {
    fill(panel * PANEL, x);
    pencil.load(x, b);
  }

  private void fill(int firstColumn, double[] x) {
    long[] seeds = random.longs(pencil.team.parts(x.length)).toArray();
    pencil.team.forRanges(
        pencil.nodes(),
        x.length,
        (part, from, to) -> fill(firstColumn, x, from, to, new SplittableRandom(seeds[part])));
  }

  private void fill(int firstColumn, double[] x, int from, int to, SplittableRandom source) {
    int smooth = coarseVectors.length - firstColumn;
    for (int u = from; u < to; u++) {
      // Uniform noise of this width has a variance of 1 in the mass.
      double width = Math.sqrt(12 / pencil.mass.diagonal[u]);
      for (int k = 0; k < PANEL; k++) {
        double value = width * (source.nextDouble() - 0.5);
        if (k < smooth) {
          value *= noise;
          value += coarseNode[u] < 0 ? 0 : coarseVectors[firstColumn + k][coarseNode[u]];
        }
        x[u * PANEL + k] = value;
      }
    }
  }
}
