package lamg.kernel;

import static lamg.kernel.Entries.column;
import static lamg.kernel.Entries.weight;
import static lamg.kernel.Kernels.PANEL;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops for panels, with one column per lane, so that an entry is read once for all columns.
 * Where a register is narrower than a panel, a tile is swept again while it is still in the cache.
 * Row loops are written out: a vector that crosses a call which is not inlined goes to the heap.
 */
final class VectorKernels implements RowKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > PANEL
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /** What a tile off the seams reads in place of its seam's sums, without a branch per row. */
  private static final double[] ZEROS = new double[PANEL];

  @Override
  public int width() {
    return PANEL;
  }

  @Override
  public void forward(Tile tile, double[] r, double[] y) {
    long[] entries = tile.entries();
    int[] lower = tile.lower();
    double[] inverse = tile.inverse();
    for (int k = 0; k < PANEL; k += LANES) {
      for (int i = 0, at = tile.first() * PANEL + k; i < inverse.length; i++, at += PANEL) {
        var sum = load(r, at);
        for (int e = lower[i], end = lower[i + 1]; e < end; e++) {
          sum = sum.add(term(entries[e], y, k));
        }
        sum.mul(all(inverse[i])).intoArray(y, at);
      }
    }
  }

  @Override
  public void addSeam(Tile tile, double[] z, double[] s) {
    long[] entries = tile.entries();
    int[] row = tile.seam().row();
    int[] start = tile.seam().start();
    double[] damping = tile.seam().damping();
    for (int k = 0; k < PANEL; k += LANES) {
      for (int i = 0; i < row.length; i++) {
        int at = row[i] * PANEL + k;
        var sum = load(z, at).mul(all(damping[i]));
        for (int e = start[i], end = start[i + 1]; e < end; e++) {
          sum = sum.add(term(entries[e], z, k));
        }
        load(s, at).add(sum).intoArray(s, at);
      }
    }
  }

  @Override
  public void restrict(
      Tile tile, double[] y, double[] s, int[] target, double[] coarse, double[] dots) {
    long[] entries = tile.entries();
    int[] upper = tile.upper();
    double[] across = tile.onSeam() ? s : ZEROS;
    int mask = tile.onSeam() ? -1 : 0;
    for (int k = 0; k < PANEL; k += LANES) {
      var square = all(0);
      for (int i = 0, u = tile.first(); i < upper.length - 1; i++, u++) {
        var residual = load(across, (u * PANEL + k) & mask);
        for (int e = upper[i], end = upper[i + 1]; e < end; e++) {
          residual = residual.add(term(entries[e], y, k));
        }
        int at = target[u] * PANEL + k;
        load(coarse, at).add(residual).intoArray(coarse, at);
        square = square.add(residual.mul(residual));
      }
      load(dots, SQUARE + k).add(square).intoArray(dots, SQUARE + k);
    }
  }

  @Override
  public void backward(Tile tile, double[] y, double[] z, double[] s, double[] q, double[] dots) {
    long[] entries = tile.entries();
    int[] lower = tile.lower();
    int[] upper = tile.upper();
    double[] inverse = tile.inverse();
    double[] across = tile.onSeam() ? s : ZEROS;
    int mask = tile.onSeam() ? -1 : 0;
    for (int k = 0; k < PANEL; k += LANES) {
      var energy = all(0);
      var slope = all(0);
      var coupling = all(0);
      for (int i = inverse.length - 1; i >= 0; i--) {
        int at = (tile.first() + i) * PANEL + k;
        var before = load(y, at).mul(all(Entries.invert(inverse[i]))).add(load(across, at & mask));
        for (int e = lower[i + 1] - 1, end = lower[i]; e >= end; e--) {
          before = before.add(term(entries[e], z, k));
        }
        var after = all(0);
        for (int e = upper[i + 1] - 1, end = upper[i]; e >= end; e--) {
          after = after.add(term(entries[e], z, k));
        }
        var value = before.add(after).mul(all(inverse[i]));
        value.intoArray(z, at);
        after.intoArray(s, at);
        energy = energy.add(value.mul(before.sub(after)));
        slope = slope.add(before.mul(load(y, at)));
        coupling = coupling.add(before.mul(load(q, at)));
      }
      load(dots, ENERGY + k).add(energy).intoArray(dots, ENERGY + k);
      load(dots, SLOPE + k).add(slope).intoArray(dots, SLOPE + k);
      load(dots, COUPLING + k).add(coupling).intoArray(dots, COUPLING + k);
    }
  }

  @Override
  public void closeSeam(Tile tile, double[] z, double[] s, double[] dots) {
    long[] entries = tile.entries();
    int[] row = tile.seam().row();
    int[] start = tile.seam().start();
    double[] damping = tile.seam().damping();
    for (int k = 0; k < PANEL; k += LANES) {
      var energy = all(0);
      for (int i = 0; i < row.length; i++) {
        int at = row[i] * PANEL + k;
        var sum = load(z, at).mul(all(damping[i]));
        for (int e = start[i], end = start[i + 1]; e < end; e++) {
          sum = sum.add(term(entries[e], z, k));
        }
        load(s, at).add(sum).intoArray(s, at);
        energy = energy.add(load(z, at).mul(sum));
      }
      load(dots, ENERGY + k).sub(energy).intoArray(dots, ENERGY + k);
    }
  }

  @Override
  public void descend(Tile tile, Step step, double[] z, double[] s, double[] q, double[] y) {
    long[] entries = tile.entries();
    int[] lower = tile.lower();
    double[] inverse = tile.inverse();
    for (int k = 0; k < PANEL; k += LANES) {
      var alpha = load(step.alpha(), k);
      var beta = load(step.beta(), k);
      for (int i = 0, at = tile.first() * PANEL + k; i < inverse.length; i++, at += PANEL) {
        var sum = load(s, at);
        for (int e = lower[i], end = lower[i + 1]; e < end; e++) {
          sum = sum.add(term(entries[e], s, k));
        }
        var swept = sum.mul(all(inverse[i]));
        var product = load(z, at).sub(swept).add(beta.mul(load(q, at)));
        swept.intoArray(s, at);
        product.intoArray(q, at);
        load(y, at).sub(alpha.mul(product)).intoArray(y, at);
      }
    }
  }

  @Override
  public void eliminate(Pivots pivots, double[] b) {
    long[] entries = pivots.entries();
    int[] start = pivots.start();
    double[] inverse = pivots.inverse();
    for (int k = 0; k < PANEL; k += LANES) {
      for (int i = 0; i < inverse.length; i++) {
        var value = load(b, (pivots.first() + i) * PANEL + k).mul(all(inverse[i]));
        for (int e = start[i], end = start[i + 1]; e < end; e++) {
          int at = column(entries[e]) * PANEL + k;
          load(b, at).add(value.mul(all(weight(entries[e])))).intoArray(b, at);
        }
      }
    }
  }

  @Override
  public void substitute(Pivots pivots, double[] b, double[] x) {
    long[] entries = pivots.entries();
    int[] start = pivots.start();
    double[] inverse = pivots.inverse();
    for (int k = 0; k < PANEL; k += LANES) {
      for (int i = inverse.length - 1; i >= 0; i--) {
        int at = (pivots.first() + i) * PANEL + k;
        var sum = load(b, at);
        for (int e = start[i], end = start[i + 1]; e < end; e++) {
          sum = sum.add(term(entries[e], x, k));
        }
        sum.mul(all(inverse[i])).intoArray(x, at);
      }
    }
  }

  @Override
  public void gather(int[] source, double[] x, double[] y, int from, int to) {
    for (int k = 0; k < PANEL; k += LANES) {
      for (int u = from, at = from * PANEL + k; u < to; u++, at += PANEL) {
        load(x, source[u] * PANEL + k).intoArray(y, at);
      }
    }
  }

  @Override
  public void interpolate(int[] source, double[] x, double[] y, int from, int to) {
    for (int k = 0; k < PANEL; k += LANES) {
      for (int u = from, at = from * PANEL + k; u < to; u++, at += PANEL) {
        load(y, at).add(load(x, source[u] * PANEL + k)).intoArray(y, at);
      }
    }
  }

  @Override
  public void combine(double[] a, double[] y, double[] c, double[] x, int from, int to) {
    for (int k = 0; k < PANEL; k += LANES) {
      var own = load(a, k);
      var other = load(c, k);
      for (int at = from * PANEL + k; at < to * PANEL; at += PANEL) {
        own.mul(load(y, at)).add(other.mul(load(x, at))).intoArray(y, at);
      }
    }
  }

  @Override
  public void advance(Step step, double[] z, double[] p, double[] q, double[] x, int from, int to) {
    for (int k = 0; k < PANEL; k += LANES) {
      var alpha = load(step.alpha(), k);
      var beta = load(step.beta(), k);
      for (int at = from * PANEL + k; at < to * PANEL; at += PANEL) {
        var direction = load(z, at).add(beta.mul(load(p, at)));
        direction.intoArray(p, at);
        load(x, at).add(alpha.mul(direction.sub(load(q, at)))).intoArray(x, at);
      }
    }
  }

  @Override
  public void multiply(ExactRows a, double[] x, double[] y, double[] dots, int from, int to) {
    double[] diagonal = a.diagonal();
    int[] start = a.start();
    int[] neighbor = a.neighbor();
    double[] weight = a.weight();
    for (int k = 0; k < PANEL; k += LANES) {
      var energy = all(0);
      for (int u = from, at = from * PANEL + k; u < to; u++, at += PANEL) {
        var sum = load(x, at).mul(all(diagonal[u]));
        for (int e = start[u], end = start[u + 1]; e < end; e++) {
          sum = sum.sub(load(x, neighbor[e] * PANEL + k).mul(all(weight[e])));
        }
        sum.intoArray(y, at);
        energy = energy.add(load(x, at).mul(sum));
      }
      load(dots, ENERGY + k).add(energy).intoArray(dots, ENERGY + k);
    }
  }

  @Override
  public void jacobiResidual(
      Step step, double[] inverse, double[] ap, double[] r, double[] dots, int from, int to) {
    for (int k = 0; k < PANEL; k += LANES) {
      var alpha = load(step.alpha(), k);
      var square = all(0);
      var slope = all(0);
      for (int u = from, at = from * PANEL + k; u < to; u++, at += PANEL) {
        var residual = load(r, at).sub(alpha.mul(load(ap, at)));
        residual.intoArray(r, at);
        square = square.add(residual.mul(residual));
        slope = slope.add(residual.mul(residual).mul(all(inverse[u])));
      }
      load(dots, SQUARE + k).add(square).intoArray(dots, SQUARE + k);
      load(dots, SLOPE + k).add(slope).intoArray(dots, SLOPE + k);
    }
  }

  @Override
  public void jacobiDirection(
      Step step, double[] inverse, double[] r, double[] p, double[] x, int from, int to) {
    for (int k = 0; k < PANEL; k += LANES) {
      var alpha = load(step.alpha(), k);
      var beta = load(step.beta(), k);
      for (int u = from, at = from * PANEL + k; u < to; u++, at += PANEL) {
        var direction = load(p, at);
        load(x, at).add(alpha.mul(direction)).intoArray(x, at);
        load(r, at).mul(all(inverse[u])).add(beta.mul(direction)).intoArray(p, at);
      }
    }
  }

  private static DoubleVector term(long entry, double[] x, int k) {
    return load(x, column(entry) * PANEL + k).mul(all(weight(entry)));
  }

  private static DoubleVector load(double[] x, int at) {
    return DoubleVector.fromArray(SPECIES, x, at);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }
}
