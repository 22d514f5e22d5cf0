package lamg.method.reduce;

import java.util.Arrays;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.kernel.Team;

/**
 * A null space with one vector per singular component that need not be constant: signs on a
 * balanced signed graph, the roots of the degrees on a normalised Laplacian. Each has mean square 1
 * and starts positive, and a "sum" is the inner product with it. Every operation costs O(nodes).
 */
final class ScaledNullSpace extends NullSpace {
  private final int[] label;
  private final int[] size;
  private final double[] vector;

  /** The diagonal times the vector. */
  private final double[] load;

  private final double[] volume;

  private ScaledNullSpace(Laplacian a, double[] vector, Team team) {
    super(a, team);
    this.vector = vector;
    Components components = a.components(team);
    label = components.sharedLabels();
    size = new int[components.count()];
    Arrays.setAll(size, components::size);
    load = new double[vector.length];
    Arrays.setAll(load, u -> a.diagonal(u) * vector[u]);
    volume = sums(load, 1);
  }

  /**
   * The null space that a guess spans on the components that it solves to within rounding, and the
   * constants on those whose rows sum to zero. Where the input was rounded coarsely, the diagonal
   * is moved by that rounding so that the guess is exact, as it is for a plain Laplacian.
   */
  static NullSpace of(Laplacian a, double[] guess, NullSpace constants, Team team) {
    Components components = a.components(team);
    var excess = Excess.of(a, guess, false, team);
    double[] squares = new double[components.count()];
    double[] vector = constants.values();
    boolean found = false;
    for (int u = 0; u < a.nodes(); u++) {
      int c = components.of(u);
      boolean scaled = !components.singular(c) && excess.vanishes(c);
      vector[u] = scaled ? guess[u] : vector[u];
      squares[c] += vector[u] * vector[u];
      found |= scaled;
    }
    if (!found) {
      return constants;
    }
    double[] factor = new double[squares.length];
    for (int c = 0; c < factor.length; c++) {
      double length = Math.sqrt(Vectors.quotient(components.size(c), squares[c]));
      factor[c] = vector[components.firstNode(c)] < 0 ? -length : length;
    }
    double[] diagonal = a.diagonal().clone();
    for (int u = 0; u < a.nodes(); u++) {
      if (vector[u] != 0 && !components.singular(components.of(u))) {
        diagonal[u] -= excess.at(u) / (guess[u] * guess[u]);
      }
      vector[u] *= factor[components.of(u)];
    }
    boolean coarse = a.epsilon() > Math.ulp(1.0);
    return new ScaledNullSpace(coarse ? a.withDiagonal(diagonal) : a, vector, team);
  }

  @Override
  public double[] values() {
    return vector.clone();
  }

  @Override
  public double[] sums(double[] x, int width) {
    double[] sums = new double[size.length * width];
    for (int k = 0; k < width; k++) {
      for (int u = 0; u < label.length; ) {
        int component = label[u];
        double sum = 0;
        for (; u < label.length && label[u] == component; u++) {
          sum += vector[u] * x[u * width + k];
        }
        sums[component * width + k] += sum;
      }
    }
    return sums;
  }

  @Override
  public void setSums(double[] x, int width, double[] wanted) {
    double[] shift = sums(x, width);
    for (int i = 0; i < shift.length; i++) {
      shift[i] = ((wanted == null ? 0 : wanted[i]) - shift[i]) / size[i / width];
    }
    add(vector, shift, x, width);
  }

  @Override
  public void balance(double[] r, int width) {
    double[] shift = sums(r, width);
    for (int i = 0; i < shift.length; i++) {
      shift[i] = -Vectors.quotient(shift[i], volume[i / width]);
    }
    add(load, shift, r, width);
  }

  @Override
  public String describeSum(double sum) {
    return "has the inner product " + sum + " with the matrix's null vector";
  }
}
