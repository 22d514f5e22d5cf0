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

  /** A forward Gauss-Seidel sweep from zero: solves {@code (D - L) y = r}, in place if asked. */
  void forward(Tile tile, double[] r, double[] y);

  /** {@code s += X z}. */
  void addSeam(Tile tile, double[] z, double[] s);

  /**
   * Adds each row of {@code U y + X y}, the residual of the forward sweep, to its target in {@code
   * coarse} and to SQUARE. A tile on a seam takes {@code X y} from {@code s}.
   */
  void restrict(Tile tile, double[] y, double[] s, int[] target, double[] coarse, double[] dots);

  /**
   * A backward sweep that starts from {@code y + z} and ends in {@code z}. A tile on a seam takes
   * {@code X (y + z)} from {@code s}. Leaves {@code s = U z}, and adds to ENERGY (but for the
   * seam), to SLOPE and to COUPLING with {@code (D - L) q}. None of these needs a product with A,
   * since L is the transpose of U. Entries are read last first, as the prefetcher expects.
   */
  void backward(Tile tile, double[] y, double[] z, double[] s, double[] q, double[] dots);

  /** Adds {@code X z} to {@code s}, and takes {@code z'Xz} from ENERGY. */
  void closeSeam(Tile tile, double[] z, double[] s, double[] dots);

  /**
   * Takes a step in the forward sweep's terms (Eisenstat's trick): {@code q = (D - L) \ A z + beta
   * q}, then {@code y -= alpha q}. Uses up {@code s = (U + X) z}.
   */
  void descend(Tile tile, Step step, double[] z, double[] s, double[] q, double[] y);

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

  /** {@code p = z + beta p}, then {@code x += alpha (p - q)}. */
  void advance(Step step, double[] z, double[] p, double[] q, double[] x, int from, int to);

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
