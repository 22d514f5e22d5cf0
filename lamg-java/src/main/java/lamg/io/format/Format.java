package lamg.io.format;

import java.util.List;
import lamg.io.edges.Listing;

/** A file format: its names, three ways to tell it in falling order of trust, and its reader. */
abstract class Format {
  final String name;
  final String title;
  final List<String> suffixes;

  /**
   * Describes a format.
   *
   * @param name as the option {@code format} spells it
   * @param title as people do
   * @param suffixes how its files' names end; the option takes these too
   */
  Format(String name, String title, String... suffixes) {
    this.name = name;
    this.title = title;
    this.suffixes = List.of(suffixes);
  }

  /** Whether the file's first characters say that it is in this format. */
  boolean isMarked(Reading file) {
    return false;
  }

  /** Whether the file's name does. */
  boolean isNamed(Reading file) {
    return suffixes.contains(file.suffix());
  }

  /** Whether its first rows have this format's shape. */
  boolean resembles(Reading file) {
    return false;
  }

  /** Whether a file that is called CSV may have that shape. */
  boolean isTable() {
    return false;
  }

  /** Which options say where to look in a file of this format. */
  Choices choices() {
    return Choices.NONE;
  }

  enum Choices {
    NONE,
    COLUMNS,
    ATTRIBUTES
  }

  abstract Listing read(Reading file);
}
