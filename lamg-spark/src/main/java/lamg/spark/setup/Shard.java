package lamg.spark.setup;

import java.io.Serializable;
import lamg.spark.graph.Block;

/**
 * A layout with a multigrid solver on each block, as an executor caches it. The solvers are a pure
 * function of the rows, the seed and the threads, so they are never written or sent, but built
 * anew.
 */
public final class Shard implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * How often a cut edge counts in its block's diagonal. With 1, an error that changes sign across
   * the cut is corrected twice over, and so not damped; with 2, a smooth one is corrected least.
   */
  private static final double CUT_FACTOR = 1.5;

  private final Layout layout;
  private final long seed;
  private final int threads;
  private transient RoughSolver[] smoothers;

  private Shard(Layout layout, long seed, int threads) {
    this.layout = layout;
    this.seed = seed;
    this.threads = threads;
  }

  /** Builds the solvers of the first levels at once, so that Spark counts their memory. */
  static Shard of(Layout layout, int smoothedLevels, long seed, int threads) {
    var shard = new Shard(layout, seed, threads);
    for (int level = 0; level < smoothedLevels; level++) {
      shard.smoother(level);
    }
    return shard;
  }

  public Layout layout() {
    return layout;
  }

  public Block block(int level) {
    return layout.blocks().get(level);
  }

  /** What solves a level's block roughly, with the ghosts held at zero. */
  public synchronized RoughSolver smoother(int level) {
    if (smoothers == null) {
      smoothers = new RoughSolver[layout.blocks().size()];
    }
    if (smoothers[level] == null) {
      // No factor: whether one fits depends on the heap, and a rebuilt block must not differ.
      smoothers[level] =
          new RoughSolver(block(level).interior(CUT_FACTOR), "multigrid", seed, threads);
    }
    return smoothers[level];
  }
}
