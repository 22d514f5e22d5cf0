package lamg.kernel;

import static lamg.kernel.Entries.column;
import static lamg.kernel.Entries.weight;

/** The loops for one vector. Its rows are short, so vector lanes have nothing to offer them. */
final class SingleKernels implements RowKernels {
  @Override
  public int width() {
    return 1;
  }

  @Override
  public void forward(Tile tile, double[] r, double[] y) {
    long[] entries = tile.entries();
    int[] lower = tile.lower();
    double[] inverse = tile.inverse();
    int first = tile.first();
    for (int i = 0; i < inverse.length; i++) {
      int u = first + i;
      y[u] = addRow(r[u], entries, lower[i], lower[i + 1], y) * inverse[i];
    }
  }

  @Override
  public void addSeam(Tile tile, double[] z, double[] s) {
    long[] entries = tile.entries();
    int[] row = tile.seam().row();
    int[] start = tile.seam().start();
    double[] damping = tile.seam().damping();
    for (int i = 0; i < row.length; i++) {
      int u = row[i];
      s[u] += addRow(damping[i] * z[u], entries, start[i], start[i + 1], z);
    }
  }

  @Override
  public void restrict(
      Tile tile, double[] y, double[] s, int[] target, double[] coarse, double[] dots) {
    long[] entries = tile.entries();
    int[] upper = tile.upper();
    boolean onSeam = tile.onSeam();
    double square = 0;
    int first = tile.first();
    for (int i = 0; i < upper.length - 1; i++) {
      int u = first + i;
      double residual = addRow(onSeam ? s[u] : 0, entries, upper[i], upper[i + 1], y);
      coarse[target[u]] += residual;
      square += residual * residual;
    }
    dots[SQUARE] += square;
  }

  @Override
  public void backward(Tile tile, double[] y, double[] z, double[] s, double[] q, double[] dots) {
    long[] entries = tile.entries();
    int[] lower = tile.lower();
    int[] upper = tile.upper();
    double[] inverse = tile.inverse();
    boolean onSeam = tile.onSeam();
    double energy = 0;
    double slope = 0;
    double coupling = 0;
    int first = tile.first();
    for (int i = inverse.length - 1; i >= 0; i--) {
      int u = first + i;
      double own = y[u] * Entries.invert(inverse[i]);
      double before = addReversed(onSeam ? own + s[u] : own, entries, lower[i], lower[i + 1], z);
      double after = addReversed(0, entries, upper[i], upper[i + 1], z);
      double value = (before + after) * inverse[i];
      z[u] = value;
      s[u] = after;
      energy += value * (before - after);
      slope += before * y[u];
      coupling += before * q[u];
    }
    dots[ENERGY] += energy;
    dots[SLOPE] += slope;
    dots[COUPLING] += coupling;
  }

  @Override
  public void closeSeam(Tile tile, double[] z, double[] s, double[] dots) {
    long[] entries = tile.entries();
    int[] row = tile.seam().row();
    int[] start = tile.seam().start();
    double[] damping = tile.seam().damping();
    double energy = 0;
    for (int i = 0; i < row.length; i++) {
      int u = row[i];
      double sum = addRow(damping[i] * z[u], entries, start[i], start[i + 1], z);
      s[u] += sum;
      energy += z[u] * sum;
    }
    dots[ENERGY] -= energy;
  }

  @Override
  public void descend(Tile tile, Step step, double[] z, double[] s, double[] q, double[] y) {
    long[] entries = tile.entries();
    int[] lower = tile.lower();
    double[] inverse = tile.inverse();
    double alpha = step.alpha()[0];
    double beta = step.beta()[0];
    int first = tile.first();
    for (int i = 0; i < inverse.length; i++) {
      int u = first + i;
      double swept = addRow(s[u], entries, lower[i], lower[i + 1], s) * inverse[i];
      double product = (z[u] - swept) + beta * q[u];
      s[u] = swept;
      q[u] = product;
      y[u] -= alpha * product;
    }
  }

  @Override
  public void eliminate(Pivots pivots, double[] b) {
    long[] entries = pivots.entries();
    int[] start = pivots.start();
    double[] inverse = pivots.inverse();
    int first = pivots.first();
    for (int i = 0; i < inverse.length; i++) {
      int u = first + i;
      double value = b[u] * inverse[i];
      for (int e = start[i], end = start[i + 1]; e < end; e++) {
        b[column(entries[e])] += weight(entries[e]) * value;
      }
    }
  }

