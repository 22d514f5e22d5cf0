package lamg.graph;

import java.util.Arrays;
import lamg.error.InputException;
import lamg.kernel.Blocks;
import lamg.kernel.Dots;
import lamg.kernel.ExactRows;
import lamg.kernel.Internal;
import lamg.kernel.Kernels;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * An immutable symmetric matrix, seen as a graph. The edge between u and v weighs {@code -a(u,v)},
 * and a row's sum is its node's weight to ground. For a graph Laplacian proper, weights are
 * positive and nothing is grounded; other symmetric matrices have weights or grounds of either
 * sign. Costs 24 bytes per edge and 24 per node.
 */
public final class Laplacian implements MatrixSource {
  /** The most nodes: a node's test vectors must lie in one Java array. */
  public static final int MAX_NODES = 250_000_000;

  /** The most stored entries, an edge being two: they must lie in one Java array. */
  public static final int MAX_ENTRIES = 2_000_000_000;

  private final int[] start;
  private final int[] neighbor;
  private final double[] weight;
  private final double[] ground;
  private final double[] diagonal;
  private final WeightBits bits;
  private final double epsilon;
  private Asymmetry asymmetry;
  private volatile Components components;

  Laplacian(
      int[] start,
      int[] neighbor,
      double[] weight,
      double[] ground,
      double[] diagonal,
      WeightBits bits,
      double epsilon) {
    this.start = start;
    this.neighbor = neighbor;
    this.weight = weight;
    this.ground = ground;
    this.diagonal = diagonal;
    this.bits = bits;
    this.epsilon = epsilon;
  }

  /** Starts a graph with this many nodes and no edges. */
  public static LaplacianBuilder builder(int nodes) {
    return new LaplacianBuilder(nodes);
  }

  /**
   * Checks and copies a symmetric matrix in compressed sparse rows, diagonal included. Rows may be
   * unsorted, and repeated entries add up. For solving, rows may also have been scaled, or replaced
   * by the identity's.
   */
  public static Laplacian fromCsr(int[] indptr, int[] indices, double[] data) {
    return fromCsr(indptr, indices, data, Math.ulp(1.0), Team.all());
  }

  /** The same for values that were once rounded to the relative precision {@code epsilon}. */
  @Internal
  public static Laplacian fromCsr(
      int[] indptr, int[] indices, double[] data, double epsilon, Team team) {
    return CsrImport.of(CsrSurvey.of(indptr, indices, data, team), epsilon, false);
  }

  /** The same without a copy: the surveyed columns and values are overwritten, and kept. */
  @Internal
  public static Laplacian adopt(CsrSurvey rows, double epsilon) {
    return CsrImport.of(rows, epsilon, true);
  }

  /** Checks and copies a symmetric commons-math3 matrix, whose every entry is looked at. */
  public static Laplacian fromMatrix(RealMatrix matrix) {
    int nodes = matrix.getRowDimension();
    if (!matrix.isSquare()) {
      throw new InputException(
          "The matrix is %d x %d, but must be square, with one row and one column per node."
              .formatted(nodes, matrix.getColumnDimension()));
    }
    int[] indptr = new int[nodes + 1];
    int[] indices = new int[nodes];
    double[] data = new double[nodes];
    for (int row = 0; row < nodes; row++) {
      Team.checkInterrupt();
      int next = indptr[row];
      if (next + nodes > data.length) {
        indices = Arrays.copyOf(indices, 2 * data.length);
        data = Arrays.copyOf(data, 2 * data.length);
      }
      for (int column = 0; column < nodes; column++) {
        indices[next] = column;
        data[next] = matrix.getEntry(row, column);
        next += data[next] == 0 ? 0 : 1;
      }
      indptr[row + 1] = next;
    }
    return fromCsr(indptr, indices, data);
  }

  /** Adopts, unchecked, rows that are symmetric and have no loop, repeat or zero weight. */
  @Internal
  public static Laplacian fromWeights(
      int[] start, int[] neighbor, double[] weight, double[] ground) {
    double[] diagonal = new double[ground.length];
    long all = -1;
    long any = 0;
    for (int node = 0; node < ground.length; node++) {
      double sum = 0;
      for (int e = start[node]; e < start[node + 1]; e++) {
        sum += weight[e];
        all &= Double.doubleToRawLongBits(weight[e]);
        any |= Double.doubleToRawLongBits(weight[e]);
      }
      diagonal[node] = sum + ground[node];
    }
    return new Laplacian(
        start, neighbor, weight, ground, diagonal, new WeightBits(all, any), Math.ulp(1.0));
  }

  /** Refuses a size beyond {@link #MAX_NODES} or {@link #MAX_ENTRIES}. */
  @Internal
  public static void checkSize(long nodes, long entries) {
    if (nodes > MAX_NODES || entries > MAX_ENTRIES) {
      throw new InputException(
          ("The matrix has %d nodes and %d entries, but the limit is %d nodes and %d entries"
                  + " (an edge is two). Solve its components one at a time, or sparsify it.")
              .formatted(nodes, entries, MAX_NODES, MAX_ENTRIES));
    }
  }

  /** This matrix itself. */
  @Override
  public Laplacian matrix() {
    return this;
  }

  /** The number of nodes, and so of rows. */
  public int nodes() {
    return ground.length;
  }

  /** The number of edges, each counted once. */
  public long edges() {
    return start[nodes()] / 2;
  }

  /** The number of a node's neighbours. */
  public int degree(int node) {
    return start[node + 1] - start[node];
  }

  /** A diagonal entry. */
  public double diagonal(int node) {
    return diagonal[node];
  }

