package lamg.kernel;

/**
 * The hot loops of a solve, on one vector or on a panel of interleaved ones. Coefficients come one
 * per column. Inner products are added to {@code dots}, column by column, each from its own offset.
 * Implementations differ in speed alone: they add in the same order, and give the same bits.
 */
public interface RowKernels {
  /** Offset in {@code dots} of a direction's product with A times itself. */
  int ENERGY = 0;

  /** Offset of a direction's product with the residual. */
  int SLOPE = Kernels.PANEL;

  /** Offset of a direction's product with A times the previous direction. */
  int COUPLING = 2 * Kernels.PANEL;

  /** Offset of the residual's squared norm. */
  int SQUARE = 3 * Kernels.PANEL;

  /** The length of {@code dots}, with a cache line to spare between two threads'. */
  int DOTS = 5 * Kernels.PANEL;

  /** The number of interleaved columns. */
  int width();

  /** A forward Gauss-Seidel sweep from zero: solves {@code (D - L) z = r}. */
  void forward(Tile tile, double[] r, double[] z);

  /** Adds each row of {@code U z}, the residual of that sweep, to its target in {@code coarse}. */
  void restrict(Tile tile, double[] z, int[] target, double[] coarse);

  /** Adds each row of {@code X z} to its target in {@code y}, or to its own row if that is null. */
  void addSeam(Tile tile, double[] z, int[] target, double[] y);

  /**
   * A backward sweep with right-hand side {@code rhs}, which may be {@code s}. Leaves {@code s = (D
   * - U) z}, and adds to ENERGY (but for the seam), SLOPE with {@code r} and COUPLING with {@code
   * ap}. None of these needs a product with A, since {@code z'Lz = z'Uz}.
   */
  void backward(
      Tile tile, double[] rhs, double[] z, double[] s, double[] r, double[] ap, double[] dots);

  /** Takes {@code X z} from {@code s}, and {@code z'Xz} from ENERGY. */
  void subtractSeam(Tile tile, double[] z, double[] s, double[] dots);

  /**
   * One pass over L that ends a step and begins the next: {@code ap = (s - L z) + beta ap}, {@code
   * r -= alpha ap} with its SQUARE, and the forward sweep for the new {@code r} into {@code s}.
   */
  void descend(
      Tile tile, Step step, double[] z, double[] s, double[] ap, double[] r, double[] dots);

  /** Passes each pivot's share of {@code b} on to its neighbours. */
  void eliminate(Pivots pivots, double[] b);

  /** Recovers the pivots' values from their neighbours', last first. */
  void substitute(Pivots pivots, double[] b, double[] x);

  /** {@code y[u] = x[source[u]]}. */
  void gather(int[] source, double[] x, double[] y, int from, int to);

  /** {@code y[u] += x[source[u]]}. */
  void interpolate(int[] source, double[] x, double[] y, int from, int to);

  /** {@code y = a y + c x}. */
  void combine(double[] a, double[] y, double[] c, double[] x, int from, int to);

  /** {@code p = z + beta p}, then {@code x += alpha p}. */
  void advance(Step step, double[] z, double[] p, double[] x, int from, int to);

  /** {@code y = A x}, adding {@code x'y} to ENERGY. */
  void multiply(ExactRows a, double[] x, double[] y, double[] dots, int from, int to);

  /** {@code r -= alpha ap} with its SQUARE, adding {@code r' inverse r} to SLOPE. */
  void jacobiResidual(
      Step step, double[] inverse, double[] ap, double[] r, double[] dots, int from, int to);

  /** {@code x += alpha p}, then {@code p = inverse r + beta p}. */
  void jacobiDirection(
      Step step, double[] inverse, double[] r, double[] p, double[] x, int from, int to);

  /**
   * The coefficients of one step of conjugate gradients, per column.
   *
   * @param alpha the length of the step
   * @param beta the share of the previous direction in the new one
   */
  record Step(double[] alpha, double[] beta) {
    /** Zeros, to be filled in. */
    public Step(int width) {
      this(new double[width], new double[width]);
    }
  }
}
