package lamg.method.direct.order;

import java.util.Arrays;

/**
 * An order of elimination as a forest of fronts (Liu, 1992). A front eliminates some nodes, its
 * pivots, and passes a dense update on its border to its parent, among whose rows the border lies.
 * Children come before their parents.
 *
 * @param fronts the number of fronts; the arrays may be longer
 * @param frontOf the front that eliminates each node
 * @param parent each front's parent, or -1
 * @param width the number of each front's pivots
 * @param border the number of its other rows
 */
public record AssemblyTree(int fronts, int[] frontOf, int[] parent, int[] width, int[] border) {
  /**
   * Merges fronts into their parents where the zeros that this stores cost less than the front did
   * (Ashcraft and Grimes, 1989). This tree's arrays are used up.
   */
  public AssemblyTree amalgamated() {
    int[] child = new int[fronts];
    int[] sibling = new int[fronts];
    int[] number = new int[fronts];
    Arrays.fill(child, -1);
    int kept = fronts;
    for (int front = 0; front < fronts; front++) {
      for (int c = child[front]; c >= 0; c = sibling[c]) {
        long zeros = (long) width[c] * (width[front] + border[front] - border[c]);
        if (zeros <= zerosWorthAFront(border[c])) {
          width[front] += width[c];
          width[c] = 0;
          kept--;
        }
      }
      if (parent[front] >= 0) {
        sibling[front] = child[parent[front]];
        child[parent[front]] = front;
      }
    }
    var tree = new AssemblyTree(kept, frontOf, new int[kept], new int[kept], new int[kept]);
    for (int front = fronts - 1; front >= 0; front--) {
      int above = parent[front] < 0 ? -1 : number[parent[front]];
      if (width[front] == 0) {
        number[front] = above;
      } else {
        number[front] = --kept;
        tree.parent[kept] = above;
        tree.width[kept] = width[front];
        tree.border[kept] = border[front];
      }
    }
    for (int node = 0; node < frontOf.length; node++) {
      frontOf[node] = number[frontOf[node]];
    }
    return tree;
  }

  /** Every solve gathers a front's border, and the factorisation moves its square. */
  private static long zerosWorthAFront(long border) {
    return border / 2 + border * border / 64;
  }
}
