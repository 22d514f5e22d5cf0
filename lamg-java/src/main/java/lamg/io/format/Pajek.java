package lamg.io.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import lamg.io.edges.DeclaredSize;
import lamg.io.edges.Entries;
import lamg.io.edges.Listing;
import lamg.io.edges.NodeNames;
import lamg.io.edges.Report.Topic;
import lamg.io.text.Entities;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;
import lamg.io.text.Row;

/**
 * Reads Pajek's networks, alone or in a project: *Vertices with their labels, then any number of
 * *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix. An edge without a value weighs 1.
 */
final class Pajek {
  private static final Pattern MARK =
      Pattern.compile("(?im)^[ \\t]*+\\*(vertices[ \\t]++\\d|network\\b)");
  private static final String REMEDY = "Correct it, or pass weight=False to ignore all weights.";

  static final Format FORMAT =
      new Format("pajek", "Pajek", "paj", "pajek", "net") {
        @Override
        boolean isMarked(Reading file) {
          return file.head.indexOf('*') >= 0 && MARK.matcher(file.head).find();
        }

        /** Many a plain edge list is called .net too. */
        @Override
        boolean isNamed(Reading file) {
          return super.isNamed(file) && (!file.suffix().equals("net") || file.head.contains("*"));
        }

        @Override
        Listing read(Reading file) {
          return new Pajek(file).read();
        }
      };

  private enum Section {
    OTHER,
    VERTICES,
    PAIRS,
    LISTS,
    MATRIX
  }

  private final Reading file;
  private final Lines lines;
  private final Row row;
  private final Entries entries;
  private final Map<Integer, String> labels = new HashMap<>();
  private Map<String, Integer> labelled;
  private Section section = Section.OTHER;
  private DeclaredSize size;
  private int firstMode;
  private long cell;
  private long promised;
  private long sectionLine;
  private boolean inNetwork = true;
  private boolean hasEdges;
  private boolean directed;
  private boolean arcs;
  private boolean weighted;

  private Pajek(Reading file) {
    this.file = file;
    lines = file.lines;
    row = new Row(lines, file.spaced());
    entries = new Entries(file.settings.weighted());
  }

  private Listing read() {
    while (lines.next()) {
      if (row.lead() == '*') {
        begin();
      } else if (section != Section.OTHER && !row.isComment() && row.split() > 0) {
        add();
        entries.checkCount(lines);
      }
    }
    endSection();
    if (!hasEdges) {
      throw lines.error(
          size == null
              ? "a Pajek file has a line like \"*Vertices 5\". Add it, or pass format=\"edgelist\"."
              : "the file ends before *Edges or *Arcs. If it is not truncated, add that line.");
    }
    String fault = DeclaredSize.fault(size.nodes(), entries.count() + labels.size());
    if (fault != null) {
      throw lines.error(size.line(), fault);
    }
    if (!weighted) {
      entries.dropValues();
    }
    return new Listing(
        names(), entries, directed ? Listing.Shape.ARCS : Listing.Shape.UNDIRECTED, FORMAT.title);
  }

