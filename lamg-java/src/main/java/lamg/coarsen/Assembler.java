package lamg.coarsen;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import lamg.graph.Laplacian;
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

  /** Each thread holds a double per coarse node, and more threads only wait for memory. */
  private static final int MAX_THREADS = 16;

  private final Team team;
  private final Row[] rows;

  /** Takes the team that will do the work. */
  public Assembler(Team team) {
    this.team = team;
    rows = new Row[Math.min(team.threads(), MAX_THREADS)];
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

  /** Builds a graph. Weights to a node itself are dropped, and to node {@code nodes} grounded. */
  LeanGraph assemble(int nodes, LeanGraph fine, Source source) {
    int parts = Math.min(rows.length, team.parts(fine.work()));
    int size = nodes / (CHUNKS * parts) + 1;
    int chunks = (nodes + size - 1) / size;
    int[] start = new int[nodes + 1];
    double[] diagonal = new double[nodes];
    double[] ground = new double[fine.grounded() ? nodes : 0];
    int[] builder = new int[chunks];
    int[] offset = new int[chunks];
    var next = new AtomicInteger();
    team.run(
        parts,
        part -> {
          Row row = prepare(part, nodes, fine.entries.length / parts);
          for (int c = next.getAndIncrement(); c < chunks; c = next.getAndIncrement()) {
            Team.checkInterrupt();
            builder[c] = part;
            offset[c] = row.used;
            row.build(source, c * size, Math.min(nodes, (c + 1) * size), start, diagonal, ground);
          }
        });
    long[] entries = new long[accumulate(start)];
    team.forRanges(
        chunks,
        entries.length,
        (part, from, to) -> {
          for (int c = from; c < to; c++) {
            int first = start[c * size];
            int length = start[Math.min(nodes, (c + 1) * size)] - first;
            System.arraycopy(rows[builder[c]].buffer, offset[c], entries, first, length);
          }
        });
    return new LeanGraph(start, entries, diagonal, ground);
  }

  private Row prepare(int part, int nodes, int expected) {
    if (rows[part] == null || rows[part].sum.length <= nodes) {
      rows[part] = new Row(nodes, expected + expected / 8);
    }
    rows[part].used = 0;
    return rows[part];
  }

  private static int accumulate(int[] lengths) {
    long total = 0;
    for (int i = 1; i < lengths.length; i++) {
      total += lengths[i];
      lengths[i] = (int) total;
    }
    Laplacian.checkSize(lengths.length - 1, total);
    return (int) total;
  }

  /** One thread's accumulator for the row under way, and its finished rows. */
  static final class Row {
    private final double[] sum;
    private int[] touched = new int[256];
    private int count;
    private long[] buffer;
    private int used;

    private Row(int nodes, int capacity) {
      sum = new double[nodes + 1];
      buffer = new long[capacity];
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
        Source source, int from, int to, int[] lengths, double[] diagonal, double[] ground) {
      int earth = diagonal.length;
      for (int node = from; node < to; node++) {
        sum[node] = 1; // Not new, so never listed.
        double grounded = source.fill(node, this) + sum[earth];
        sum[node] = 0;
        sum[earth] = 0;
        int first = used;
        diagonal[node] = flush() + grounded;
        lengths[node + 1] = used - first;
        if (ground.length > 0) {
          ground[node] = grounded;
        }
      }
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
