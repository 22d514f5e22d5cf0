package lamg.io.format;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import lamg.error.InputException;
import lamg.io.edges.Listing;
import lamg.io.edges.Network;
import lamg.io.text.Entities;
import lamg.io.text.Lines;
import lamg.io.text.Nested;
import lamg.io.text.Unreadable;

/**
 * Reads Himsolt's Graph Modelling Language: keys, each with a number, a string, or a list of more
 * keys in brackets. Nodes go by their labels where those tell them apart, as in NetworkX.
 */
final class Gml {
  private static final Pattern MARK =
      Pattern.compile("(?im)^(Creator.*?)?[ \\t]*+graph\\s*+\\[\\s*+([a-z_]++[\\s\\[]|[#\\]])");

  static final Format FORMAT =
      new Format("gml", "GML", "gml") {
        @Override
        boolean isMarked(Reading file) {
          return file.head.indexOf('[') >= 0 && MARK.matcher(file.head).find();
        }

        @Override
        Choices choices() {
          return Choices.ATTRIBUTES;
        }

        @Override
        Listing read(Reading file) {
          return new Gml(file).read();
        }
      };

  private enum Token {
    WORD,
    STRING,
    OPEN,
    CLOSE,
    END
  }

  private final Reading file;
  private final Network network;
  private final Reader text;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder value = new StringBuilder();
  private int position;
  private int filled;
  private int next = ' ';
  private long line = 1;
  private Token token;
  private String key;
  private boolean directed;

  private Gml(Reading file) {
    this.file = file;
    network = new Network(file.lines, file.settings, file.report);
    text = file.lines.characters(file.settings.spelling().encoding());
  }

  private Listing read() {
    if (!findGraph()) {
      throw error(
          "there is no \"graph [\", which GML has. Save the file again, or name its format.");
    }
    while (nextItem()) {
      if (token == Token.OPEN && key.equalsIgnoreCase("node")) {
        node();
      } else if (token == Token.OPEN && key.equalsIgnoreCase("edge")) {
        edge();
      } else if (key.equalsIgnoreCase("directed")) {
        directed = !value.toString().matches("(?i)0|false");
      } else {
        skipList();
      }
    }
    if (findGraph()) {
      throw error("a second graph begins here. Save the one you mean in a file of its own.");
    }
    return network.finish(FORMAT.title, !directed, List.of("label", "name"), file.team);
  }

  /** Passes over the creator and the version, and whatever else stands outside a graph. */
  private boolean findGraph() {
    String word = "";
    for (advance(); token != Token.END; advance()) {
      if (token == Token.OPEN && word.equalsIgnoreCase("graph")) {
        return true;
      }
      if (token == Token.CLOSE || (token == Token.OPEN && word.matches("(?i)node|edge"))) {
        throw error("the brackets do not match: this stands outside the graph. Correct them.");
      }
      word = token == Token.WORD ? value.toString() : "";
      skipList();
    }
    return false;
  }

  private void node() {
    long first = line;
    String id = null;
    var labels = new ArrayList<String>();
    while (nextItem()) {
      if (token != Token.OPEN && key.equalsIgnoreCase("id")) {
        id = value();
      } else if (token != Token.OPEN && network.isLabel(key)) {
        labels.addAll(List.of(key, value()));
      }
      skipList();
    }
    // The specification lets a node without edges go without an id.
    int row = network.node(id == null ? "line " + first + ", node " + network.ids().size() : id);
    for (int at = 0; at < labels.size(); at += 2) {
      network.label(row, labels.get(at), labels.get(at + 1));
    }
  }

  private void edge() {
    long first = line;
    String source = null;
    String target = null;
    while (nextItem()) {
      switch (token == Token.OPEN ? "" : key.toLowerCase(Locale.ROOT)) {
        case "" -> skipList();
        case "source" -> source = value();
        case "target" -> target = value();
        default -> network.attributes().offer(key, value(), line);
      }
    }
    if (source == null || target == null) {
      throw file.lines.error(
          first, "the edge lacks its source or its target. Complete it, or remove it.");
    }
    network.edge(source, target, first);
  }

  private String value() {
    return token == Token.STRING ? Entities.decode(value.toString()) : value.toString();
  }

  /** Reads a key and the first token of its value, or else the end of the list. */
  private boolean nextItem() {
    advanceWithin();
    if (token == Token.CLOSE) {
      return false;
    }
    key = value.toString();
    if (token != Token.WORD || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
      throw error(
          "a key should be here, not %s. Put quotes around a value with spaces."
              .formatted(Lines.quote(token == Token.OPEN ? "[" : key)));
    }
    advanceWithin();
    if (token == Token.CLOSE) {
      throw error("the key " + Lines.quote(key) + " has no value. Give it one, or remove it.");
    }
    return true;
  }

  /** If a list has just opened, moves to its end. */
  private void skipList() {
    for (int depth = token == Token.OPEN ? 1 : 0; depth > 0; ) {
      advanceWithin();
      depth += token == Token.OPEN ? 1 : token == Token.CLOSE ? -1 : 0;
      if (depth > Nested.MAX_DEPTH) {
        throw error(Nested.TOO_DEEP);
      }
    }
  }

  private void advanceWithin() {
    advance();
    if (token == Token.END) {
      throw error(
          "the file ends within a list, so it is truncated or lacks a ]. Copy or correct it.");
    }
  }

  private void advance() {
    for (boolean comment = false; next >= 0 && (comment || next <= ' ' || next == '#'); step()) {
      comment = next == '#' || (comment && next != '\n' && next != '\r');
    }
    value.setLength(0);
    token =
        next < 0
            ? Token.END
            : next == '['
                ? Token.OPEN
                : next == ']' ? Token.CLOSE : next == '"' ? Token.STRING : Token.WORD;
    if (token == Token.WORD) {
      while (next > ' ' && next != '[' && next != ']' && next != '"') {
        keep();
      }
    } else if (token == Token.STRING) {
      string();
    } else {
      step();
    }
  }

  private void string() {
    long first = line;
    for (step(); next != '"'; keep()) {
      if (next < 0) {
        throw file.lines.error(
            first, "a quote is opened and never closed. Close it, or remove it.");
      }
    }
    step();
  }

  private void keep() {
    if (value.length() == Nested.MAX_TOKEN) {
      throw error(Nested.TOO_LONG);
    }
    value.append((char) next);
    step();
  }

  private void step() {
    int last = next;
    try {
      if (position == filled) {
        filled = Math.max(0, text.read(buffer));
        position = 0;
      }
    } catch (IOException fault) {
      throw error(Unreadable.describe(fault));
    }
    next = filled == 0 ? -1 : buffer[position++];
    line += next >= 0 && (last == '\n' || (last == '\r' && next != '\n')) ? 1 : 0;
  }

  private InputException error(String message) {
    return file.lines.error(line, message);
  }
}
