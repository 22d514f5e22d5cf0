package lamg.spectral;

import static lamg.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import lamg.error.IndefiniteException;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/** The eigenproblem {@code A v = λ M v}, with a positive diagonal mass M. */
final class Pencil {
  /** A value this far below the norm is lost in the rounding of the matrix. */
  static final double UNRESOLVED = 1e-15;

  private static final double EPSILON = Math.ulp(1.0);

  /** Storing a vector and multiplying by A leave a residual of a few roundings per row. */
  private static final double ROUNDINGS = 8;

  /** A value this far below zero, relative to the norm, is more than single-precision rounding. */
  private static final double NEGATIVE = -1e-6;

  final Laplacian a;
  final Team team;
  final boolean weighted;
  final double[] mass;
  final NullSpace nullSpace;

  /** A bound on the eigenvalues. */
  final double norm;

  /**
   * How far a pair is from being an eigenpair.
   *
   * @param natural the residual in the norm of the inverse mass, which bounds the value's error
   * @param plain the residual's 2-norm
   * @param floor the natural residual that rounding alone may leave
   */
  record Residual(double natural, double plain, double floor) {
    /** The tolerance holds in both norms. */
    double size() {
      return Math.max(natural, plain);
    }
  }

  /** A null mass is the identity. For the null vectors, see {@link NullSpace}. */
  Pencil(Laplacian a, double[] mass, double[] nullVectors, Team team) {
    this.a = a;
    this.team = team;
    weighted = mass != null;
    this.mass = weighted ? mass : new double[a.nodes()];
    if (!weighted) {
      Arrays.fill(this.mass, 1);
    }
    double bound = Double.MIN_NORMAL;
    for (int u = 0; u < a.nodes(); u++) {
      bound = Math.max(bound, rowBound(u) / this.mass[u]);
    }
    norm = bound;
    nullSpace = new NullSpace(a.components(team), nullVectors, this.mass, team);
  }

  private double rowBound(int u) {
    double diagonal = Math.abs(a.diagonal(u));
    if (!a.hasNegativeWeights()) {
      return 2 * diagonal + Math.abs(a.ground()[u]);
    }
    return diagonal
        + Arrays.stream(a.weight(), a.start()[u], a.start()[u + 1]).map(Math::abs).sum();
  }

  int nodes() {
    return mass.length;
  }

  /** Allocates side by side, since the first touch of memory costs as much as an iteration. */
  List<double[]> newPanels(int count) {
    int[] lengths = new int[count];
    Arrays.fill(lengths, nodes() * PANEL);
    return Arrays.asList(team.allocate(lengths));
  }

  /** The inner product of two vectors in the mass. */
  double dot(double[] x, double[] y) {
    double sum = 0;
    for (int u = 0; u < mass.length; u++) {
      sum += mass[u] * x[u] * y[u];
    }
    return sum;
  }

  /** Subtracts {@code factor M x} from {@code y}. */
  void subtractMass(double factor, double[] x, double[] y) {
    for (int u = 0; u < mass.length; u++) {
      y[u] -= factor * mass[u] * x[u];
    }
  }

  /** The matrix {@code A + factor M}. */
  Laplacian plusMass(double factor) {
    double[] ground = a.ground().clone();
    Dense.add(factor, mass, ground);
    return Laplacian.fromWeights(a.start(), a.neighbor(), a.weight(), ground);
  }

  /** The vector {@code (A - shift M) x}. */
  double[] shifted(double shift, double[] x) {
    double[] y = new double[x.length];
    a.multiply(x, y, 1, team);
    subtractMass(shift, x, y);
    return y;
  }

  /** Sets the panel {@code r} to {@code A x - M x values}, and measures its columns. */
  Residual[] residuals(double[] x, double[] values, double[] r) {
    a.multiply(x, r, PANEL, team);
    double[][] sums = new double[team.parts(x.length)][];
    team.forRanges(
        nodes(), x.length, (part, from, to) -> sums[part] = finishResidual(x, values, r, from, to));
    for (int part = 1; part < sums.length; part++) {
      Dense.add(1, sums[part], sums[0]);
    }
    double[] norms = Arrays.stream(sums[0]).map(square -> norm * Math.sqrt(square)).toArray();
    Residual[] residuals = new Residual[PANEL];
    for (int k = 0; k < PANEL; k++) {
      double floor = ROUNDINGS * EPSILON * norms[2 * PANEL + k];
      residuals[k] = new Residual(norms[k], norms[PANEL + k], floor);
    }
    return residuals;
  }

  /** Returns the squares behind each {@link Residual}, scaled so that they cannot overflow. */
  private double[] finishResidual(double[] x, double[] values, double[] r, int from, int to) {
    double[] sums = new double[3 * PANEL];
    double[] diagonal = a.diagonal();
    double scale = 1 / norm;
    for (int u = from; u < to; u++) {
      double m = mass[u];
      double inverse = 1 / m;
      double relative = diagonal[u] * scale;
      double stiffness = relative * inverse * relative;
      for (int k = 0; k < PANEL; k++) {
        double value = x[u * PANEL + k];
        double residual = r[u * PANEL + k] - values[k] * m * value;
        r[u * PANEL + k] = residual;
        double square = residual * scale * (residual * scale);
        sums[k] += square * inverse;
        sums[PANEL + k] += square;
        sums[2 * PANEL + k] += stiffness * value * value;
      }
    }
    return sums;
  }

  /**
   * {@code x' A x} as a sum over edges. With positive weights no term cancels another, so a tiny
   * eigenvalue keeps its digits and its sign.
   */
  double energy(double[] x) {
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    double[] ground = a.ground();
    double sum = 0;
    for (int u = 0; u < x.length; u++) {
      double row = 0;
      for (int e = start[u]; e < start[u + 1]; e++) {
        double difference = x[u] - x[neighbor[e]];
        row += weight[e] * difference * difference;
      }
      sum += row / 2 + ground[u] * x[u] * x[u];
    }
    return sum;
  }

  /** The lowest vectors outside the null space, by a dense solver that moves it to the top. */
  double[][] denseVectors(int wanted) {
    int n = a.nodes();
    double[] root = Arrays.stream(mass).map(Math::sqrt).toArray();
    double[][] matrix = new double[n][n];
    for (int u = 0; u < n; u++) {
      matrix[u][u] = a.diagonal(u) / mass[u];
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        int v = a.neighbor()[e];
        matrix[u][v] = -a.weight()[e] / (root[u] * root[v]);
      }
      for (int v = 0; v < n; v++) {
        if (nullSpace.owner(u) == nullSpace.owner(v)) {
          matrix[u][v] +=
              2 * norm * (root[u] * nullSpace.shape(u) * (root[v] * nullSpace.shape(v)));
        }
      }
    }
    var eigen = new DenseEigen(matrix);
    requireSemiDefinite(eigen.value(0));
    double[][] vectors = new double[wanted][n];
    for (int i = 0; i < wanted; i++) {
      double[] scaled = eigen.vector(i);
      Arrays.setAll(vectors[i], u -> scaled[u] / root[u]);
    }
    return vectors;
  }

  /** Refuses the matrix if this upper bound on its smallest eigenvalue is negative. */
  void requireSemiDefinite(double value) {
    if (value < NEGATIVE * norm) {
      throw new IndefiniteException(
          "The matrix has an eigenvalue of "
              + (float) value
              + " or less, so it is not positive semi-definite. For a graph with negative weights,"
              + " build the Laplacian with signed=True.");
    }
  }
}
