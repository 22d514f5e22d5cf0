package lamg.iterate;

/** One cycle from zero, with scratch of its own, so for one thread at a time. */
@FunctionalInterface
public interface Cycle {
  /** Sets {@code z} to a rough solution of {@code A z = r}, in the caller's order of nodes. */
  void apply(double[] r, double[] z);
}
