package lamg.io.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import lamg.error.InputException;
import lamg.io.edges.Listing;
import lamg.io.edges.Network;
import lamg.io.edges.NodeNames;
import lamg.io.text.Nested;
import lamg.io.text.Unreadable;

/**
 * Reads JSON that lists nodes and links, as NetworkX, D3, Cytoscape, vis.js, graphology and the
 * JSON Graph Format do; also NetworkX's adjacency form, and a bare list of links. A link gives its
 * ends by their ids, or as D3 once did, by their places or names.
 */
final class NodeLink {
  private static final Pattern MARK = Pattern.compile("\\s*+(\\{\\s*+[\"}]|\\[\\s*+[\\[{\\]\"])");

  static final Format FORMAT =
      new Format("json", "node-link JSON", "json", "cyjs", "jgf", "nodelink") {
        @Override
        boolean isMarked(Reading file) {
          return MARK.matcher(file.head).lookingAt();
        }

        @Override
        Choices choices() {
          return Choices.ATTRIBUTES;
        }

        @Override
        Listing read(Reading file) {
          return new Parser(file).read();
        }
      };

  private NodeLink() {}

  /** Whether JSON that begins so is more than a description of other files. */
  static boolean mayHoldGraph(String head) {
    return Pattern.compile(
            "\"(nodes|links|edges|elements|directed)\"\\s*:\\s*[\\[{tf]|\"target\"\\s*:")
        .matcher(head)
        .find();
  }

  /** A class of its own, so that other formats load no library. */
  private static final class Parser {
    private static final List<String> SOURCES = List.of("source", "from", "src", "Source");
    private static final List<String> TARGETS = List.of("target", "to", "dst", "Target");
    private static final List<String> WRAPPERS =
        List.of("data", "attributes", "metadata", "properties");

    /** The most values of one node or link that are looked at. */
    private static final int MAX_FIELDS = 1000;

    private final Reading file;
    private final Network network;
    // The row of each node that is listed, in turn.
    private final List<Integer> places = new ArrayList<>();
    private final Map<String, String> fields = new LinkedHashMap<>();
    private JsonParser json;
    private boolean hasLinks;
    private boolean hasIds;
    private boolean directed = true;
    private boolean multigraph;

    Parser(Reading file) {
      this.file = file;
      network = new Network(file.lines, file.settings, file.report);
    }

    Listing read() {
      var limits =
          StreamReadConstraints.builder()
              .maxNestingDepth(Nested.MAX_DEPTH)
              .maxStringLength(Nested.MAX_TOKEN);
      JsonFactory factory =
          JsonFactory.builder()
              .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN.
              .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
              .streamReadConstraints(limits.build())
              .build();
      try (JsonParser parser =
          factory.createParser(file.lines.characters(file.settings.spelling().encoding()))) {
        json = parser;
        readAll();
      } catch (IOException fault) {
        throw explain(fault);
      }
      if (places.isEmpty()) {
        network.mentions().forEach(network::node);
      }
      return network.finish(
          FORMAT.title,
          !directed && multigraph,
          hasIds ? List.of() : List.of("name", "label"),
          ends(),
          file.team);
    }

    private InputException explain(IOException fault) {
      if (fault instanceof StreamConstraintsException) {
        return error(fault.getMessage().contains("nesting") ? Nested.TOO_DEEP : Nested.TOO_LONG);
      }
      if (fault instanceof JsonProcessingException syntax) {
        String detail =
            syntax
                .getOriginalMessage()
                .replaceFirst("(?s) \\((start marker|for \\w+ starting).*", "");
        return error(
            "the JSON is damaged or truncated (%s). Correct it, or save the file again."
                .formatted(Nested.brief(detail)));
      }
      return error(Unreadable.describe(fault));
    }

    private void readAll() throws IOException {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        graph();
      } else if (json.currentToken() == JsonToken.START_ARRAY) {
        elements();
      }
      if (!hasLinks) {
        throw error(
            "the JSON has no list called \"links\" or \"edges\". Save the graph in node-link form, as NetworkX's node_link_data gives it.");
      }
      if (json.nextToken() != null) {
        throw error("more JSON follows the graph. Save the graph in a file of its own.");
      }
    }

