package lamg.spectral;

import java.util.Arrays;

/**
 * A level of {@link ExactInterpolation}: the quotient {@code z'Az / z'Bz}, to be minimised. A is a
 * graph with a ground. B is {@code diag(mass) - mean mean'}, the variance, so that adding a
 * constant on the finest level changes neither, and the null vector needs no constraint.
 */
final class EisLevel {
  /** A direction this weak in both matrices is one on which the interpolation vanishes. */
  private static final double VANISHING = 1e-12;

  private final int[] start;
  private final int[] neighbor;
  private final double[] weight;
  private final double[] ground;
  private final double[] mass;
  final double[] mean;

  /** Null on the coarsest level. */
  EisLevel coarser;

  private int[] aggregate;

  /** The coarser level's edge that each edge adds to, or -1 within an aggregate. */
  private int[] coarseEdge;

  EisLevel(
      int[] start, int[] neighbor, double[] weight, double[] ground, double[] mass, double[] mean) {
    this.start = start;
    this.neighbor = neighbor;
    this.weight = weight;
    this.ground = ground;
    this.mass = mass;
    this.mean = mean;
  }

  int nodes() {
    return ground.length;
  }

  long work() {
    return (long) start[nodes()] + nodes();
  }

  /** Lays out the coarser level, given each node's aggregate. */
  void aggregate(int[] aggregate, int count) {
    this.aggregate = aggregate;
    int[] firstMember = new int[count];
    int[] nextMember = new int[nodes()];
    Arrays.fill(firstMember, -1);
    for (int u = 0; u < nodes(); u++) {
      nextMember[u] = firstMember[aggregate[u]];
      firstMember[aggregate[u]] = u;
    }
    coarseEdge = new int[start[nodes()]];
    int[] rows = new int[count + 1];
    int[] columns = new int[coarseEdge.length];
    int[] edgeTo = new int[count];
    Arrays.fill(edgeTo, -1);
    int edges = 0;
    for (int row = 0; row < count; row++) {
      for (int u = firstMember[row]; u >= 0; u = nextMember[u]) {
        for (int e = start[u]; e < start[u + 1]; e++) {
          int column = aggregate[neighbor[e]];
          if (column != row && edgeTo[column] < rows[row]) {
            columns[edges] = column;
            edgeTo[column] = edges++;
          }
          coarseEdge[e] = column == row ? -1 : edgeTo[column];
        }
      }
      rows[row + 1] = edges;
    }
    columns = Arrays.copyOf(columns, edges);
    coarser =
        new EisLevel(
            rows,
            columns,
            new double[edges],
            new double[count],
            new double[count],
            new double[count]);
  }

  /** Sets the coarser matrices for an interpolation with weights z, and returns z as seen there. */
  double[] restrict(double[] z) {
    for (double[] sums :
        new double[][] {coarser.weight, coarser.ground, coarser.mass, coarser.mean}) {
      Arrays.fill(sums, 0);
    }
    for (int u = 0; u < z.length; u++) {
      coarser.ground[aggregate[u]] += z[u] * rowTimes(u, z);
      coarser.mass[aggregate[u]] += z[u] * mass[u] * z[u];
      coarser.mean[aggregate[u]] += z[u] * mean[u];
      for (int e = start[u]; e < start[u + 1]; e++) {
        if (coarseEdge[e] >= 0) {
          coarser.weight[coarseEdge[e]] += z[u] * weight[e] * z[neighbor[e]];
        }
      }
    }
    double[] ones = new double[coarser.nodes()];
    Arrays.fill(ones, 1);
    return ones;
  }

  void interpolate(double[] y, double[] z) {
    for (int u = 0; u < z.length; u++) {
      z[u] *= y[aggregate[u]];
    }
  }

  double quotient(double[] z) {
    return Dense.dot(z, timesA(z)) / Dense.dot(z, timesB(z));
  }

  /** A Gauss-Seidel sweep on {@code A z = value B z}. */
  void relax(double[] z, double value) {
    double average = Dense.dot(mean, z);
    for (int u = 0; u < z.length; u++) {
      double diagonal = ground[u];
      for (int e = start[u]; e < start[u + 1]; e++) {
        diagonal += weight[e];
      }
      if (diagonal > 0) {
        double residual = rowTimes(u, z) - value * (mass[u] * z[u] - mean[u] * average);
        // The value may exceed a weakly attached node's own; the step must stay bounded there.
        double step = residual / Math.max(diagonal, value * mass[u]);
        z[u] -= step;
        average -= mean[u] * step;
      }
    }
  }

  /** Moves z to the lowest quotient in the plane of z and {@code origin}. Overwrites both. */
  void lineSearch(double[] origin, double[] z) {
    double[] ax = timesA(origin);
    double[] bx = timesB(origin);
    double variance = Dense.dot(origin, bx);
    double value = Dense.dot(origin, ax) / variance;
    Dense.add(-1, origin, z);
    Dense.add(-Dense.dot(z, bx) / variance, origin, z);
    Dense.add(-value, bx, ax);
    double slope = Dense.dot(z, ax);
    double spread = Math.max(0, Dense.dot(z, timesB(z)));
    double curvature = Dense.dot(z, timesA(z)) - value * spread;
    double root = Math.hypot(curvature, 2 * slope * Math.sqrt(spread / variance));
    Dense.scale(curvature + root > 0 ? -2 * slope / (curvature + root) : 0, z);
    Dense.add(1, origin, z);
  }

  /** Sets z to the lowest vector, scaled like the old one, by a dense solver. */
  void solve(double[] z) {
    int n = nodes();
    double value = quotient(z);
    // The largest pair of (B, A + value B) is wanted, since either matrix alone may be singular.
    double[][] sum = new double[n][];
    double[] scale = new double[n];
    for (int u = 0; u < n; u++) {
      double[] unit = new double[n];
      unit[u] = 1;
      sum[u] = timesA(unit);
      Dense.add(value, timesB(unit), sum[u]);
      scale[u] = sum[u][u] > 0 ? 1 / Math.sqrt(sum[u][u]) : 0;
    }
    for (int u = 0; u < n; u++) {
      for (int v = 0; v < n; v++) {
        sum[u][v] *= scale[u] * scale[v];
      }
    }
    var axes = new DenseEigen(sum);
    double[][] basis = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int u = 0; u < n && axes.value(i) > VANISHING; u++) {
        basis[i][u] = axes.vector(i)[u] * scale[u] / Math.sqrt(axes.value(i));
      }
    }
    double[][] variance = new double[n][];
    Arrays.setAll(variance, i -> Dense.dots(basis, timesB(basis[i])));
    double[] lowest = Dense.combination(new DenseEigen(variance).vector(n - 1), basis, n);
    double[] bz = timesB(z);
    double factor = Math.sqrt(Dense.dot(z, bz) / Dense.dot(lowest, timesB(lowest)));
    double signed = Math.copySign(factor, Dense.dot(lowest, bz));
    Arrays.setAll(z, u -> signed * lowest[u]);
  }

  private double rowTimes(int u, double[] z) {
    double sum = ground[u] * z[u];
    for (int e = start[u]; e < start[u + 1]; e++) {
      sum += weight[e] * (z[u] - z[neighbor[e]]);
    }
    return sum;
  }

  private double[] timesA(double[] z) {
    double[] product = new double[z.length];
    Arrays.setAll(product, u -> rowTimes(u, z));
    return product;
  }

  private double[] timesB(double[] z) {
    double average = Dense.dot(mean, z);
    double[] product = new double[z.length];
    Arrays.setAll(product, u -> mass[u] * z[u] - mean[u] * average);
    return product;
  }
}
