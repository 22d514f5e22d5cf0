package lamg.io.edges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import lamg.graph.Laplacian;
import lamg.io.edges.Report.Topic;
import lamg.io.text.Lines;
import lamg.kernel.Team;

/**
 * A graph whose file declares its nodes, and gives nodes and edges attributes: GraphML, GEXF, GML
 * and JSON. Edges may come before their nodes. Rows are in the order of the declarations.
 */
public final class Network {
  private final Lines lines;
  private final Settings settings;
  private final Report report;
  private final EdgeAttributes attributes;
  private final Entries entries;
  private final List<String> ids = new ArrayList<>();
  private final Map<String, Integer> rows = new HashMap<>();
  private final Map<String, List<String>> labels = new HashMap<>();
  // What edges call their ends, each with a key, and the line where it came first.
  private final List<String> mentions = new ArrayList<>();
  private final Map<String, Integer> keys = new HashMap<>();
  private long[] firstLines = new long[16];
  private long repeats;

  public Network(Lines lines, Settings settings, Report report) {
    this.lines = lines;
    this.settings = settings;
    this.report = report;
    attributes = new EdgeAttributes(lines, settings);
    entries = new Entries(settings.weighted());
  }

  /** Declares a node, and returns its row. */
  public int node(String id) {
    Integer row = rows.putIfAbsent(NodeNames.normalize(id), ids.size());
    if (row != null) {
      repeats++;
      return row;
    }
    Laplacian.checkSize(ids.size() + 1, 0);
    ids.add(id);
    return ids.size() - 1;
  }

  /** Whether a node's attribute of this name may come to name it. */
  public boolean isLabel(String attribute) {
    return attribute.equalsIgnoreCase("label")
        || attribute.equalsIgnoreCase("name")
        || attribute.equalsIgnoreCase(settings.label());
  }

  /** Takes an attribute of a node. */
  public void label(int row, String attribute, String text) {
    if (isLabel(attribute) && !text.isEmpty()) {
      List<String> texts =
          labels.computeIfAbsent(attribute.toLowerCase(Locale.ROOT), name -> new ArrayList<>());
      while (texts.size() <= row) {
        texts.add(null);
      }
      texts.set(row, text);
    }
  }

  /** The attributes of the coming edge go here. */
  public EdgeAttributes attributes() {
    return attributes;
  }

  public void edge(String source, String target, long line) {
    entries.add(key(source, line), key(target, line), attributes.take());
    entries.checkCount(lines, line);
  }

  private int key(String id, long line) {
    Integer key = keys.get(id);
    if (key != null) {
      return key;
    }
    if (mentions.size() == firstLines.length) {
      firstLines = Arrays.copyOf(firstLines, 2 * firstLines.length);
    }
    firstLines[mentions.size()] = line;
    keys.put(id, mentions.size());
    mentions.add(id);
    return mentions.size() - 1;
  }

  /** The nodes' ids, in row order. */
  public List<String> ids() {
    return ids;
  }

  /** The row of the node with an id, or -1. */
  public int row(String id) {
    return rows.getOrDefault(NodeNames.normalize(id), -1);
  }

  /** What the edges call their ends, in order of first appearance. */
  public List<String> mentions() {
    return mentions;
  }

  /** An attribute's texts in row order, if they tell all nodes apart; else null. */
  public List<String> distinct(String attribute) {
    List<String> texts = labels.get(attribute.toLowerCase(Locale.ROOT));
    if (texts == null || texts.size() < ids.size()) {
      return null;
    }
    var seen = new HashSet<String>();
    for (String text : texts) {
      if (text == null || !seen.add(NodeNames.normalize(text))) {
        return null;
      }
    }
    return texts;
  }

  /** The graph, where edges give their ends' ids. */
  public Listing finish(String title, boolean undirected, List<String> naming, Team team) {
    return finish(title, undirected, naming, this::row, team);
  }

  /**
   * The graph.
   *
   * @param naming the attributes that name nodes in this format, the best first
   * @param row finds an edge's end, or gives -1
   */
  public Listing finish(
      String title, boolean undirected, List<String> naming, ToIntFunction<String> row, Team team) {
    int[] found = mentions.stream().mapToInt(row).toArray();
    for (int key = 0; key < found.length; key++) {
      if (found[key] < 0) {
        throw lines.error(
            firstLines[key],
            "the edge ends at %s, but no such node is declared. Add the node, or remove the edge."
                .formatted(Lines.quote(mentions.get(key))));
      }
    }
    entries.renumber(key -> found[key], team);
    attributes.finish(entries, report);
    report.count(Topic.MERGED, repeats, "node", " declared again");
    var shape = undirected ? Listing.Shape.UNDIRECTED : Listing.Shape.ARCS;
    return new Listing(NodeNames.inOrder(names(naming)), entries, shape, title);
  }

  private List<String> names(List<String> naming) {
    String chosen = settings.label();
    for (String attribute : chosen == null ? naming : List.of(chosen)) {
      List<String> texts = distinct(attribute);
      if (texts != null) {
        report.note(Topic.NAMES, "the attribute " + Lines.quote(attribute));
        return texts;
      }
    }
    if (chosen != null && !chosen.equalsIgnoreCase("id")) {
      throw lines.error(
          1,
          "not every node has a %s of its own. Name another attribute, or pass label=\"id\"."
              .formatted(Lines.quote(chosen)));
    }
    String other = distinct("label") != null ? "label" : distinct("name") != null ? "name" : null;
    boolean offer = chosen == null && other != null && !distinct(other).equals(ids);
    report.note(Topic.NAMES, "the ids" + (offer ? "; label=\"" + other + "\" gives others" : ""));
    return ids;
  }
}
