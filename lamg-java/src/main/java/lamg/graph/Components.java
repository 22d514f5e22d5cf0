package lamg.graph;

import java.util.concurrent.atomic.AtomicIntegerArray;
import lamg.kernel.Blocks;
import lamg.kernel.Internal;
import lamg.kernel.Team;

/**
 * The connected components of a matrix, numbered by their lowest node. They are found by lock-free
 * union-find in which the lower root always wins, so the result does not depend on the threads.
 */
public final class Components {
  private final int[] label;
  private final int[] size;
  private final int[] firstNode;
  private final boolean[] grounded;

  private Components(int[] label, int count, double[] ground) {
    this.label = label;
    size = new int[count];
    firstNode = new int[count];
    grounded = new boolean[count];
    for (int node = label.length - 1; node >= 0; node--) {
      int component = label[node];
      size[component]++;
      firstNode[component] = node;
      if (ground[node] != 0) {
        grounded[component] = true;
      }
    }
  }

  static Components find(int[] start, int[] neighbor, double[] ground, Team team) {
    int nodes = ground.length;
    // Each node holds how far below it its parent is, so that zeros are a forest of roots.
    var drop = new AtomicIntegerArray(nodes);
    team.forBlocks(
        Blocks.balanced(start, team),
        (part, from, to) -> {
          for (int node = from; node < to; node++) {
            joinLowerNeighbors(node, start, neighbor, drop);
          }
        });
    int[] label = new int[nodes];
    int count = 0;
    for (int node = 0; node < nodes; node++) {
      int below = drop.getPlain(node);
      label[node] = below == 0 ? count++ : label[node - below];
    }
    return new Components(label, count, ground);
  }

  private static void joinLowerNeighbors(
      int node, int[] start, int[] neighbor, AtomicIntegerArray drop) {
    int mine = root(node, drop);
    for (int e = start[node]; e < start[node + 1]; e++) {
      int other = neighbor[e];
      while (other < node && (other = root(other, drop)) != mine) {
        int high = Math.max(mine, other);
        int low = Math.min(mine, other);
        mine = drop.compareAndSet(high, 0, high - low) ? low : root(mine, drop);
      }
    }
  }

  private static int root(int node, AtomicIntegerArray drop) {
    int at = node;
    int parent = at - drop.get(at);
    for (int above = drop.get(parent); above != 0; above = drop.get(parent)) {
      drop.setPlain(at, at - parent + above);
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
