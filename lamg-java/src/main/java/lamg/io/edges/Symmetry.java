package lamg.io.edges;

import java.util.List;
import lamg.error.InputException;
import lamg.io.text.Lines;

/** Makes one value of what a file gives for the two directions of a pair. */
public final class Symmetry {
  /** The value of a direction that is not listed. */
  static final double ABSENT = Double.NaN;

  /** How far two directions may differ and agree: sums made in different orders do. */
  private static final double ROUNDING = 1e-13;

  private final String file;
  private final List<String> names;
  private final Rule rule;
  private final boolean matrix;
  private final boolean oneDirectionStands;
  private final boolean parallel;
  private volatile boolean echoed;
  private Conflict first;

  /** What to do where both directions are given. */
  public enum Rule {
    AGREE,
    SUM,
    MAX,
    MEAN
  }

  private record Conflict(int row, int column, double forward, double backward) {}

  /**
   * In a graph, and in a matrix stored as one triangle, a direction that is not listed is as the
   * other. In a full matrix it is zero.
   */
  public Symmetry(String file, Listing listing, boolean matrix, Rule rule) {
    this.file = file;
    this.names = listing.names();
    parallel = listing.shape() == Listing.Shape.UNDIRECTED && rule == Rule.AGREE;
    this.rule = parallel ? Rule.SUM : rule;
    this.matrix = matrix;
    oneDirectionStands = !matrix || listing.shape() == Listing.Shape.TRIANGLE;
  }

  boolean oneDirectionStands() {
    return oneDirectionStands;
  }

  public static double add(double sum, double value) {
    return Double.isNaN(sum) ? value : sum + value;
  }

  /** The same bits for a pair and its mirror. */
  double combine(int row, int column, double forward, double backward) {
    if (Double.isNaN(forward) || Double.isNaN(backward)) {
      double given = Double.isNaN(forward) ? backward : forward;
      if (oneDirectionStands || rule == Rule.MAX) {
        return given;
      }
      return Double.isNaN(forward)
          ? combine(row, column, 0, given)
          : combine(row, column, given, 0);
    }
    if (rule == Rule.SUM && !(row == column && oneDirectionStands)) {
      if (parallel && row != column && forward == backward && !echoed) {
        echoed = true;
      }
      return forward + backward;
    }
    if (forward == backward) {
      return forward;
    }
    if (rule == Rule.MAX) {
      // A matrix holds the negatives of the weights.
      return matrix ? Math.min(forward, backward) : Math.max(forward, backward);
    }
    if (rule == Rule.AGREE && Math.abs(forward - backward) > ROUNDING * Math.abs(forward)) {
      note(new Conflict(row, column, forward, backward));
    }
    return forward / 2 + backward / 2;
  }

  /** Whether undirected edges were added up that may be one edge, listed from both its ends. */
  public boolean addedEchoes() {
    return echoed;
  }

  private synchronized void note(Conflict conflict) {
    if (first == null || conflict.row() < first.row()) {
      first = conflict;
    }
  }

  /** Reports the first pair whose directions disagree, whichever thread met it. */
  synchronized void throwIfBroken() {
    if (first == null) {
      return;
    }
    String cause =
        matrix
            ? "the matrix is not symmetric: it has %3$s at (%1$s, %2$s), but %4$s at (%2$s, %1$s)."
            : "the two directions of an edge disagree: from %1$s to %2$s it weighs %3$s, but from"
                + " %2$s to %1$s it weighs %4$s.";
    throw new InputException(
        file
            + ": "
            + cause.formatted(
                name(first.row()), name(first.column()), first.forward(), first.backward())
            + " To combine the two, pass symmetrize=\"sum\", symmetrize=\"max\" or"
            + " symmetrize=\"mean\".");
  }

  private String name(int row) {
    String name = names.get(row);
    return NodeNames.integer(name) == null ? Lines.quote(name) : name;
  }
}
