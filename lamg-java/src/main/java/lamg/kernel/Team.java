package lamg.kernel;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;

/**
 * Divides loops into parts and runs them side by side. How a loop is divided depends on the thread
 * count alone, never on which threads were free, so the same count gives the same bits. Every loop
 * is also a point of cancellation.
 */
public final class Team {
  /** A hand-over costs about a microsecond and moves data between caches; less work stays put. */
  private static final long MIN_WORK_PER_PART = 8_192;

  /** Pieces may change threads from loop to loop, so each must be worth moving between caches. */
  private static final long MIN_WORK_PER_PIECE = 131_072;

  private static final int PIECES_PER_THREAD = 16;

  private final int threads;

  private Team(int threads) {
    this.threads = threads;
  }

  /** One part of a loop over a range. */
  @FunctionalInterface
  public interface RangeTask {
    /** Handles the indices from {@code from} up to, but not including, {@code to}. */
    void run(int part, int from, int to);
  }

  /** A team that divides work among this many threads. */
  public static Team of(int threads) {
    return new Team(threads);
  }

  /** A team with one thread per processor. */
  public static Team all() {
    return new Team(Runtime.getRuntime().availableProcessors());
  }

  /** Stops the computation if its thread has been interrupted. The flag stays set. */
  public static void checkInterrupt() {
    checkInterrupt(Thread.currentThread());
  }

  /** The same in a worker, on behalf of the thread that began the loop. */
  public static void checkInterrupt(Thread caller) {
    if (caller.isInterrupted()) {
      throw new CancellationException("The computation was interrupted.");
    }
  }

  public int threads() {
    return threads;
  }

  /** The number of parts worth making of a loop that touches about this many numbers. */
  public int parts(long work) {
    return (int) Math.max(1, Math.min(threads, work / MIN_WORK_PER_PART));
  }

  /**
   * The same for a loop whose parts have no seams to pay for. With several pieces each, threads do
   * not wait long for one that is slow or has lost its core.
   */
  public int pieces(long work) {
    int most = threads > 1 ? PIECES_PER_THREAD * threads : 1;
    return (int) Math.max(parts(work), Math.min(most, work / MIN_WORK_PER_PIECE));
  }

  /** Runs every part and returns when all are done. Parts must not wait for each other. */
  public void run(int parts, IntConsumer part) {
    checkInterrupt();
    if (parts < 2 || threads < 2 || !Workers.tryRun(parts, threads, part)) {
      for (int i = 0; i < parts; i++) {
        part.accept(i);
      }
    }
  }

  /** Runs a task on {@code parts(work)} equal ranges that together make up 0 to {@code n}. */
  public void forRanges(int n, long work, RangeTask task) {
    forBlocks(Blocks.even(n, parts(work)), task);
  }

  /** New vectors of these lengths. Clearing them, and the first touch of a page, take time. */
  public double[][] allocate(int... lengths) {
    double[][] vectors = new double[lengths.length][];
    if (parts(lengths[0]) > 1) {
      run(lengths.length, i -> vectors[i] = new double[lengths[i]]);
    } else {
      Arrays.setAll(vectors, i -> new double[lengths[i]]);
    }
    return vectors;
  }

  /** Runs a task on each block. */
  public void forBlocks(Blocks blocks, RangeTask task) {
    run(blocks.count(), part -> task.run(part, blocks.from(part), blocks.to(part)));
  }

  /**
   * Runs a task on each block, a tile's rows at a time. Short calls keep their data in the cache,
   * reach compiled code sooner, and let an interrupt through.
   */
  public void forTiles(Blocks blocks, RangeTask task) {
    Thread caller = Thread.currentThread();
    run(
        blocks.count(),
        part -> {
          int to = blocks.to(part);
          for (int from = blocks.from(part); from < to; from += Tile.ROWS) {
            checkInterrupt(caller);
            task.run(part, from, Math.min(to, from + Tile.ROWS));
          }
        });
  }

  /** The same for a loop over rows that each hold this many numbers. */
  public void forTiles(int rows, int width, RangeTask task) {
    forTiles(Blocks.even(rows, parts((long) rows * width)), task);
  }
}
