package lamg.io.text;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Characters as HTML spells them, which GML and Pajek have taken over: by number, or by name. */
public final class Entities {
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,7})|#[xX](\\p{XDigit}{1,6})|(\\w{2,6}));");

  private static final List<String> MARKS = List.of("quot", "amp", "lt", "gt", "apos", "nbsp");
  private static final String MARKED = "\"&<>'\u00A0";

  /** The letters of Latin-1, from U+00C0 on. */
  private static final List<String> LETTERS =
      List.of(
          ("Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute"
                  + " Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute"
                  + " Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil"
                  + " egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc"
                  + " otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml")
              .split(" "));

  private Entities() {}

  /** The text with its entities replaced. Unknown ones stay. */
  public static String decode(String text) {
    return text.indexOf('&') < 0
        ? text
        : ENTITY.matcher(text).replaceAll(found -> Matcher.quoteReplacement(character(found)));
  }

  private static String character(MatchResult found) {
    String name = found.group(3);
    int code;
    if (name == null) {
      code =
          found.group(1) == null
              ? Integer.parseInt(found.group(2), 16)
              : Integer.parseInt(found.group(1));
    } else if (MARKS.contains(name)) {
      code = MARKED.charAt(MARKS.indexOf(name));
    } else {
      code = LETTERS.contains(name) ? 0xC0 + LETTERS.indexOf(name) : -1;
    }
    return Character.isValidCodePoint(code) ? Character.toString(code) : found.group();
  }
}
