package lamg.spectral;

import static lamg.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lamg.error.IndefiniteException;
import lamg.graph.Laplacian;
import lamg.kernel.Columns;
import lamg.kernel.Team;

/**
 * The eigenproblem {@code A v = λ M v}. A few of its rows may be far stiffer than the rest, by a
 * penalty or a tiny element. The lowest vectors hardly strain those, so they set neither the scale
 * of rounding nor the size of a residual.
 */
final class Pencil {
  /** A value this far below the norm is lost in the rounding of the matrix. */
  static final double UNRESOLVED = 1e-15;

  private static final double EPSILON = Math.ulp(1.0);

  /** Storing a vector and multiplying by A leave a residual of a few roundings per row. */
  private static final double ROUNDINGS = 8;

  /** A value this far below zero, relative to the norm, is more than single-precision rounding. */
  private static final double NEGATIVE = -1e-6;

  /** A diagonal entry that outweighs the rest of its row by this much holds its node near zero. */
  private static final double PINNED = 1e3;

  /** A residual counts in full in rows that are up to this many times as stiff as the norm. */
  private static final double STIFF = 100;

  final Laplacian a;
  final Team team;
  final Mass mass;
  final NullSpace nullSpace;

  /** About the largest eigenvalue, but for those of pinned nodes and of tiny masses. */
  final double norm;

  /** Scratch for a panel times a consistent mass. */
  private double[] heavy;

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

  /** For the null vectors, see {@link NullSpace}. */
  Pencil(Laplacian a, Mass mass, double[] nullVectors, Team team) {
    this.a = a;
    this.team = team;
    this.mass = mass;
    norm = norm();
    nullSpace = new NullSpace(a.components(team), nullVectors, mass, team);
  }

  private double norm() {
    double meanMass = Arrays.stream(mass.diagonal).average().orElse(1);
    double ofAll = Double.MIN_NORMAL;
    double ofFree = 0;
    for (int u = 0; u < a.nodes(); u++) {
      double coupling = coupling(u);
      double bound = (Math.abs(a.diagonal(u)) + coupling) / Math.max(mass.diagonal[u], meanMass);
      ofAll = Math.max(ofAll, bound);
      ofFree = a.diagonal(u) > PINNED * coupling ? ofFree : Math.max(ofFree, bound);
    }
    return ofFree > Double.MIN_NORMAL ? ofFree : ofAll;
  }

