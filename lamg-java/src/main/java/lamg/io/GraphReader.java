package lamg.io;

import java.nio.file.Path;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.kernel.Internal;
import lamg.kernel.Team;

/** Reads a graph in any format, in one pass and in memory linear in the entries. */
@Internal
public final class GraphReader {
  private GraphReader() {}

  /** Reads a file, or a pipe. */
  public static Graph read(Path path, ReadOptions options) {
    return read(path, options, Team.all());
  }

  static Graph read(Path path, ReadOptions options, Team team) {
    try (Lines lines = Lines.open(path)) {
      Format format = options.format() == null ? Format.of(lines, options) : options.format();
      return build(path.toString(), format.read(lines, options, team), options, team);
    }
  }

  /**
   * Treats entries from a binary file as those of a general Matrix Market file.
   *
   * @param ends the row and the column of each entry in turn, from 0; not copied
   */
  public static Graph fromEntries(
      String file, long nodes, int[] ends, double[] values, ReadOptions options) {
    String fault = DeclaredSize.fault(nodes, values.length);
    if (fault != null) {
      throw new InputException(file + ": " + fault);
    }
    for (int entry = 0; entry < values.length; entry++) {
      if (!Double.isFinite(values[entry])) {
        throw new InputException(
            "%s: the matrix holds %s in row %s, column %s, counted from 0. Values must be finite."
                .formatted(file, values[entry], ends[2 * entry], ends[2 * entry + 1]));
      }
    }
    var entries = new Entries(options.weighted());
    entries.add(new Entries.Block(ends, options.weighted() ? values : null));
    var listing = new Listing(NodeNames.counting(1, (int) nodes), entries, false, true, "SciPy");
    return build(file, listing, options, Team.all());
  }

  private static Graph build(String file, Listing listing, ReadOptions options, Team team) {
    Entries entries = listing.entries();
    boolean matrix =
        options.kind().equals("auto")
            ? listing.mayBeMatrix() && holdsMatrix(listing)
            : options.kind().equals("matrix");
    if (matrix && (!entries.weighted() || options.signed())) {
      throw new InputException(
          file
              + (entries.weighted()
                  ? " holds a matrix, whose diagonal is given, so signed=True does not apply."
                  : " is read without values, so it is no matrix.")
              + " Pass kind=\"graph\" to take its entries as edges.");
    }
    Rounding rounding = matrix ? new Rounding(entries) : null;
    var symmetry = new Symmetry(file, listing, matrix, options.symmetrize());
    SparseMatrix rows = Assembly.of(listing.names().size(), entries, matrix, symmetry, team);
    Laplacian result;
    if (matrix) {
      rounding.restore(rows, team);
      result =
          Laplacian.fromCsr(rows.start(), rows.index(), rows.value(), rounding.epsilon(), team);
    } else {
      result = laplacian(file, listing, rows, options.signed());
    }
    String description = listing.description() + (entries.weighted() ? "" : ", unweighted");
    return new Graph(result, listing.names(), matrix ? "matrix" : "graph", description);
  }

  /**
   * Whether some entry off the diagonal is negative, and each row in use has a positive one on it.
   */
  private static boolean holdsMatrix(Listing listing) {
    Entries entries = listing.entries();
    if (!entries.weighted() || entries.blocks().stream().noneMatch(GraphReader::hasNegativeEdge)) {
      return false;
    }
    double[] diagonal = new double[listing.names().size()];
    boolean[] used = new boolean[diagonal.length];
    for (Entries.Block block : entries.blocks()) {
      for (int entry = 0; entry < block.size(); entry++) {
        int row = block.ends()[2 * entry];
        int column = block.ends()[2 * entry + 1];
        double value = block.values()[entry];
        diagonal[row] += row == column ? value : 0;
        used[row] |= value != 0;
        used[column] |= value != 0 && listing.mirrored();
      }
    }
    for (int row = 0; row < diagonal.length; row++) {
      if (used[row] && diagonal[row] <= 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasNegativeEdge(Entries.Block block) {
    for (int entry = 0; entry < block.size(); entry++) {
      if (block.values()[entry] < 0 && block.ends()[2 * entry] != block.ends()[2 * entry + 1]) {
        return true;
      }
    }
    return false;
  }

  private static Laplacian laplacian(
      String file, Listing listing, SparseMatrix weights, boolean signed) {
    double[] ground = new double[weights.rows()];
    for (int node = 0; signed && node < ground.length; node++) {
      for (int at = weights.start()[node]; at < weights.start()[node + 1]; at++) {
        ground[node] -= 2 * Math.min(0, weights.value()[at]);
      }
    }
    var laplacian =
        Laplacian.fromWeights(weights.start(), weights.index(), weights.value(), ground);
    for (int node = 0; node < ground.length; node++) {
      if (!Double.isFinite(laplacian.diagonal(node))) {
        throw new InputException(
            "%s: the weights at node %s add up to more than a double holds. Scale them down."
                .formatted(file, Lines.quote(listing.names().get(node))));
      }
    }
    return laplacian;
  }
}
