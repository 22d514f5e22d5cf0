package lamg.method.direct;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.method.direct.order.AssemblyTree;
import lamg.method.direct.order.Budget;

/**
 * A tree of fronts, cut into the pieces that threads take. A piece is some sibling subtrees, less
 * the pieces below them. The cut depends on the tree alone, so no bit depends on the threads.
 * Pieces are numbered from the roots down, and fronts piece by piece, in preorder.
 *
 * @param first each piece's first front, and the number of fronts
 * @param parent the piece above each, or -1
 * @param number the new number of each of the tree's fronts
 */
record Pieces(int[] first, int[] parent, int[] number) {
  /** Enough to keep a few dozen threads busy; few enough that their seams cost nothing. */
  private static final int WANTED = 96;

  /** Less is not worth handing to a thread. */
  private static final long MIN_WORK = 30_000;

  /** With one more front of any size, a piece's entries must still fit one array. */
  private static final long MAX_WORK = 1 << 26;

  /** A solve pays about as much for a front, and for a row of it, as for this many entries. */
  private static final int FRONT_COST = 24;

  private static final int ROW_COST = 4;

  static Pieces of(AssemblyTree tree) {
    int fronts = tree.fronts();
    int[] above = tree.parent();
    int[] group = cut(tree);
    int count = Arrays.stream(group).max().orElse(-1) + 1;
    int[] size = new int[fronts];
    int[] groupSize = new int[count];
    for (int front = 0; front < fronts; front++) {
      size[front]++;
      if (group[front] < 0) {
        size[above[front]] += size[front];
      } else {
        groupSize[group[front]] += size[front];
      }
    }
    int[] groupAbove = new int[count];
    int[] depth = new int[count];
    int[] member = new int[fronts];
    for (int front = fronts - 1; front >= 0; front--) {
      int own = group[front];
      int outer = above[front] < 0 ? -1 : member[above[front]];
      member[front] = own < 0 ? outer : own;
      if (own >= 0) {
        groupAbove[own] = outer;
        depth[own] = outer < 0 ? 0 : depth[outer] + 1;
      }
    }
    long[] byDepth = IntStream.range(0, count).mapToLong(g -> (long) depth[g] << 32 | g).toArray();
    Arrays.sort(byDepth);
    var pieces = new Pieces(new int[count + 1], new int[count], member);
    int[] pieceOf = new int[count];
    int[] free = new int[count];
    for (int piece = 0; piece < count; piece++) {
      int g = (int) byDepth[piece];
      pieceOf[g] = piece;
      free[g] = pieces.first[piece];
      pieces.first[piece + 1] = free[g] + groupSize[g];
      pieces.parent[piece] = groupAbove[g] < 0 ? -1 : pieceOf[groupAbove[g]];
    }
    // From here on, the size of a numbered front is the next free number below it.
    for (int front = fronts - 1; front >= 0; front--) {
      int[] counter = group[front] < 0 ? size : free;
      int which = group[front] < 0 ? above[front] : group[front];
      pieces.number[front] = counter[which];
      counter[which] += size[front];
      size[front] = pieces.number[front] + 1;
    }
    return pieces;
  }

  /** The group of siblings with which each front is cut from its parent, or -1 if it is not. */
  private static int[] cut(AssemblyTree tree) {
    int fronts = tree.fronts();
    long total = 0;
    for (int front = 0; front < fronts; front++) {
      total += work(tree, front);
    }
    long grain = Math.max(MIN_WORK, Math.min(MAX_WORK, total / WANTED));
    // The roots are the children of one more front, which is cut from them all.
    long[] uncut = new long[fronts + 1];
    int[] child = new int[fronts + 1];
    int[] group = new int[fronts];
    int[] sibling = new int[fronts];
    Arrays.fill(child, -1);
    int groups = 0;
    for (int front = 0; front < fronts; front++) {
      int above = tree.parent()[front] < 0 ? fronts : tree.parent()[front];
      group[front] = -1;
      sibling[front] = child[above];
      child[above] = front;
      uncut[above] += uncut[front] + work(tree, front);
      if (uncut[above] >= grain || front == fronts - 1) {
        for (int c = front; c >= 0; c = sibling[c]) {
          group[c] = groups;
        }
        groups++;
        child[above] = -1;
        uncut[above] = 0;
      }
    }
    return group;
  }

  private static long work(AssemblyTree tree, int front) {
    int width = tree.width()[front];
    int border = tree.border()[front];
    return Budget.entries(width, border) + (long) ROW_COST * (width + border) + FRONT_COST;
  }

  int count() {
    return parent.length;
  }
}
