package lamg.method.reduce;

import lamg.iterate.Method;
import lamg.iterate.NullSpace;

/** What a reduction is handed to solve the simpler matrix with. */
@FunctionalInterface
public interface InnerSolver {
  /** Sets up the matrix of this null space, which has no negative weight or row sum. */
  Method setup(NullSpace constants);
}
