package lamg.method.wide;

import static lamg.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import lamg.iterate.Definiteness;
import lamg.iterate.Noise;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * A level's test vectors: a panel of errors that relaxation is slow to remove. They are kept as
 * Ritz vectors of equal energy, so the smoother one is, the larger it is, and the more closely a
 * least-squares fit follows it. A null vector is so large that the fit reproduces it to rounding.
 */
final class SmoothVectors {
  /** A vector with less than this share of its square outside the others' span is only noise. */
  private static final double DEPENDENT = 1e-13;

  /** The panel. */
  public final double[] x;

  private final UnitMatrix a;
  private final Definiteness definiteness;
  private int nullity;
  private double leastEnergy;

  private SmoothVectors(UnitMatrix a, Definiteness definiteness) {
    this.a = a;
    this.definiteness = definiteness;
    x = new double[a.nodes() * PANEL];
  }

  /** Random vectors, but for the first: a guess at a near-null vector of the unscaled matrix. */
  static SmoothVectors random(
      UnitMatrix a, IntToDoubleFunction guess, long seed, Definiteness definiteness) {
    var vectors = new SmoothVectors(a, definiteness);
    for (int u = 0; u < a.nodes(); u++) {
      for (int k = 0, at = u * PANEL; k < PANEL && a.scale[u] > 0; k++, at++) {
        vectors.x[at] = k == 0 ? guess.applyAsDouble(u) / a.scale[u] : Noise.uniform(seed, at);
      }
    }
    return vectors;
  }

  /** The values at the roots, as test vectors of the coarse level. */
  SmoothVectors inject(int[] roots, UnitMatrix coarse) {
    var vectors = new SmoothVectors(coarse, definiteness);
    for (int i = 0; i < roots.length; i++) {
      for (int k = 0; k < PANEL && coarse.scale[i] > 0; k++) {
        vectors.x[i * PANEL + k] = x[roots[i] * PANEL + k] / coarse.scale[i];
      }
    }
    return vectors;
  }

  /** Sweeps on {@code A x = 0}, to and fro. */
  void relax(int sweeps) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      a.sweep(sweep % 2 == 0, null, x, PANEL);
    }
  }

  /**
   * Turns the panel into Ritz vectors, which together have an energy of 1 per node, and returns
   * their Ritz values in ascending order. The scratch is as long as the panel, or longer.
   */
  double[] normalize(double[] scratch) {
    // Masses first: energies of nearly parallel vectors would drown in rounding.
    transform(orthonormalizer(gram(x, a.mass)));
    a.multiply(x, scratch, PANEL);
    double[][] energies = gram(scratch, null);
    var ritz = new EigenDecomposition(new Array2DRowRealMatrix(energies, false));
    double[] values = new double[PANEL];
    double[][] basis = new double[PANEL][];
    for (int k = 0; k < PANEL; k++) {
      values[k] = ritz.getRealEigenvalue(PANEL - 1 - k);
      definiteness.check(values[k], 1);
      double length = Math.sqrt(a.nodes() / (PANEL * Math.max(values[k], Definiteness.NOISE)));
      basis[k] = ritz.getEigenvector(PANEL - 1 - k).mapMultiply(length).toArray();
    }
    transform(basis);
    nullity = (int) Arrays.stream(values).filter(value -> value <= Definiteness.NO_ENERGY).count();
    leastEnergy = nullity < PANEL ? values[nullity] : 0;
    return values;
  }

  /** How many columns, from the first on, the last normalisation found to have no energy. */
  int nullity() {
    return nullity;
  }

  /** The least Ritz value of the other columns, or 0 if there are none. */
  double leastEnergy() {
    return leastEnergy;
  }

  /** The inner products of the columns of x and y, with a weight per node unless that is null. */
  private double[][] gram(double[] y, double[] weight) {
    long work = (long) x.length * PANEL;
    // Twice the room, so that no two threads write to one cache line.
    double[][] partial = new double[a.team.parts(work)][2 * PANEL * PANEL];
    a.team.forRanges(
        a.nodes(),
        work,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            addProducts(y, u * PANEL, weight == null ? 1 : weight[u], partial[part]);
          }
        });
    double[][] gram = new double[PANEL][PANEL];
    for (int i = 0; i < PANEL; i++) {
      for (int k = i; k < PANEL; k++) {
        for (double[] sums : partial) {
          gram[i][k] += sums[i * PANEL + k];
        }
        gram[k][i] = gram[i][k];
      }
    }
    return gram;
  }

  private void addProducts(double[] y, int row, double weight, double[] sums) {
    for (int i = 0; i < PANEL; i++) {
      double left = weight * y[row + i];
      for (int k = 0; k < PANEL; k++) {
        sums[i * PANEL + k] += left * x[row + k];
      }
    }
  }

  /** Gram-Schmidt on coefficients: each row combines the old columns into an orthonormal one. */
  private static double[][] orthonormalizer(double[][] gram) {
    double[][] basis = new double[PANEL][PANEL];
    for (int k = 0; k < PANEL; k++) {
      basis[k][k] = 1;
      double square = gram[k][k];
      for (int j = 0; j < k; j++) {
        double overlap = dot(basis[j], 0, gram[k], 0);
        square -= overlap * overlap;
        for (int i = 0; i <= j; i++) {
          basis[k][i] -= overlap * basis[j][i];
        }
      }
      double factor = square > DEPENDENT * gram[k][k] ? 1 / Math.sqrt(square) : 0;
      for (int i = 0; i <= k; i++) {
        basis[k][i] *= factor;
      }
    }
    return basis;
  }

  private void transform(double[][] basis) {
    a.team.forTiles(
        a.nodes(),
        PANEL * PANEL,
        (part, from, to) -> {
          double[] old = new double[PANEL];
          for (int u = from; u < to; u++) {
            System.arraycopy(x, u * PANEL, old, 0, PANEL);
            for (int k = 0; k < PANEL; k++) {
              x[u * PANEL + k] = dot(basis[k], 0, old, 0);
            }
          }
        });
  }

  /** The multiple of v's values that comes closest to u's (Livne and Brandt, 5.5). */
  double ratio(int u, int v) {
    double square = dot(x, v * PANEL, x, v * PANEL);
    return square > 0 ? dot(x, u * PANEL, x, v * PANEL) / square : 0;
  }

  /** The square of what that multiple misses. It is summed anew, as a difference would cancel. */
  double distance(int u, int v) {
    double ratio = ratio(u, v);
    double square = 0;
    for (int k = 0; k < PANEL; k++) {
      double miss = x[u * PANEL + k] - ratio * x[v * PANEL + k];
      square += miss * miss;
    }
    return square;
  }

  /** The inner product of two rows of a panel's width, summed as a tree to shorten its latency. */
  static double dot(double[] x, int i, double[] y, int j) {
    return ((x[i] * y[j] + x[i + 1] * y[j + 1]) + (x[i + 2] * y[j + 2] + x[i + 3] * y[j + 3]))
        + ((x[i + 4] * y[j + 4] + x[i + 5] * y[j + 5])
            + (x[i + 6] * y[j + 6] + x[i + 7] * y[j + 7]));
  }
}
