package lamg.method.paper;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The settings of one set-up with the published algorithm. {@link PaperOption} lists them.
 *
 * @param seed of the test vectors
 * @param given the options that the user has set, by name
 */
public record PaperSettings(long seed, Map<String, Object> given) {
  /** The value to store for an option, if it is allowed; null if there is no such option. */
  public static Object check(String name, Object value) {
    for (PaperOption option : PaperOption.values()) {
      if (option.key().equals(name)) {
        return option.check(value);
      }
    }
    return null;
  }

  /** Whether this is the kind of energy correction. */
  boolean corrects(String kind) {
    return PaperOption.CORRECTION.of(this).equals(kind);
  }

  /** All names, for a message. */
  public static String names() {
    return Arrays.stream(PaperOption.values())
        .map(PaperOption::key)
        .collect(Collectors.joining(", "));
  }
}