    private void graph() throws IOException {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        JsonToken value = json.nextToken();
        boolean list = value == JsonToken.START_ARRAY;
        boolean object = value == JsonToken.START_OBJECT;
        if ((name.equals("nodes") || name.equals("vertices")) && (list || object)) {
          nodes(object);
        } else if ((name.equals("links") || name.equals("edges")) && (list || object)) {
          links(object);
        } else if (name.equals("adjacency") && list) {
          adjacency();
        } else if (name.equals("elements") && list) {
          elements();
        } else if (name.equals("graphs") && list) {
          while (json.nextToken() == JsonToken.START_OBJECT) {
            graph();
          }
        } else if (object && !hasLinks && List.of("graph", "elements", "network").contains(name)) {
          graph();
        } else if (value.isBoolean() && name.equals("directed")) {
          directed = value == JsonToken.VALUE_TRUE;
        } else if (value.isBoolean() && name.equals("multigraph")) {
          multigraph = value == JsonToken.VALUE_TRUE;
        } else {
          json.skipChildren();
        }
      }
    }

    private void beginLinks() {
      if (hasLinks) {
        throw error(
            "a second list of edges begins here. Save the graph you mean in a file of its own.");
      }
      hasLinks = true;
    }

    /** Moves to the next item of a list, or to the next value of an object, if there is one. */
    private boolean nextItem(boolean keyed) throws IOException {
      if (json.nextToken().isStructEnd()) {
        return false;
      }
      if (keyed) {
        json.nextToken();
      }
      return true;
    }

    private void nodes(boolean keyed) throws IOException {
      while (nextItem(keyed)) {
        String key = keyed ? json.currentName() : null;
        fields.clear();
        if (json.currentToken() == JsonToken.START_OBJECT) {
          readFields();
        } else {
          fields.put("id", text());
        }
        node(keyed ? key : fields.getOrDefault("id", fields.get("key")));
      }
    }

    private void node(String id) {
      hasIds |= id != null;
      int row = network.node(id == null ? String.valueOf(places.size()) : id);
      places.add(row);
      fields.forEach((name, text) -> network.label(row, name, text));
    }

    private void links(boolean keyed) throws IOException {
      beginLinks();
      while (nextItem(keyed)) {
        long line = line();
        fields.clear();
        if (json.currentToken() == JsonToken.START_OBJECT) {
          readFields();
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
          readPair();
        }
        link(take(SOURCES), take(TARGETS), line);
      }
    }

    /** A link as [source, target], and perhaps its weight or its attributes. */
    private void readPair() throws IOException {
      List<String> names = List.of("source", "target", "weight");
      for (int at = 0; nextItem(false); at++) {
        if (at == 2 && json.currentToken() == JsonToken.START_OBJECT) {
          readFields();
        } else if (at < names.size()) {
          fields.put(names.get(at), text());
        } else {
          json.skipChildren();
        }
      }
    }

    /** Nodes and links in one list. */
    private void elements() throws IOException {
      while (nextItem(false)) {
        long line = line();
        fields.clear();
        if (json.currentToken() != JsonToken.START_OBJECT) {
          throw error(
              "the list holds something that is neither a node nor a link. Save the graph in node-link form, or a matrix as CSV.");
        }
        readFields();
        String source = take(SOURCES);
        if (source == null) {
          node(fields.get("id"));
        } else {
          hasLinks = true;
          link(source, take(TARGETS), line);
        }
      }
    }

    /**
     * A list of neighbours for each node, in the nodes' order. Each edge is listed at both ends.
     */
    private void adjacency() throws IOException {
      beginLinks();
      multigraph = false;
      for (int place = 0; nextItem(false); place++) {
        if (place >= places.size() || json.currentToken() != JsonToken.START_ARRAY) {
          throw error(
              "\"adjacency\" must follow \"nodes\", and hold a list for each. Save the file again.");
        }
        while (nextItem(false)) {
          long line = line();
          fields.clear();
          if (json.currentToken() == JsonToken.START_OBJECT) {
            readFields();
          }
          link(network.ids().get(places.get(place)), fields.remove("id"), line);
        }
      }
    }

    private String take(List<String> names) {
      for (String name : names) {
        if (fields.containsKey(name)) {
          return fields.remove(name);
        }
      }
      return null;
    }

    private void link(String source, String target, long line) {
      if (source == null || target == null || source.isEmpty() || target.isEmpty()) {
        throw file.lines.error(
            line, "the link lacks its \"source\" or its \"target\". Complete it, or remove it.");
      }
      fields.forEach((name, text) -> network.attributes().offer(name, text, line));
      network.edge(source, target, line);
    }

    /** Reads an object's values, and those that it wraps in "data" or the like. */
    private void readFields() throws IOException {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        JsonToken value = json.nextToken();
        boolean isEnd = name.equals("id") || SOURCES.contains(name) || TARGETS.contains(name);
        boolean wanted = isEnd || network.isLabel(name) || network.attributes().isWeight(name);
        if (value == JsonToken.START_OBJECT && WRAPPERS.contains(name)) {
          readFields();
        } else if (value != JsonToken.VALUE_NULL
            && (wanted || (value.isNumeric() && fields.size() < MAX_FIELDS))) {
          fields.putIfAbsent(name, text());
        } else {
          json.skipChildren();
        }
      }
    }

    /** A value as a name: a list as Python's tuple, and a node that D3 has put in as its id. */
    private String text() throws IOException {
      if (json.currentToken() == JsonToken.START_ARRAY) {
        var tuple = new StringBuilder("(");
        while (nextItem(false)) {
          boolean word = json.currentToken() == JsonToken.VALUE_STRING;
          tuple.append(tuple.length() > 1 ? ", " : "").append(word ? "'" + text() + "'" : text());
          if (tuple.length() > Nested.MAX_TOKEN) {
            throw error(Nested.TOO_LONG);
          }
        }
        return tuple.append(')').toString();
      }
      if (json.currentToken() != JsonToken.START_OBJECT) {
        return json.currentToken() == JsonToken.VALUE_NULL ? "" : json.getText();
      }
      String id = null;
      String index = "{}";
      while (nextItem(true)) {
        id = json.currentName().equals("id") ? text() : id;
        index = json.currentName().equals("index") ? text() : index;
        json.skipChildren();
      }
      return id == null ? index : id;
    }

    /** How to find the ends of links: by id, else by place, else by name. */
    private ToIntFunction<String> ends() {
      List<String> mentions = network.mentions();
      if (mentions.stream().allMatch(end -> network.row(end) >= 0)) {
        return network::row;
      }
      if (mentions.stream().allMatch(end -> place(end) >= 0)) {
        if (mentions.stream().anyMatch(end -> network.row(end) >= 0)) {
          file.report.doubt(
              "some links end at no node's id, so all ends are taken as places in the list of nodes, from 0. If they are ids, add the missing nodes.");
        }
        return this::place;
      }
      for (String attribute : List.of("name", "label")) {
        List<String> names = network.distinct(attribute);
        Map<String, Integer> rows = new HashMap<>();
        for (int row = 0; names != null && row < names.size(); row++) {
          rows.put(names.get(row), row);
        }
        if (rows.keySet().containsAll(mentions) || (names != null && !hasIds)) {
          return end -> rows.getOrDefault(end, -1);
        }
      }
      return network::row;
    }

    private int place(String end) {
      Long place = NodeNames.integer(end);
      return place == null || place < 0 || place >= places.size()
          ? -1
          : places.get(place.intValue());
    }

    private long line() {
      return json == null ? 1 : Math.max(1, json.currentLocation().getLineNr());
    }

    private InputException error(String message) {
      return file.lines.error(line(), message);
    }
  }
}
