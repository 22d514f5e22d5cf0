package lamg.io.edges;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lamg.io.text.Lines;

/** The attributes that NetworkX writes after an edge, as Python prints a dictionary. */
public final class NetworkXRow {
  /** A number in its type's clothes, as np.float64(1.5) or Decimal('1.5'). */
  private static final Pattern WRAPPED =
      Pattern.compile("[\\w.]++\\(['\"]?([^,'\"()]*+)['\"]?(, dtype=.*)?\\)");

  private NetworkXRow() {}

  public static boolean isDictionary(String field) {
    return field.startsWith("{'") || field.startsWith("{\"") || field.equals("{}");
  }

  /** Offers each item of a dictionary, but none of those nested within it. */
  public static void offer(String dictionary, Lines lines, EdgeAttributes attributes) {
    int depth = 0;
    int item = 1;
    int colon = -1;
    char quote = 0;
    for (int at = 0; at < dictionary.length(); at++) {
      char next = dictionary.charAt(at);
      if (quote != 0) {
        at += next == '\\' ? 1 : 0;
        quote = next == quote ? 0 : quote;
      } else if (next == '\'' || next == '"') {
        quote = next;
      } else if (depth == 1 && next == ':' && colon < item) {
        colon = at;
      } else if (depth == 1 && (next == ',' || next == '}')) {
        if (colon > item) {
          attributes.offer(
              bare(dictionary.substring(item, colon)),
              bare(dictionary.substring(colon + 1, at)),
              lines.number());
        }
        item = at + 1;
        if (next == '}' && item == dictionary.length()) {
          return;
        }
      } else {
        depth += "{[(".indexOf(next) >= 0 ? 1 : "}])".indexOf(next) >= 0 ? -1 : 0;
      }
    }
    throw lines.error(
        "the attributes "
            + Lines.quote(dictionary)
            + " do not close. Complete the line, or remove it.");
  }

  private static String bare(String printed) {
    String text = printed.strip();
    if (text.length() > 1 && (text.charAt(0) == '\'' || text.charAt(0) == '"')) {
      return text.substring(1, text.length() - 1);
    }
    if (text.endsWith(")")) {
      Matcher wrapped = WRAPPED.matcher(text);
      return wrapped.matches() ? wrapped.group(1) : text;
    }
    return text.equals("None") ? "" : text;
  }
}
