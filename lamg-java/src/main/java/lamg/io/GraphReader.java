package lamg.io;

import java.nio.file.Path;
import java.util.List;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.io.edges.Assembly;
import lamg.io.edges.DeclaredSize;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.Listing.Shape;
import lamg.io.edges.NodeNames;
import lamg.io.edges.Report;
import lamg.io.edges.Report.Topic;
import lamg.io.edges.Rounding;
import lamg.io.edges.Symmetry;
import lamg.io.format.Formats;
import lamg.io.format.Reading;
import lamg.io.text.Input;
import lamg.io.text.Lines;
import lamg.kernel.Internal;
import lamg.kernel.Team;

/** Reads a graph in any format, in one pass and in memory linear in the entries. */
@Internal
public final class GraphReader {
  private GraphReader() {}

  /** What a format's reader found, and how. */
  record Found(Listing listing, Report report) {}

  /** Reads a file, or a named pipe, and logs each warning, since a program may not ask for them. */
  public static Graph read(Path path, ReadOptions options) {
    Graph graph = read(Input.open(path), options, Team.all());
    for (String warning : graph.warnings()) {
      System.getLogger("lamg").log(System.Logger.Level.WARNING, warning);
    }
    return graph;
  }

  /** Reads an input, and closes it. It is for the caller to show the warnings. */
  public static Graph read(Input input, ReadOptions options, Team team) {
    try (input) {
      if (!input.isArchive() && options.member() != null) {
        throw new InputException(input.name() + " is no archive. Leave out the option member.");
      }
      Found found =
          input.isArchive() ? Members.read(input, options, team) : list(open(input, options, team));
      return build(found, options, team);
    }
  }

  static Reading open(Input input, ReadOptions options, Team team) {
    return new Reading(input, options.settings(), team);
  }

  static Found list(Reading reading) {
    return new Found(Formats.read(reading), reading.report());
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
    var entries = new Entries(options.settings().weighted());
    entries.add(new Entries.Block(ends, options.settings().weighted() ? values : null));
    var listing = new Listing(NodeNames.counting(1, (int) nodes), entries, Shape.SQUARE, "SciPy");
    var report = new Report(file);
    report.note(Topic.FORMAT, "SciPy's .npz");
    return build(new Found(listing, report), options, Team.all());
  }

  /** A refusal may follow from a wrong guess, so it tells of those. */
  static Graph build(Found found, ReadOptions options, Team team) {
    try {
      return assemble(found.listing(), found.report(), options, team);
    } catch (InputException refusal) {
      List<String> doubts = found.report().doubts();
      throw doubts.isEmpty()
          ? refusal
          : new InputException(
              refusal.getMessage() + " But first see: " + String.join(" ", doubts));
    }
  }

  private static Graph assemble(Listing listing, Report report, ReadOptions options, Team team) {
    String file = report.file();
    Entries entries = listing.entries();
    boolean square = listing.shape() == Shape.SQUARE || listing.shape() == Shape.TRIANGLE;
    boolean matrix =
        options.kind().equals("auto")
            ? square && holdsMatrix(listing)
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
    SparseMatrix rows =
        Assembly.of(listing.names().size(), entries, matrix, symmetry, report, team);
    if (symmetry.addedEchoes()) {
      report.doubt(
          "some undirected edges are listed from both their ends, and count as two in parallel."
              + " Pass symmetrize=\"max\" to count them once, or symmetrize=\"sum\" to confirm it.");
    }
    if (!report.has(Topic.WEIGHT)) {
      report.note(Topic.WEIGHT, entries.weighted() ? "the file's values" : "none");
    }
    Laplacian result;
    if (matrix) {
      rounding.restore(rows, team);
      result =
          Laplacian.fromCsr(rows.start(), rows.index(), rows.value(), rounding.epsilon(), team);
    } else {
      result = laplacian(file, listing, rows, options.signed());
    }
    String description = listing.description() + (entries.weighted() ? "" : ", unweighted");
    return new Graph(result, listing.names(), matrix ? "matrix" : "graph", description, report);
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
        used[column] |= value != 0 && listing.shape() == Shape.TRIANGLE;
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
