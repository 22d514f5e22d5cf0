package lamg.graph;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import lamg.kernel.Blocks;
import lamg.kernel.Internal;
import lamg.kernel.Team;

/**
 * The connected components of a matrix, numbered by their lowest node. They are found by lock-free
 * union-find in which the lower root always wins, so the result does not depend on the threads. One
 * edge per node, and all edges of the roots that those leave, usually reveal a giant component,
 * whose other edges then need no look (after Sutton, Ben-Nun and Barak's Afforest).
 */
public final class Components {
  private static final int SAMPLE = 64;

  private final int[] label;
  private final int[] size;
  private final int[] firstNode;
  private final boolean[] grounded;

  /** Only links are made atomically. A stale parent is still an ancestor, so reads need not be. */
  private static final class Links {
    static final VarHandle DROP = MethodHandles.arrayElementVarHandle(int[].class);
  }

  private Components(int[] label, int count, double[] ground) {
    this.label = label;
    size = new int[count];
    firstNode = new int[count];
    grounded = new boolean[count];
    for (int node = label.length - 1; node >= 0; ) {
      int component = label[node];
      int last = node;
      for (; node >= 0 && label[node] == component; node--) {
        if (ground[node] != 0) {
          grounded[component] = true;
        }
      }
      size[component] += last - node;
      firstNode[component] = node + 1;
    }
  }

  static Components find(int[] start, int[] neighbor, double[] ground, Team team) {
    // Each node holds how far below it its parent is, so that zeros are a forest of roots.
    int[] drop = new int[ground.length];
    Blocks blocks = Blocks.balanced(start, team);
    team.forTiles(blocks, (part, from, to) -> hook(start, neighbor, drop, from, to));
    int[] label = new int[ground.length];
    if (flatten(drop) <= 1) {
      return new Components(label, Math.min(1, label.length), ground);
    }
    team.forTiles(blocks, (part, from, to) -> joinRoots(start, neighbor, drop, from, to));
    flatten(drop);
    int giant = likelyGiant(drop);
    team.forTiles(blocks, (part, from, to) -> joinRest(start, neighbor, drop, giant, from, to));
    return new Components(label, number(drop, label), ground);
  }

  /** Hangs each node below its first neighbour, if that is lower. */
  private static void hook(int[] start, int[] neighbor, int[] drop, int from, int to) {
    for (int u = from; u < to; u++) {
      drop[u] = start[u] < start[u + 1] ? Math.max(0, u - neighbor[start[u]]) : 0;
    }
  }

  /** Hangs each node directly below its root, and returns the number of roots. */
  private static int flatten(int[] drop) {
    int roots = 0;
    for (int u = 0; u < drop.length; u++) {
      int below = drop[u];
      drop[u] = below + drop[u - below];
      roots += (below - 1) >>> 31;
    }
    return roots;
  }

  private static void joinRoots(int[] start, int[] neighbor, int[] drop, int from, int to) {
    for (int u = from; u < to; u++) {
      if (start[u] < start[u + 1] && neighbor[start[u]] > u) {
        join(u, neighbor, start[u], start[u + 1], drop);
      }
    }
  }

  private static void joinRest(
      int[] start, int[] neighbor, int[] drop, int giant, int from, int to) {
    int root = root(giant, drop);
    for (int u = from; u < to; u++) {
      if (root(u, drop) != root) {
        join(u, neighbor, start[u], start[u + 1], drop);
      }
    }
  }

  private static int number(int[] drop, int[] label) {
    int count = 0;
    for (int u = 0; u < label.length; u++) {
      int below = drop[u];
      label[u] = below == 0 ? count++ : label[u - below];
    }
    return count;
  }

  /** The root that a majority of sampled nodes has, if there is such a one (Boyer and Moore). */
  private static int likelyGiant(int[] drop) {
    int candidate = -1;
    int lead = 0;
    for (int node = 0; node < drop.length; node += drop.length / SAMPLE + 1) {
      int root = root(node, drop);
      candidate = lead == 0 ? root : candidate;
      lead += root == candidate ? 1 : -1;
    }
    return candidate;
  }

  private static void join(int node, int[] neighbor, int from, int to, int[] drop) {
    int mine = root(node, drop);
    for (int e = from; e < to; e++) {
      for (int other = root(neighbor[e], drop); other != mine; other = root(other, drop)) {
        int high = Math.max(mine, other);
        int low = Math.min(mine, other);
        mine = Links.DROP.compareAndSet(drop, high, 0, high - low) ? low : root(mine, drop);
      }
    }
  }

  private static int root(int node, int[] drop) {
    int at = node;
    int parent = at - drop[at];
    for (int above = drop[parent]; above != 0; above = drop[parent]) {
      drop[at] = at - parent + above;
      at = parent;
      parent -= above;
    }
    return parent;
  }

  /** The number of components. An isolated node is one. */
  public int count() {
    return size.length;
  }

  /** The component of a node. */
  public int of(int node) {
    return label[node];
  }

  /** The component of every node, in a new array. */
  public int[] labels() {
    return label.clone();
  }

  /** The component of every node, in the array that this object owns. */
  @Internal
  public int[] sharedLabels() {
    return label;
  }

  /** The number of nodes in a component. */
  public int size(int component) {
    return size[component];
  }

  /** The lowest node of a component. */
  public int firstNode(int component) {
    return firstNode[component];
  }

  /** Whether all rows of a component sum to zero. */
  public boolean singular(int component) {
    return !grounded[component];
  }

  /** Whether some component is not singular. */
  @Internal
  public boolean anyGrounded() {
    for (boolean flag : grounded) {
      if (flag) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return "Components[" + count() + " among " + label.length + " nodes]";
  }
}
