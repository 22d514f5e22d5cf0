package lamg.io.edges;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lamg.io.text.Lines;

/** How a file was read, and which of the choices could not be told from it for sure. */
public final class Report {
  /** In the order in which they are shown. */
  public enum Topic {
    FORMAT,
    MEMBER,
    HEADER,
    COLUMNS,
    NAMES,
    WEIGHT,
    SKIPPED,
    MERGED
  }

  private static final int NAMES_SHOWN = 12;

  private final String file;
  private final Map<Topic, String> facts = new EnumMap<>(Topic.class);
  private final List<String> doubts = new ArrayList<>();

  public Report(String file) {
    this.file = file;
  }

  public String file() {
    return file;
  }

  public void note(Topic topic, String fact) {
    facts.put(topic, has(topic) ? facts.get(topic) + "; " + fact : fact);
  }

  public boolean has(Topic topic) {
    return facts.containsKey(topic);
  }

  /** Notes a number of things, unless it is 0. */
  public void count(Topic topic, long count, String thing, String rest) {
    if (count > 0) {
      note(topic, count + " " + thing + (count == 1 ? "" : "s") + rest);
    }
  }

  /** Records a guess. The message says what was done, and names the option that settles it. */
  public void doubt(long line, String message) {
    doubts.add(file + ", line " + line + ": " + message);
  }

  /** The same for a guess about the whole file. */
  public void doubt(String message) {
    doubts.add(file + ": " + message);
  }

  public Map<String, String> facts() {
    var named = new LinkedHashMap<String, String>();
    for (var fact : facts.entrySet()) {
      named.put(fact.getKey().name().toLowerCase(Locale.ROOT), fact.getValue());
    }
    return Collections.unmodifiableMap(named);
  }

  public List<String> doubts() {
    return List.copyOf(doubts);
  }

  /** Names from a file as a message lists them: quoted, and not too many. */
  public static String list(List<String> names) {
    var shown = new ArrayList<String>();
    for (String name : names.subList(0, Math.min(names.size(), NAMES_SHOWN))) {
      shown.add(Lines.quote(name));
    }
    int more = names.size() - shown.size();
    return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
  }
}
