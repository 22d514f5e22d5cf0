package lamg.method.wide;

import java.util.Arrays;
import lamg.graph.SparseMatrix;
import lamg.kernel.Blocks;

/**
 * Chooses the nodes that make up the next level. A node becomes a root unless one is already near
 * it, in the eyes of the test vectors. Near nodes are sought up to two edges away, since a
 * characteristic direction need not be an edge (Livne and Brandt, 5.2). Costs O(edges).
 */
final class Roots {
  /** Marks a node that relaxation settles alone, so that it needs no interpolation. */
  static final int NONE = -1;

  /** Near is within this factor of the least squared distance: twice as far, on smooth vectors. */
  private static final double NEAR = 4;

  /** Or within this share of the mean over the neighbours, which matters under anisotropy. */
  private static final double SHARE_OF_MEAN = 0.6;

  /**
   * But never beyond this factor of the least: there the nodes have nothing to do with each other.
   */
  private static final double UNRELATED = 100;

  /** Or within this, where the test vectors have an energy of 1 per node and so tell no more. */
  private static final double NEGLIGIBLE = 1e-3;

  /** Edges below this share of a node's heaviest are not looked along. */
  private static final double FAINT = 0.05;

  /** Paths of two edges count if both have this share of their node's heaviest. */
  private static final double HEAVY = 0.3;

  /** A row whose other entries add up to less than this share of its diagonal is settled. */
  private static final double SETTLED = 0.2;

  /** The most heavy edges, and the most near nodes, that are kept per node. */
  private static final int LIST = 8;

  private final SparseMatrix a;
  private final SmoothVectors vectors;
  private final boolean draft;
  private final double[] heaviest;

  /** Lists of LIST places per node, which end early at a NONE. */
  private final int[] heavy;

  private final int[] near;

  private Roots(UnitMatrix matrix, SmoothVectors vectors, boolean draft) {
    this.draft = draft;
    a = matrix.offDiagonal;
    this.vectors = vectors;
    heaviest = new double[a.rows()];
    heavy = new int[a.rows() * LIST];
    near = new int[a.rows() * LIST];
  }

  /** Each node's nearest root, which for a root is itself, or NONE. */
  static int[] choose(UnitMatrix matrix, SmoothVectors vectors, boolean draft) {
    var roots = new Roots(matrix, vectors, draft);
    Blocks blocks = Blocks.balanced(matrix.offDiagonal.start(), matrix.team);
    matrix.team.forTiles(blocks, (part, from, to) -> roots.listHeavy(from, to));
    int[][] seen = new int[blocks.count()][matrix.nodes()];
    matrix.team.forTiles(blocks, (part, from, to) -> roots.listNear(seen[part], from, to));
    int[] root = new int[matrix.nodes()];
    Arrays.fill(root, NONE);
    for (int u = 0; u < root.length; u++) {
      root[u] = roots.heaviest[u] == 0 ? NONE : roots.nearestRoot(u, root);
    }
    return root;
  }

  private int nearestRoot(int u, int[] root) {
    for (int i = u * LIST; i < (u + 1) * LIST && near[i] != NONE; i++) {
      if (root[near[i]] == near[i]) {
        return near[i];
      }
    }
    return u;
  }

  private void listHeavy(int from, int to) {
    var list = new Shortlist(LIST);
    for (int u = from; u < to; u++) {
      double sum = 0;
      double largest = 0;
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        double size = Math.abs(a.value()[e]);
        sum += size;
        largest = size > largest ? size : largest;
      }
      heaviest[u] = sum < SETTLED ? 0 : largest;
      for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
        if (Math.abs(a.value()[e]) >= HEAVY * largest) {
          list.offer(a.index()[e], -Math.abs(a.value()[e]));
        }
      }
      drain(list, 0, heavy, u);
    }
  }

  private void listNear(int[] seen, int from, int to) {
    var list = new Shortlist(LIST);
    for (int u = from; u < to; u++) {
      double sum = 0;
      int count = 0;
      seen[u] = u + 1;
      for (int e = a.start()[u]; e < a.start()[u + 1] && heaviest[u] > 0; e++) {
        if (Math.abs(a.value()[e]) >= FAINT * heaviest[u]) {
          sum += offer(u, a.index()[e], seen, list);
          count++;
        }
      }
      for (int i = u * LIST; i < (u + 1) * LIST && heavy[i] != NONE && count > 0; i++) {
        for (int j = heavy[i] * LIST; j < (heavy[i] + 1) * LIST && heavy[j] != NONE; j++) {
          if (seen[heavy[j]] != u + 1) {
            offer(u, heavy[j], seen, list);
          }
        }
      }
      drain(list, count == 0 ? 0 : limit(list.key(0), sum / count), near, u);
    }
  }

  private double limit(double least, double mean) {
    // Vectors that were only relaxed cannot yet tell the unrelated from the merely distant.
    double typical = draft ? 0 : Math.min(SHARE_OF_MEAN * mean, UNRELATED * least);
    return Math.max(Math.max(NEAR * least, typical), NEGLIGIBLE);
  }

  private double offer(int u, int v, int[] seen, Shortlist list) {
    seen[v] = u + 1;
    double distance = vectors.distance(u, v);
    list.offer(v, distance);
    return distance;
  }

  /** Empties a list into a node's places, as far as its keys stay within a limit. */
  private static void drain(Shortlist list, double limit, int[] places, int u) {
    for (int i = 0; i < LIST; i++) {
      places[u * LIST + i] = i < list.size() && list.key(i) <= limit ? list.item(i) : NONE;
    }
    list.clear();
  }
}
