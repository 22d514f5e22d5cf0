package lamg.io.text;

import java.text.Normalizer;
import java.util.regex.Pattern;
import lamg.io.text.Dialect.Decimal;

/**
 * Numbers as spreadsheets and locales spell them: decimal commas, grouped thousands, Fortran's
 * exponents, typographic minus signs. Slow, and asked only about what {@link DecimalParser} leaves.
 */
public final class Numbers {
  private static final String EXPONENT = "([eE][-+]?\\d++)?";
  private static final Pattern POINT = spelling("\\.", ",");
  private static final Pattern COMMA = spelling(",", "\\.");
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(inity)?");
  private static final Pattern MISSING = Pattern.compile("(?i)nan?|#?n/a|<na>|null|none|-");
  private static final Pattern FORTRAN = Pattern.compile("(?<=[\\d.])[dD](?=[-+]?\\d)");

  private Numbers() {}

  private static Pattern spelling(String point, String thousands) {
    String whole = "([1-9]\\d{0,2}([" + thousands + " '\u2019]\\d{3})++|\\d++)";
    return Pattern.compile("[-+]?(%s(%s\\d*+)?|%2$s\\d++)%s".formatted(whole, point, EXPONENT));
  }

  /** The number that a text spells in this dialect; NaN if none, or if it could be two. */
  public static double parse(String typed, Dialect dialect) {
    boolean pointIsSafe =
        dialect.decimal() == Decimal.UNKNOWN || dialect.decimal() == Decimal.POINT;
    if (pointIsSafe && isSimple(typed)) {
      return Double.parseDouble(typed);
    }
    String text = plain(typed);
    boolean point = POINT.matcher(text).matches();
    boolean comma = COMMA.matcher(text).matches();
    if (isAmbiguous(text)) {
      boolean hasPoint = text.contains(".");
      point =
          dialect.decimal() == Decimal.POINT || (dialect.decimal() == Decimal.UNKNOWN && hasPoint);
      comma =
          dialect.decimal() == Decimal.COMMA
              || (dialect.decimal() == Decimal.COMMA_SEEN && !hasPoint);
    }
    if (point || comma) {
      String bare = text.replaceAll(point ? "[, '\u2019]" : "[. '\u2019]", "");
      return Double.parseDouble(bare.replace(',', '.'));
    }
    return INFINITE.matcher(text).matches() ? Double.POSITIVE_INFINITY : Double.NaN;
  }

  /** Whether a text is a number in some dialect. */
  public static boolean isNumber(String typed) {
    if (isSimple(typed)) {
      return true;
    }
    String text = plain(typed);
    return POINT.matcher(text).matches() || COMMA.matcher(text).matches();
  }

  /** Whether a text is digits, perhaps after a minus sign. */
  public static boolean isInteger(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    return text.length() > first && afterDigits(text, first) == text.length();
  }

  /** Whether a text is a number as programs write it, which needs no pattern. */
  private static boolean isSimple(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    int at = afterDigits(text, first);
    if (at == first) {
      return false;
    }
    at = text.startsWith(".", at) ? afterDigits(text, at + 1) : at;
    if (text.startsWith("e-", at) || text.startsWith("e+", at)) {
      return text.length() > at + 2 && afterDigits(text, at + 2) == text.length();
    }
    return at == text.length();
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Whether a cell says that it has no value, as data frames and spreadsheets do. */
  public static boolean isMissing(String text) {
    return text.isEmpty() || (text.length() <= 4 && MISSING.matcher(text).matches());
  }

  /** Whether a text's one mark may stand before decimals as well as thousands. */
  public static boolean isAmbiguous(String text) {
    return AMBIGUOUS.matcher(text).matches();
  }

  /** What a text shows of its file's decimal mark. */
  static Decimal evidence(String typed) {
    String text = plain(typed);
    boolean point = POINT.matcher(text).matches();
    if (point == COMMA.matcher(text).matches()) {
      return Decimal.UNKNOWN;
    }
    if (point) {
      return Decimal.POINT;
    }
    return text.contains(".") ? Decimal.COMMA : Decimal.COMMA_SEEN;
  }

  private static String plain(String typed) {
    String text = Normalizer.normalize(typed, Normalizer.Form.NFKC).strip().replace('\u2212', '-');
    return FORTRAN.matcher(text).replaceFirst("e");
  }
}
