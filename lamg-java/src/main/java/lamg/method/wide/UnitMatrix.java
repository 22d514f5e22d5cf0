package lamg.method.wide;

import java.util.Arrays;
import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.iterate.Definiteness;
import lamg.kernel.Blocks;
import lamg.kernel.Columns;
import lamg.kernel.Team;
import lamg.method.wide.SparseRows.Pass;

/**
 * A level's matrix, scaled symmetrically to {@code I + L + U}, so that nothing depends on how the
 * caller scaled rows and columns. L holds the neighbours that a forward sweep has already visited.
 * It is kept in doubles: a fourth-order operator's smooth energies lie below a float's rounding.
 */
final class UnitMatrix {
  final SparseMatrix offDiagonal;
  final SweepOrder order;
  final Team team;

  /** What each row and column was multiplied by: 0 for a node without energy, which drops out. */
  final double[] scale;

  /** About the mass on the finest level of each node's basis function, whose energy is 1. */
  final double[] mass;

  private final Blocks blocks;
  private final SparseRows lower;
  private final SparseRows upper;
  private final SparseRows whole;

  /** Takes over a matrix and its masses, and scales them in place. */
  UnitMatrix(SparseMatrix offDiagonal, double[] diagonal, double[] mass, Team team) {
    this.offDiagonal = offDiagonal;
    this.mass = mass;
    this.team = team;
    int nodes = diagonal.length;
    scale = new double[nodes];
    for (int u = 0; u < nodes; u++) {
      boolean alive = diagonal[u] > Definiteness.NO_ENERGY * mass[u];
      scale[u] = alive ? 1 / Math.sqrt(diagonal[u]) : 0;
      mass[u] = alive ? mass[u] / diagonal[u] : 0;
    }
    order = new SweepOrder(offDiagonal, team);
    int[] start = offDiagonal.start();
    int[] middle = new int[nodes];
    int[] end = Arrays.copyOfRange(start, 1, nodes + 1);
    blocks = Blocks.balanced(start, team);
    team.forTiles(
        blocks,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            middle[u] = scaleAndSplit(u);
          }
        });
    lower = new SparseRows(start, middle, offDiagonal.index(), offDiagonal.value());
    upper = new SparseRows(middle, end, offDiagonal.index(), offDiagonal.value());
    whole = new SparseRows(start, end, offDiagonal.index(), offDiagonal.value());
  }

  /** The caller's matrix, renumbered. */
  static UnitMatrix of(Laplacian a, Ordering ordering, Team team) {
    int nodes = a.nodes();
    int[] start = new int[nodes + 1];
    double[] diagonal = new double[nodes];
    for (int u = 0; u < nodes; u++) {
      start[u + 1] = start[u] + a.degree(ordering.node(u));
      diagonal[u] = a.diagonal(ordering.node(u));
    }
    int[] index = new int[start[nodes]];
    double[] value = new double[start[nodes]];
    team.forTiles(
        Blocks.balanced(start, team),
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            for (int e = start[u], f = a.start()[ordering.node(u)]; e < start[u + 1]; e++, f++) {
              index[e] = ordering.position(a.neighbor()[f]);
              value[e] = -a.weight()[f];
            }
          }
        });
    var rows = new SparseMatrix(nodes, nodes, start, index, value);
    return new UnitMatrix(rows, diagonal, diagonal.clone(), team);
  }

  private int scaleAndSplit(int u) {
    int[] index = offDiagonal.index();
    double[] value = offDiagonal.value();
    int middle = offDiagonal.start()[u];
    for (int e = middle; e < offDiagonal.start()[u + 1]; e++) {
      int v = index[e];
      double entry = value[e] * scale[u] * scale[v];
      int to = order.before(v, u) ? middle++ : e;
      index[e] = index[to];
      value[e] = value[to];
      index[to] = v;
      value[to] = entry;
    }
    return middle;
  }

  /** The number of rows. */
  int nodes() {
    return scale.length;
  }

  /** The number of entries, the diagonal's included. */
  long entries() {
    return (long) offDiagonal.entries() + nodes();
  }

  /** A lower bound on the finest level's condition number: the most mass per unit of energy. */
  double largestMass() {
    return Arrays.stream(mass).max().orElse(0);
  }

  /** What a row and its column were multiplied by. */
  double scale(int node) {
    return scale[node];
  }

  /**
   * Forward sweeps from zero on {@code A x = b}, and the residual that they leave. Each reads every
   * entry once: it solves {@code (I + L) d = residual}, and leaves the residual {@code -U d}.
   */
  void presmooth(double[] b, double[] x, double[] residual, int sweeps, int width) {
    sweep(lower, true, new Pass(width, b, -1, x, x));
    apply(upper, new Pass(width, null, -1, x, residual));
    for (int sweep = 1; sweep < sweeps; sweep++) {
      sweep(lower, true, new Pass(width, residual, -1, residual, residual));
      Columns.combine(Columns.all(1, width), x, Columns.all(1, width), residual, team);
      // Row u reads only nodes that come later, which this order has not yet overwritten.
      sweep(upper, true, new Pass(width, null, -1, residual, residual));
    }
  }

  /** A sweep on {@code A x = b}, where a null b is zero. */
  void sweep(boolean forward, double[] b, double[] x, int width) {
    sweep(whole, forward, new Pass(width, b, -1, x, x));
  }

  private void sweep(SparseRows rows, boolean forward, Pass pass) {
    order.sweep(forward, (part, first, stop) -> rows.apply(pass, first, stop));
  }

  /** Sets {@code y = A x}. */
  void multiply(double[] x, double[] y, int width) {
    apply(whole, new Pass(width, x, 1, x, y));
  }

  private void apply(SparseRows rows, Pass pass) {
    team.forTiles(blocks, (part, from, to) -> rows.apply(pass, from, to));
  }
}