  private void begin() {
    endSection();
    String word = lines.text().split("[\\s:]", 2)[0].toLowerCase(Locale.ROOT);
    section = Section.OTHER;
    switch (word) {
      case "*network" -> inNetwork = true;
      case "*vertices" -> beginVertices();
      case "*edges", "*arcs", "*links" -> beginEdges(Section.PAIRS, word);
      case "*edgeslist", "*arcslist" -> beginEdges(Section.LISTS, word);
      case "*matrix" -> beginEdges(Section.MATRIX, word);
      case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy" -> {
        inNetwork = false;
        file.report.note(Topic.SKIPPED, "a " + word.substring(1));
      }
      case "*description" -> {}
      default ->
          throw lines.error(
              "the section " + Lines.quote(word) + " is unknown. Correct it, or remove it.");
    }
  }

  /** A project's partitions and vectors have such a line too. */
  private void beginVertices() {
    if (!inNetwork) {
      return;
    }
    if (size != null) {
      throw lines.error(
          "a second network begins here. Save the one you mean in a file of its own.");
    }
    row.split();
    long nodes = row.whole(1, "number of vertices");
    String fault = DeclaredSize.fault(nodes, Entries.MAX_COUNT);
    if (fault != null) {
      throw lines.error(
          "there are "
              + nodes
              + " vertices, which is beyond the limit. Split or sparsify the graph.");
    }
    size = new DeclaredSize(lines, lines.number(), (int) nodes, 0);
    firstMode = (int) Math.min(nodes, Math.max(0, row.plainInteger(2)));
    section = Section.VERTICES;
  }

  private void beginEdges(Section kind, String word) {
    if (size == null) {
      throw lines.error("the line \"*Vertices\" and their number must come first. Add it.");
    }
    section = kind;
    hasEdges = true;
    arcs = !word.startsWith("*edges");
    cell = 0;
    row.split();
    promised = kind == Section.PAIRS && row.size() == 2 ? row.plainInteger(1) : -1;
    sectionLine = lines.number();
    if (kind == Section.MATRIX) {
      lines.input().allowCells(Math.min(cells(), Entries.MAX_COUNT));
    }
  }

  /** In a network of two modes, the rows of a matrix are the first and its columns the second. */
  private long cells() {
    return (long) (firstMode == 0 ? size.nodes() : firstMode) * (size.nodes() - firstMode);
  }

  private void endSection() {
    if (section == Section.PAIRS && cell < promised) {
      DeclaredSize.checkCount(lines, sectionLine, promised, cell, "edges", "remove that number");
    }
    if (section == Section.MATRIX) {
      DeclaredSize.checkCount(
          lines,
          size.line(),
          cells(),
          cell,
          "values of the matrix",
          "correct the number of vertices");
    }
  }

  private void add() {
    switch (section) {
      case VERTICES -> {
        int node = size.node(row, 0);
        if (!row.text(1).isEmpty()) {
          labels.put(node, Entities.decode(row.text(1)));
        }
      }
      case PAIRS -> {
        // In a network of several relations, a line may begin with the number of its own.
        int first = row.plainInteger(0) < 0 && row.text(0).matches("\\d++:") ? 1 : 0;
        edge(end(first), end(first + 1), weight(first + 2));
        cell++;
      }
      case LISTS -> {
        for (int field = 1; field < row.size(); field++) {
          edge(size.node(row, 0), size.node(row, field), 1);
        }
      }
      default -> addCells();
    }
  }

  /** A vertex by its number; or by its label, as some programs write it. */
  private int end(int field) {
    if (row.plainInteger(field) < 0 && !Numbers.isNumber(row.text(field))) {
      if (labelled == null) {
        labelled = new HashMap<>();
        labels.forEach((node, label) -> labelled.merge(label, node, (one, other) -> -1));
      }
      int node = labelled.getOrDefault(Entities.decode(row.text(field)), -1);
      if (node >= 0) {
        return node;
      }
    }
    return size.node(row, field);
  }

  /**
   * After the nodes comes the value; or at once how to draw the edge, as in "c Blue", or when it
   * exists, as in "[1-5]".
   */
  private double weight(int field) {
    if (row.size() <= field || !entries.weighted()) {
      return 1;
    }
    if (Double.isNaN(row.plainNumber(field))) {
      String text = row.text(field);
      boolean drawing =
          row.size() > field + 1
              && text.matches("(?i)(?!inf)[a-z]\\w*")
              && !Numbers.isMissing(text);
      if (drawing || text.startsWith("[")) {
        return 1;
      }
    }
    weighted = true;
    return row.number(field, "weight", REMEDY);
  }

  private void addCells() {
    int columns = size.nodes() - firstMode;
    weighted = entries.weighted();
    for (int field = 0; field < row.size(); field++, cell++) {
      double value = row.number(field, "value", "Correct it.");
      if (value != 0 && cell < cells()) {
        edge((int) (cell / columns), firstMode + (int) (cell % columns), value);
      }
    }
  }

  private void edge(int source, int target, double weight) {
    entries.add(source, target, weight);
    directed |= arcs;
  }

  /** The labels, with its number for a vertex that has none; the numbers if those repeat. */
  private NodeNames names() {
    String chosen = file.settings.label();
    if (chosen != null && !chosen.matches("(?i)id|label")) {
      throw lines.error(
          size.line(),
          "a vertex of Pajek has only a label and an id. Pass label=\"id\", or leave the option out.");
    }
    List<String> names = new ArrayList<>();
    var seen = new HashSet<String>();
    boolean distinct = !labels.isEmpty() && !"id".equalsIgnoreCase(chosen);
    for (int node = 0; distinct && node < size.nodes(); node++) {
      names.add(labels.getOrDefault(node, String.valueOf(node + 1)));
      distinct = seen.add(NodeNames.normalize(names.get(node)));
    }
    file.report.note(
        Topic.NAMES,
        distinct
            ? "the labels"
            : "1 to " + size.nodes() + (names.isEmpty() ? "" : ", as labels repeat"));
    return distinct ? NodeNames.inOrder(names) : NodeNames.counting(1, size.nodes());
  }
}
