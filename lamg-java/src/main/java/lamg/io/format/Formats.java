package lamg.io.format;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import lamg.error.InputException;
import lamg.io.edges.Listing;
import lamg.io.edges.Report.Topic;
import lamg.io.edges.Settings;
import lamg.io.text.Dialect;
import lamg.io.text.Numbers;
import lamg.io.text.Sample;

/** The formats, and how to tell them: by a mark in the content, then the name, then the shape. */
public final class Formats {
  /** Where several fit a file, the first is taken. */
  private static final List<Format> ALL =
      List.of(
          GraphMl.FORMAT,
          Gexf.FORMAT,
          NodeLink.FORMAT,
          Gml.FORMAT,
          Pajek.FORMAT,
          Leda.FORMAT,
          Graph6.FORMAT,
          MatrixMarket.FORMAT,
          AdjacencyMatrix.FORMAT,
          EdgeList.KONECT,
          EdgeList.SNAP,
          Dimacs.FORMAT,
          Metis.FORMAT,
          Lgl.FORMAT,
          Sif.FORMAT,
          AdjacencyList.FORMAT,
          EdgeList.CSV,
          EdgeList.PLAIN);

  /** How files begin that are not read, and would make nonsense as an edge list. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "(?i)<(\\?xml|!doctype|!--|html|graph\\b).*",
              "HTML, or XML that is neither GraphML nor GEXF",
          "(strict |di)*graph\\b.*\\{.*|(strict )?digraph( \\S+)?|/\\* .*\\*/", "Graphviz",
          "(?i)nodedef>.*", "GDF",
          "(?i)\\*(node data|nodes( \\d+)?)|@nodes", "VNA, NWB or LGF",
          "(?i)(?!.*(source|from|node ?1)).*shared interaction\"?,\"?shared name.*",
              "Cytoscape's table of the edges' attributes",
          "(?i)dl|dl[ ,]+n\\s*=.*", "UCINET's DL",
          "\\(tlp \".*", "Tulip",
          "(Weighted)?AdjacencyGraph", "Ligra's format",
          "version https://git-lfs.*", "a Git LFS pointer");

  /** The same for files that only their names tell. */
  private static final Map<String, String> FOREIGN_SUFFIXES =
      Map.of("dot", "Graphviz", "gv", "Graphviz", "tgf", "the Trivial Graph Format");

  private Formats() {}

  /** The name of the format that a user means, or null. */
  public static String name(String typed) {
    Format format = find(typed.replaceAll("[-_ .]", "").toLowerCase(Locale.ROOT));
    return format == null ? null : format.name;
  }

  /** All their names, for a message. */
  public static String names() {
    return ALL.stream().map(format -> format.name).sorted().collect(Collectors.joining(", "));
  }

  private static Format find(String name) {
    for (Format format : ALL) {
      if (format.name.equals(name)
          || format.suffixes.contains(name)
          || format.title.replaceAll("[- ]", "").equalsIgnoreCase(name)) {
        return format;
      }
    }
    return null;
  }

  /** Reads a file in the format that the options name, or else in the one that it shows. */
  public static Listing read(Reading file) {
    if (file.head.isEmpty()) {
      throw file.lines.error("the file is empty. Save or copy it again.");
    }
    Format format = file.settings.format() == null ? declared(file) : find(file.settings.format());
    if (format == null) {
      refuseForeign(file);
    }
    if (format == null || format == EdgeList.CSV) {
      format = resembled(file, format);
    }
    checkChoices(file, format);
    file.report.note(Topic.FORMAT, format.title);
    return format.read(file);
  }

  /** The format that a mark or the name declares, or null. */
  private static Format declared(Reading file) {
    for (Format format : ALL) {
      if (format.isMarked(file)) {
        return format;
      }
    }
    for (Format format : ALL) {
      if (format.isNamed(file)) {
        if (format.choices() == Format.Choices.COLUMNS) {
          refuseForeign(file);
        }
        return format;
      }
    }
    return null;
  }

  private static Format resembled(Reading file, Format table) {
    for (Format format : ALL) {
      boolean possible =
          (table == null || format.isTable())
              && (!file.settings.namesColumns() || format.choices() != Format.Choices.NONE);
      if (possible && format.resembles(file)) {
        return format;
      }
    }
    return table == null ? EdgeList.PLAIN : table;
  }

  private static String foreign(Reading file) {
    for (var foreign : FOREIGN.entrySet()) {
      if (file.firstLine().matches(foreign.getKey())) {
        return foreign.getValue();
      }
    }
    return FOREIGN_SUFFIXES.get(file.suffix());
  }

  private static void refuseForeign(Reading file) {
    if (foreign(file) != null) {
      throw file.lines.error(
          "this looks like %s, which lamg does not read. Save the graph as GraphML or CSV."
              .formatted(foreign(file)));
    }
  }

  private static void checkChoices(Reading file, Format format) {
    Settings given = file.settings;
    Format.Choices choices = format.choices();
    String idle =
        given.columns() != null && choices != Format.Choices.COLUMNS
            ? "no columns to choose from. Leave out the columns' names."
            : given.weightColumn() != null && choices == Format.Choices.NONE
                ? "no columns to choose from. Leave out the column's name."
                : given.label() != null
                        && choices != Format.Choices.ATTRIBUTES
                        && format != Pajek.FORMAT
                    ? "no attributes of nodes. Leave out the option label."
                    : null;
    if (idle != null) {
      throw new InputException(
          "%s is read as %s, which has %s".formatted(file.report.file(), format.title, idle));
    }
  }

  /** Whether a member of an archive begins like a graph, and not like prose or a list of nodes. */
  public static boolean mayHoldGraph(Reading file) {
    if (file.head.isEmpty()) {
      return false;
    }
    for (Format format : ALL) {
      if (format.isMarked(file) || format.isNamed(file)) {
        return format == NodeLink.FORMAT
            ? NodeLink.mayHoldGraph(file.head)
            : format == MatrixMarket.FORMAT
                ? MatrixMarket.mayHoldGraph(file)
                : format != EdgeList.CSV || file.sample().width() > 1;
      }
    }
    if (foreign(file) != null) {
      return false;
    }
    Sample body = file.sample().from(file.sample().size() / 2);
    int width = body.width();
    boolean sentences =
        body.dialect().delimiter() == Dialect.SPACES
            && !(body.all(0, Numbers::isNumber) && body.all(1, Numbers::isNumber))
            && body.column(2).stream()
                .anyMatch(
                    field -> field.matches("\\p{L}++\\p{Punct}?") && !Numbers.isMissing(field))
            && (body.size() < 3 || body.any(field -> field.matches("\\p{L}{2,}+[.,]")));
    boolean even = body.all(width - 1, field -> true) && !body.any(Formats::isProse) && !sentences;
    // A lone line of words is a sentence, unless it is as short as an edge.
    return width > 1
        && ((even && (file.sample().size() > 1 || width <= 3))
            || !body.any(field -> !Numbers.isNumber(field))
            || resembled(file, null) != EdgeList.PLAIN);
  }

  private static boolean isProse(String field) {
    return field.endsWith(":") || field.matches(".*\\p{Ll}{3}\\.|(\\S++ ){6}.*");
  }
}
