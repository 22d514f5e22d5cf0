package lamg.electrical;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.graph.Requirements;
import lamg.graph.Sign;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;
import lamg.solver.Progress;

/**
 * Gives each node the label that a random walk from it most likely meets first. Those chances are
 * the harmonic extensions of the classes' indicators, solved as one block.
 */
@Internal
public final class LabelPropagation {
  private static final int UNKNOWN = -1;

  private final Harmonic harmonic;
  private final int nodes;
  private final int[] classes;
  private final double[][] chances;

  /** Propagates one label per node: a class from 0 up, or -1 if unknown. */
  public LabelPropagation(LazySolver solver, int[] labels, Progress progress) {
    this(solver, labels, progress, Integer.MAX_VALUE);
  }

  /** The same in at most this many steps: a solve, and the cycles that confirm it. */
  public LabelPropagation(LazySolver solver, int[] labels, Progress progress, int maxSteps) {
    nodes = solver.matrix().nodes();
    check(labels);
    Requirements.noNegativeWeights(Sign.positive(solver.matrix()), "label propagation");
    int[] known = IntStream.range(0, nodes).filter(u -> labels[u] != UNKNOWN).toArray();
    classes = IntStream.of(known).map(u -> labels[u]).distinct().sorted().toArray();
    double[][] indicators = new double[classes.length][known.length];
    for (int i = 0; i < known.length; i++) {
      indicators[Arrays.binarySearch(classes, labels[known[i]])][i] = 1;
    }
    harmonic = new Harmonic(solver, known, maxSteps);
    chances = harmonic.extend(indicators, HarmonicOptions.defaults().withProgress(progress));
  }

  private void check(int[] labels) {
    if (labels.length != nodes) {
      throw new InputException(
          "There are %s labels, but %s nodes. Give one label per node, -1 where it is unknown."
              .formatted(labels.length, nodes));
    }
    for (int u = 0; u < nodes; u++) {
      if (labels[u] < UNKNOWN) {
        throw new InputException(
            "Node %s has the label %s. Number the classes from 0, and write -1 for unknown."
                .formatted(u, labels[u]));
      }
    }
  }

  /** Each class's chance at each node. */
  public LabelChances chances() {
    return new LabelChances(chances, harmonic.effort().steps(), harmonic.effort().change());
  }

  /** The likeliest class of each node, or -1 where no label reaches. */
  public int[] labels() {
    return IntStream.range(0, nodes)
        .map(u -> harmonic.reaches(u) ? likeliest(u) : UNKNOWN)
        .toArray();
  }

  private int likeliest(int node) {
    int best = 0;
    for (int c = 1; c < classes.length; c++) {
      best = chances[c][node] > chances[best][node] ? c : best;
    }
    return classes[best];
  }
}
