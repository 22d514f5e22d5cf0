package lamg.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import lamg.graph.Components;
import lamg.kernel.Team;

/**
 * The null vectors that are known without iterating: one per singular component, of unit length in
 * the mass, the largest component first. Projecting them all out costs two passes over a vector.
 *
 * <p>Where the mass joins components, their null vectors are not orthogonal in it. They then stay
 * hidden, for the iteration to find.
 */
final class NullSpace {
  private final Team team;
  private final int dimension;
  private final int hidden;

  /** Which null vector covers each node; {@code dimension} where none does. */
  private final int[] owner;

  /** That vector's value at each node. */
  private final double[] shape;

  /** The mass times that. */
  private final double[] heavy;

  /**
   * Takes the vectors side by side, at any scale; or null for the singular components' constants.
   */
  NullSpace(Components components, double[] vectors, Mass mass, Team team) {
    this.team = team;
    shape = new double[mass.diagonal.length];
    for (int u = 0; u < shape.length; u++) {
      shape[u] = vectors != null ? vectors[u] : components.singular(components.of(u)) ? 1 : 0;
    }
    heavy = mass.times(shape, team);
    boolean[] covered = new boolean[components.count()];
    double[] squares = new double[components.count()];
    for (int u = 0; u < shape.length; u++) {
      covered[components.of(u)] |= shape[u] != 0;
      squares[components.of(u)] += heavy[u] * shape[u];
    }
    int[] singular =
        IntStream.range(0, components.count())
            .filter(c -> covered[c])
            .boxed()
            .sorted(Comparator.comparingInt(c -> -components.size(c)))
            .mapToInt(c -> c)
            .toArray();
    hidden = mass.joins(components) ? singular.length : 0;
    dimension = singular.length - hidden;
    int[] rank = new int[components.count()];
    double[] scale = new double[components.count()];
    Arrays.fill(rank, dimension);
    for (int i = 0; i < dimension; i++) {
      rank[singular[i]] = i;
      scale[singular[i]] = 1 / Math.sqrt(squares[singular[i]]);
    }
    owner = new int[shape.length];
    for (int u = 0; u < shape.length; u++) {
      owner[u] = rank[components.of(u)];
      shape[u] *= scale[components.of(u)];
      heavy[u] *= scale[components.of(u)];
    }
  }

  int dimension() {
    return dimension;
  }

  /** The number of null vectors that are known to exist, but are not in this space. */
  int hidden() {
    return hidden;
  }

  /** Takes the null vectors' share out of the dense mass matrix, which leaves them no mass. */
  void deflate(double[][] mass) {
    for (int u = 0; u < shape.length; u++) {
      for (int v = 0; v < shape.length; v++) {
        mass[u][v] -= owner[u] == owner[v] ? heavy[u] * heavy[v] : 0;
      }
    }
  }

  /** The value at a node of the null vector that covers it, or 0. */
  double shape(int node) {
    return shape[node];
  }

  double[] vector(int index) {
    double[] vector = new double[shape.length];
    for (int u = 0; u < vector.length; u++) {
      vector[u] = owner[u] == index ? shape[u] : 0;
    }
    return vector;
  }

  /**
   * Makes a vector, or each column of a panel, orthogonal in the mass to every null vector. Returns
   * the length of what each has lost.
   */
  double[] project(double[] x, int width) {
    double[] lost = new double[width];
    if (dimension == 0) {
      return lost;
    }
    double[][] sums = new double[team.parts(x.length)][];
    team.forRanges(
        shape.length, x.length, (part, from, to) -> sums[part] = overlaps(x, width, from, to));
    for (int part = 1; part < sums.length; part++) {
      Dense.add(1, sums[part], sums[0]);
    }
    team.forRanges(
        shape.length, x.length, (part, from, to) -> subtract(sums[0], x, width, from, to));
    for (int i = 0; i < sums[0].length; i++) {
      lost[i % width] = Math.hypot(lost[i % width], sums[0][i]);
    }
    return lost;
  }

  private double[] overlaps(double[] x, int width, int from, int to) {
    double[] sums = new double[(dimension + 1) * width];
    for (int u = from; u < to; u++) {
      double weight = heavy[u];
      int at = owner[u] * width;
      for (int k = 0; k < width; k++) {
        sums[at + k] += weight * x[u * width + k];
      }
    }
    return sums;
  }

  private void subtract(double[] overlaps, double[] x, int width, int from, int to) {
    for (int u = from; u < to; u++) {
      double value = shape[u];
      int at = owner[u] * width;
      for (int k = 0; k < width; k++) {
        x[u * width + k] -= value * overlaps[at + k];
      }
    }
  }
}
