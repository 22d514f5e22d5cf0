package lamg.iterate;

import java.util.List;

/** A way to solve one matrix, set up and immutable. A width is 1 or a panel's. */
public interface Method {
  /** What users know the method by. */
  String name();

  /** New scratch for solving. */
  Iteration iteration(int width);

  /** New scratch for the strongest single cycle, which need not be linear. */
  Cycle cycle(int width);

  /** New scratch for a fixed, linear, symmetric, positive cycle. */
  Cycle preconditioner(int width);

  /** Each node's place on a level of at most this many nodes, or -1; null if there is no such. */
  default int[] coarseNodes(int maxNodes) {
    return null;
  }

  /** The levels, finest first. */
  List<Tier> levels();
}
