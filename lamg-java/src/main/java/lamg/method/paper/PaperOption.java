package lamg.method.paper;

import java.util.Locale;
import lamg.iterate.OptionValues;

/**
 * The options of the preset "paper", each with its published value and its range. The name is the
 * constant's in lower case, and the sections are Livne and Brandt's.
 */
enum PaperOption {
  /** Iterates recombined on every level (3.6.1), one μ (3.5.2), or a μ per aggregate (5.3). */
  CORRECTION("adaptive", null, null),
  /**
   * The factor μ on every coarse right-hand side (3.5.2), which local corrections lower here and
   * there. From 2 on a cycle can diverge.
   */
  MU(4.0 / 3, 0, 2),
  /** The cycle index γ on fine levels (3.6). */
  CYCLE_INDEX(1.5, 1, 2),
  /** The share g of a level's work that the next one aims at (3.1). */
  GUARD(0.7, 0, 1),
  /** Sweeps before the coarse correction. */
  PRE_SWEEPS(1L, 0, 100),
  /** Sweeps after it. */
  POST_SWEEPS(2L, 0, 100),
  /** Sweeps of the relaxation test (3.2). */
  RELAXATION_SWEEPS(15L, 1, 1000),
  /** Coarsening ends where the last of those sweeps has at most this factor. */
  RELAXATION_FACTOR(0.7, 0, 1),
  /** Elimination ends when a stage would remove less than this share of the nodes (3.3). */
  ELIMINATION_SHARE(0.01, 0, 1),
  /** The number K of test vectors on the first level that is aggregated (3.4.1). */
  TEST_VECTORS(8L, 1, 1000),
  /** How many more each later one has. */
  EXTRA_TEST_VECTORS(1L, 0, 100),
  /** Sweeps of each test vector. */
  TEST_VECTOR_SWEEPS(3L, 0, 1000),
  /** The most stages of aggregation on a level (3.4.3). */
  STAGES(2L, 1, 100),
  /** The first stage's threshold δ on affinities. */
  DELTA(0.9, 0, 1),
  /** Each later stage's δ over the one before. */
  DELTA_DECAY(0.6, 0, 1),
  /** A node with this many times the median degree can only be a seed. */
  HUB_DEGREE(8.0, 1, Double.POSITIVE_INFINITY),
  /** The largest energy ratio at which a node joins a seed (3.5.4). */
  ENERGY_RATIO(2.5, 1, Double.POSITIVE_INFINITY),
  /** A graph this small is solved directly (3.6.3), at a cost cubic in its size. */
  COARSEST_NODES(150L, 1, 4000);

  private final Object published;
  private final Number least;
  private final Number most;

  PaperOption(Object published, Number least, Number most) {
    this.published = published;
    this.least = least;
    this.most = most;
  }

  /** The value to store, if this one is allowed. */
  Object check(Object value) {
    if (published instanceof String) {
      return OptionValues.choice(key(), value, "adaptive", "flat", "local");
    }
    if (published instanceof Long) {
      return OptionValues.integer(key(), value, least.longValue(), most.longValue());
    }
    double number = value instanceof Number given ? given.doubleValue() : Double.NaN;
    if (number >= least.doubleValue() && number <= most.doubleValue()) {
      return number;
    }
    throw OptionValues.refuse(key(), value, "a number from " + least + " to " + most);
  }

  Object of(PaperSettings settings) {
    Object value = settings.given().get(key());
    if (value != null) {
      return value;
    }
    return this == MU && settings.corrects("local") ? LocalCorrection.LARGEST_MU : published;
  }

  double real(PaperSettings settings) {
    return (Double) of(settings);
  }

  int integer(PaperSettings settings) {
    return ((Long) of(settings)).intValue();
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
