package lamg.method.direct.order;

/** What a factor may cost, and what it is so far known to cost, while its order is being found. */
public final class Budget {
  /** A step of the ordering waits for memory, and takes as long as this many dense flops. */
  private static final double FLOPS_PER_STEP = 50;

  private final double maxFlops;
  private final double maxEntries;
  private double flops;
  private double entries;
  private double entriesAhead;
  private double flopsAhead;

  public Budget(double maxFlops, double maxEntries) {
    this.maxFlops = maxFlops;
    this.maxEntries = maxEntries;
  }

  /** The entries above the diagonal in the columns of a front's pivots. */
  public static long entries(long width, long border) {
    return width * border + width * (width - 1) / 2;
  }

  /** The flops of eliminating them: about the sum of the columns' squared lengths. */
  public static double flops(double width, double border) {
    return width * (border * (border + width) + width * width / 3);
  }

  /**
   * Counts a front, and the steps that it took to find. Its border was the least degree of all, and
   * degrees hardly fall before the end, so the nodes that are left cost no less than they would in
   * cliques of that size.
   */
  void spend(int width, int border, long steps, int nodesLeft) {
    entries += (double) entries(width, border);
    flops += flops(width, border) + FLOPS_PER_STEP * (double) steps;
    entriesAhead = nodesLeft * (border / 2.0);
    flopsAhead = entriesAhead * border * (2 / 3.0);
  }

  /** Counts what has been spent on a part of the graph. */
  void add(Budget part) {
    entries += part.entries;
    flops += part.flops;
  }

  boolean exceeded() {
    return flops + flopsAhead > maxFlops || entries + entriesAhead > maxEntries;
  }

  /** The entries that the factor has at least. */
  public double leastEntries() {
    return entries + entriesAhead;
  }
}
