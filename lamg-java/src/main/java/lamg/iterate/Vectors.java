package lamg.iterate;

import lamg.error.InputException;
import lamg.kernel.Kernels;
import lamg.kernel.Team;

/** Checks callers' vectors, and moves them in and out of panels. */
public final class Vectors {
  /** Fewer columns than this are solved faster one by one than as a padded panel. */
  private static final int MIN_PANEL_COLUMNS = 3;

  /** About what a solve keeps per node of a panel, on all levels together. */
  private static final long PANEL_BYTES_PER_NODE = 20L * Kernels.PANEL * Double.BYTES;

  private Vectors() {}

  /** The width at which to take the next of this many remaining columns. */
  public static int width(int columns, int nodes) {
    boolean fits =
        PANEL_BYTES_PER_NODE * nodes < Runtime.getRuntime().maxMemory() / 2
            && nodes < Integer.MAX_VALUE / (2 * Kernels.PANEL);
    return columns >= MIN_PANEL_COLUMNS && fits && Kernels.vectorized() ? Kernels.PANEL : 1;
  }

  /** The 2-norm of a vector that must have one finite value per {@code unit}. */
  public static double checkedNorm(double[] values, int length, String name, String unit) {
    if (values.length != length) {
      throw new InputException(
          "%s has %d values, but the matrix has %d %ss. Give one value per %s."
              .formatted(name, values.length, length, unit, unit));
    }
    double square = squares(values, 1);
    if (square > 1e-280 && square < 1e280) {
      return Math.sqrt(square);
    }
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(
            "%s holds %s at %s %d. Every value must be finite."
                .formatted(name, values[i], unit, i));
      }
      largest = Math.max(largest, Math.abs(values[i]));
    }
    double norm = largest * Math.sqrt(squares(values, 1 / largest));
    if (!Double.isFinite(norm * Math.sqrt(length))) {
      throw new InputException(name + " adds up to more than a double holds. Scale it down.");
    }
    return norm;
  }

  /** The power of two that brings a norm near 1. */
  public static double unitScale(double norm) {
    return norm == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(norm));
  }

  /** A coefficient over an energy, or 0 for a direction that has none and so leads nowhere. */
  public static double quotient(double product, double energy) {
    return energy > 0 ? product / energy : 0;
  }

  private static double squares(double[] values, double scale) {
    double sum = 0;
    for (double value : values) {
      sum += (scale * value) * (scale * value);
    }
    return sum;
  }

  /** Interleaves columns, each times its scale, into a panel. A null column is zeros. */
  public static void interleave(double[][] columns, double[] scales, double[] panel, Team team) {
    int width = columns.length;
    team.forTiles(
        panel.length / width,
        width,
        (part, from, to) -> {
          for (int k = 0; k < width; k++) {
            double[] column = columns[k];
            double scale = scales[k];
            for (int u = from; u < to; u++) {
              panel[u * width + k] = column == null ? 0 : scale * column[u];
            }
          }
        });
  }

  /** Copies a panel into columns, each divided by its scale. A null column is left out. */
  public static void separate(double[] panel, double[] scales, double[][] columns, Team team) {
    int width = columns.length;
    team.forTiles(
        panel.length / width,
        width,
        (part, from, to) -> {
          for (int k = 0; k < width; k++) {
            double[] column = columns[k];
            double factor = 1 / scales[k];
            for (int u = from; column != null && u < to; u++) {
              column[u] = factor * panel[u * width + k];
            }
          }
        });
  }

  /** The inner product of the first rows of two vectors or panels, per column. */
  public static double[] dots(double[] x, double[] y, int rows, int width) {
    var dots = new double[width];
    for (int k = 0; k < width; k++) {
      double sum = 0;
      for (int at = k; at < rows * width; at += width) {
        sum += x[at] * y[at];
      }
      dots[k] = sum;
    }
    return dots;
  }
}
