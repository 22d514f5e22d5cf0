package lamg.method.direct.order;

/**
 * A graph in the course of elimination, in no more memory than it began with (George and Liu,
 * 1980). A <em>variable</em> stands for one or more nodes with the same neighbours. Once eliminated
 * it is an <em>element</em>, which stands for the clique of the variables that it lists.
 *
 * <p>A vertex's fields lie side by side, so that a visit misses the cache once. A vertex is named
 * by the place of its first field.
 */
final class QuotientGraph {
  static final int FIELDS = 8;

  /** Where its list begins in the pool. */
  static final int AT = 0;

  /** The length of its list, which is 0 once it is merged or absorbed. */
  static final int LENGTH = 1;

  /** How many elements a variable's list begins with. Variables follow. */
  static final int ELEMENTS = 2;

  /** The nodes that a variable stands for: negated while it is in the new element, 0 once gone. */
  static final int SIZE = 3;

  /** A bound on the nodes next to a variable; the nodes in an element. */
  static final int DEGREE = 4;

  /** 0 for an absorbed element. From the stamp up, an element's nodes outside the new one. */
  static final int MARK = 5;

  /** The next variable of equal degree or hash; an element's front. */
  static final int NEXT = 6;

  /** The previous variable of equal degree; a hash; for a variable that is gone, where it went. */
  static final int PREVIOUS = 7;

  static final int NONE = -1;

  final int[] vertex;
  int[] pool;

  /** Where the pool's free room begins. */
  int used;

  /** A graph whose vertices are still to be set, with lists of this length in all. */
  QuotientGraph(int vertices, int entries) {
    vertex = new int[FIELDS * vertices];
    pool = new int[(int) Math.min(Integer.MAX_VALUE - 8, entries * 3L / 2 + 2L * vertices)];
    used = entries;
  }

  /** Sets a vertex, which is an element if its size is 0. */
  void set(int v, int from, int to, int size, int degree) {
    vertex[v + AT] = from;
    vertex[v + LENGTH] = to - from;
    vertex[v + SIZE] = size;
    vertex[v + DEGREE] = degree;
    vertex[v + MARK] = 1;
    vertex[v + PREVIOUS] = NONE;
  }

  /** The variable that a variable has been merged into, or the element it was eliminated with. */
  int heir(int v) {
    int heir = v;
    while (vertex[heir + SIZE] == 0 && vertex[heir + PREVIOUS] != NONE) {
      heir = vertex[heir + PREVIOUS];
    }
    while (v != heir) {
      int next = vertex[v + PREVIOUS];
      vertex[v + PREVIOUS] = heir;
      v = next;
    }
    return heir;
  }

  /** Makes room for a new element of up to this many nodes. */
  void reserve(int nodes) {
    if (pool.length - used >= Math.min(nodes, vertex.length / FIELDS)) {
      return;
    }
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
