package lamg.kernel;

/**
 * Matrix-free kernels for the five-point Laplacian with unit weights on a periodic grid whose sides
 * are even. Vectors are stored row by row, and each method works on one row, or one coarse row.
 *
 * <p>The constants count additions and multiplications per fine point, as the loops here do them.
 */
@Internal
public record PeriodicGrid(int rows, int columns) {
  /** Four additions and a multiplication. */
  public static final double SWEEP_OPERATIONS = 5;

  /** Sixteen for the residual of a block of four points, and an addition at each to correct it. */
  public static final double CONSTANT_TRANSFER_OPERATIONS = 16 / 4.0 + 1;

  /** Six for the residual; per block of four points, nine to weight it and ten to correct. */
  public static final double LINEAR_TRANSFER_OPERATIONS = 6 + 9 / 4.0 + 10 / 4.0;

  /** The number of points. */
  public int points() {
    return rows * columns;
  }

  /** The grid with half as many points along each side. */
  public PeriodicGrid coarser() {
    return new PeriodicGrid(rows / 2, columns / 2);
  }

  private int start(int row) {
    return (row < 0 ? row + rows : row >= rows ? row - rows : row) * columns;
  }

  /** Solves for the points of a row whose coordinates sum to {@code color}, modulo 2. */
  public void relax(double[] x, double[] f, int row, int color) {
    int at = start(row);
    int up = start(row - 1);
    int down = start(row + 1);
    int last = columns - 1;
    int first = (row + color) & 1;
    for (int j = 2 - first; j < last; j += 2) {
      x[at + j] = 0.25 * (f[at + j] + x[up + j] + x[down + j] + x[at + j - 1] + x[at + j + 1]);
    }
    int end = first * last;
    double beside = first == 0 ? x[at + last] + x[at + 1] : x[at + last - 1] + x[at];
    x[at + end] = 0.25 * (f[at + end] + x[up + end] + x[down + end] + beside);
  }

  /** Writes one row of {@code f - A x} to the start of {@code r}. */
  public void residual(double[] x, double[] f, int row, double[] r) {
    int at = start(row);
    int up = start(row - 1);
    int down = start(row + 1);
    double left = x[at + columns - 1];
    double center = x[at];
    for (int j = 0; j < columns; j++) {
      double right = x[j + 1 < columns ? at + j + 1 : at];
      r[j] = f[at + j] + (x[up + j] + x[down + j] + (left + right) - 4 * center);
      left = center;
      center = right;
    }
  }

  /** Sums {@code f - A x} over each block of 2 by 2 points, in which the inner edges cancel. */
  public void restrictBySums(double[] x, double[] f, int coarseRow, double[] coarse) {
    int top = start(2 * coarseRow);
    int bottom = top + columns;
    int up = start(2 * coarseRow - 1);
    int down = start(2 * coarseRow + 2);
    int out = coarseRow * (columns / 2);
    for (int j = 0; j < columns; j += 2) {
      int left = j > 0 ? j - 1 : columns - 1;
      int right = j + 2 < columns ? j + 2 : 0;
      double source = f[top + j] + f[top + j + 1] + (f[bottom + j] + f[bottom + j + 1]);
      double inside = x[top + j] + x[top + j + 1] + (x[bottom + j] + x[bottom + j + 1]);
      double across = x[up + j] + x[up + j + 1] + (x[down + j] + x[down + j + 1]);
      double along = x[top + left] + x[top + right] + (x[bottom + left] + x[bottom + right]);
      coarse[out + j / 2] = source + (across + along - 2 * inside);
    }
  }

  /** Adds each value of a coarse row to its block of 2 by 2 points. */
  public void correctByConstants(double[] x, int coarseRow, double[] coarse) {
    int top = start(2 * coarseRow);
    int bottom = top + columns;
    int in = coarseRow * (columns / 2);
    for (int j = 0; j < columns; j += 2) {
      double correction = coarse[in + j / 2];
      x[top + j] += correction;
      x[top + j + 1] += correction;
      x[bottom + j] += correction;
      x[bottom + j + 1] += correction;
    }
  }

  /** Full weighting of three rows of residuals, times 4 for the coarse grid's doubled spacing. */
  public void restrictByFullWeighting(
      double[] above, double[] middle, double[] below, int coarseRow, double[] coarse) {
    int out = coarseRow * (columns / 2);
    int last = columns - 1;
    double left = middle[last] + 0.5 * (above[last] + below[last]);
    for (int j = 0; j < columns; j += 2) {
      double center = middle[j] + 0.5 * (above[j] + below[j]);
      double right = middle[j + 1] + 0.5 * (above[j + 1] + below[j + 1]);
      coarse[out + j / 2] = center + 0.5 * (left + right);
      left = right;
    }
  }

  /** Adds the bilinear interpolant to the fine row on a coarse row, and to the one below it. */
  public void correctBilinearly(double[] x, int coarseRow, double[] coarse) {
    int top = start(2 * coarseRow);
    int bottom = top + columns;
    int half = columns / 2;
    int in = coarseRow * half;
    int next = (coarseRow + 1) % (rows / 2) * half;
    double onLeft = coarse[in];
    double belowLeft = 0.5 * (onLeft + coarse[next]);
    for (int j = 0; j < half; j++) {
      int right = j + 1 < half ? j + 1 : 0;
      double onRight = coarse[in + right];
      double belowRight = 0.5 * (onRight + coarse[next + right]);
      x[top + 2 * j] += onLeft;
      x[top + 2 * j + 1] += 0.5 * (onLeft + onRight);
      x[bottom + 2 * j] += belowLeft;
      x[bottom + 2 * j + 1] += 0.5 * (belowLeft + belowRight);
      onLeft = onRight;
      belowLeft = belowRight;
    }
  }
}
