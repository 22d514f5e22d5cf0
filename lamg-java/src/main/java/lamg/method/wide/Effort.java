package lamg.method.wide;

import java.util.Arrays;
import java.util.List;

/** How much a {@link WideCycle} does on its levels. Work is counted in sweeps over the finest. */
enum Effort {
  /** The V-cycle. */
  LEAST(1, 0),

  /** Enough for a second-order operator, where interpolation inflates energies only slightly. */
  USUAL(1, 1.1),

  /** On a fourth-order operator it doubles them, and relaxation is slower too. */
  THOROUGH(2, 1.3);

  /** Each level's allowance is this share of the one before, so that their sum is bounded. */
  private static final double DECAY = 0.9;

  /** The most work of a cycle. With the outer CG's product and vectors, a step stays below 30. */
  private static final double MAX_WORK = 26;

  /** The sweeps before the coarse correction, and again after it. */
  final int sweeps;

  /** The entries that all visits to the first coarse level may cover, over the finest's. */
  private final double allowance;

  Effort(int sweeps, double allowance) {
    this.sweeps = sweeps;
    this.allowance = allowance;
  }

  /** The visits to each level per visit to the one before. */
  int[] visits(List<WideLevel> levels) {
    int[] visits = new int[levels.size()];
    Arrays.fill(visits, 1);
    double entries = allowance * levels.get(0).a().entries();
    for (int depth = 1; depth < levels.size() - 1; depth++) {
      visits[depth] = 2;
      if (2 * levels.get(depth).a().entries() > entries || work(levels, visits) > MAX_WORK) {
        visits[depth] = 1;
      }
      entries *= DECAY / visits[depth];
    }
    return visits;
  }

  /** The entries that one cycle reads, over those of the finest level. */
  double work(List<WideLevel> levels, int[] visits) {
    double entries = 0;
    for (int depth = levels.size() - 1; depth >= 0; depth--) {
      WideLevel level = levels.get(depth);
      entries += (2.0 * sweeps + visits[depth] - 1) * level.a().entries();
      entries += level.p() == null ? 0 : 2.0 * level.p().matrix().entries();
      entries *= visits[depth];
    }
    return entries / Math.max(1, levels.get(0).a().entries());
  }
}
