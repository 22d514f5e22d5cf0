package lamg.kernel;

import static lamg.kernel.Entries.column;
import static lamg.kernel.Entries.weight;

/**
 * The loops written plainly, a column at a time: the reference for the others, and what panels use
 * when Java has no Vector API.
 */
final class PlainKernels implements RowKernels {
  private final int width;

  PlainKernels(int width) {
    this.width = width;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public void forward(Tile tile, double[] r, double[] y) {
    for (int k = 0; k < width; k++) {
      for (int i = 0; i < tile.rows(); i++) {
        int at = (tile.first() + i) * width + k;
        y[at] = addRow(r[at], tile.entries(), tile.lower(), i, y, k) * tile.inverse()[i];
      }
    }
  }

  @Override
  public void addSeam(Tile tile, double[] z, double[] s) {
    for (int k = 0; k < width; k++) {
      for (int i = 0; i < tile.seam().row().length; i++) {
        s[tile.seam().row()[i] * width + k] += seamRow(tile, i, z, k);
      }
    }
  }

  @Override
  public void restrict(
      Tile tile, double[] y, double[] s, int[] target, double[] coarse, double[] dots) {
    for (int k = 0; k < width; k++) {
      double square = 0;
      for (int i = 0, u = tile.first(); i < tile.rows(); i++, u++) {
        double across = tile.onSeam() ? s[u * width + k] : 0;
        double residual = addRow(across, tile.entries(), tile.upper(), i, y, k);
        coarse[target[u] * width + k] += residual;
        square += residual * residual;
      }
      dots[SQUARE + k] += square;
    }
  }

  @Override
  public void backward(Tile tile, double[] y, double[] z, double[] s, double[] q, double[] dots) {
    for (int k = 0; k < width; k++) {
      double energy = 0;
      double slope = 0;
      double coupling = 0;
      for (int i = tile.rows() - 1; i >= 0; i--) {
        int at = (tile.first() + i) * width + k;
        double own = y[at] * Entries.invert(tile.inverse()[i]);
        double before =
            addReversed(tile.onSeam() ? own + s[at] : own, tile.entries(), tile.lower(), i, z, k);
        s[at] = addReversed(0, tile.entries(), tile.upper(), i, z, k);
        z[at] = (before + s[at]) * tile.inverse()[i];
        energy += z[at] * (before - s[at]);
        slope += before * y[at];
        coupling += before * q[at];
      }
      dots[ENERGY + k] += energy;
      dots[SLOPE + k] += slope;
      dots[COUPLING + k] += coupling;
    }
  }

  @Override
  public void closeSeam(Tile tile, double[] z, double[] s, double[] dots) {
    for (int k = 0; k < width; k++) {
      double energy = 0;
      for (int i = 0; i < tile.seam().row().length; i++) {
        int at = tile.seam().row()[i] * width + k;
        double sum = seamRow(tile, i, z, k);
        s[at] += sum;
        energy += z[at] * sum;
      }
      dots[ENERGY + k] -= energy;
    }
  }

  @Override
  public void descend(Tile tile, Step step, double[] z, double[] s, double[] q, double[] y) {
    for (int k = 0; k < width; k++) {
      for (int i = 0; i < tile.rows(); i++) {
        int at = (tile.first() + i) * width + k;
        s[at] = addRow(s[at], tile.entries(), tile.lower(), i, s, k) * tile.inverse()[i];
        q[at] = (z[at] - s[at]) + step.beta()[k] * q[at];
        y[at] -= step.alpha()[k] * q[at];
      }
    }
  }

  @Override
  public void eliminate(Pivots pivots, double[] b) {
    for (int k = 0; k < width; k++) {
      for (int i = 0; i < pivots.rows(); i++) {
        double value = b[(pivots.first() + i) * width + k] * pivots.inverse()[i];
        for (int e = pivots.start()[i]; e < pivots.start()[i + 1]; e++) {
          long entry = pivots.entries()[e];
          b[column(entry) * width + k] += weight(entry) * value;
        }
      }
    }
  }

  @Override
  public void substitute(Pivots pivots, double[] b, double[] x) {
    for (int k = 0; k < width; k++) {
      for (int i = pivots.rows() - 1; i >= 0; i--) {
        int at = (pivots.first() + i) * width + k;
        x[at] = addRow(b[at], pivots.entries(), pivots.start(), i, x, k) * pivots.inverse()[i];
      }
    }
  }

  @Override
  public void gather(int[] source, double[] x, double[] y, int from, int to) {
    for (int u = from; u < to; u++) {
      System.arraycopy(x, source[u] * width, y, u * width, width);
    }
  }

  @Override
  public void interpolate(int[] source, double[] x, double[] y, int from, int to) {
    for (int u = from; u < to; u++) {
      for (int k = 0; k < width; k++) {
        y[u * width + k] += x[source[u] * width + k];
      }
    }
  }

  @Override
  public void combine(double[] a, double[] y, double[] c, double[] x, int from, int to) {
    for (int k = 0; k < width; k++) {
      for (int at = from * width + k; at < to * width; at += width) {
        y[at] = a[k] * y[at] + c[k] * x[at];
      }
    }
  }

  @Override
  public void advance(Step step, double[] z, double[] p, double[] q, double[] x, int from, int to) {
    for (int k = 0; k < width; k++) {
      for (int at = from * width + k; at < to * width; at += width) {
        p[at] = z[at] + step.beta()[k] * p[at];
        x[at] += step.alpha()[k] * (p[at] - q[at]);
      }
    }
  }

  @Override
  public void multiply(ExactRows a, double[] x, double[] y, double[] dots, int from, int to) {
    for (int k = 0; k < width; k++) {
      double energy = 0;
      for (int u = from; u < to; u++) {
        double sum = a.diagonal()[u] * x[u * width + k];
        for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
          sum -= a.weight()[e] * x[a.neighbor()[e] * width + k];
        }
        y[u * width + k] = sum;
        energy += x[u * width + k] * sum;
      }
      dots[ENERGY + k] += energy;
    }
  }

