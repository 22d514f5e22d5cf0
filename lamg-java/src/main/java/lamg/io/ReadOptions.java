package lamg.io;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import lamg.error.InputException;
import lamg.io.edges.Settings;
import lamg.io.edges.Symmetry;
import lamg.io.format.Formats;
import lamg.io.text.Dialect.Decimal;
import lamg.io.text.Lines;
import lamg.io.text.Spelling;
import lamg.kernel.Internal;

/** How to read a file where it cannot speak for itself. Immutable. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(Map.of());

  private final Map<String, Object> values;

  private ReadOptions(Map<String, Object> values) {
    this.values = values;
  }

  /** Everything is told from the file. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /** A name from the manual's table of formats, such as "mtx", "graphml" or "csv". */
  public ReadOptions withFormat(String format) {
    String name = Formats.name(format);
    if (name == null) {
      throw invalid("format", format, "one of " + Formats.names());
    }
    return set("format", name);
  }

  /** The file to read in an archive that holds several graphs: its path there, or its name. */
  public ReadOptions withMember(String member) {
    return set("member", member);
  }

  /** The attribute that names the nodes in GraphML, GEXF, GML or JSON; "id" for their ids. */
  public ReadOptions withLabel(String attribute) {
    return set("label", attribute);
  }

  /** The weight of an edge whose own is left out, or is NA or NaN. */
  public ReadOptions withFill(double weight) {
    if (!Double.isFinite(weight)) {
      throw invalid("fill", weight, "a finite number");
    }
    return set("fill", weight);
  }

  /** "graph" if the values are weights, "matrix" if they are a matrix's entries, or "auto". */
  public ReadOptions withKind(String kind) {
    return set("kind", oneOf("kind", kind, "auto", "graph", "matrix"));
  }

  /** How to combine the two directions of an edge: "sum", "max" or "mean". */
  public ReadOptions withSymmetrize(String rule) {
    String name = oneOf("symmetrize", rule, "sum", "max", "mean");
    return set("symmetrize", Symmetry.Rule.valueOf(name.toUpperCase(Locale.ROOT)));
  }

  /** The attribute or column of the weights: its name, or a column's place counted from 1. */
  public ReadOptions withWeight(String column) {
    return set("weight", column);
  }

  /** False ignores weights. True insists that a table has some. */
  public ReadOptions withWeight(boolean used) {
    return set("weight", used);
  }

  /** Whether degrees add up absolute weights, which makes any graph's matrix semi-definite. */
  public ReadOptions withSigned(boolean signed) {
    return set("signed", signed);
  }

  /** The columns of an edge's two nodes: names in the header, or places counted from 1. */
  public ReadOptions withColumns(String source, String target) {
    return set("columns", List.of(source, target));
  }

  /** Whether a table's first row names its columns. */
  public ReadOptions withHeader(boolean header) {
    return set("header", header);
  }

  /** What stands between a table's fields; a space means any run of spaces and tabs. */
  public ReadOptions withDelimiter(char delimiter) {
    if (delimiter != '\t' && " ,;|:/~^!@&*=".indexOf(delimiter) < 0) {
      throw invalid("delimiter", delimiter, "a tab, a space, or a mark such as , ; or |");
    }
    return set("delimiter", delimiter);
  }

  /** The mark before decimals, '.' or ','. It settles what 1,234 and 1.234 mean. */
  public ReadOptions withDecimal(char mark) {
    boolean comma = oneOf("decimal", String.valueOf(mark), ".", ",").equals(",");
    return set("decimal", comma ? Decimal.COMMA : Decimal.POINT);
  }

  /** The encoding of text that is neither UTF-8 nor UTF-16; Windows-1252 unless given. */
  public ReadOptions withEncoding(String encoding) {
    try {
      // To Windows and Python, cp932 is the Japanese code page; to Java it is one of IBM's.
      return set("encoding", Charset.forName(encoding.replaceAll("(?i)^cp(932|949)$", "ms$1")));
    } catch (IllegalArgumentException unknown) {
      throw invalid("encoding", encoding, "a name such as windows-1251, GBK or Shift_JIS");
    }
  }

  /** Sets an option by the name that Python and the shell give it. Null changes nothing. */
  @Internal
  public ReadOptions with(String name, Object value) {
    if (value == null) {
      return this;
    }
    String text = value.toString();
    return switch (name) {
      case "format" -> withFormat(text);
      case "member" -> withMember(text);
      case "label" -> withLabel(text);
      case "fill" -> withFill(number(name, value));
      case "kind" -> withKind(text);
      case "symmetrize" -> withSymmetrize(text);
      case "weight" -> value instanceof Boolean used ? withWeight(used) : withWeight(text);
      case "signed" -> withSigned(flag(name, text));
      case "header" -> withHeader(flag(name, text));
      case "delimiter" -> withDelimiter(character(name, text));
      case "decimal" -> withDecimal(character(name, text));
      case "encoding" -> withEncoding(text);
      default -> throw new InputException("There is no option " + name + " for reading files.");
    };
  }

  private static boolean flag(String name, String text) {
    return oneOf(name, text, "true", "false").equals("true");
  }

  private static double number(String name, Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw invalid(name, value, "a number");
  }

  private static char character(String name, String text) {
    String mark = text.matches("tab|\\\\t") ? "\t" : text.equals("space") ? " " : text;
    if (mark.length() != 1) {
      throw invalid(name, text, "one character");
    }
    return mark.charAt(0);
  }

  private static String oneOf(String name, String value, String... choices) {
    String choice = value.toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(choice)) {
      throw invalid(name, value, "one of \"" + String.join("\", \"", choices) + "\"");
    }
    return choice;
  }

  private static InputException invalid(String name, Object value, String expected) {
    return new InputException(
        "The option %s is %s, but must be %s."
            .formatted(name, Lines.quote(value.toString()), expected));
  }

  private ReadOptions set(String name, Object value) {
    var changed = new TreeMap<>(values);
    changed.put(name, value);
    return new ReadOptions(changed);
  }

  /** What also holds for the files that go with a graph: its right-hand side and its pairs. */
  ReadOptions spelling() {
    var kept = new TreeMap<>(values);
    kept.keySet().retainAll(List.of("decimal", "encoding"));
    return new ReadOptions(kept);
  }

  // What has not been given is null, unless it has a default.

  String member() {
    return (String) values.get("member");
  }

  String kind() {
    return (String) values.getOrDefault("kind", "auto");
  }

  Symmetry.Rule symmetrize() {
    return (Symmetry.Rule) values.getOrDefault("symmetrize", Symmetry.Rule.AGREE);
  }

  boolean signed() {
    return Boolean.TRUE.equals(values.get("signed"));
  }

  Settings settings() {
    var spelling =
        new Spelling(
            (Boolean) values.get("header"),
            (Character) values.get("delimiter"),
            (Decimal) values.getOrDefault("decimal", Decimal.UNKNOWN),
            (Charset) values.get("encoding"));
    List<String> columns =
        values.get("columns") instanceof List<?> given
            ? List.of((String) given.get(0), (String) given.get(1))
            : null;
    return new Settings(
        (String) values.get("format"),
        values.get("weight"),
        columns,
        (String) values.get("label"),
        (Double) values.get("fill"),
        spelling);
  }

  @Override
  public String toString() {
    return "ReadOptions" + values;
  }
}
