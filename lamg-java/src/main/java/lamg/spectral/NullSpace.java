package lamg.spectral;

import java.util.Comparator;
import java.util.stream.IntStream;
import lamg.graph.Components;
import lamg.kernel.Team;

/**
 * The null vectors that are known without iterating: one per singular component, of unit length in
 * the mass, the largest component first. Projecting them all out costs two passes over a vector.
 */
final class NullSpace {
  private final double[] mass;
  private final Team team;
  private final int dimension;

  /** Which null vector covers each node; {@code dimension} where none does. */
  private final int[] owner;

  /** That vector's value at each node. */
  private final double[] shape;

  /** The vectors lie side by side, with zeros on the components that have none. */
  NullSpace(Components components, double[] vectors, double[] mass, Team team) {
    this.mass = mass;
    this.team = team;
    boolean[] covered = new boolean[components.count()];
    for (int u = 0; u < mass.length; u++) {
      covered[components.of(u)] |= vectors[u] != 0;
    }
    int[] singular =
        IntStream.range(0, components.count())
            .filter(c -> covered[c])
            .boxed()
            .sorted(Comparator.comparingInt(c -> -components.size(c)))
            .mapToInt(c -> c)
            .toArray();
    dimension = singular.length;
    int[] rank = new int[components.count()];
    for (int i = 0; i < dimension; i++) {
      rank[singular[i]] = i;
    }
    owner = new int[mass.length];
    shape = new double[mass.length];
    double[] total = new double[dimension + 1];
    for (int u = 0; u < mass.length; u++) {
      int component = components.of(u);
      owner[u] = covered[component] ? rank[component] : dimension;
      total[owner[u]] += mass[u] * vectors[u] * vectors[u];
    }
    for (int u = 0; u < mass.length; u++) {
      shape[u] = owner[u] == dimension ? 0 : vectors[u] / Math.sqrt(total[owner[u]]);
    }
  }

  int dimension() {
    return dimension;
  }

  /** The index of the null vector that covers a node, or {@link #dimension} if none does. */
  int owner(int node) {
    return owner[node];
  }

  /** That vector's value at the node. */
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

  /** Makes a vector, or each column of a panel, orthogonal in the mass to every null vector. */
  void project(double[] x, int width) {
    if (dimension == 0) {
      return;
    }
    double[][] sums = new double[team.parts(x.length)][];
    team.forRanges(
        shape.length, x.length, (part, from, to) -> sums[part] = overlaps(x, width, from, to));
    for (int part = 1; part < sums.length; part++) {
      Dense.add(1, sums[part], sums[0]);
    }
    team.forRanges(
        shape.length, x.length, (part, from, to) -> subtract(sums[0], x, width, from, to));
  }

  private double[] overlaps(double[] x, int width, int from, int to) {
    double[] sums = new double[(dimension + 1) * width];
    for (int u = from; u < to; u++) {
      double weight = mass[u] * shape[u];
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
