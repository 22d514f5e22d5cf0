package lamg.io.text;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the row that names a table's columns. Whatever stands above it is dropped as a title, so
 * the search ends at the first row that looks like data.
 */
public final class Header {
  /** The most rows of title and export details above a header. */
  private static final int DEEPEST = 50;

  /** So many numbers after a name are a row of a matrix, and no part of a title. */
  private static final int WIDE = 20;

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  private Header() {}

  /** Tells a header by its words. */
  public interface Vocabulary {
    /** Whether a row can hardly be anything else. */
    boolean isSure(List<String> row, Sample below);

    /** Whether it is a header if no row of its width stands above it. */
    boolean isLikely(List<String> row, Sample below);

    /** Whether the words of a comment above the rows should serve as their header. */
    default boolean isCommented(List<String> words, Sample below) {
      return words.size() == 2 && isSure(words, below);
    }
  }

  /** The header's place in the sample, or -1. The user may have stated whether there is one. */
  public static int find(Sample sample, Boolean stated, Vocabulary vocabulary) {
    if (Boolean.FALSE.equals(stated) || sample.isEmpty()) {
      return -1;
    }
    int known = known(sample, vocabulary);
    if (known >= 0) {
      return known;
    }
    int at = 0;
    int width = sample.width();
    while (sample.row(at).size() != width && !Numbers.isNumber(sample.row(at).get(0))) {
      at++;
    }
    List<String> row = sample.row(at);
    Sample below = sample.from(at + 1);
    return stated != null || standsOut(row, below) || isFrameHeader(row) ? at : -1;
  }

  /**
   * The place of a row that the vocabulary knows, or -1; if it can be, one of the table's width.
   */
  static int known(Sample sample, Vocabulary vocabulary) {
    int width = sample.width();
    int likely = -1;
    int misfit = -1;
    boolean topmost = true;
    for (int at = 0; at < Math.min(sample.size(), DEEPEST); at++) {
      List<String> row = sample.row(at);
      Sample below = sample.from(at + 1);
      if (vocabulary.isSure(row, below)) {
        if (row.size() == width) {
          return at;
        }
        misfit = at;
      } else if (topmost && vocabulary.isLikely(row, below)) {
        // It may yet turn out to be part of a title, above a header that is sure.
        topmost = row.size() != width;
        likely = topmost ? likely : at;
        misfit = topmost ? at : misfit;
      } else if (row.size() > 1
          && row.stream().skip(row.size() > WIDE ? 1 : 0).allMatch(Numbers::isNumber)) {
        break;
      } else if (row.size() == width) {
        topmost = false;
        if (Numbers.isNumber(row.get(0)) || recursAsData(row.get(0), below, vocabulary)) {
          break;
        }
      }
    }
    return likely >= 0 ? likely : misfit;
  }

  private static boolean recursAsData(String name, Sample below, Vocabulary vocabulary) {
    return !name.isEmpty()
        && IntStream.range(0, below.size())
            .anyMatch(
                at ->
                    below.row(at).contains(name)
                        && !vocabulary.isSure(below.row(at), below.from(at + 1)));
  }

  /** Words, none used again, above numbers. One of two columns is too few: "a b" above "c 1". */
  public static boolean standsOut(List<String> row, Sample below) {
    if (row.stream().anyMatch(Numbers::isNumber)) {
      // As in "a,b,2020". Between spaces that may be a title.
      return below.dialect().delimiter() != Dialect.SPACES
          && below.size() > 2
          && IntStream.of(0, 1)
              .allMatch(
                  at ->
                      at < row.size()
                          && row.get(at).matches("\\p{L}.*")
                          && below.all(at, Numbers::isNumber));
    }
    long numeric =
        IntStream.range(0, row.size()).filter(at -> below.all(at, Numbers::isNumber)).count();
    return numeric >= (row.size() > 2 ? 1 : 2) && !recurs(row, below);
  }

  /** Whether any name in a row is used again. */
  public static boolean recurs(List<String> row, Sample below) {
    var names = new HashSet<>(row);
    return below.any(name -> !name.isEmpty() && names.contains(name));
  }

  /** What a data frame writes above its index and columns that have no names: ",0,1,2". */
  private static boolean isFrameHeader(List<String> row) {
    int levels = 0;
    while (levels < row.size() && row.get(levels).matches("|level_\\d")) {
      levels++;
    }
    int first = levels;
    return first > 0
        && IntStream.range(first, row.size())
            .allMatch(at -> row.get(at).equals(String.valueOf(at - first)));
  }

  /** A name without case, spaces and punctuation. */
  public static String word(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** The first column whose name is one of the words in a pattern, or -1. */
  public static int column(List<String> header, Pattern words) {
    for (int at = 0; at < header.size(); at++) {
      if (words.matcher(word(header.get(at))).matches()) {
        return at;
      }
    }
    return -1;
  }
}
