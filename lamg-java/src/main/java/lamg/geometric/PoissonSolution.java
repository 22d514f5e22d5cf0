package lamg.geometric;

/**
 * The outcome of a geometric solve.
 *
 * @param x the zero-mean solution, row by row
 * @param residual {@code |f - A x| / |f|}, recomputed from {@code x}
 * @param cycles how many were run
 * @param converged false if the solve stopped at the rounding floor, above the tolerance
 */
public record PoissonSolution(double[] x, double residual, int cycles, boolean converged) {
  @Override
  public String toString() {
    return "PoissonSolution[%s after %d cycles, residual %s]"
        .formatted(converged ? "converged" : "rounding-limit", cycles, (float) residual);
  }
}
