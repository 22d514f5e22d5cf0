package lamg.method.direct;

import java.util.Arrays;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.method.direct.order.AssemblyTree;
import lamg.method.direct.order.Budget;

/**
 * Where every entry of a factor lies. Costs O(edges + the fronts' rows) to find.
 *
 * <p>All numbers run from the roots down, and elimination runs backwards. So a front's rows are its
 * border and then its pivots, column k has the k entries above its diagonal, and what a front
 * leaves for its parent is a prefix of its own storage.
 *
 * <p>A vector is held in <em>slots</em>, piece by piece. A piece begins with <em>ghosts</em>, its
 * own copies of the rows of the front that it hangs from, and so touches no other piece's slots.
 */
final class Structure {
  /** Each piece's first front, and the number of fronts. */
  final int[] firstFront;

  /** The piece above each piece, or -1. */
  final int[] pieceAbove;

  /** Each piece's first slot, and the number of slots. */
  final int[] firstSlot;

  /** How each piece's columns are stored. */
  final Layout[] layouts;

  /** The flops of each piece and all below it. */
  final double[] flopsBelow;

  /** Each front's parent, or -1. */
  final int[] parent;

  /** Each front's first child, or -1. */
  final int[] child;

  /** The next child of each front's parent, or -1. */
  final int[] sibling;

  /** The number of each front's rows that are no pivots. */
  final int[] border;

  /** Where each front's rows begin, and where the last end. */
  final int[] rowStart;

  /** The slot of each row. */
  final int[] rows;

  /** For each row of a border, its place among the parent's rows. */
  final int[] rowInParent;

  /** The node of each slot. */
  final int[] nodeOf;

  /** The slot in which each node is eliminated. */
  final int[] slotOf;

  /** Where the matrix's entries above the diagonal begin, for each slot's column. */
  final int[] entryStart;

  /** Each entry's place among the matrix's weights, in the row of the column's node. */
  final int[] entryEdge;

  /** Each entry's place among its front's rows. */
  final int[] entryRow;

  final int largestFront;

  Structure(Laplacian a, AssemblyTree tree, Team team) {
    Pieces pieces = Pieces.of(tree);
    int fronts = tree.fronts();
    firstFront = pieces.first();
    pieceAbove = pieces.parent();
    parent = new int[fronts];
    child = new int[fronts];
    sibling = new int[fronts];
    border = new int[fronts];
    rowStart = new int[fronts + 1];
    largestFront = renumber(tree, pieces.number());
    firstSlot = new int[pieces() + 1];

    flopsBelow = new double[pieces()];
    int[] nextSlot = new int[fronts];
    for (int piece = 0; piece < pieces(); piece++) {
      measure(piece, nextSlot);
    }
    for (int piece = pieces() - 1; piece >= 0; piece--) {
      if (pieceAbove[piece] >= 0) {
        flopsBelow[pieceAbove[piece]] += flopsBelow[piece];
      }
    }
    nodeOf = new int[slots()];
    slotOf = new int[a.nodes()];
    placeNodes(tree.frontOf(), pieces.number(), nextSlot);
    rows = new int[rowStart[fronts]];
    rowInParent = new int[rows.length];
    entryStart = new int[slots() + 1];
    entryEdge = new int[(int) a.edges()];
    entryRow = new int[entryEdge.length];
    new RowFinder(this, a, nextSlot).run(team);
    layouts = new Layout[pieces()];
    team.run(pieces(), piece -> layouts[piece] = new Layout(this, piece));
  }

  private int renumber(AssemblyTree tree, int[] number) {
    for (int front = 0; front < tree.fronts(); front++) {
      int above = tree.parent()[front];
      parent[number[front]] = above < 0 ? -1 : number[above];
      border[number[front]] = tree.border()[front];
      rowStart[number[front] + 1] = tree.border()[front] + tree.width()[front];
    }
    int largest = 0;
    for (int front = 0; front < tree.fronts(); front++) {
      largest = Math.max(largest, rowStart[front + 1]);
      rowStart[front + 1] += rowStart[front];
      child[front] = -1;
      if (parent[front] >= 0) {
        sibling[front] = child[parent[front]];
        child[parent[front]] = front;
      }
    }
    return largest;
  }

  private void measure(int piece, int[] nextSlot) {
    int slot = firstSlot[piece] + ghosts(piece);
    for (int front = firstFront[piece]; front < firstFront[piece + 1]; front++) {
      int width = size(front) - border[front];
      nextSlot[front] = slot;
      slot += width;
      flopsBelow[piece] += Budget.flops(width, border[front]);
    }
    firstSlot[piece + 1] = slot;
  }

  private void placeNodes(int[] frontOf, int[] number, int[] nextSlot) {
    for (int node = 0; node < slotOf.length; node++) {
      int slot = nextSlot[number[frontOf[node]]]++;
      slotOf[node] = slot;
      nodeOf[slot] = node;
    }
  }

  int pieces() {
    return pieceAbove.length;
  }

  int slots() {
    return firstSlot[pieces()];
  }

  /** The number of a front's rows. */
  int size(int front) {
    return rowStart[front + 1] - rowStart[front];
  }

  /** The front that a piece hangs from, or -1. */
  int anchor(int piece) {
    return parent[firstFront[piece]];
  }

  int ghosts(int piece) {
    return anchor(piece) < 0 ? 0 : size(anchor(piece));
  }

  int pieceOf(int front) {
    int found = Arrays.binarySearch(firstFront, front);
    return found < 0 ? -found - 2 : found;
  }

  /** Marks the last node of each component whose rows sum to zero. Its pivot must be zero. */
  boolean[] lastOfSingular(Components components) {
    boolean[] last = new boolean[slotOf.length];
    boolean[] seen = new boolean[components.count()];
    for (int slot = 0, left = seen.length; left > 0; slot++) {
      int component = components.of(nodeOf[slot]);
      if (!seen[component]) {
        seen[component] = true;
        last[nodeOf[slot]] = components.singular(component);
        left--;
      }
    }
    return last;
  }

  /**
   * Whether a piece lies on the trunk, with so much below it that too few others can run beside it.
   * Its fronts are shared among the threads instead.
   */
  boolean onTrunk(int piece, Team team) {
    double total = 0;
    for (int root = 0; root < pieces() && pieceAbove[root] < 0; root++) {
      total += flopsBelow[root];
    }
    return flopsBelow[piece] * team.threads() > 1.2 * total;
  }
}
