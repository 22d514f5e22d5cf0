package lamg.io.text;

/** The limits on text that is made of nested parts and not of lines: XML, JSON and GML. */
public final class Nested {
  /** Graphs nest five to ten deep, and drawings in them a few dozen. */
  public static final int MAX_DEPTH = 200;

  /** The characters of one tag, name or value, which a parser holds in memory. */
  public static final int MAX_TOKEN = 4_000_000;

  public static final String TOO_DEEP =
      "the nesting is deeper than the limit of " + MAX_DEPTH + ". Save the graph without it.";

  public static final String TOO_LONG =
      "a tag or value is longer than the limit of "
          + MAX_TOKEN
          + " characters. Check its quotes, or save the graph without it.";

  private static final int BRIEF = 160;

  private Nested() {}

  /** A parser's own message, fit to stand within one of ours. */
  public static String brief(String message) {
    String text = message.length() > BRIEF ? message.substring(0, BRIEF) + "..." : message;
    return Lines.printable(text.strip().replaceFirst("(?<!\\.)\\.$", ""));
  }
}