  /** The sum of a row's magnitudes off the diagonal. */
  private double coupling(int u) {
    double sum = 0;
    for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
      sum += Math.abs(a.weight()[e]);
    }
    return sum;
  }

  /** A bound on the k-th value for lumped masses: Gershgorin's, on the k softest rows. */
  double boundOnValue(int k) {
    return IntStream.range(0, nodes())
        .mapToDouble(u -> (Math.abs(a.diagonal(u)) + coupling(u)) / mass.diagonal[u])
        .sorted()
        .toArray()[Math.max(0, k - 1)];
  }

  int nodes() {
    return a.nodes();
  }

  /** Allocates side by side, since the first touch of memory costs as much as an iteration. */
  List<double[]> newPanels(int count) {
    int[] lengths = new int[count];
    Arrays.fill(lengths, nodes() * PANEL);
    return Arrays.asList(team.allocate(lengths));
  }

  /** The matrix A, with {@code factor} times the diagonal of M added. */
  Laplacian plusMass(double factor) {
    double[] ground = a.ground().clone();
    Dense.add(factor, mass.diagonal, ground);
    return Laplacian.fromWeights(a.start(), a.neighbor(), a.weight(), ground);
  }

  /** The vector {@code (A - shift M) x}. */
  double[] shifted(double shift, double[] x) {
    double[] y = new double[x.length];
    a.multiply(x, y, 1, team);
    Dense.add(-shift, mass.times(x, team), y);
    return y;
  }

  /** M times a panel, which is valid until the next call or the next residual. */
  double[] timesMass(double[] x) {
    if (mass.isIdentity()) {
      return x;
    }
    if (heavy == null) {
      heavy = new double[x.length];
    }
    mass.multiply(x, heavy, PANEL, team);
    return heavy;
  }

  /** Sets the panel b for a step of inverse iteration on x, which loses its null vectors. */
  void load(double[] x, double[] b) {
    nullSpace.project(x, PANEL);
    mass.multiply(x, b, PANEL, team);
    Columns.combine(Columns.all(norm, PANEL), b, new double[PANEL], x, team);
  }

  /** Sets the panel {@code r} to {@code A x - M x values}, and measures its columns. */
  Residual[] residuals(double[] x, double[] values, double[] r) {
    a.multiply(x, r, PANEL, team);
    double[] mx = timesMass(x);
    double unit = Math.max(norm, Dense.largestMagnitude(values));
    double[][] sums = new double[team.parts(x.length)][];
    team.forRanges(
        nodes(),
        x.length,
        (part, from, to) -> sums[part] = finishResidual(x, mx, values, unit, r, from, to));
    for (int part = 1; part < sums.length; part++) {
      Dense.add(1, sums[part], sums[0]);
    }
    double[] norms = Arrays.stream(sums[0]).map(square -> unit * Math.sqrt(square)).toArray();
    Residual[] residuals = new Residual[PANEL];
    for (int k = 0; k < PANEL; k++) {
      double floor = ROUNDINGS * EPSILON * norms[2 * PANEL + k];
      residuals[k] = new Residual(norms[k], norms[PANEL + k], floor);
    }
    return residuals;
  }

  /** Returns the squares behind each {@link Residual}, in a unit in which they cannot overflow. */
  private double[] finishResidual(
      double[] x, double[] mx, double[] values, double unit, double[] r, int from, int to) {
    double[] sums = new double[3 * PANEL];
    double[] diagonal = a.diagonal();
    double scale = 1 / unit;
    for (int u = from; u < to; u++) {
      double m = mass.diagonal[u];
      double relative = diagonal[u] * scale;
      double inverse = 1 / Math.max(m, relative * (1 / STIFF));
      double share = m * inverse;
      double stiffness = relative * inverse * relative;
      for (int k = 0; k < PANEL; k++) {
        double value = x[u * PANEL + k];
        double residual = r[u * PANEL + k] - values[k] * mx[u * PANEL + k];
        r[u * PANEL + k] = residual;
        double square = residual * scale * (residual * scale);
        sums[k] += square * inverse;
        sums[PANEL + k] += square * share;
        sums[2 * PANEL + k] += stiffness * value * value;
      }
    }
    return sums;
  }

  /** The nodes whose diagonal entry far outweighs the rest of their row. */
  int[] pinned() {
    return IntStream.range(0, nodes())
        .filter(u -> a.ground()[u] > 0 && a.diagonal(u) > PINNED * coupling(u))
        .toArray();
  }

  /** Solves the pinned rows of a pair. A penalty would magnify the least error there. */
  void settle(int[] pinned, double value, double[] x) {
    double[] mx = mass.times(x, Team.of(1));
    for (int u : pinned) {
      if (a.diagonal(u) > PINNED * value * mass.diagonal[u]) {
        double pull = value * (mx[u] - mass.diagonal[u] * x[u]);
        for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
          pull += a.weight()[e] * x[a.neighbor()[e]];
        }
        x[u] = pull / (a.diagonal(u) - value * mass.diagonal[u]);
      }
    }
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

  /** Refuses the matrix if this upper bound on its smallest eigenvalue is negative. */
  void requireSemiDefinite(double value) {
    if (value < NEGATIVE * norm && (a.hasNegativeWeights() || a.hasNegativeGround())) {
      throw notSemiDefinite();
    }
  }

  /** {@link Eigensolver} adds the remedy. */
  IndefiniteException notSemiDefinite() {
    return new IndefiniteException("The matrix has a negative eigenvalue.");
  }
}
