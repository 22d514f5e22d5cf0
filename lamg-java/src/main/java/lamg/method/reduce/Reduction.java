package lamg.method.reduce;

import java.util.Arrays;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * A matrix without negative weights or row sums that stands in for the caller's, and the way there
 * and back: {@code inverse(A)} is {@code S inverse(matrix) S'}. S scales each node. On a double
 * cover, node u becomes 2u and 2u + 1, which carry opposite values.
 *
 * @param matrix the stand-in
 * @param scale each node's factor, of either sign
 * @param sheets 2 for a double cover, and else 1
 */
record Reduction(Laplacian matrix, double[] scale, int sheets) {
  /** The scaled matrix with these row sums, for a scale whose signs leave no weight negative. */
  static Reduction balanced(Laplacian a, double[] scale, double[] ground, Team team) {
    double[] weight = scaledWeights(a, scale, team);
    Arrays.setAll(weight, e -> Math.abs(weight[e]));
    return new Reduction(Laplacian.fromWeights(a.start(), a.neighbor(), weight, ground), scale, 1);
  }

  /**
   * The double cover: a positive edge joins its ends on each sheet, a negative one crosses over.
   */
  static Reduction cover(Laplacian a, double[] scale, double[] ground, Team team) {
    double[] signed = scaledWeights(a, scale, team);
    int[] start = new int[2 * a.nodes() + 1];
    double[] doubled = new double[2 * a.nodes()];
    for (int copy = 0; copy < doubled.length; copy++) {
      start[copy + 1] = start[copy] + a.degree(copy / 2);
      doubled[copy] = ground[copy / 2];
    }
    int[] neighbor = new int[start[doubled.length]];
    double[] weight = new double[neighbor.length];
    team.forTiles(
        Blocks.balanced(start, team),
        (part, from, to) -> {
          for (int copy = from; copy < to; copy++) {
            for (int e = start[copy], f = a.start()[copy / 2]; e < start[copy + 1]; e++, f++) {
              neighbor[e] = 2 * a.neighbor()[f] + ((copy & 1) ^ (signed[f] < 0 ? 1 : 0));
              weight[e] = Math.abs(signed[f]);
            }
          }
        });
    // Each of the two copies carries half of a node's square.
    double[] halved = new double[scale.length];
    Arrays.setAll(halved, u -> scale[u] * Math.sqrt(0.5));
    return new Reduction(Laplacian.fromWeights(start, neighbor, weight, doubled), halved, 2);
  }

  private static double[] scaledWeights(Laplacian a, double[] scale, Team team) {
    double[] weight = new double[a.start()[a.nodes()]];
    team.forTiles(
        Blocks.balanced(a.start(), team),
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
              weight[e] = a.weight()[e] * (scale[u] * scale[a.neighbor()[e]]);
            }
          }
        });
    return weight;
  }

  /** Sets {@code reduced = S' r}. */
  void reduce(double[] r, double[] reduced, int width, Team team) {
    team.forTiles(
        scale.length,
        width,
        (part, from, to) -> {
          for (int k = 0; k < width; k++) {
            for (int u = from; u < to; u++) {
              double value = scale[u] * r[u * width + k];
              reduced[(sheets * (u + 1) - 1) * width + k] = -value;
              reduced[sheets * u * width + k] = value;
            }
          }
        });
  }

  /** Adds {@code S reduced} to x. */
  void addBack(double[] reduced, double[] x, int width, Team team) {
    team.forTiles(
        scale.length,
        width,
        (part, from, to) -> {
          for (int k = 0; k < width; k++) {
            for (int u = from; u < to; u++) {
              int at = sheets * u * width + k;
              double value = sheets == 1 ? reduced[at] : reduced[at] - reduced[at + width];
              x[u * width + k] += scale[u] * value;
            }
          }
        });
  }

  /** S itself. */
  SparseMatrix map() {
    int[] start = new int[scale.length + 1];
    int[] index = new int[matrix.nodes()];
    double[] value = new double[matrix.nodes()];
    Arrays.setAll(start, u -> sheets * u);
    Arrays.setAll(index, copy -> copy);
    Arrays.setAll(value, copy -> copy % sheets == 0 ? scale[copy / sheets] : -scale[copy / sheets]);
    return new SparseMatrix(scale.length, matrix.nodes(), start, index, value);
  }
}
