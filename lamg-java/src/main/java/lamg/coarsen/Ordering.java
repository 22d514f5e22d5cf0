package lamg.coarsen;

import lamg.graph.Laplacian;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * A numbering in which neighbours lie close together, so that they share cache lines and threads.
 * It is the caller's if that has locality, and breadth-first otherwise.
 */
public final class Ordering {
  /** Keeps the caller's numbering. */
  public static final Ordering AS_GIVEN = new Ordering(null, null);

  /** About this many nodes are looked at to judge a numbering. */
  private static final int SAMPLE = 512;

  /** An edge is long if it spans more than this share of all nodes. */
  private static final double LONG_SPAN = 1.0 / 16;

  /** A numbering is scattered if more than this share of the edges is long. */
  private static final double LONG_SHARE = 0.1;

  private final int[] node;
  private final int[] position;

  private Ordering(int[] node, int[] position) {
    this.node = node;
    this.position = position;
  }

  /** Whether many edges join far-apart numbers. If not, the graph also has a large diameter. */
  public static boolean scattered(Laplacian a) {
    int nodes = a.nodes();
    long seen = 0;
    long far = 0;
    for (int i = 0; i < Math.min(nodes, SAMPLE); i++) {
      int u = sample(i, nodes);
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++, seen++) {
        far += Math.abs(a.neighbor()[e] - u) > LONG_SPAN * nodes ? 1 : 0;
      }
    }
    return far > LONG_SHARE * seen;
  }

  /** A sample's node. Steps of the golden ratio do not fall in with the period of any grid. */
  public static int sample(int index, int nodes) {
    return (int) (nodes * (index * 0.6180339887498949 % 1));
  }

  /** Numbers the nodes in the order of a breadth-first search, a component at a time. */
  public static Ordering breadthFirst(Laplacian a, Team team) {
    int nodes = a.nodes();
    int[] queue = BreadthFirst.order(a, team);
    int[] position = new int[nodes];
    for (int i = 0; i < nodes; i++) {
      position[queue[i]] = i;
    }
    return new Ordering(queue, position);
  }

  /** The caller's node at a position. */
  public int node(int at) {
    return node == null ? at : node[at];
  }

  /** The position of a caller's node. */
  public int position(int of) {
    return position == null ? of : position[of];
  }

  /** The offsets of compressed rows, once the rows are in this order. */
  int[] permuteOffsets(int[] start, Team team) {
    if (node == null) {
      return start;
    }
    int[] permuted = new int[start.length];
    team.forTiles(
        position.length,
        Blocks.ROW_COST,
        (part, from, to) -> {
          for (int i = from; i < to; i++) {
            permuted[i + 1] = start[node[i] + 1] - start[node[i]];
          }
        });
    for (int i = 1; i < permuted.length; i++) {
      permuted[i] += permuted[i - 1];
    }
    return permuted;
  }
}
