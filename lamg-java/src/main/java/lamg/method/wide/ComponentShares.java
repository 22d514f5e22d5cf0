package lamg.method.wide;

import static lamg.kernel.Kernels.PANEL;

import java.util.Arrays;
import lamg.coarsen.Ordering;
import lamg.graph.Components;
import lamg.iterate.Definiteness;

/**
 * Keeps the test vectors of use on every component. Left alone, inverse iteration fills them with
 * the null vectors, and then with the lowest modes of whichever component has the lowest. The first
 * vector, which is the one null vector that each component needs, is not touched.
 */
final class ComponentShares {
  private final UnitMatrix a;
  private final Components components;
  private final int[] label;

  /** The known null vectors, in the order and scale of the finest level. */
  private final double[] shape;

  /** Takes the components and their null vectors in the caller's order. */
  ComponentShares(
      UnitMatrix finest, Ordering ordering, Components components, double[] nullVectors) {
    a = finest;
    this.components = components;
    int nodes = components.count() > 1 ? a.nodes() : 0;
    label = new int[nodes];
    shape = new double[nodes];
    Arrays.setAll(label, u -> components.of(ordering.node(u)));
    Arrays.setAll(shape, u -> a.scale[u] > 0 ? nullVectors[ordering.node(u)] / a.scale[u] : 0);
  }

  /** Makes the vectors orthogonal to each known null vector. */
  void removeNullParts(SmoothVectors vectors) {
    double[] x = vectors.x;
    double[] sums = new double[components.count() * PANEL];
    for (int u = 0; u < label.length; u++) {
      for (int k = 0; k < PANEL; k++) {
        sums[label[u] * PANEL + k] += shape[u] * (k == 0 ? shape[u] : x[u * PANEL + k]);
      }
    }
    for (int u = 0; u < label.length; u++) {
      for (int k = 1, at = label[u] * PANEL; k < PANEL && shape[u] != 0; k++) {
        x[u * PANEL + k] -= shape[u] * sums[at + k] / sums[at];
      }
    }
  }

  /** Gives each vector the same energy per node on every component. */
  void equalize(SmoothVectors vectors, double[] scratch) {
    if (label.length == 0) {
      return;
    }
    removeNullParts(vectors);
    double[] x = vectors.x;
    a.multiply(x, scratch, PANEL);
    double[] energy = new double[components.count() * PANEL];
    for (int i = 0; i < x.length; i++) {
      double product = scratch[i] + Definiteness.NO_ENERGY * x[i];
      energy[label[i / PANEL] * PANEL + i % PANEL] += x[i] * product;
    }
    Arrays.setAll(
        energy, i -> energy[i] > 0 ? Math.sqrt(components.size(i / PANEL) / energy[i]) : 0);
    for (int i = 0; i < x.length; i++) {
      x[i] *= i % PANEL == 0 ? 1 : energy[label[i / PANEL] * PANEL + i % PANEL];
    }
  }
}
