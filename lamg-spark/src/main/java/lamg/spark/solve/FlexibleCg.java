package lamg.spark.solve;

import java.util.Arrays;

/**
 * Flexible conjugate gradients for {@code A e = r} on one level, from zero (Notay, 2000). Each
 * direction is made conjugate to the one before, so the preconditioner need not be linear. All
 * inner products of a step, those for the new residual's norm included, travel in one job.
 */
public final class FlexibleCg {
  // The inner products, where w = A z, and q = A p for the last direction p.
  private static final int ZR = 0;
  private static final int ZW = 1;
  private static final int ZQ = 2;
  private static final int RR = 3;
  private static final int RW = 4;
  private static final int RQ = 5;
  private static final int WW = 6;
  private static final int WQ = 7;
  private static final int QQ = 8;
  private static final int PR = 9;
  private static final int PQ = 10;

  /** A residual whose square has fallen this far is rounding, and a step along it could be huge. */
  private static final double SPENT = 1e-24;

  private final Workspace work;
  private final int level;
  private double[] firstSquares;
  private double reduction;

  /** Starts on the residual r of a level. */
  public FlexibleCg(Workspace work, int level) {
    this.work = work;
    this.level = level;
    work.each(
        (shard, v) -> {
          int columns = v.get("r", level).length;
          double[][] zero = new double[columns][shard.block(level).width()];
          v.set("e", level, zero);
          v.set("p", level, zero);
          v.set("q", level, new double[columns][shard.block(level).nodes()]);
        });
  }

  /** Steps along the preconditioned residual z. Returns the norm of each column's new residual. */
  public double[] step() {
    int at = level;
    double[][] products =
        work.sum(
            (shard, v) -> {
              v.set("w", at, Columns.multiply(shard.block(at), v.get("z", at)));
              double[][] own = new double[v.get("z", at).length][];
              Arrays.setAll(own, k -> products(v, at, k));
              return own;
            });
    double[] alpha = new double[products.length];
    double[] beta = new double[products.length];
    double[] norms = new double[products.length];
    if (firstSquares == null) {
      firstSquares = Arrays.stream(products).mapToDouble(s -> s[RR]).toArray();
    }
    reduction = 0;
    for (int k = 0; k < products.length; k++) {
      double[] s = products[k];
      if (s[RR] <= SPENT * firstSquares[k]) {
        continue;
      }
      double b = -quotient(s[ZQ], s[PQ]);
      double a = quotient(s[ZR] + b * s[PR], s[ZW] + b * s[ZQ]);
      double square =
          s[RR] - 2 * a * (s[RW] + b * s[RQ]) + a * a * (s[WW] + b * (2 * s[WQ] + b * s[QQ]));
      // The sum cancels, and cannot tell a gain of over seven digits from a larger one.
      norms[k] = Math.sqrt(Math.max(square, 1e-14 * s[RR]));
      alpha[k] = a;
      beta[k] = b;
      reduction = Math.max(reduction, norms[k] / Math.sqrt(firstSquares[k]));
    }
    double[] minusAlpha = Arrays.stream(alpha).map(a -> -a).toArray();
    work.each(
        (shard, v) -> {
          v.set("p", at, Columns.plus(v.take("z", at), beta, v.get("p", at)));
          v.set("q", at, Columns.plus(v.take("w", at), beta, v.get("q", at)));
          v.set("e", at, Columns.plus(v.get("e", at), alpha, v.get("p", at)));
          v.set("r", at, Columns.plus(v.get("r", at), minusAlpha, v.get("q", at)));
        });
    return norms;
  }

  /** The largest share of its first residual that a column still has. */
  double reduction() {
    return reduction;
  }

  private static double[] products(Vectors v, int level, int k) {
    double[] z = v.get("z", level)[k];
    double[] r = v.get("r", level)[k];
    double[] w = v.get("w", level)[k];
    double[] p = v.get("p", level)[k];
    double[] q = v.get("q", level)[k];
    double[] sums = new double[PQ + 1];
    for (int u = 0; u < r.length; u++) {
      sums[ZR] += z[u] * r[u];
      sums[ZW] += z[u] * w[u];
      sums[ZQ] += z[u] * q[u];
      sums[RR] += r[u] * r[u];
      sums[RW] += r[u] * w[u];
      sums[RQ] += r[u] * q[u];
      sums[WW] += w[u] * w[u];
      sums[WQ] += w[u] * q[u];
      sums[QQ] += q[u] * q[u];
      sums[PR] += p[u] * r[u];
      sums[PQ] += p[u] * q[u];
    }
    return sums;
  }

  /** A coefficient over an energy, or 0 for a direction that has none. */
  private static double quotient(double product, double energy) {
    return energy > 0 ? product / energy : 0;
  }

  /** Drops all but the solution e. */
  void finish() {
    int at = level;
    work.each(
        (shard, v) -> {
          v.take("r", at);
          v.take("p", at);
          v.take("q", at);
        });
  }
}
