package lamg.method.direct;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * The symbolic factorisation, which fills in a {@link Structure}. On the way up, a front's border
 * is the union of its children's borders and its pivots' neighbours, less its pivots (Liu, 1990).
 * On the way down, rows that lie in other pieces become ghosts.
 */
final class RowFinder {
  private final Structure s;
  private final Laplacian a;

  /** The slot after each front's pivots. */
  private final int[] endSlot;

  private final int[] firstEntry;
  private final Queue<int[]> idle = new ConcurrentLinkedQueue<>();

  RowFinder(Structure s, Laplacian a, int[] endSlot) {
    this.s = s;
    this.a = a;
    this.endSlot = endSlot;
    firstEntry = new int[s.pieces() + 1];
  }

  void run(Team team) {
    team.run(s.pieces(), this::countEntries);
    for (int piece = 0; piece < s.pieces(); piece++) {
      firstEntry[piece + 1] += firstEntry[piece];
    }
    s.entryStart[s.slots()] = firstEntry[s.pieces()];
    Schedule.upward(s.pieceAbove, piece -> true, team, this::findRows);
    Schedule.downward(s.pieceAbove, piece -> true, team, this::localise);
  }

  private void countEntries(int piece) {
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    int count = 0;
    for (int slot = s.firstSlot[piece] + s.ghosts(piece); slot < s.firstSlot[piece + 1]; slot++) {
      int node = s.nodeOf[slot];
      for (int e = start[node]; e < start[node + 1]; e++) {
        count += (s.slotOf[neighbor[e]] - slot) >>> 31;
      }
    }
    firstEntry[piece + 1] = count;
  }

  private void findRows(int piece) {
    int[] place = idle.poll();
    place = place == null ? new int[s.slots()] : place;
    listEntries(piece);
    int end = firstEntry[piece + 1];
    for (int front = s.firstFront[piece + 1] - 1; front >= s.firstFront[piece]; front--) {
      int begin = s.entryStart[endSlot[front] - s.size(front) + s.border[front]];
      unite(front, begin, end, place);
      locate(front, begin, end, place);
      end = begin;
    }
    idle.add(place);
  }

  /** Lists the entries above the diagonal, for now with the slots of their rows. */
  private void listEntries(int piece) {
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    int next = firstEntry[piece];
    int end = firstEntry[piece + 1];
    int own = s.firstSlot[piece] + s.ghosts(piece);
    Arrays.fill(s.entryStart, s.firstSlot[piece], own, next);
    for (int slot = own; slot < s.firstSlot[piece + 1]; slot++) {
      int node = s.nodeOf[slot];
      s.entryStart[slot] = next;
      for (int e = start[node]; e < start[node + 1] && next < end; e++) {
        int row = s.slotOf[neighbor[e]];
        s.entryEdge[next] = e;
        s.entryRow[next] = row;
        next += (row - slot) >>> 31;
      }
    }
  }

  /** Lists a front's rows in order. A slot's place is {@code ~front} once it is among them. */
  private void unite(int front, int begin, int end, int[] place) {
    int at = s.rowStart[front];
    int border = s.border[front];
    for (int i = s.size(front) - 1, slot = endSlot[front] - 1; i >= border; i--, slot--) {
      s.rows[at + i] = slot;
      place[slot] = ~front;
    }
    int next = at;
    for (int c = s.child[front]; c >= 0; c = s.sibling[c]) {
      next = append(s.rows, s.rowStart[c], s.rowStart[c] + s.border[c], next, front, place);
    }
    append(s.entryRow, begin, end, next, front, place);
    Arrays.sort(s.rows, at, at + border);
  }

  private int append(int[] slots, int from, int to, int next, int front, int[] place) {
    for (int i = from; i < to; i++) {
      if (place[slots[i]] != ~front) {
        place[slots[i]] = ~front;
        s.rows[next++] = slots[i];
      }
    }
    return next;
  }

  /** Finds the children's borders and the matrix's entries among a front's rows. */
  private void locate(int front, int begin, int end, int[] place) {
    for (int i = 0, at = s.rowStart[front], size = s.size(front); i < size; i++) {
      place[s.rows[at + i]] = i;
    }
    for (int c = s.child[front]; c >= 0; c = s.sibling[c]) {
      for (int i = s.rowStart[c], stop = i + s.border[c]; i < stop; i++) {
        s.rowInParent[i] = place[s.rows[i]];
      }
    }
    for (int entry = begin; entry < end; entry++) {
      s.entryRow[entry] = place[s.entryRow[entry]];
    }
  }

  private void localise(int piece) {
    int ghost = s.firstSlot[piece];
    for (int i = 0; i < s.ghosts(piece); i++) {
      s.nodeOf[ghost + i] = s.nodeOf[s.rows[s.rowStart[s.anchor(piece)] + i]];
    }
    for (int front = s.firstFront[piece]; front < s.firstFront[piece + 1]; front++) {
      int above = s.parent[front];
      for (int i = s.rowStart[front]; s.rows[i] < ghost; i++) {
        int row = s.rowInParent[i];
        s.rows[i] = above < s.firstFront[piece] ? ghost + row : s.rows[s.rowStart[above] + row];
      }
    }
  }
}