  /** The diagonal, not copied. */
  @Internal
  public double[] diagonal() {
    return diagonal;
  }

  /** Where each node's edges begin, not copied. */
  @Internal
  public int[] start() {
    return start;
  }

  /** The far end of each edge, not copied. Unused places may follow the last. */
  @Internal
  public int[] neighbor() {
    return neighbor;
  }

  /** The weight of each edge, not copied. Unused places may follow the last. */
  @Internal
  public double[] weight() {
    return weight;
  }

  /** The row sums, not copied. */
  @Internal
  public double[] ground() {
    return ground;
  }

  /** Whether some entry off the diagonal is positive. */
  @Internal
  public boolean hasNegativeWeights() {
    return bits.anyNegative();
  }

  /** The relative precision to which the entries were rounded before they came here. */
  @Internal
  public double epsilon() {
    return epsilon;
  }

  /** The same edges under another diagonal, which is adopted unchecked. */
  @Internal
  public Laplacian withDiagonal(double[] entries) {
    double[] sums = new double[nodes()];
    Arrays.setAll(sums, u -> ground[u] + (entries[u] - diagonal[u]));
    return new Laplacian(start, neighbor, weight, sums, entries, bits, epsilon);
  }

  /** This matrix times a power of two, of either sign. */
  @Internal
  public Laplacian times(double factor) {
    double[] weights = Arrays.stream(weight, 0, start[nodes()]).map(w -> factor * w).toArray();
    double[] sums = Arrays.stream(ground).map(sum -> factor * sum).toArray();
    double[] entries = Arrays.stream(diagonal).map(entry -> factor * entry).toArray();
    var scaled =
        new Laplacian(start, neighbor, weights, sums, entries, WeightBits.of(weights), epsilon);
    scaled.components = components;
    return scaled;
  }

  /** Notes, before anyone else has this matrix, that it came from one that is not symmetric. */
  Laplacian standingFor(Asymmetry found) {
    asymmetry = found;
    return this;
  }

  /**
   * How the caller's matrix differs from the symmetric one that these arrays hold, or null. {@link
   * #multiply(double[])} and {@link #toCsr} are the caller's, unless that is only rounding.
   */
  @Internal
  public Asymmetry asymmetry() {
    return asymmetry;
  }

  /** This matrix, unless it only stands for one that is not symmetric, which is refused. */
  @Internal
  public Laplacian symmetric() {
    if (asymmetry != null && !asymmetry.slight()) {
      throw asymmetry.refusal();
    }
    return this;
  }

  /** Whether some row sum is negative. */
  @Internal
  public boolean hasNegativeGround() {
    for (double sum : ground) {
      if (sum < 0) {
        return true;
      }
    }
    return false;
  }

  /** The connected components, found on first use. */
  public Components components() {
    return components(Team.all());
  }

  /** The same, found by this team. */
  @Internal
  public Components components(Team team) {
    Components found = components;
    if (found == null) {
      found = Components.find(start, neighbor, ground, team);
      components = found;
    }
    return found;
  }

  /** The product with a vector. */
  public double[] multiply(double[] x) {
    if (x.length != nodes()) {
      throw new InputException(
          "The vector has %d values, but the matrix has %d nodes. Give one value per node."
              .formatted(x.length, nodes()));
    }
    if (asymmetry != null && !asymmetry.slight()) {
      return asymmetry.given().multiply(x);
    }
    double[] y = new double[nodes()];
    multiply(x, y, 1, Team.all());
    return y;
  }

  /** Sets {@code y = A x} for a vector, or for a panel if the width is {@link Kernels#PANEL}. */
  @Internal
  public void multiply(double[] x, double[] y, int width, Team team) {
    Blocks all = Blocks.pieces(start, 0, nodes(), team);
    multiply(x, y, all, Kernels.rows(width), new Dots(all.count()), team);
  }

  /** The same on some rows, adding their share of {@code x'y} to the ENERGY in {@code dots}. */
  @Internal
  public void multiply(
      double[] x, double[] y, Blocks rows, RowKernels kernels, Dots dots, Team team) {
    var exact = new ExactRows(diagonal, start, neighbor, weight, bits.common());
    team.forTiles(rows, (part, from, to) -> kernels.multiply(exact, x, y, dots.of(part), from, to));
  }

  /** This matrix for the iterative solvers of commons-math3. */
  public RealLinearOperator asOperator() {
    return SymmetricOperator.of(nodes(), this::multiply);
  }

  /** A copy in compressed sparse rows, with the diagonal's non-zeros. */
  public SparseMatrix toCsr() {
    if (asymmetry != null && !asymmetry.slight()) {
      return asymmetry.given().copy();
    }
    int nodes = nodes();
    int[] indptr = new int[nodes + 1];
    for (int node = 0; node < nodes; node++) {
      indptr[node + 1] = indptr[node] + degree(node) + (diagonal[node] == 0 ? 0 : 1);
    }
    int[] indices = new int[indptr[nodes]];
    double[] data = new double[indptr[nodes]];
    for (int node = 0; node < nodes; node++) {
      int next = indptr[node];
      boolean pending = diagonal[node] != 0;
      for (int e = start[node]; next < indptr[node + 1]; next++) {
        if (pending && (e == start[node + 1] || neighbor[e] > node)) {
          indices[next] = node;
          data[next] = diagonal[node];
          pending = false;
        } else {
          indices[next] = neighbor[e];
          data[next] = -weight[e++];
        }
      }
    }
    return new SparseMatrix(nodes, nodes, indptr, indices, data);
  }

  @Override
  public String toString() {
    return "Laplacian[" + nodes() + " nodes, " + edges() + " edges]";
  }
}