  @Override
  public void jacobiResidual(
      Step step, double[] inverse, double[] ap, double[] r, double[] dots, int from, int to) {
    for (int k = 0; k < width; k++) {
      double square = 0;
      double slope = 0;
      for (int u = from; u < to; u++) {
        int at = u * width + k;
        r[at] -= step.alpha()[k] * ap[at];
        square += r[at] * r[at];
        slope += r[at] * r[at] * inverse[u];
      }
      dots[SQUARE + k] += square;
      dots[SLOPE + k] += slope;
    }
  }

  @Override
  public void jacobiDirection(
      Step step, double[] inverse, double[] r, double[] p, double[] x, int from, int to) {
    for (int k = 0; k < width; k++) {
      for (int u = from; u < to; u++) {
        int at = u * width + k;
        x[at] += step.alpha()[k] * p[at];
        p[at] = r[at] * inverse[u] + step.beta()[k] * p[at];
      }
    }
  }

  private double seamRow(Tile tile, int i, double[] z, int k) {
    Tile.Seam seam = tile.seam();
    double own = seam.damping()[i] * z[seam.row()[i] * width + k];
    return addRow(own, tile.entries(), seam.start(), i, z, k);
  }

  private double addRow(double initial, long[] entries, int[] start, int row, double[] x, int k) {
    double sum = initial;
    for (int e = start[row]; e < start[row + 1]; e++) {
      sum += weight(entries[e]) * x[column(entries[e]) * width + k];
    }
    return sum;
  }

  private double addReversed(
      double initial, long[] entries, int[] start, int row, double[] x, int k) {
    double sum = initial;
    for (int e = start[row + 1] - 1; e >= start[row]; e--) {
      sum += weight(entries[e]) * x[column(entries[e]) * width + k];
    }
    return sum;
  }
}
