package lamg.plot;

import java.util.Locale;

/** Writes text and numbers into HTML and SVG. */
final class Markup {
  private Markup() {}

  /** Text that stays text, in an element or an attribute. */
  static String escape(String text) {
    var safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              // Notebooks take what stands between two $ for a formula.
              if ("&<>\"'$".indexOf(c) >= 0) {
                safe.append("&#").append(c).append(';');
              } else {
                safe.appendCodePoint(allowedInXml(c) ? c : ' ');
              }
            });
    return safe.toString();
  }

  /** Formats with a decimal point, whatever the user's locale. */
  static String format(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  private static boolean allowedInXml(int c) {
    return c >= ' ' && c != 0xFFFE && c != 0xFFFF && Character.getType(c) != Character.SURROGATE;
  }
}
