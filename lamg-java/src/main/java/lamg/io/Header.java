package lamg.io;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the row that names a table's columns. Whatever stands above it is dropped as a title, so
 * the search ends at the first row that looks like data.
 */
final class Header {
  /** The most rows of title and export details above a header. */
  private static final int DEEPEST = 50;

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  private Header() {}

  /** Tells a header by its words. */
  interface Vocabulary {
    /** Whether a row can hardly be anything else. */
    boolean isSure(List<String> row, Sample below);

    /** Whether it is a header if no row of its width stands above it. */
    boolean isLikely(List<String> row, Sample below);
  }

  /** The header's place in the sample, or -1. The user may have stated whether there is one. */
  static int find(Sample sample, Boolean stated, Vocabulary vocabulary) {
    if (Boolean.FALSE.equals(stated) || sample.isEmpty()) {
      return -1;
    }
    int known = known(sample, vocabulary);
    if (known >= 0) {
      return known;
    }
    int at = 0;
    while (sample.row(at).size() != sample.width() && !Numbers.isNumber(sample.row(at).get(0))) {
      at++;
    }
    List<String> row = sample.row(at);
    return stated != null || standsOut(row, sample.from(at + 1)) || isFrameHeader(row) ? at : -1;
  }

  /**
   * The place of a row that the vocabulary knows, or -1; if it can be, one of the table's width.
   */
  static int known(Sample sample, Vocabulary vocabulary) {
    int width = sample.width();
    int misfit = -1;
    boolean topmost = true;
    for (int at = 0; at < Math.min(sample.size(), DEEPEST); at++) {
      List<String> row = sample.row(at);
      Sample below = sample.from(at + 1);
      if (vocabulary.isSure(row, below) || (topmost && vocabulary.isLikely(row, below))) {
        if (row.size() == width) {
          return at;
        }
        misfit = at;
      } else if (row.size() > 1 && row.stream().allMatch(Numbers::isNumber)) {
        break;
      } else if (row.size() == width) {
        topmost = false;
        if (Numbers.isNumber(row.get(0)) || recurs(row.get(0), below, vocabulary)) {
          break;
        }
      }
    }
    return misfit;
  }

  private static boolean recurs(String name, Sample below, Vocabulary vocabulary) {
    return !name.isEmpty()
        && IntStream.range(0, below.size())
            .anyMatch(
                at ->
                    below.row(at).contains(name)
                        && !vocabulary.isSure(below.row(at), below.from(at + 1)));
  }

  /** Words, none used again, above numbers. One of two columns is too few: "a b" above "c 1". */
  private static boolean standsOut(List<String> row, Sample below) {
    if (row.stream().anyMatch(Numbers::isNumber)) {
      return false;
    }
    long numeric =
        IntStream.range(0, row.size()).filter(at -> below.all(at, Numbers::isNumber)).count();
    return numeric >= (row.size() > 2 ? 1 : 2)
        && !below.any(name -> !name.isEmpty() && row.contains(name));
  }

  /** What a data frame writes above its index and columns that have no names: ",0,1,2". */
  private static boolean isFrameHeader(List<String> row) {
    return row.get(0).isEmpty()
        && IntStream.range(1, row.size())
            .allMatch(at -> row.get(at).equals(String.valueOf(at - 1)));
  }

  /** A name without case, spaces and punctuation. */
  static String word(String name) {
    return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** The first column whose name is one of the words in a pattern, or -1. */
  static int column(List<String> header, Pattern words) {
    for (int at = 0; at < header.size(); at++) {
      if (words.matcher(word(header.get(at))).matches()) {
        return at;
      }
    }
    return -1;
  }
}
