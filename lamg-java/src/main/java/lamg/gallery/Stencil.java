package lamg.gallery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lamg.error.InputException;

/** The edges that every node of a grid has: a weight for each offset. Symmetric and immutable. */
public final class Stencil {
  /** Entries that differ by less than this share of the stencil's size differ by rounding. */
  private static final double ROUNDING = 1e-13;

  /** An edge from each node to the one at {@code offset}, whose first non-zero step is forward. */
  record Arm(int[] offset, double weight) {}

  private final int dimensions;
  private final List<Arm> arms = new ArrayList<>();
  private final double ground;

  /** A centre of zero stands for the sum of the weights. */
  private Stencil(int dimensions, Map<int[], Double> weights, double center) {
    this.dimensions = dimensions;
    double rounding = ROUNDING * weights.values().stream().mapToDouble(Math::abs).sum();
    double degree = 0;
    for (var entry : weights.entrySet()) {
      int[] offset = entry.getKey();
      double weight = entry.getValue();
      if (Math.abs(weight - weights.get(mirror(offset))) > rounding) {
        throw new InputException(
            "The stencil is not symmetric: offsets %s and %s differ. Give both the same value."
                .formatted(Arrays.toString(offset), Arrays.toString(mirror(offset))));
      }
      degree += weight;
      if (weight != 0 && Arrays.compare(offset, mirror(offset)) > 0) {
        arms.add(new Arm(offset, weight));
      }
    }
    if (degree < 0) {
      throw new InputException(
          "The stencil's weights sum to "
              + degree
              + ", so its matrix is indefinite. Change its sign: an edge has a positive weight,"
              + " which is a negative entry of a centred array.");
    }
    ground = center == 0 || Math.abs(center - degree) <= rounding ? 0 : center - degree;
    if (ground < 0) {
      throw new InputException(
          "The stencil's entries sum to %s, so its matrix is indefinite. Make the centre %s."
              .formatted(ground, degree));
    }
  }

  /** Unit weights to the two nearest neighbours along each axis. */
  public static Stencil nearestNeighbors(int dimensions) {
    var offsets = new int[dimensions][dimensions];
    var weights = new double[dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      offsets[axis][axis] = 1;
      weights[axis] = 1;
    }
    return ofWeights(offsets, weights);
  }

  /**
   * A two-dimensional stencil from its rows of matrix entries; see {@link #of(int[], double[])}.
   */
  public static Stencil of(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    if (Arrays.stream(rows).anyMatch(row -> row.length != columns)) {
      throw new InputException("The stencil's rows differ in length. Pad them with zeros.");
    }
    double[] entries = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    return of(new int[] {rows.length, columns}, entries);
  }

  /**
   * A stencil from a centred array of matrix entries, so that a weight of 1 is written -1.
   *
   * @param shape an odd length for each axis
   * @param entries with the last axis fastest. The centre may be left 0; what it has beyond the sum
   *     of the weights ties every node to ground.
   */
  public static Stencil of(int[] shape, double[] entries) {
    if (Arrays.stream(shape).anyMatch(side -> side % 2 != 1)
        || Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) != entries.length) {
      throw new InputException(
          "A stencil of shape %s with %d entries has no centre. Give each axis an odd length."
              .formatted(Arrays.toString(shape), entries.length));
    }
    var weights = new TreeMap<int[], Double>(Arrays::compare);
    for (int i = 0; i < entries.length; i++) {
      var offset = new int[shape.length];
      int rest = i;
      for (int axis = shape.length - 1; axis >= 0; axis--) {
        offset[axis] = rest % shape[axis] - shape[axis] / 2;
        rest /= shape[axis];
      }
      weights.put(offset, -finite(entries[i], offset));
    }
    double center = -weights.remove(new int[shape.length]);
    return new Stencil(shape.length, weights, center);
  }

  /**
   * A stencil from edge weights. An offset stands for its mirror image too; where both are listed
   * they must agree. The zero offset is a loop, and is ignored.
   */
  public static Stencil ofWeights(int[][] offsets, double[] weights) {
    if (offsets.length == 0
        || offsets.length != weights.length
        || Arrays.stream(offsets).anyMatch(offset -> offset.length != offsets[0].length)) {
      throw new InputException(
          "A stencil needs at least one offset, all of one length, and a weight for each.");
    }
    var byOffset = new TreeMap<int[], Double>(Arrays::compare);
    for (int i = 0; i < offsets.length; i++) {
      byOffset.merge(offsets[i].clone(), finite(weights[i], offsets[i]), Double::sum);
    }
    for (int[] offset : offsets) {
      byOffset.putIfAbsent(mirror(offset), byOffset.get(offset));
    }
    byOffset.remove(new int[offsets[0].length]);
    return new Stencil(offsets[0].length, byOffset, 0);
  }

  private static double finite(double value, int[] offset) {
    if (!Double.isFinite(value)) {
      throw new InputException(
          "The stencil has %s at offset %s. Give it finite values."
              .formatted(value, Arrays.toString(offset)));
    }
    return value;
  }

  private static int[] mirror(int[] offset) {
    return Arrays.stream(offset).map(step -> -step).toArray();
  }

  int dimensions() {
    return dimensions;
  }

  List<Arm> arms() {
    return arms;
  }

  double ground() {
    return ground;
  }

  @Override
  public String toString() {
    var weights = arms.stream().map(arm -> Arrays.toString(arm.offset()) + ": " + arm.weight());
    return "Stencil" + weights.toList() + (ground == 0 ? "" : ", ground " + ground);
  }
}
