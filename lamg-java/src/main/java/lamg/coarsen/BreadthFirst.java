package lamg.coarsen;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * A breadth-first search, a component at a time. Its time goes into cache misses on the rows of the
 * nodes in the queue, so threads share those out and list their neighbours. One thread then queues
 * the new ones in order, and the result does not depend on the team. Costs O(edges).
 */
final class BreadthFirst {
  /** Nodes whose rows a thread fetches at once, so that their cache misses overlap. */
  private static final int BATCH = 256;

  /** The most nodes that a thread takes between two meetings. */
  private static final int SHARE = 8 * BATCH;

  private final int[] start;
  private final int[] neighbor;
  private final int[] queue;
  private final byte[] seen;
  private final Scout[] scouts;
  private int head;
  private int tail;

  private BreadthFirst(Laplacian a, Team team) {
    start = a.start();
    neighbor = a.neighbor();
    queue = new int[a.nodes() + 1];
    seen = new byte[a.nodes()];
    scouts = new Scout[team.threads()];
  }

  /** The nodes in the order in which they are reached, and one spare place. */
  static int[] order(Laplacian a, Team team) {
    var search = new BreadthFirst(a, team);
    for (int root = 0; search.tail < a.nodes(); root++) {
      if (search.seen[root] == 0) {
        search.seen[root] = 1;
        search.queue[search.tail++] = root;
      }
      while (search.head < search.tail && search.tail < a.nodes()) {
        search.advance(team);
      }
    }
    return search.queue;
  }

  private void advance(Team team) {
    int parts = Math.max(1, Math.min(scouts.length, (tail - head) / BATCH));
    int each = Math.min(SHARE, (tail - head) / parts);
    int first = head;
    team.run(parts, part -> scout(part).explore(first + part * each, first + (part + 1) * each));
    head += parts * each;
    for (int part = 0; part < parts; part++) {
      enqueue(scouts[part].found, scouts[part].count);
    }
  }

  /** Made by the thread that uses it, so that no two share a cache line. */
  private Scout scout(int part) {
    if (scouts[part] == null) {
      scouts[part] = new Scout();
    }
    return scouts[part];
  }

  private void enqueue(int[] found, int count) {
    int next = tail;
    for (int i = 0; i < count; i++) {
      queue[next] = found[i];
      next += 1 - seen[found[i]];
      seen[found[i]] = 1;
    }
    tail = next;
  }

  /** One thread's list of neighbours, with repeats. */
  private final class Scout {
    private final int[] ranges = new int[3 * BATCH];
    private int[] found = {};
    private int count;

    void explore(int from, int to) {
      count = 0;
      for (int at = from; at < to; at += BATCH) {
        int rows = Math.min(BATCH, to - at);
        int most = count + fetch(at, rows);
        if (most > found.length) {
          found = Arrays.copyOf(found, (int) Math.min(most * 3L / 2, neighbor.length));
        }
        list(rows);
      }
    }

    /** Notes where the rows lie, touches each to bring it into the cache, and counts entries. */
    private int fetch(int at, int rows) {
      int entries = 0;
      for (int i = 0; i < rows; i++) {
        int u = queue[at + i];
        ranges[3 * i] = start[u];
        ranges[3 * i + 1] = start[u + 1] - start[u];
        ranges[3 * i + 2] = start[u] < start[u + 1] ? neighbor[start[u]] : 0;
        entries += ranges[3 * i + 1];
      }
      return entries;
    }

    private void list(int rows) {
      for (int i = 0; i < rows; i++) {
        System.arraycopy(neighbor, ranges[3 * i], found, count, ranges[3 * i + 1]);
        count += ranges[3 * i + 1];
      }
    }
  }
}
