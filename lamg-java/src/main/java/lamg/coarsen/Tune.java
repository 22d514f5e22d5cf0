package lamg.coarsen;

/** Reads a trial value of a constant from a system property. */
public final class Tune {
  private Tune() {}

  /** The property's value, or the default. */
  public static double get(String name, double value) {
    String text = System.getProperty(name);
    return text == null ? value : Double.parseDouble(text);
  }
}
