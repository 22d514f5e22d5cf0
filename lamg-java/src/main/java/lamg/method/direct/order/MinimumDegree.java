package lamg.method.direct.order;

import static lamg.method.direct.order.QuotientGraph.AT;
import static lamg.method.direct.order.QuotientGraph.DEGREE;
import static lamg.method.direct.order.QuotientGraph.ELEMENTS;
import static lamg.method.direct.order.QuotientGraph.FIELDS;
import static lamg.method.direct.order.QuotientGraph.LENGTH;
import static lamg.method.direct.order.QuotientGraph.MARK;
import static lamg.method.direct.order.QuotientGraph.NEXT;
import static lamg.method.direct.order.QuotientGraph.NONE;
import static lamg.method.direct.order.QuotientGraph.PREVIOUS;
import static lamg.method.direct.order.QuotientGraph.SIZE;

import java.util.Arrays;
import lamg.kernel.Team;

/**
 * The approximate minimum degree order (Amestoy, Davis and Duff, 1996). Variables with equal lists
 * are merged, and elements within a newer one are absorbed by it, which gives the assembly tree and
 * its exact sizes for nothing. Costs about O(edges) on meshes.
 */
final class MinimumDegree {
  private final QuotientGraph graph;
  private final int[] vertex;
  private final int nodes;
  private final int[] firstOfDegree;
  private final int[] firstOfHash;
  private final AssemblyTree tree;
  private int[] pool;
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

  /**
   * Prepares to eliminate variables.
   *
   * @param vertices how many of the graph's vertices may be chosen
   * @param nodes a bound on any variable's size and degree together
   * @param tree gets the fronts, from {@code firstFront} on
   */
  MinimumDegree(QuotientGraph graph, int vertices, int nodes, AssemblyTree tree, int firstFront) {
    this.graph = graph;
    this.nodes = nodes;
    this.tree = tree;
    vertex = graph.vertex;
    left = nodes;
    fronts = firstFront;
    firstOfDegree = new int[nodes + 1];
    firstOfHash = new int[2 * Integer.highestOneBit(vertices + 1)];
    Arrays.fill(firstOfDegree, NONE);
    Arrays.fill(firstOfHash, NONE);
    for (int v = 0; v < FIELDS * vertices; v += FIELDS) {
      if (vertex[v + SIZE] > 0) {
        link(v, vertex[v + DEGREE]);
      } else {
        largestElement = Math.max(largestElement, vertex[v + DEGREE]);
      }
    }
  }

  /** Eliminates variables of up to this degree, until there is none or the budget runs out. */
  void run(int maxDegree, Budget budget, Thread caller) {
    while (leastDegree <= maxDegree && !budget.exceeded()) {
      if (firstOfDegree[leastDegree] == NONE) {
        leastDegree++;
      } else {
        Team.checkInterrupt(caller);
        eliminate(firstOfDegree[leastDegree]);
        budget.spend(width, border, steps, left);
        steps = 0;
      }
    }
  }

  /** The number of fronts in the tree so far. */
  int fronts() {
    return fronts;
  }

  /** The nodes that have not been eliminated. */
  int left() {
    return left;
  }

  private void eliminate(int pivot) {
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
    graph.reserve(vertex[pivot + DEGREE]);
    pool = graph.pool;
    width = vertex[pivot + SIZE];
    vertex[pivot + SIZE] = 0;
    border = 0;
    int at = vertex[pivot + AT];
    from = elements == 0 ? at : graph.used;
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
    graph.used = Math.max(graph.used, next);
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
}
