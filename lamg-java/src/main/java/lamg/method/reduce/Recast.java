package lamg.method.reduce;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import lamg.graph.Asymmetry;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.iterate.RowScales;
import lamg.iterate.Vectors;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * The caller's system as one that the methods take: symmetric, with a positive diagonal, and with
 * its fixed nodes settled. Only rows are combined, so x and the numbering stay the caller's. A
 * Laplacian is its own recast form, and pays one look at its diagonal.
 */
public final class Recast {
  private final Laplacian matrix;
  private final boolean uneven;
  private final double leastScale;
  private final double magnitude;

  /** What each row was multiplied by; null for ones. */
  private final double[] factors;

  private final boolean rowsScaled;
  private final boolean keptColumns;

  /** The caller's rows times those factors, if the matrix differs from them; else null. */
  private final SparseMatrix rows;

  private final FixedNodes fixed;

  /** Recasts a matrix. The diagonal of an indefinite one is no measure of its rows. */
  public Recast(Laplacian given, boolean indefinite, Team team) {
    RowScales scales = RowScales.of(given, team);
    Orientation oriented = Orientation.of(given, scales);
    Asymmetry asymmetry = given.asymmetry();
    matrix = oriented.matrix();
    rowsScaled = asymmetry != null && asymmetry.rowScale() != null;
    keptColumns = asymmetry != null && asymmetry.unitRows();
    uneven = scales.uneven() && !indefinite;
    magnitude = Math.abs(oriented.factor());
    leastScale = scales.least() * magnitude;
    factors = factors(oriented, rowsScaled ? asymmetry.rowScale() : null);
    boolean opposedPenalty = Arrays.stream(oriented.opposed()).anyMatch(u -> given.degree(u) > 0);
    rows =
        asymmetry != null
            ? scaled(asymmetry.given())
            : opposedPenalty ? scaled(given.toCsr()) : null;
    fixed = scales.fixed() ? FixedNodes.of(matrix, rows) : null;
  }

  private Recast(Laplacian matrix, boolean uneven, double leastScale) {
    this.leastScale = leastScale;
    this.matrix = matrix;
    this.uneven = uneven;
    magnitude = 1;
    factors = null;
    rowsScaled = false;
    keptColumns = false;
    rows = null;
    fixed = null;
  }

  private static double[] factors(Orientation oriented, double[] rowScale) {
    if (rowScale == null && oriented.factor() == 1 && oriented.opposed().length == 0) {
      return null;
    }
    double[] factors = new double[oriented.matrix().nodes()];
    Arrays.setAll(factors, u -> oriented.factor() * (rowScale == null ? 1 : rowScale[u]));
    for (int u : oriented.opposed()) {
      factors[u] = -factors[u];
    }
    return factors;
  }

  private SparseMatrix scaled(SparseMatrix a) {
    if (factors == null) {
      return a;
    }
    double[] value = new double[a.entries()];
    for (int u = 0; u < a.rows(); u++) {
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        value[e] = factors[u] * a.value()[e];
      }
    }
    return new SparseMatrix(a.rows(), a.rows(), a.start(), a.index(), value);
  }

  /** The matrix for the methods. */
  public Laplacian matrix() {
    return matrix;
  }

  /** Whether right-hand sides stay as they are. */
  public boolean plain() {
    return factors == null && fixed == null;
  }

  /** What a row was multiplied by. */
  public double factor(int node) {
    return factors == null ? 1 : factors[node];
  }

  /** The size of those factors, where they do not differ in it. */
  public double magnitude() {
    return magnitude;
  }

  /** The system of the matrix itself. */
  public Recast done() {
    return new Recast(matrix, uneven, leastScale);
  }

  /** Whether the factors differ in size, so that the caller's residual has another norm. */
  public boolean rowsScaled() {
    return rowsScaled;
  }

  /** Whether a small norm of the residual may hide rows that are not solved. */
  public boolean uneven() {
    return uneven;
  }

  /** No entry on the matrix's diagonal is smaller than this, unless it is zero. */
  public double leastScale() {
    return leastScale;
  }

  /** The fixed nodes, or null. */
  public FixedNodes fixed() {
    return fixed;
  }

  /**
   * Turns the matrix's product with x into that of the caller's rows. A singular component keeps
   * the former, since rounding may have left the caller's rows without a solution.
   */
  public void correctProduct(double[] x, double[] product, int width, Team team) {
    if (rows == null || matrix.epsilon() >= Math.ulp(1f)) {
      return;
    }
    Components components = matrix.components(team);
    team.forTiles(
        Blocks.balanced(rows.start(), team),
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            for (int k = 0; k < width && !components.singular(components.of(u)); k++) {
              double sum = 0;
              for (int e = rows.start()[u]; e < rows.start()[u + 1]; e++) {
                sum += rows.value()[e] * x[rows.index()[e] * width + k];
              }
              product[u * width + k] = sum;
            }
          }
        });
  }

  /** An approximate inverse of the caller's matrix, from one of this matrix. */
  public double[][] precondition(double[][] columns, UnaryOperator<double[][]> inverse) {
    if (factors == null && !keptColumns) {
      return inverse.apply(columns);
    }
    double[][] recast = new double[columns.length][matrix.nodes()];
    double[][] settled = new double[columns.length][];
    for (int k = 0; k < columns.length; k++) {
      double[] r = columns[k];
      Vectors.checkedNorm(r, matrix.nodes(), "The vector", "node");
      Arrays.setAll(recast[k], u -> factor(u) * r[u]);
      settled[k] = keptColumns ? fixed.settle(recast[k]) : null;
    }
    double[][] results = inverse.apply(recast);
    for (int k = 0; k < columns.length && keptColumns; k++) {
      fixed.add(1, settled[k], results[k]);
    }
    return results;
  }
}
