package lamg.solver;

import lamg.kernel.Internal;

/** One cycle from zero, with scratch of its own, so for one thread at a time. */
@Internal
@FunctionalInterface
public interface Cycle {
  /** Sets {@code z} to a rough solution of {@code A z = r}, in the caller's order of nodes. */
  void apply(double[] r, double[] z);
}
