package lamg.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lamg.error.InputException;
import lamg.kernel.Team;

/** The formats, and how to tell them: by a mark in the content first, and by the name second. */
enum Format {
  MTX("Matrix Market", "mm", "matrixmarket"),
  METIS("METIS", "graph", "mgraph", "chaco"),
  DIMACS("DIMACS", "gr", "col", "clq"),
  SNAP("SNAP"),
  KONECT("KONECT"),
  EDGELIST("edge list", "edges", "el", "wel"),
  CSV("CSV", "tsv");

  /** How files begin that hold a graph, but would make nonsense as an edge list. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "(?i)<(\\?xml|!doctype|graphml|gexf|html).*", "XML or HTML",
          "[\\[{]\\s*([\\[{\"].*)?", "JSON",
          "graph\\s*\\[.*|graph|Creator \".*", "GML",
          "(strict |di)*graph\\b.*\\{.*", "Graphviz",
          "(?i)\\*(vertices|network)\\b.*", "Pajek",
          "version https://git-lfs.*", "a Git LFS pointer");

  private final String title;
  private final List<String> aliases;

  Format(String title, String... aliases) {
    this.title = title;
    this.aliases = List.of(aliases);
  }

  String title() {
    return title;
  }

  static Format named(String name) {
    Format format = find(name.replaceAll("[-_ .]", ""));
    if (format == null) {
      String known = Arrays.toString(values()).toLowerCase(Locale.ROOT);
      throw ReadOptions.invalid("format", name, "one of " + known.replaceAll("[\\[\\]]", ""));
    }
    return format;
  }

  private static Format find(String name) {
    for (Format format : values()) {
      if (format.name().equalsIgnoreCase(name)
          || format.aliases.contains(name.toLowerCase(Locale.ROOT))) {
        return format;
      }
    }
    return null;
  }

  static Format of(Lines lines, ReadOptions options) {
    String name = String.valueOf(lines.path().getFileName()).replaceAll("(?i)\\.gz$", "");
    Format byName = name.contains(".") ? find(name.substring(name.lastIndexOf('.') + 1)) : null;
    Format marked = marked(lines.preview(), byName);
    if (marked != null || byName != null) {
      return marked == null ? byName : marked;
    }
    if (name.startsWith("out.") && !name.equalsIgnoreCase("out.txt")) {
      return KONECT;
    }
    return Metis.resembles(lines.preview(), options) ? METIS : EDGELIST;
  }

  /** The format that the first lines claim, or null. */
  private static Format marked(Lines preview, Format byName) {
    boolean banner = false;
    boolean empty = true;
    while (preview.next()) {
      String line = preview.text();
      if (empty && !line.isEmpty()) {
        empty = false;
        refuseForeign(preview, line);
        if (line.matches(EdgeList.KONECT_HEADER)) {
          return KONECT;
        }
        banner = MatrixMarket.BANNER.matcher(line).lookingAt();
        if (banner && (byName == MTX || !line.toLowerCase(Locale.ROOT).contains("coordinate"))) {
          return MTX;
        }
      }
      if (line.matches(EdgeList.SNAP_HEADER) && byName != METIS) {
        return SNAP;
      }
      if (line.matches("p\\s+[a-zA-Z]{2,}\\s+\\d+\\s+\\d+")) {
        return DIMACS;
      }
      if (!line.matches("(?s)([#%].*|c(\\s.*)?)?")) {
        // Some collections keep a banner above an edge list, and make its size a comment.
        return !banner ? null : line.matches("\\S+\\s+\\S+") ? EDGELIST : MTX;
      }
    }
    return banner ? MTX : null;
  }

  private static void refuseForeign(Lines preview, String line) {
    for (var foreign : FOREIGN.entrySet()) {
      if (line.length() < 1000 && line.matches(foreign.getKey())) {
        throw preview.error(
            "this looks like %s, which lamg does not read. Save the graph as CSV or Matrix Market."
                .formatted(foreign.getValue()));
      }
    }
  }

  Listing read(Lines lines, ReadOptions options, Team team) {
    if (!lines.hasMore()) {
      throw lines.error("the file is empty. Save or copy it again.");
    }
    boolean table = this != MTX && this != METIS && this != DIMACS;
    if (!table && (options.weightColumn() != null || options.column(0) != null)) {
      throw new InputException(
          "%s is a %s file, which has no columns to choose from. Leave out the column's name."
              .formatted(lines.path(), title));
    }
    return switch (this) {
      case MTX -> MatrixMarket.read(lines, options, team);
      case METIS -> Metis.read(lines, options);
      case DIMACS -> Dimacs.read(lines, options, team);
      default -> EdgeList.read(lines, this, options, team);
    };
  }
}
