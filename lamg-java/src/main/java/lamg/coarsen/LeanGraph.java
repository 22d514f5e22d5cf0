package lamg.coarsen;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.kernel.Blocks;
import lamg.kernel.Entries;
import lamg.kernel.PackedRows;
import lamg.kernel.Team;

/**
 * A level's graph during the set-up, with its weights packed by {@link Entries}. Each diagonal
 * entry is the sum of its row's rounded weights and its ground, so rounding keeps the null space.
 */
public final class LeanGraph {
  /** Weights this far below the heaviest node can amplify its rounding errors beyond all digits. */
  private static final double EXTREME_CONTRAST = 1e-15;

  /**
   * A leak to ground, per unit of diagonal, bounds that gain. It must exceed the rounding of a row,
   * or each cycle would amplify the errors of the one before.
   */
  private static final double LEAK = 0x1p-46;

  public final int[] start;
  public final long[] entries;
  public final double[] diagonal;

  /** Empty if no node is grounded. */
  final double[] ground;

  LeanGraph(int[] start, long[] entries, double[] diagonal, double[] ground) {
    this.start = start;
    this.entries = entries;
    this.diagonal = diagonal;
    this.ground = ground;
  }

  /** Packs a matrix, with its nodes renumbered. */
  public static LeanGraph of(Laplacian a, Ordering order, Team team) {
    int nodes = a.nodes();
    int[] start = order.permuteOffsets(a.start(), team);
    var graph =
        new LeanGraph(
            start,
            new long[start[nodes]],
            new double[nodes],
            new double[a.components(team).anyGrounded() ? nodes : 0]);
    Range[] ranges = new Range[team.threads()];
    Arrays.fill(ranges, Range.EMPTY);
    team.forTiles(
        Blocks.balanced(a.start(), team),
        (part, from, to) -> ranges[part] = ranges[part].and(graph.pack(a, order, from, to)));
    Range whole = Range.EMPTY;
    for (Range range : ranges) {
      whole = whole.and(range);
    }
    return whole.extreme() ? graph.leaky() : graph;
  }

  /** The lightest weight and the heaviest diagonal entry, by {@link Entries#magnitude}. */
  private record Range(int lightest, int heaviest) {
    static final Range EMPTY = new Range(Integer.MAX_VALUE, 0);

    Range and(Range other) {
      return new Range(Math.min(lightest, other.lightest), Math.max(heaviest, other.heaviest));
    }

    boolean extreme() {
      return lightest < heaviest
          && Entries.ofMagnitude(lightest) < EXTREME_CONTRAST * Entries.ofMagnitude(heaviest);
    }
  }

  /**
   * Packs the rows of these of the caller's nodes. Rows are read in order and written wherever they
   * belong, since a processor does not wait for a write.
   */
  private Range pack(Laplacian a, Ordering order, int from, int to) {
    int[] offsets = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    int lightest = Integer.MAX_VALUE;
    int heaviest = 0;
    for (int node = from; node < to; node++) {
      int u = order.position(node);
      int shift = start[u] - offsets[node];
      double sum = 0;
      for (int e = offsets[node], end = offsets[node + 1]; e < end; e++) {
        long entry = Entries.pack(order.position(neighbor[e]), weight[e]);
        entries[e + shift] = entry;
        sum += Entries.weight(entry);
        lightest = Math.min(lightest, Entries.magnitude(entry));
      }
      if (grounded()) {
        ground[u] = a.ground()[node];
        sum += ground[u];
      }
      diagonal[u] = sum;
      heaviest = Math.max(heaviest, Entries.magnitude(Double.doubleToRawLongBits(sum)));
    }
    return new Range(lightest, heaviest);
  }

  private LeanGraph leaky() {
    double[] leak = new double[nodes()];
    for (int u = 0; u < leak.length; u++) {
      double raised = diagonal[u] + LEAK * diagonal[u];
      leak[u] = ground(u) + (raised - diagonal[u]);
      diagonal[u] = raised;
    }
    return new LeanGraph(start, entries, diagonal, leak);
  }

  public int nodes() {
    return diagonal.length;
  }

  public long edges() {
    return start[nodes()] / 2;
  }

  /** The cost of a sweep, in entries. */
  public long work() {
    return start[nodes()] + (long) Blocks.ROW_COST * nodes();
  }

  public int degree(int node) {
    return start[node + 1] - start[node];
  }

  /** A node's weight to ground. */
  public double ground(int node) {
    return grounded() ? ground[node] : 0;
  }

  boolean grounded() {
    return ground.length > 0;
  }

  /** The raw arrays, not copied. */
  public PackedRows rows() {
    return new PackedRows(diagonal, start, entries);
  }

  /** The rows that each thread of a team owns. */
  public Blocks blocks(Team team) {
    return Blocks.balanced(start, team);
  }
}
