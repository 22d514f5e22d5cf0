package lamg.io.edges;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import lamg.io.text.Header;
import lamg.io.text.Lines;

/** What the name of a column or attribute says of whether its numbers are weights. */
public final class WeightWords {
  private static final Pattern WEIGHT =
      Pattern.compile(
          "(edge|link|tie|connection)?(weights?|wt|wgt|conductances?)|w|gewicht(ung)?|poids|peso");

  private static final Pattern TIME =
      Pattern.compile(
          "(.* )?(t|ts|time ?stamp|unix ?(ts|time)|epoch|date(time)?|year|month|day)|time");

  private static final Pattern LABEL =
      Pattern.compile(
          "(.* )?(u?id|key|index|idx|no|nr|label|name|type|kind|class|group|layer|category|colou?r"
              + "|lat|lon|latitude|longitude|directed)( \\d)?|unnamed.*|");

  private WeightWords() {}

  /** Whether it is another word for the weight, perhaps with a unit in brackets. */
  public static boolean isWeight(String name) {
    return WEIGHT.matcher(Header.word(name.replaceFirst("[(\\[].*", ""))).matches();
  }

  private static boolean isTime(String name) {
    return TIME.matcher(spaced(name)).matches();
  }

  /** Whether numbers of this name could be meant as weights, as years and keys are not. */
  public static boolean mayBeWeight(String name) {
    return !isTime(name) && !LABEL.matcher(spaced(name)).matches();
  }

  private static String spaced(String name) {
    return name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\p{N}]++", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  /** The doubt about numbers that were passed over; {@code option} would choose the likeliest. */
  public static String unused(List<String> names, String option) {
    return ("the numbers in %s may be weights, but were not taken as such: each edge weighs 1."
            + " Pass weight=%s to use them, or weight=False to go without.")
        .formatted(Report.list(names), option);
  }

  /** The likeliest of these names. */
  public static String likeliest(List<String> names) {
    for (String words :
        List.of(".*weight.*", ".*(combined|strength).*", ".*(value|score|count|freq).*")) {
      for (String name : names) {
        if (Header.word(name).matches(words)) {
          return name;
        }
      }
    }
    return names.get(0);
  }

  /** A name in quotes, if it can be typed so in Python and in a shell; else null. */
  public static String typed(String name) {
    return name.matches("[\\p{L}\\p{N} _.,:/()+-]{1,60}") ? Lines.quote(name) : null;
  }
}
