package lamg.method.direct;

import java.util.Arrays;
import lamg.kernel.Team;

/**
 * The approximate minimum degree order (Amestoy, Davis and Duff, 1996). Elimination is simulated on
 * the quotient graph, in which an eliminated <em>variable</em> becomes an <em>element</em> that
 * stands for the clique of its neighbours. Variables with equal lists are merged, and elements
 * within a newer one are absorbed by it, which gives the assembly tree and its exact sizes for
 * nothing. Costs about O(edges) on meshes, and O(edges) of memory always.
 */
final class MinimumDegree {
  // A vertex's fields lie side by side, so that a visit misses the cache once. A vertex is named by
  // the place of its first field.
  private static final int FIELDS = 8;

  /** Where its list begins in the pool. */
  private static final int AT = 0;

  private static final int LENGTH = 1;

  /** How many elements a variable's list begins with. Variables follow. */
  private static final int ELEMENTS = 2;

  /** The nodes that a variable stands for: negated while it is in the new element, 0 once gone. */
  private static final int SIZE = 3;

  /** A bound on a variable's external degree; the nodes in an element. */
  private static final int DEGREE = 4;

  /** 0 for an absorbed element. From the stamp up, an element's nodes outside the new one. */
  private static final int MARK = 5;

  /** The next variable of equal degree or hash; an element's front. */
  private static final int NEXT = 6;

  /** The previous variable of equal degree; a hash; for a variable that is gone, where it went. */
  private static final int PREVIOUS = 7;

  private static final int NONE = -1;

  private final int nodes;
  private final int[] vertex;
  private final int[] firstOfDegree;
  private final int[] firstOfHash;
  private final AssemblyTree tree;
  private int[] pool;
  private int used;
  private int fronts;
  private int left;
  private int leastDegree;
  private int stamp = 2;
  private int largestElement;
  private long steps;

  // The element being formed: its list, its pivots and its other nodes.
  private int from;
  private int to;
  private int width;
  private int border;

  /** Takes a graph without loops, and where to put its fronts, from {@code firstFront} on. */
  MinimumDegree(int[] start, int[] neighbor, AssemblyTree tree, int firstFront) {
    this.tree = tree;
    nodes = start.length - 1;
    left = nodes;
    fronts = firstFront;
    used = start[nodes];
    vertex = new int[FIELDS * nodes];
    pool = new int[withRoom(used)];
    firstOfDegree = new int[nodes + 1];
    firstOfHash = new int[2 * Integer.highestOneBit(nodes + 1)];
    Arrays.fill(firstOfDegree, NONE);
    Arrays.fill(firstOfHash, NONE);
    for (int node = 0; node < nodes; node++) {
      addVariable(FIELDS * node, neighbor, start[node], start[node + 1]);
    }
  }

  private int withRoom(long entries) {
    return (int) Math.min(Integer.MAX_VALUE - 8, entries + entries / 2 + 2L * nodes);
  }

  private void addVariable(int v, int[] neighbor, int begin, int end) {
    for (int e = begin; e < end; e++) {
      pool[e] = FIELDS * neighbor[e];
    }
    vertex[v + AT] = begin;
    vertex[v + LENGTH] = end - begin;
    vertex[v + SIZE] = 1;
    vertex[v + MARK] = 1;
    link(v, end - begin);
  }

  /** Eliminates every variable, unless the budget runs out. Returns whether it did. */
  boolean run(Budget budget) {
    while (left > 0 && !budget.exceeded()) {
      Team.checkInterrupt();
      eliminateNext();
      budget.spend(width, border, steps, left);
      steps = 0;
    }
    return !budget.exceeded();
  }

  /** The number of fronts in the tree so far. */
  int fronts() {
    return fronts;
  }

  /** The front that eliminated a node. */
  int frontOf(int node) {
    int pivot = FIELDS * node;
    while (vertex[pivot + PREVIOUS] != NONE) {
      pivot = vertex[pivot + PREVIOUS];
    }
    for (int v = FIELDS * node; v != pivot; ) {
      int next = vertex[v + PREVIOUS];
      vertex[v + PREVIOUS] = pivot;
      v = next;
    }
    return vertex[pivot + NEXT];
  }

