package lamg.kernel;

/**
 * The two dense products of a block eigensolver, on a run of rows of panels. A small matrix has
 * {@link Kernels#PANEL} rows of as many numbers. Every {@code at} is an index into its array.
 */
interface PanelProducts {
  /** Adds {@code transpose(x) y} to the small matrix {@code sum}. */
  void addInner(double[] x, int xAt, double[] y, int yAt, int rows, double[] sum);

  /** Adds {@code x} times the small matrix {@code factor} to {@code y}. */
  void addProduct(double[] x, int xAt, double[] factor, double[] y, int yAt, int rows);

  /** The fastest that this JVM can run. */
  static PanelProducts fastest() {
    return Kernels.vectorized()
        ? Kernels.load("VectorPanelProducts", PanelProducts.class)
        : new ScalarPanelProducts();
  }
}
