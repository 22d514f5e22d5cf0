package lamg.io.edges;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lamg.io.edges.Report.Topic;
import lamg.io.text.Dialect;
import lamg.io.text.Lines;
import lamg.io.text.Numbers;

/**
 * Picks the weight out of each edge's named attributes. Any edge may be the first to have one, so
 * it is known only at the end whether the graph is weighted.
 */
public final class EdgeAttributes {
  /** Enough names for a message. */
  private static final int REMEMBERED = 50;

  private final Lines lines;
  private final Settings settings;
  private final Dialect dialect;
  private final String wanted;
  // Whether the first value of each other attribute was a number.
  private final Map<String, Boolean> others = new LinkedHashMap<>();
  private String found;
  private String value;
  private long valueLine;
  private double fallback;
  private long without;

  public EdgeAttributes(Lines lines, Settings settings) {
    this.lines = lines;
    this.settings = settings;
    dialect = Dialect.of(Dialect.SPACES, settings.spelling());
    wanted = Objects.requireNonNullElse(settings.weightColumn(), "weight");
    fallback = Objects.requireNonNullElse(settings.fill(), 1.0);
  }

  /** Whether this attribute is the weight. */
  public boolean isWeight(String name) {
    return settings.weighted() && name.equalsIgnoreCase(wanted);
  }

  /** Takes the value that the file declares for edges without this attribute. */
  public void offerDefault(String name, String text, long line) {
    if (isWeight(name) && !text.isEmpty()) {
      found = name;
      fallback = parse(text, line);
    }
  }

  /** Takes an attribute of the coming edge. */
  public void offer(String name, String text, long line) {
    if (!isWeight(name)) {
      if (others.size() < REMEMBERED && !others.containsKey(name) && !text.isEmpty()) {
        others.put(name, Numbers.isNumber(text));
      }
    } else if (!text.isEmpty() && (value == null || name.equals(wanted))) {
      found = name;
      value = text;
      valueLine = line;
    }
  }

  /** The weight of the edge whose attributes have been offered. */
  public double take() {
    String text = value;
    value = null;
    if (text == null || (settings.fill() != null && Numbers.isMissing(text))) {
      without++;
      return fallback;
    }
    return parse(text, valueLine);
  }

  private double parse(String text, long line) {
    double weight = Numbers.parse(text, dialect);
    if (Double.isFinite(weight)) {
      return weight;
    }
    String remedy =
        Numbers.isAmbiguous(text)
            ? "Pass decimal=\",\" or decimal=\".\" to say what its mark means."
            : Numbers.isMissing(text)
                ? "Pass fill=1 to give such edges a weight, or weight=False to ignore all weights."
                : "Correct it, or pass weight=False to ignore all weights.";
    throw lines.error(
        line, "the weight " + Lines.quote(text) + " is not a finite number. " + remedy);
  }

  /** Drops the values if no edge had a weight, and reports what was used. */
  public void finish(Entries entries, Report report) {
    if (found != null) {
      report.note(Topic.WEIGHT, "the attribute " + Lines.quote(found));
      report.count(Topic.WEIGHT, without, "edge", " without it, at " + fallback);
      return;
    }
    entries.dropValues();
    var names = new ArrayList<>(others.keySet());
    if (settings.weightGiven() && settings.weighted() && without > 0) {
      String known = names.isEmpty() ? "Leave the option out" : "Choose from " + Report.list(names);
      throw lines.error(1, "no edge has an attribute " + Lines.quote(wanted) + ". " + known + ".");
    }
    // In a drawing, as from yEd, the label is the only place for a weight.
    List<String> numbers =
        names.stream()
            .filter(others::get)
            .filter(name -> WeightWords.mayBeWeight(name) || names.equals(List.of("label")))
            .toList();
    if (!settings.weightGiven() && !numbers.isEmpty()) {
      String name = WeightWords.likeliest(numbers);
      report.doubt(
          WeightWords.unused(
              numbers, Objects.requireNonNullElse(WeightWords.typed(name), "\"its name\"")));
    }
  }
}
