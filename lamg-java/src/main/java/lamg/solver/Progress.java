package lamg.solver;

/** Hears of each iteration of a long computation, on the thread that started it. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing. */
  Progress NONE = (iteration, residual) -> {};

  /** Takes the number of iterations so far, and the residual relative to the right-hand side. */
  void update(int iteration, double residual);
}
