package lamg.iterate;

import java.util.Arrays;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * The constants on each singular component (Livne and Brandt, 3.6.2), for a vector or a panel.
 * Values per component and column lie at {@code component * width + column}. Every operation costs
 * O(nodes), however many components there are.
 */
public class NullSpace {
  private final Laplacian a;
  private final Components components;
  private final int[] label;
  private final Team team;
  private final boolean empty;

  /** Threads keep sums of their own, which pays only if components are much fewer than nodes. */
  private final Blocks blocks;

  /** The size of each diagonal entry, and their sum on each component. */
  private final double[] load;

  private final double[] volume;

  public NullSpace(Laplacian a, Team team) {
    this.a = a;
    this.team = team;
    components = a.components(team);
    label = components.sharedLabels();
    boolean anySingular = false;
    for (int c = 0; c < components.count() && !anySingular; c++) {
      anySingular = components.singular(c);
    }
    empty = !anySingular;
    int parts = Math.min(team.parts(a.nodes()), a.nodes() / (2 * components.count() + 1) + 1);
    blocks = Blocks.even(a.nodes(), parts);
    boolean signed = !empty && a.hasNegativeWeights();
    load = signed ? Arrays.stream(a.diagonal()).map(Math::abs).toArray() : a.diagonal();
    volume = plainSums(load, 1);
  }

  /** The matrix that has this null space. */
  public Laplacian matrix() {
    return a;
  }

  /** The components' null vectors side by side, with zeros where there is none. */
  public double[] values() {
    return Arrays.stream(label).mapToDouble(c -> components.singular(c) ? 1 : 0).toArray();
  }

  /** The sum on each singular component, and 0 on the others. */
  public double[] sums(double[] x, int width) {
    return plainSums(x, width);
  }

  private double[] plainSums(double[] x, int width) {
    if (empty) {
      return new double[components.count() * width];
    }
    double[][] partial = new double[blocks.count()][components.count() * width];
    team.forTiles(blocks, (part, from, to) -> addUp(x, width, partial[part], from, to));
    double[] sums = partial[0];
    for (int i = 0; i < sums.length; i++) {
      for (int part = 1; part < partial.length; part++) {
        sums[i] += partial[part][i];
      }
      sums[i] = components.singular(i / width) ? sums[i] : 0;
    }
    return sums;
  }

  private void addUp(double[] x, int width, double[] sums, int from, int to) {
    for (int k = 0; k < width; k++) {
      for (int u = from; u < to; ) {
        int component = label[u];
        double sum = 0;
        for (; u < to && label[u] == component; u++) {
          sum += x[u * width + k];
        }
        sums[component * width + k] += sum;
      }
    }
  }

  /** What a message says of a vector with this sum. */
  public String describeSum(double sum) {
    return "sums to " + sum;
  }

  /** The norm of the orthogonal projection on one component's constant, given the sum there. */
  public double projection(int component, double sum) {
    return Math.abs(sum) / Math.sqrt(components.size(component));
  }

  /** Adds a constant to each singular component, so that it has the wanted sum, or 0 for null. */
  public void setSums(double[] x, int width, double[] wanted) {
    if (empty) {
      return;
    }
    double[] shift = sums(x, width);
    for (int i = 0; i < shift.length; i++) {
      double target = wanted != null && components.singular(i / width) ? wanted[i] : 0;
      shift[i] = (target - shift[i]) / components.size(i / width);
    }
    team.forTiles(
        label.length,
        width,
        (part, from, to) -> {
          for (int k = 0; k < width; k++) {
            for (int u = from; u < to; u++) {
              x[u * width + k] += shift[label[u] * width + k];
            }
          }
        });
  }

  /**
   * Makes a residual sum to zero by taking from each node in proportion to its diagonal. Spread
   * evenly, a rounding error would be an enormous source for a node that hangs by a thread.
   */
  public void balance(double[] r, int width) {
    if (empty) {
      return;
    }
    double[] excess = sums(r, width);
    for (int i = 0; i < excess.length; i++) {
      excess[i] = -Vectors.quotient(excess[i], volume[i / width]);
    }
    add(load, excess, r, width);
  }

  /** Adds to each component and column its own multiple of a shape. */
  public final void add(double[] shape, double[] multiples, double[] x, int width) {
    team.forTiles(
        label.length,
        width,
        (part, from, to) -> {
          for (int k = 0; k < width; k++) {
            for (int u = from; u < to; u++) {
              x[u * width + k] += shape[u] * multiples[label[u] * width + k];
            }
          }
        });
  }
}
