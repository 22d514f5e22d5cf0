package lamg.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import lamg.iterate.OptionValues;
import lamg.kernel.Internal;

/**
 * The options of a set-up. None is needed. Immutable: each {@code with} method returns a changed
 * copy. An option is declared here alone; Python and the shell pass it by name.
 */
public final class Options {
  private static final Options DEFAULTS = new Options(Map.of());

  /** More parts than this only add seams. */
  private static final int MAX_THREADS = 1024;

  /** The options that were set, checked, by name. */
  private final Map<String, Object> values;

  private Options(Map<String, Object> values) {
    this.values = values;
  }

  /** The default preset, seed 0, and a thread per processor. */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** Sets an option by its name in Python. */
  public Options with(String name, Object value) {
    Object checked =
        switch (name) {
          case "preset" ->
              OptionValues.choice(name, value, "default", "multigrid", "direct", "paper");
          case "solves" -> OptionValues.integer(name, value, 1, Long.MAX_VALUE);
          case "indefinite" -> OptionValues.flag(name, value);
          case "seed" -> OptionValues.integer(name, value, Long.MIN_VALUE, Long.MAX_VALUE);
          case "threads" -> OptionValues.integer(name, value, 1, MAX_THREADS);
          case "B" -> OptionValues.vector(name, value);
          default -> Methods.checkSetting(name, value);
        };
    Map<String, Object> copy = new TreeMap<>(values);
    copy.put(name, checked);
    return new Options(copy);
  }

  /**
   * Narrows the choice of method: "default", "multigrid" for no factor, "direct" for a factor, or
   * "paper" for the published algorithm.
   */
  public Options withPreset(String preset) {
    return with("preset", preset);
  }

  /**
   * Says how many right-hand sides will come. It moves the choice of method, never the accuracy.
   */
  public Options withSolves(long solves) {
    return with("solves", solves);
  }

  /** Allows a symmetric matrix with negative eigenvalues, which is then factored. */
  public Options withIndefinite(boolean indefinite) {
    return with("indefinite", indefinite);
  }

  /** Seeds the test vectors. The same input, seed and thread count give the same bits. */
  public Options withSeed(long seed) {
    return with("seed", seed);
  }

  /** Divides the work among this many threads. */
  public Options withThreads(int threads) {
    return with("threads", threads);
  }

  /** Gives a known near-null vector, Python's {@code B}. */
  public Options withNearNull(double[] vector) {
    return with("B", vector);
  }

  /** The options for the rows and columns of these nodes alone. */
  @Internal
  public Options restrictedTo(int[] nodes) {
    Map<String, Object> copy = new TreeMap<>(values);
    double[] whole = (double[]) copy.remove("B");
    if (whole != null && Arrays.stream(nodes).anyMatch(node -> whole[node] != 0)) {
      copy.put("B", Arrays.stream(nodes).mapToDouble(node -> whole[node]).toArray());
    }
    return new Options(copy);
  }

  /** The algorithm's name. */
  public String preset() {
    return (String) values.getOrDefault("preset", "default");
  }

  /** How many right-hand sides are expected. */
  public long solves() {
    return (Long) values.getOrDefault("solves", 1L);
  }

  /** Whether negative eigenvalues are allowed. */
  public boolean indefinite() {
    return (Boolean) values.getOrDefault("indefinite", false);
  }

  /** The seed of the test vectors. */
  public long seed() {
    return (Long) values.getOrDefault("seed", 0L);
  }

  /** The number of threads that share the work. */
  public int threads() {
    Long threads = (Long) values.get("threads");
    return threads == null ? Runtime.getRuntime().availableProcessors() : threads.intValue();
  }

  /** The near-null vector, or null. */
  double[] nearNull() {
    return (double[]) values.get("B");
  }

  /** The options that were set, by name. */
  Map<String, Object> given() {
    return values;
  }

  @Override
  public String toString() {
    Map<String, Object> shown = new TreeMap<>(values);
    shown.putAll(Map.of("preset", preset(), "seed", seed(), "threads", threads()));
    shown.computeIfPresent("B", (name, vector) -> ((double[]) vector).length + " values");
    String text = shown.toString();
    return "Options[" + text.substring(1, text.length() - 1) + "]";
  }
}
