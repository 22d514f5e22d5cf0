package lamg.method.direct;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.method.direct.order.AssemblyTree;
import lamg.method.direct.order.Budget;
import lamg.method.direct.order.FillOrder;

/**
 * The order and the structure of a factor: all that follows from a matrix's pattern alone. It is
 * immutable, and serves every matrix of that pattern. Its costs are known as soon as the order is,
 * and the structure is laid out only for the first factor.
 */
public final class Analysis {
  /** Two fronts of this many rows fill one Java array. */
  private static final int MAX_FRONT = 45_000;

  /** The rest of the heap is left to the vectors, and to the collector. */
  private static final double SHARE_OF_HEAP = 0.8;

  private final int nodes;
  private final int[] start;
  private final int[] neighbor;
  private final int fronts;
  private final long entries;
  private final double flops;
  private final long rows;
  private final int largestFront;
  private AssemblyTree tree;
  private Structure structure;

  private Analysis(Laplacian a, AssemblyTree tree) {
    this.tree = tree;
    nodes = a.nodes();
    start = a.start();
    neighbor = a.neighbor();
    fronts = tree.fronts();
    long entries = nodes;
    double flops = 0;
    long rows = 0;
    int largest = 0;
    for (int front = 0; front < fronts; front++) {
      int width = tree.width()[front];
      int border = tree.border()[front];
      entries += Budget.entries(width, border);
      flops += Budget.flops(width, border);
      rows += width + border;
      largest = Math.max(largest, width + border);
    }
    this.entries = entries;
    this.flops = flops;
    this.rows = rows;
    largestFront = largest;
  }

  /**
   * Analyses a matrix, whatever its factor costs.
   *
   * @throws InputException if the factor cannot fit the heap
   */
  public static Analysis of(Laplacian a) {
    return of(a, room());
  }

  /** The same for a factor that may take this many bytes. */
  static Analysis of(Laplacian a, double room) {
    var budget = new Budget(Double.POSITIVE_INFINITY, room / Double.BYTES);
    Analysis analysis = find(a, budget).orElse(null);
    if (analysis == null) {
      double least = budget.leastEntries();
      throw tooLarge("more than ", least, Double.BYTES * least, room);
    }
    if (!analysis.fitsIn(room)) {
      throw tooLarge("", (double) analysis.entries, (double) analysis.bytes(), room);
    }
    return analysis;
  }

  /**
   * Analyses a matrix, unless its factor would take more flops or entries than these, or would not
   * fit the heap. The search ends as soon as that is plain, and its own work counts as flops.
   */
  public static Optional<Analysis> within(Laplacian a, double maxFlops, double maxEntries) {
    double room = room();
    return find(a, new Budget(maxFlops, Math.min(maxEntries, room / Double.BYTES)))
        .filter(found -> found.flops <= maxFlops && (double) found.entries <= maxEntries)
        .filter(found -> found.fitsIn(room));
  }

  private static Optional<Analysis> find(Laplacian a, Budget budget) {
    return FillOrder.of(a, budget, Team.all()).map(tree -> new Analysis(a, tree.amalgamated()));
  }

  /** From the heap's limit and not its use, so that the same call always has the same outcome. */
  private static double room() {
    return SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory();
  }

  private boolean fitsIn(double room) {
    return (double) bytes() <= room && largestFront <= MAX_FRONT && rows <= Laplacian.MAX_ENTRIES;
  }

  private static InputException tooLarge(String bound, double entries, double bytes, double room) {
    String obstacle =
        bytes > room
            ? String.format(Locale.ROOT, "Java's heap has room for %.3g GB", room / 1e9)
            : "its densest part is beyond the size of Java's arrays";
    return new InputException(
        String.format(
            Locale.ROOT,
            "The factor of this matrix would have %s%,.0f entries and take %s%.3g GB, but %s."
                + " Pass preset=\"multigrid\", whose memory is linear in the edges.",
            bound,
            entries,
            bound,
            bytes / 1e9,
            obstacle));
  }

  /** The entries of the triangular factor, with its diagonal and the zeros that it stores. */
  public long entries() {
    return entries;
  }

  /** The additions and multiplications of one factorisation. */
  public double flops() {
    return flops;
  }

  /** The number of supernodes. */
  public int fronts() {
    return fronts;
  }

  /** About the most memory that a factorisation takes at one time, this analysis included. */
  public long bytes() {
    long indices = 2 * rows + 4L * fronts + 3L * nodes + start[nodes];
    long stacks = 3L * largestFront * largestFront / 2;
    return Double.BYTES * (entries + stacks) + Integer.BYTES * indices;
  }

  /** Whether a matrix has the pattern that was analysed, entry for entry. */
  public boolean matches(Laplacian a) {
    return a.nodes() == nodes
        && Arrays.equals(a.start(), 0, nodes + 1, start, 0, nodes + 1)
        && Arrays.equals(a.neighbor(), 0, start[nodes], neighbor, 0, start[nodes]);
  }

  /** The structure, for a matrix that {@link #matches}. */
  synchronized Structure structure(Laplacian a, Team team) {
    if (!matches(a)) {
      throw new IllegalArgumentException("The matrix has another pattern than the one analysed.");
    }
    if (structure == null) {
      structure = new Structure(a, tree, team);
      tree = null;
    }
    return structure;
  }
}