  @Override
  public void substitute(Pivots pivots, double[] b, double[] x) {
    long[] entries = pivots.entries();
    int[] start = pivots.start();
    double[] inverse = pivots.inverse();
    int first = pivots.first();
    for (int i = inverse.length - 1; i >= 0; i--) {
      int u = first + i;
      x[u] = addRow(b[u], entries, start[i], start[i + 1], x) * inverse[i];
    }
  }

  @Override
  public void gather(int[] source, double[] x, double[] y, int from, int to) {
    for (int u = from; u < to; u++) {
      y[u] = x[source[u]];
    }
  }

  @Override
  public void interpolate(int[] source, double[] x, double[] y, int from, int to) {
    for (int u = from; u < to; u++) {
      y[u] += x[source[u]];
    }
  }

  @Override
  public void combine(double[] a, double[] y, double[] c, double[] x, int from, int to) {
    double own = a[0];
    double other = c[0];
    for (int u = from; u < to; u++) {
      y[u] = own * y[u] + other * x[u];
    }
  }

  @Override
  public void advance(Step step, double[] z, double[] p, double[] q, double[] x, int from, int to) {
    double alpha = step.alpha()[0];
    double beta = step.beta()[0];
    for (int u = from; u < to; u++) {
      double direction = z[u] + beta * p[u];
      p[u] = direction;
      x[u] += alpha * (direction - q[u]);
    }
  }

  @Override
  public void multiply(ExactRows a, double[] x, double[] y, double[] dots, int from, int to) {
    dots[ENERGY] +=
        a.common() == 0 ? multiplyWeighted(a, x, y, from, to) : multiplyEven(a, x, y, from, to);
  }

  private static double multiplyWeighted(ExactRows a, double[] x, double[] y, int from, int to) {
    double[] diagonal = a.diagonal();
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    double energy = 0;
    for (int u = from; u < to; u++) {
      double sum = diagonal[u] * x[u];
      for (int e = start[u], end = start[u + 1]; e < end; e++) {
        sum -= weight[e] * x[neighbor[e]];
      }
      y[u] = sum;
      energy += x[u] * sum;
    }
    return energy;
  }

  /** Most networks are unweighted. Leaving the weights unread saves a quarter of the time. */
  private static double multiplyEven(ExactRows a, double[] x, double[] y, int from, int to) {
    double[] diagonal = a.diagonal();
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double weight = a.common();
    double energy = 0;
    for (int u = from; u < to; u++) {
      double sum = diagonal[u] * x[u];
      for (int e = start[u], end = start[u + 1]; e < end; e++) {
        sum -= weight * x[neighbor[e]];
      }
      y[u] = sum;
      energy += x[u] * sum;
    }
    return energy;
  }

  @Override
  public void jacobiResidual(
      Step step, double[] inverse, double[] ap, double[] r, double[] dots, int from, int to) {
    double alpha = step.alpha()[0];
    double square = 0;
    double slope = 0;
    for (int u = from; u < to; u++) {
      double residual = r[u] - alpha * ap[u];
      r[u] = residual;
      square += residual * residual;
      slope += residual * residual * inverse[u];
    }
    dots[SQUARE] += square;
    dots[SLOPE] += slope;
  }

  @Override
  public void jacobiDirection(
      Step step, double[] inverse, double[] r, double[] p, double[] x, int from, int to) {
    double alpha = step.alpha()[0];
    double beta = step.beta()[0];
    for (int u = from; u < to; u++) {
      x[u] += alpha * p[u];
      p[u] = r[u] * inverse[u] + beta * p[u];
    }
  }

  private static double addRow(double initial, long[] entries, int from, int to, double[] x) {
    double sum = initial;
    for (int e = from; e < to; e++) {
      long entry = entries[e];
      sum += weight(entry) * x[column(entry)];
    }
    return sum;
  }

  private static double addReversed(double initial, long[] entries, int from, int to, double[] x) {
    double sum = initial;
    for (int e = to; e > from; e--) {
      long entry = entries[e - 1];
      sum += weight(entry) * x[column(entry)];
    }
    return sum;
  }
}
