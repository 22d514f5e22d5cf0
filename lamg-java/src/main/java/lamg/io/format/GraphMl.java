package lamg.io.format;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import lamg.io.edges.Listing;
import lamg.io.edges.Network;
import lamg.io.text.Xml;

/**
 * Reads GraphML. Keys give the attributes their names and defaults. Graphs nested in nodes or edges
 * are part of the one around them, and an edge to a port ends at its node.
 */
final class GraphMl {
  static final Format FORMAT =
      new Format("graphml", "GraphML", "graphml", "graphmlz") {
        @Override
        boolean isMarked(Reading file) {
          return Xml.opens(file.head, "graphml");
        }

        @Override
        Choices choices() {
          return Choices.ATTRIBUTES;
        }

        @Override
        Listing read(Reading file) {
          return new GraphMl(file).read();
        }
      };

  private final Reading file;
  private final Xml xml;
  private final Network network;
  // Some programs use one id for a key of nodes and for another of edges.
  private final Map<String, String> nodeKeys = new HashMap<>();
  private final Map<String, String> edgeKeys = new HashMap<>();
  private final Set<String> drawings = new HashSet<>();
  private boolean directed;

  private GraphMl(Reading file) {
    this.file = file;
    xml = new Xml(file.lines, file.settings.spelling().encoding(), "graphml");
    network = new Network(file.lines, file.settings, file.report);
  }

  private Listing read() {
    boolean found = false;
    while (xml.nextChild()) {
      if (xml.name().equals("key")) {
        key();
      } else if (!xml.name().equals("graph")) {
        xml.skip();
      } else if (found) {
        throw xml.error("a second graph begins here. Save the one you mean in a file of its own.");
      } else {
        found = true;
        graph();
      }
    }
    if (!found) {
      throw xml.error("the file has no <graph>. Save it again.");
    }
    xml.finish();
    // The ids that igraph makes up stand in for names that it keeps in an attribute.
    List<String> ids = network.ids();
    boolean madeUp = IntStream.range(0, ids.size()).allMatch(at -> ids.get(at).equals("n" + at));
    return network.finish(FORMAT.title, !directed, madeUp ? List.of("name") : List.of(), file.team);
  }

  private void key() {
    String id = xml.required("id");
    String name = Objects.requireNonNullElse(xml.attribute("attr.name"), id);
    String scope = Objects.requireNonNullElse(xml.attribute("for"), "all");
    if (xml.attribute("yfiles.type") != null) {
      drawings.add(id);
    }
    boolean ofEdges = scope.equals("edge") || scope.equals("all");
    if (ofEdges) {
      edgeKeys.put(id, name);
    }
    if (scope.equals("node") || scope.equals("all")) {
      nodeKeys.put(id, name);
    }
    while (xml.nextChild()) {
      if (ofEdges && xml.name().equals("default")) {
        network.attributes().offerDefault(name, xml.text(), xml.line());
      } else {
        xml.skip();
      }
    }
  }

  private void graph() {
    boolean byDefault = !"undirected".equalsIgnoreCase(xml.attribute("edgedefault"));
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "node" -> node();
        case "edge" -> edge(byDefault);
        case "hyperedge" ->
            throw xml.error(
                "a hyperedge has no place in a Laplacian. Save it as edges between pairs.");
        case "locator" ->
            throw xml.error("the graph is in another file, which is not followed. Read that one.");
        default -> xml.skip();
      }
    }
  }

  private void node() {
    int row = network.node(xml.required("id"));
    while (xml.nextChild()) {
      String name = attribute(nodeKeys);
      if (isDrawing()) {
        network.label(row, "label", drawnLabel());
      } else if (name != null && network.isLabel(name)) {
        network.label(row, name, xml.text());
      } else if (xml.name().equals("graph")) {
        graph();
      } else {
        xml.skip();
      }
    }
  }

  private void edge(boolean byDefault) {
    String source = xml.required("source");
    String target = xml.required("target");
    String stated = xml.attribute("directed");
    directed |= stated == null ? byDefault : stated.equalsIgnoreCase("true") || stated.equals("1");
    long line = xml.line();
    if (xml.attribute("weight") != null) {
      network.attributes().offer("weight", xml.attribute("weight").strip(), line);
    }
    boolean added = false;
    while (xml.nextChild()) {
      String name = attribute(edgeKeys);
      if (isDrawing() && !added) {
        network.attributes().offer("label", drawnLabel(), xml.line());
      } else if (name != null && !added) {
        network.attributes().offer(name, xml.text(), xml.line());
      } else if (xml.name().equals("graph") && !added) {
        // It comes after the edge's data, and its own edges need the attributes.
        network.edge(source, target, line);
        added = true;
        graph();
      } else {
        xml.skip();
      }
    }
    if (!added) {
      network.edge(source, target, line);
    }
  }

  private boolean isDrawing() {
    return !drawings.isEmpty()
        && xml.name().equals("data")
        && drawings.contains(xml.attribute("key"));
  }

  /** The first text that yEd draws on a node or an edge; empty if there is none. */
  private String drawnLabel() {
    String label = "";
    while (xml.nextChild()) {
      String text = xml.name().matches("(Node|Edge)Label") ? xml.text() : drawnLabel();
      label = label.isEmpty() ? text : label;
    }
    return label;
  }

  /** The name of the attribute that the current element gives, or null if it gives none. */
  private String attribute(Map<String, String> keys) {
    String key = xml.name().equals("data") ? xml.required("key") : null;
    return key == null ? null : keys.getOrDefault(key, key);
  }
}