  private void eliminateNext() {
    while (firstOfDegree[leastDegree] == NONE) {
      leastDegree++;
    }
    int pivot = firstOfDegree[leastDegree];
    unlink(pivot);
    formElement(pivot);
    measureElements();
    int mask = 2 * Integer.highestOneBit(to - from + 1) - 1;
    boolean collided = false;
    for (int i = from; i < to; i++) {
      collided |= update(pool[i], pivot, mask);
    }
    largestElement = Math.max(largestElement, border + width);
    advanceStamp(largestElement + 1);
    if (collided) {
      mergeTwins(mask);
    }
    finishElement(pivot, mask);
  }

  /** Lists the pivot's variables and those of its elements, which it absorbs. */
  private void formElement(int pivot) {
    int elements = vertex[pivot + ELEMENTS];
    if (elements > 0 && pool.length - used < vertex[pivot + DEGREE]) {
      compact();
    }
    width = vertex[pivot + SIZE];
    vertex[pivot + SIZE] = 0;
    border = 0;
    int at = vertex[pivot + AT];
    from = elements == 0 ? at : used;
    to = from;
    for (int i = at; i < at + elements; i++) {
      int element = pool[i];
      collect(vertex[element + AT], vertex[element + AT] + vertex[element + LENGTH]);
      absorb(element);
    }
    collect(at + elements, at + vertex[pivot + LENGTH]);
  }

  private void collect(int begin, int end) {
    int[] vertex = this.vertex;
    int[] pool = this.pool;
    for (int i = begin; i < end; i++) {
      int v = pool[i];
      int size = vertex[v + SIZE];
      if (size > 0) {
        vertex[v + SIZE] = -size;
        border += size;
        pool[to++] = v;
        unlink(v);
      }
    }
  }

  private void absorb(int element) {
    tree.parent()[vertex[element + NEXT]] = fronts;
    vertex[element + MARK] = 0;
    vertex[element + LENGTH] = 0;
  }

  /** Finds, for each element that meets the new one, how many of its nodes lie outside it. */
  private void measureElements() {
    int[] vertex = this.vertex;
    int[] pool = this.pool;
    int stamp = this.stamp;
    for (int i = from; i < to; i++) {
      int v = pool[i];
      int minusSize = vertex[v + SIZE];
      for (int j = vertex[v + AT], end = j + vertex[v + ELEMENTS]; j < end; j++) {
        int element = pool[j];
        int mark = vertex[element + MARK];
        int whole = vertex[element + DEGREE] + stamp;
        // Without branches, which would be mispredicted: an absorbed element's mark stays 0.
        int base = mark + ((whole - mark) & ((mark - stamp) >> 31));
        vertex[element + MARK] = (base + minusSize) & (-mark >> 31);
      }
    }
  }

  /**
   * Prunes a variable's list, bounds its degree outside the new element, and hashes it. A variable
   * with no neighbour outside is eliminated with the pivot. Returns whether the hash was taken.
   */
  private boolean update(int v, int pivot, int mask) {
    int[] vertex = this.vertex;
    int[] pool = this.pool;
    int at = vertex[v + AT];
    int variables = at + vertex[v + ELEMENTS];
    int end = at + vertex[v + LENGTH];
    int next = at;
    long outside = 0;
    int hash = 0;
    for (int i = at; i < variables; i++) {
      int element = pool[i];
      int beyond = vertex[element + MARK] - stamp;
      if (beyond == 0) {
        absorb(element);
      }
      int keep = -beyond >> 31;
      pool[next] = element;
      next -= keep;
      outside += beyond & keep;
      hash += element & keep;
    }
    int firstVariable = next;
    for (int i = variables; i < end; i++) {
      int other = pool[i];
      int size = vertex[other + SIZE];
      int keep = -size >> 31;
      pool[next] = other;
      next -= keep;
      outside += size & keep;
      hash += other & keep;
    }
    steps += end - at;
    if (next == at) {
      width -= vertex[v + SIZE];
      border += vertex[v + SIZE];
      retire(v, pivot);
      return false;
    }
    // The list has lost the pivot or one of its elements, so there is room.
    pool[next] = pool[firstVariable];
    pool[firstVariable] = pool[at];
    pool[at] = pivot;
    vertex[v + ELEMENTS] = firstVariable - at + 1;
    vertex[v + LENGTH] = next - at + 1;
    vertex[v + DEGREE] = (int) Math.min(vertex[v + DEGREE], outside);
    hash = Integer.rotateLeft(hash * 0x9E3779B9, 16);
    int first = firstOfHash[hash & mask];
    vertex[v + PREVIOUS] = hash;
    vertex[v + NEXT] = first;
    firstOfHash[hash & mask] = v;
    return first != NONE;
  }

