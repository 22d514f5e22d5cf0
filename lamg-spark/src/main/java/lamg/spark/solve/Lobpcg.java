package lamg.spark.solve;

import static lamg.spark.solve.Columns.dot;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.iterate.Noise;
import lamg.spark.graph.Block;
import lamg.spark.setup.Shard;
import lamg.spectral.EigenOptions;

/**
 * The lowest non-zero eigenpairs by Knyazev's LOBPCG, with the multigrid cycle as preconditioner.
 * All columns share each stage. Products with the matrix need no exchange, so they are recomputed
 * in every iteration, and no error builds up in them. The vectors are left under the name x.
 */
final class Lobpcg {
  /** Vectors beyond the wanted ones, so that a close neighbour does not slow the last of those. */
  private static final int MIN_GUARDS = 2;

  /** How far the residual that rounding leaves may lie above its estimate. */
  private static final double FLOOR_MARGIN = 16;

  private final Workspace work;
  private final EigenOptions options;
  private final Masses masses;
  private final int wanted;
  private final int width;
  private double[] values = {};
  private boolean converged;

  /** Takes the number of pairs to find, and the number that there are. */
  Lobpcg(Workspace work, EigenOptions options, int wanted, long rank) {
    this.work = work;
    this.options = options;
    this.wanted = wanted;
    masses = new Masses(options.normalized());
    width = (int) Math.min(rank, wanted + Math.max(MIN_GUARDS, wanted / 4L));
  }

  boolean converged() {
    return converged;
  }

  /** Iterates from random vectors, and returns the wanted values. */
  double[] run(long seed) {
    int columns = width;
    work.describe("eigenpairs, first vectors");
    work.each(
        (shard, v) -> {
          v.set("x", 0);
          v.set("direction", 0);
          v.set("z", 0, random(shard.block(0), columns, seed));
        });
    extend();
    for (int iteration = 1; !judge() && iteration <= options.maxiter(); iteration++) {
      work.describe("eigenpairs, iteration " + iteration);
      Cycle.apply(work, 0);
      extend();
    }
    return Arrays.copyOf(values, wanted);
  }

  /** A function of the keys, so a ghost has its owner's values. */
  private static double[][] random(Block block, int columns, long seed) {
    double[][] z = new double[columns][block.width()];
    for (int k = 0; k < columns; k++) {
      long stream = Noise.bits(seed, k);
      Arrays.setAll(z[k], u -> Noise.uniform(stream, block.key()[u]));
    }
    return z;
  }

  /** Replaces x by the best vectors that x, z and the last directions span. */
  private void extend() {
    Masses m = masses;
    work.each(
        (shard, v) -> {
          double[][] news = Columns.concat(v.take("z", 0), v.take("direction", 0));
          v.set("basis", 0, Columns.concat(v.take("x", 0), news));
          v.take("r", 0);
        });
    NullSpace.center(work, "basis", m);
    double[][] grams = work.sum((shard, v) -> grams(shard, v.get("basis", 0), m.run(shard, v)));
    int size = grams.length / 2;
    var ritz =
        RayleighRitz.of(
            Arrays.copyOf(grams, size), Arrays.copyOfRange(grams, size, 2 * size), width);
    double[][] whole = ritz.coefficients();
    double[][] steps = new double[whole.length][size];
    for (int k = 0; k < whole.length && values.length > 0; k++) {
      System.arraycopy(whole[k], values.length, steps[k], values.length, size - values.length);
    }
    values = ritz.values();
    work.each(
        (shard, v) -> {
          double[][] basis = v.take("basis", 0);
          v.set("x", 0, Columns.combine(basis, whole, shard.block(0).width()));
          v.set("direction", 0, Columns.combine(basis, steps, shard.block(0).width()));
        });
  }

  /** The lower triangles of {@code S'MS} and of {@code S'AS}, one below the other. */
  private static double[][] grams(Shard shard, double[][] basis, double[] mass) {
    double[][] rows = new double[2 * basis.length][];
    for (int i = 0; i < basis.length; i++) {
      double[] weighted = Columns.times(mass, basis[i]);
      double[] product = shard.block(0).multiply(basis[i]);
      rows[i] = IntStream.rangeClosed(0, i).mapToDouble(j -> dot(weighted, basis[j])).toArray();
      rows[basis.length + i] =
          IntStream.rangeClosed(0, i).mapToDouble(j -> dot(product, basis[j])).toArray();
    }
    return rows;
  }

  /** Finds the residuals r, keeps those of the open pairs, and returns whether all is done. */
  private boolean judge() {
    Masses m = masses;
    double[] lambda = values;
    double[][] squares = work.sum((shard, v) -> residuals(shard, v, lambda, m.run(shard, v)));
    double bound = options.tol() * values[Math.min(wanted, values.length) - 1];
    int[] open =
        IntStream.range(0, values.length)
            .filter(
                k ->
                    above(squares[k][0], squares[k][1], bound)
                        || above(squares[k][2], squares[k][3], bound))
            .toArray();
    work.each(
        (shard, v) -> {
          for (String name : new String[] {"r", "direction"}) {
            double[][] all = v.get(name, 0);
            v.set(name, 0, IntStream.of(open).mapToObj(k -> all[k]).toArray(double[][]::new));
          }
        });
    converged = values.length >= wanted && (open.length == 0 || open[0] >= wanted);
    return converged || open.length == 0;
  }

  private static boolean above(double square, double floorSquare, double bound) {
    return !(Math.sqrt(square) <= Math.max(bound, FLOOR_MARGIN * Math.sqrt(floorSquare)));
  }

  /** For each pair, the squares of r and of its rounding, and the same over the masses' roots. */
  private static double[][] residuals(Shard shard, Vectors v, double[] lambda, double[] mass) {
    double[][] x = v.get("x", 0);
    double[][] r = Columns.multiply(shard.block(0), x);
    double[][] squares = new double[x.length][4];
    for (int k = 0; k < x.length; k++) {
      double[] error = Columns.rounding(shard.block(0), x[k]);
      for (int u = 0; u < mass.length; u++) {
        r[k][u] -= lambda[k] * mass[u] * x[k][u];
        squares[k][0] += r[k][u] * r[k][u];
        squares[k][1] += error[u] * error[u];
        squares[k][2] += r[k][u] * r[k][u] / mass[u];
        squares[k][3] += error[u] * error[u] / mass[u];
      }
    }
    v.set("r", 0, r);
    return squares;
  }
}
