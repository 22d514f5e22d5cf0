package lamg.io.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lamg.io.edges.Listing;
import lamg.io.edges.Network;
import lamg.io.edges.Report.Topic;
import lamg.io.text.Xml;

/**
 * Reads Gephi's GEXF, in versions 1.0 to 1.3. Edges are undirected unless the file says otherwise.
 * Nodes within nodes count too, and a graph that changes in time is read as all its edges at once.
 */
final class Gexf {
  static final Format FORMAT =
      new Format("gexf", "GEXF", "gexf") {
        @Override
        boolean isMarked(Reading file) {
          return Xml.opens(file.head, "gexf");
        }

        @Override
        Choices choices() {
          return Choices.ATTRIBUTES;
        }

        @Override
        Listing read(Reading file) {
          return new Gexf(file).read();
        }
      };

  private final Reading file;
  private final Xml xml;
  private final Network network;
  private final Map<String, String> nodeTitles = new HashMap<>();
  private final Map<String, String> edgeTitles = new HashMap<>();
  private String defaultType;
  private boolean directed;

  private Gexf(Reading file) {
    this.file = file;
    xml = new Xml(file.lines, file.settings.spelling().encoding(), "gexf");
    network = new Network(file.lines, file.settings, file.report);
  }

  private Listing read() {
    while (xml.nextChild()) {
      if (!xml.name().equals("graph")) {
        xml.skip();
      } else if (defaultType != null) {
        throw xml.error("a second graph begins here. Save the one you mean in a file of its own.");
      } else {
        defaultType = Objects.requireNonNullElse(xml.attribute("defaultedgetype"), "undirected");
        if ("dynamic".equals(xml.attribute("mode"))) {
          file.report.note(Topic.SKIPPED, "the times of nodes and edges");
        }
        children(-1);
      }
    }
    if (defaultType == null) {
      throw xml.error("the file has no <graph>. Save it again.");
    }
    xml.finish();
    return network.finish(FORMAT.title, !directed, List.of(), file.team);
  }

  /** Reads what is within the graph, a list, or the node of this row. */
  private void children(int row) {
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "attributes" -> attributes("edge".equals(xml.attribute("class")));
        case "nodes", "edges", "attvalues" -> children(row);
        case "node" -> node();
        case "edge" -> edge();
        case "attvalue" -> {
          if (row >= 0) {
            network.label(row, title(nodeTitles), Objects.toString(xml.attribute("value"), ""));
          }
          xml.skip();
        }
        default -> xml.skip();
      }
    }
  }

  private void attributes(boolean ofEdges) {
    while (xml.nextChild()) {
      String id = Objects.toString(xml.attribute("id"), "");
      String title = Objects.requireNonNullElse(xml.attribute("title"), id);
      (ofEdges ? edgeTitles : nodeTitles).put(id, title);
      while (xml.nextChild()) {
        if (ofEdges && xml.name().equals("default")) {
          network.attributes().offerDefault(title, xml.text(), xml.line());
        } else {
          xml.skip();
        }
      }
    }
  }

  private void node() {
    int row = network.node(xml.required("id"));
    network.label(row, "label", Objects.toString(xml.attribute("label"), ""));
    children(row);
  }

  private void edge() {
    String source = xml.required("source");
    String target = xml.required("target");
    directed |=
        Objects.requireNonNullElse(xml.attribute("type"), defaultType).equalsIgnoreCase("directed");
    long line = xml.line();
    String weight = xml.attribute("weight");
    while (xml.nextChild()) {
      if (xml.name().equals("attvalues")) {
        values();
      } else {
        xml.skip();
      }
    }
    if (weight != null) {
      network.attributes().offer("weight", weight.strip(), line);
    }
    network.edge(source, target, line);
  }

  private void values() {
    String weight = null;
    while (xml.nextChild()) {
      String title = title(edgeTitles);
      String value = Objects.toString(xml.attribute("value"), "").strip();
      if (network.attributes().isWeight(title)) {
        if (weight != null && !weight.equals(value)) {
          throw xml.error(
              "the edge's weight changes in time. Save the graph at one moment, or pass weight=False.");
        }
        weight = value;
      }
      network.attributes().offer(title, value, xml.line());
      xml.skip();
    }
  }

  /** The attribute that a value is for. Version 1.0 called that its id. */
  private String title(Map<String, String> titles) {
    String id =
        xml.attribute("for") == null
            ? Objects.toString(xml.attribute("id"), "")
            : xml.attribute("for");
    return titles.getOrDefault(id, id);
  }
}
