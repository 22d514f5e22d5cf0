package lamg.graph;

/**
 * A {@link Laplacian}, or a solver that is set up on one. Whatever takes this reuses a solver's
 * set-up, and sets a plain matrix up only if it must.
 */
public interface MatrixSource {
  /** The matrix. */
  Laplacian matrix();
}
