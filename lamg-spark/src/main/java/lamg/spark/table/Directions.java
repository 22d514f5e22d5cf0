package lamg.spark.table;

import static lamg.spark.graph.Assembly.ABSENT;

import java.util.Locale;

/** Makes one weight of what a table gives for the two directions of a pair, as on one machine. */
enum Directions {
  /** Without weights a pair counts once. */
  ONCE,
  AGREE,
  SUM,
  MAX,
  MEAN;

  /** How far two directions may differ and agree: sums made in different orders do. */
  private static final double ROUNDING = 1e-13;

  static Directions of(String symmetrize) {
    return symmetrize == null ? AGREE : valueOf(symmetrize.toUpperCase(Locale.ROOT));
  }

  double combine(double forward, double backward) {
    if (this == ONCE) {
      return 1;
    }
    if (this == MAX || forward == ABSENT || backward == ABSENT) {
      return Math.max(forward, backward);
    }
    if (this == SUM) {
      return forward + backward;
    }
    return forward == backward ? forward : forward / 2 + backward / 2;
  }

  boolean conflict(double forward, double backward) {
    return this == AGREE
        && forward != ABSENT
        && backward != ABSENT
        && Math.abs(forward - backward) > ROUNDING * Math.max(forward, backward);
  }
}