  private void retire(int v, int into) {
    vertex[v + SIZE] = 0;
    vertex[v + LENGTH] = 0;
    vertex[v + PREVIOUS] = into;
  }

  /** Merges the new element's variables that have equal lists. */
  private void mergeTwins(int mask) {
    for (int bucket = 0; bucket <= mask; bucket++) {
      for (int v = firstOfHash[bucket]; v != NONE; v = vertex[v + NEXT]) {
        for (int last = v, w = vertex[v + NEXT]; w != NONE; w = vertex[w + NEXT]) {
          if (vertex[w + PREVIOUS] == vertex[v + PREVIOUS] && sameLists(v, w)) {
            vertex[v + SIZE] += vertex[w + SIZE];
            vertex[last + NEXT] = vertex[w + NEXT];
            retire(w, v);
          } else {
            last = w;
          }
        }
      }
    }
  }

  private boolean sameLists(int v, int w) {
    int length = vertex[v + LENGTH];
    if (vertex[w + LENGTH] != length) {
      return false;
    }
    for (int i = 1, at = vertex[v + AT]; i < length; i++) {
      vertex[pool[at + i] + MARK] = stamp;
    }
    boolean same = true;
    for (int i = 1, at = vertex[w + AT]; i < length; i++) {
      same &= vertex[pool[at + i] + MARK] == stamp;
    }
    advanceStamp(1);
    return same;
  }

  /** Gives the remaining variables their new degrees, and records the front. */
  private void finishElement(int pivot, int mask) {
    for (int bucket = 0; bucket <= mask; bucket++) {
      firstOfHash[bucket] = NONE;
    }
    left -= width;
    int next = from;
    for (int i = from; i < to; i++) {
      int v = pool[i];
      int size = -vertex[v + SIZE];
      if (size > 0) {
        vertex[v + SIZE] = size;
        link(v, Math.min(vertex[v + DEGREE] + border, left) - size);
        pool[next++] = v;
      }
    }
    used = Math.max(used, next);
    vertex[pivot + AT] = from;
    vertex[pivot + LENGTH] = next - from;
    vertex[pivot + DEGREE] = border;
    vertex[pivot + NEXT] = fronts;
    vertex[pivot + PREVIOUS] = NONE;
    tree.parent()[fronts] = -1;
    tree.width()[fronts] = width;
    tree.border()[fronts++] = border;
  }

  private void link(int v, int degree) {
    int first = firstOfDegree[degree];
    vertex[v + DEGREE] = degree;
    vertex[v + NEXT] = first;
    vertex[v + PREVIOUS] = NONE;
    if (first != NONE) {
      vertex[first + PREVIOUS] = v;
    }
    firstOfDegree[degree] = v;
    leastDegree = Math.min(leastDegree, degree);
  }

  private void unlink(int v) {
    int next = vertex[v + NEXT];
    int previous = vertex[v + PREVIOUS];
    if (next != NONE) {
      vertex[next + PREVIOUS] = previous;
    }
    if (previous != NONE) {
      vertex[previous + NEXT] = next;
    } else {
      firstOfDegree[vertex[v + DEGREE]] = next;
    }
  }

  /** Makes every mark stale. */
  private void advanceStamp(int by) {
    stamp += by;
    if (stamp > Integer.MAX_VALUE - 2 * (nodes + 1)) {
      for (int v = 0; v < vertex.length; v += FIELDS) {
        vertex[v + MARK] = Math.min(vertex[v + MARK], 1);
      }
      stamp = 2;
    }
  }

  /** Moves the live lists, which together never outgrow the graph, to a new pool. */
  private void compact() {
    int[] old = pool;
    pool = new int[old.length];
    used = 0;
    for (int v = 0; v < vertex.length; v += FIELDS) {
      System.arraycopy(old, vertex[v + AT], pool, used, vertex[v + LENGTH]);
      vertex[v + AT] = used;
      used += vertex[v + LENGTH];
    }
  }
}
