package lamg.solver;

import java.util.function.Consumer;
import lamg.error.InputException;

/** The options of one solve. Immutable: each {@code with} method returns a changed copy. */
public final class SolveOptions {
  private static final SolveOptions DEFAULTS = new SolveOptions();

  private double tol = 1e-8;
  private int maxiter = 500;
  private boolean project;
  private double[][] x0;
  private double[][] sums;
  private Progress progress = Progress.NONE;
  private Consumer<double[][]> callback;

  private SolveOptions() {}

  private SolveOptions(SolveOptions other) {
    tol = other.tol;
    maxiter = other.maxiter;
    project = other.project;
    x0 = other.x0;
    sums = other.sums;
    progress = other.progress;
    callback = other.callback;
  }

  /** A tolerance of 1e-8 within 500 iterations, from zero. */
  public static SolveOptions defaults() {
    return DEFAULTS;
  }

  /** The bound on {@code |b - A x| / |b|}, column by column. 0 asks for all that doubles allow. */
  public SolveOptions withTol(double value) {
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new InputException("tol is " + value + ". Give a small positive number, such as 1e-8.");
    }
    var copy = new SolveOptions(this);
    copy.tol = value;
    return copy;
  }

  /** The most iterations. */
  public SolveOptions withMaxiter(int value) {
    if (value < 0) {
      throw new InputException("maxiter is " + value + ". Give 0 or more.");
    }
    var copy = new SolveOptions(this);
    copy.maxiter = value;
    return copy;
  }

  /** Whether to give the least-squares answer where b does not sum to zero, instead of an error. */
  public SolveOptions withProject(boolean value) {
    var copy = new SolveOptions(this);
    copy.project = value;
    return copy;
  }

  /** Where to start: one vector per column of b, or one for all. */
  public SolveOptions withX0(double[]... columns) {
    var copy = new SolveOptions(this);
    copy.x0 = cloneAll(columns);
    return copy;
  }

  /** The sum of x on each singular component: one array per column of b, or one for all. */
  public SolveOptions withSums(double[]... columns) {
    var copy = new SolveOptions(this);
    copy.sums = cloneAll(columns);
    return copy;
  }

  /** Who hears of each iteration. A wide block is solved eight columns at a time. */
  public SolveOptions withProgress(Progress listener) {
    var copy = new SolveOptions(this);
    copy.progress = listener;
    return copy;
  }

  /** Who gets the columns of x after each iteration. */
  public SolveOptions withCallback(Consumer<double[][]> listener) {
    var copy = new SolveOptions(this);
    copy.callback = listener;
    return copy;
  }

  private static double[][] cloneAll(double[][] columns) {
    double[][] copy = new double[columns.length][];
    for (int k = 0; k < copy.length; k++) {
      copy[k] = columns[k].clone();
    }
    return copy;
  }

  /** The bound on the relative residual. */
  public double tol() {
    return tol;
  }

  /** The most iterations. */
  public int maxiter() {
    return maxiter;
  }

  /** Whether an inconsistent b gets the least-squares answer. */
  public boolean project() {
    return project;
  }

  Progress progress() {
    return progress;
  }

  Consumer<double[][]> callback() {
    return callback;
  }

  double[] x0(int column, int columns) {
    return pick("x0", x0, column, columns);
  }

  double[] sums(int column, int columns) {
    return pick("sums", sums, column, columns);
  }

  private static double[] pick(String name, double[][] given, int column, int columns) {
    if (given == null) {
      return null;
    }
    if (given.length != 1 && given.length != columns) {
      throw new InputException(
          "%s has %d columns, but b has %d. Give one for each, or one for all."
              .formatted(name, given.length, columns));
    }
    return given[given.length == 1 ? 0 : column];
  }

  @Override
  public String toString() {
    return "SolveOptions[tol="
        + tol
        + ", maxiter="
        + maxiter
        + ", project="
        + project
        + (x0 == null ? "" : ", x0")
        + (sums == null ? "" : ", sums")
        + "]";
  }
}
