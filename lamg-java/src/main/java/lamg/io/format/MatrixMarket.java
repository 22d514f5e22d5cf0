package lamg.io.format;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import lamg.io.edges.DeclaredSize;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NodeNames;
import lamg.io.edges.PlainRows;
import lamg.io.text.Dialect;
import lamg.io.text.Lines;
import lamg.io.text.Row;
import lamg.io.text.Sample;
import lamg.kernel.Team;

/** Reads NIST's Matrix Market format: square and real, as coordinates or as a dense array. */
public final class MatrixMarket {
  public static final Pattern BANNER = Pattern.compile("(?i)%++\\s*+Matrix ?Market\\s++");

  private static final String EXAMPLE = "%%MatrixMarket matrix coordinate real symmetric";
  private static final String REMEDY = "Correct the line.";

  static final Format FORMAT =
      new Format("mtx", "Matrix Market", "mtx", "mm") {
        /** Some collections keep a banner above an edge list, and make its size a comment. */
        @Override
        boolean isMarked(Reading file) {
          List<String> top = file.opening();
          return BANNER.matcher(file.firstLine()).lookingAt()
              && (super.isNamed(file)
                  || !file.firstLine().toLowerCase(Locale.ROOT).contains("coordinate")
                  || !top.get(top.size() - 1).matches("[^#%]\\S*\\s+\\S+"));
        }

        /** Without a banner, rows of pairs are an edge list. Values would leave too much open. */
        @Override
        boolean isNamed(Reading file) {
          return super.isNamed(file)
              && (BANNER.matcher(file.head).find()
                  || file.sample().isEmpty()
                  || (file.sample().width() != 2 && file.sample().row(0).size() != 2));
        }

        @Override
        Listing read(Reading file) {
          return MatrixMarket.read(file);
        }
      };

  private final Lines lines;
  private final Dialect dialect;
  private final Row row;
  private final boolean dense;
  private final boolean hasValues;
  private final boolean mirrored;
  private final Entries entries;

  private MatrixMarket(Reading file) {
    lines = file.lines;
    dialect = file.spaced();
    row = new Row(lines, dialect);
    List<String> banner = banner(lines);
    dense = banner.get(1).equals("array");
    hasValues = !banner.get(2).equals("pattern");
    mirrored = !banner.get(3).equals("general");
    entries = new Entries(hasValues && file.settings.weighted());
  }

  /** Whether a file is square. The SuiteSparse collection packs vectors beside each matrix. */
  static boolean mayHoldGraph(Reading file) {
    Sample rows = Sample.of(file.lines, file.spaced());
    return !BANNER.matcher(file.firstLine()).lookingAt()
        || (!rows.isEmpty()
            && rows.row(0).size() > 1
            && rows.row(0).get(0).equals(rows.row(0).get(1)));
  }

  private static Listing read(Reading file) {
    var reader = new MatrixMarket(file);
    DeclaredSize size = reader.size();
    if (reader.dense) {
      reader.readArray(size);
    } else {
      reader.readCoordinates(size, file.team);
    }
    var names = NodeNames.counting(1, size.nodes());
    var shape = reader.mirrored ? Listing.Shape.TRIANGLE : Listing.Shape.SQUARE;
    return new Listing(names, reader.entries, shape, FORMAT.title);
  }

  /** The banner's object, format, field and symmetry. */
  private static List<String> banner(Lines lines) {
    String text = "";
    while (text.isEmpty() && lines.next()) {
      text = lines.text().toLowerCase(Locale.ROOT);
    }
    var start = BANNER.matcher(text);
    if (!start.lookingAt()) {
      throw lines.error(
          "there is no Matrix Market banner. Add one, such as \"%s\", or pass format=\"edgelist\"."
              .formatted(EXAMPLE));
    }
    List<String> words = List.of(text.substring(start.end()).split("\\s+"));
    words = words.subList(0, Math.min(4, words.size()));
    if (words.contains("vector")) {
      throw lines.error("the file holds a vector, not a matrix. Give the graph's file.");
    }
    if (words.contains("complex")) {
      throw lines.error("the values are complex, but weights are real. Save the part you mean.");
    }
    if (words.contains("skew-symmetric")) {
      throw lines.error(
          "the matrix is skew-symmetric, so the two directions of every edge have opposite"
              + " weights. Save a symmetric matrix, such as its absolute values.");
    }
    String known =
        "matrix (coordinate pattern|(coordinate|array) (real|double|(unsigned-)?integer))"
            + " (general|symmetric|hermitian)";
    if (!String.join(" ", words).matches(known)) {
      throw lines.error(
          "the banner %s is not understood. It should be like \"%s\"."
              .formatted(Lines.quote(lines.text()), EXAMPLE));
    }
    return words;
  }

  private DeclaredSize size() {
    if (!row.next()) {
      throw lines.error("the file ends before the line with its size, so it is truncated.");
    }
    if (row.size() != (dense ? 2 : 3)) {
      throw lines.error(
          "the size should be here, as rows%s, but the line is %s. Correct it%s."
              .formatted(
                  dense ? " and columns" : ", columns and entries",
                  Lines.quote(lines.text()),
                  dense ? "" : ", or pass format=\"edgelist\" if it is an edge"));
    }
    long rows = row.whole(0, "number of rows");
    long columns = row.whole(1, "number of columns");
    if (rows != columns) {
      throw lines.error(
          "the matrix is %d x %d, which is not square. A graph has a row and a column per node."
              .formatted(rows, columns));
    }
    double cells = mirrored ? rows * (rows + 1.0) / 2 : (double) rows * rows;
    return DeclaredSize.of(lines, rows, dense ? (long) cells : row.whole(2, "number of entries"));
  }

  private void readCoordinates(DeclaredSize size, Team team) {
    Runnable careful =
        () -> {
          if (!row.isComment() && row.split() > 0) {
            size.checkFields(row, hasValues ? 3 : 2);
            int source = size.node(row, 0);
            int target = size.node(row, 1);
            entries.add(source, target, entries.weighted() ? row.number(2, "value", REMEDY) : 1);
          }
        };
    String layout = entries.weighted() ? "STW" : hasValues ? "ST?" : "ST";
    PlainRows.numbered(layout, dialect, size.nodes()).read(lines, entries, careful, team);
    size.checkCount(entries.count());
  }

  /** Values come column by column; of a symmetric matrix, from the diagonal down. */
  private void readArray(DeclaredSize size) {
    lines.input().allowCells(size.entries());
    long count = 0;
    int source = 0;
    int target = 0;
    while (row.next()) {
      for (int field = 0; field < row.size(); field++) {
        double value = row.number(field, "value", REMEDY);
        if (++count <= size.entries() && value != 0) {
          entries.add(source, target, value);
        }
        if (++source == size.nodes()) {
          target++;
          source = mirrored ? target : 0;
        }
      }
    }
    size.checkCount(count);
  }
}
