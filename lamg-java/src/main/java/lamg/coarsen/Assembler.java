package lamg.coarsen;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import lamg.graph.Laplacian;
import lamg.kernel.Blocks;
import lamg.kernel.Entries;
import lamg.kernel.Team;

/**
 * Builds coarse graphs row by row on all threads. Rows are handed out in chunks as threads fall
 * free, because hubs make their cost uneven; the result does not depend on who built which. One
 * assembler serves a whole set-up, so its buffers are allocated once.
 */
public final class Assembler {
  /** Chunks per thread: enough to even out the load, and to notice an interrupt. */
  private static final int CHUNKS = 64;

  private static final int MIN_CHUNK_ROWS = 16;

  /** Each thread holds a double per coarse node, and more threads only wait for memory. */
  private static final int MAX_THREADS = 16;

  private final Team team;
  private final Row[] rows;
  private final boolean recycles;
  private LeanGraph spared;

  /** Each chunk's finished rows, until their place in the graph is known. */
  private final long[][] chunks;

  /** Takes the team that will do the work. */
  public Assembler(Team team) {
    this(team, false);
  }

  /** If it {@code recycles}, a coarse graph takes the place of the fine one's entries. */
  public Assembler(Team team, boolean recycles) {
    this.team = team;
    this.recycles = recycles;
    rows = new Row[Math.min(team.threads(), MAX_THREADS)];
    chunks = new long[CHUNKS * rows.length][0];
  }

  /** The source of a coarse graph's rows. */
  @FunctionalInterface
  interface Source {
    /** Adds the weights of a coarse node to {@code row}, and returns its ground. */
    double fill(int node, Row row);
  }

  public Team team() {
    return team;
  }

  /** Keeps coarser graphs from taking this one's place. */
  public void spare(LeanGraph graph) {
    spared = graph;
  }

  /** Builds a graph. Weights to a node itself are dropped, and to node {@code nodes} grounded. */
  LeanGraph assemble(int nodes, LeanGraph fine, Source source) {
    int parts = Math.min(rows.length, team.parts(fine.work()));
    Blocks ranges = Blocks.even(nodes, Math.min(CHUNKS * parts, nodes / MIN_CHUNK_ROWS + 1));
    int[] start = new int[nodes + 1];
    double[] diagonal = new double[nodes];
    double[] ground = new double[fine.grounded() ? nodes : 0];
    int[] sizes = new int[ranges.count()];
    var next = new AtomicInteger();
    team.run(
        parts,
        part -> {
          Row row = prepare(part, nodes);
          for (int c = next.getAndIncrement(); c < sizes.length; c = next.getAndIncrement()) {
            Team.checkInterrupt();
            row.build(source, ranges.from(c), ranges.to(c), start, diagonal, ground);
            sizes[c] = row.used;
            chunks[c] = row.store(chunks[c]);
          }
        });
    long[] entries = room(nodes, sizes, fine);
    Blocks places = Blocks.ofSizes(sizes);
    team.forRanges(
        sizes.length,
        places.rows(),
        (part, from, to) -> {
          for (int c = from; c < to; c++) {
            System.arraycopy(chunks[c], 0, entries, places.from(c), sizes[c]);
            shift(start, ranges.from(c), ranges.to(c), places.from(c));
          }
        });
    return new LeanGraph(start, entries, diagonal, ground);
  }

  private Row prepare(int part, int nodes) {
    if (rows[part] == null || rows[part].sum.length <= nodes) {
      rows[part] = new Row(nodes);
    }
    return rows[part];
  }

  private long[] room(int nodes, int[] sizes, LeanGraph fine) {
    long total = 0;
    for (int size : sizes) {
      total += size;
    }
    Laplacian.checkSize(nodes, total);
    boolean fits = recycles && fine != spared && total <= fine.entries.length;
    return fits ? fine.entries : new long[(int) total];
  }

  private static void shift(int[] start, int from, int to, int offset) {
    for (int node = from; node < to; node++) {
      start[node + 1] += offset;
    }
  }

  /** One thread's accumulator for the row under way, and the finished rows of its chunk. */
  static final class Row {
    private final double[] sum;
    private int[] touched = new int[256];
    private int count;
    private long[] buffer = new long[1024];
    private int used;

    private Row(int nodes) {
      sum = new double[nodes + 1];
    }

    /** Adds the weights of a fine row, times a factor, with its columns mapped to coarse ones. */
    void add(long[] entries, int from, int to, int[] coarse, double factor) {
      reserve(to - from);
      int next = count;
      for (int e = from; e < to; e++) {
        long entry = entries[e];
        next = add(coarse[Entries.column(entry)], factor * Entries.weight(entry), next);
      }
      count = next;
    }

    /** Adds one weight. */
    void add(int column, double weight) {
      reserve(1);
      count = add(column, weight, count);
    }

    private int add(int column, double weight, int next) {
      double before = sum[column];
      sum[column] = before + weight;
      touched[next] = column;
      // Counts the column if it is new, without a branch that no predictor could learn.
      long bits = Double.doubleToRawLongBits(before);
      return next + (int) (((bits - 1) & ~bits) >>> 63);
    }

    private void reserve(int more) {
      if (count + more > touched.length) {
        touched = Arrays.copyOf(touched, 2 * (count + more));
      }
    }

    private void build(
        Source source, int from, int to, int[] ends, double[] diagonal, double[] ground) {
      int earth = diagonal.length;
      used = 0;
      for (int node = from; node < to; node++) {
        sum[node] = 1; // Not new, so never listed.
        double grounded = source.fill(node, this) + sum[earth];
        sum[node] = 0;
        sum[earth] = 0;
        diagonal[node] = flush() + grounded;
        ends[node + 1] = used;
        if (ground.length > 0) {
          ground[node] = grounded;
        }
      }
    }

    /** Copies the finished rows to this array, or to a new one if it is too short. */
    private long[] store(long[] array) {
      if (array.length < used) {
        return Arrays.copyOf(buffer, used);
      }
      System.arraycopy(buffer, 0, array, 0, used);
      return array;
    }

    /** Moves the row to the buffer, and returns the sum of its rounded weights. */
    private double flush() {
      if ((long) used + count > buffer.length) {
        long capacity = used * 3L / 2 + count;
        buffer = Arrays.copyOf(buffer, (int) Math.min(capacity, Integer.MAX_VALUE - 8));
      }
      double total = 0;
      int next = used;
      for (int i = 0; i < count; i++) {
        int column = touched[i];
        if (sum[column] != 0) {
          long entry = Entries.pack(column, sum[column]);
          buffer[next++] = entry;
          total += Entries.weight(entry);
          sum[column] = 0;
        }
      }
      used = next;
      count = 0;
      return total;
    }
  }
}
