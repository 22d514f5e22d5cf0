package lamg.gallery;

import lamg.error.InputException;
import lamg.graph.Laplacian;

/**
 * Laplacians of grids, among them the six of Livne and Brandt, 4.3.
 *
 * <p>Nodes are numbered with the last axis fastest. An edge that would leave the grid is dropped,
 * from the diagonal too, so rows still sum to zero: a Neumann boundary.
 */
public final class Gallery {
  /** The paper's rotated problems diffuse along the diagonal from north-west to south-east. */
  public static final double PAPER_ANGLE = -Math.PI / 4;

  /** Across that diagonal they diffuse this much less. */
  public static final double PAPER_EPSILON = 1e-4;

  private static final double[][] FOURTH_ORDER = {
    {0, 0, 1, 0, 0},
    {0, 0, -16, 0, 0},
    {1, -16, 60, -16, 1},
    {0, 0, -16, 0, 0},
    {0, 0, 1, 0, 0}
  };
  private static final double[][] STRETCHED = {
    {-1, -4, -1},
    {2, 8, 2},
    {-1, -4, -1}
  };
  private static final double[][] BIHARMONIC = {
    {0, 0, 1, 0, 0},
    {0, 2, -8, 2, 0},
    {1, -8, 20, -8, 1},
    {0, 2, -8, 2, 0},
    {0, 0, 1, 0, 0}
  };

  private Gallery() {}

  /** The grid with unit weights between nearest neighbours, in any number of dimensions. */
  public static Laplacian grid(int... shape) {
    return new Grid(shape).lay(Stencil.nearestNeighbors(shape.length)).build();
  }

  /**
   * The grid with this stencil at every node.
   *
   * @param periodic whether edges wrap round: a flag for each axis, one for all, or none
   */
  public static Laplacian grid(int[] shape, Stencil stencil, boolean... periodic) {
    return new Grid(shape, periodic).lay(stencil).build();
  }

  /**
   * One of the paper's square grids: {@code five-point}, {@code fourth-order}, {@code
   * rotated-agnostic}, {@code rotated-misaligned}, {@code stretched} or {@code biharmonic}.
   *
   * <p>{@code stretched} is periodic, and each vector that is constant down every column is in its
   * null space: put a source and its sink in one column.
   */
  public static Laplacian stencilGrid(String name, int side) {
    int[] square = {side, side};
    return switch (name) {
      case "five-point" -> grid(square);
      case "fourth-order" -> grid(square, Stencil.of(FOURTH_ORDER));
      case "rotated-agnostic", "rotated-misaligned" ->
          stencilGrid(name, side, PAPER_ANGLE, PAPER_EPSILON);
      case "stretched" -> grid(square, Stencil.of(STRETCHED), true);
      case "biharmonic" -> grid(square, Stencil.of(BIHARMONIC));
      default ->
          throw new InputException(
              "There is no grid named \""
                  + name
                  + "\". Choose five-point, fourth-order, rotated-agnostic, rotated-misaligned,"
                  + " stretched or biharmonic.");
    };
  }

  /**
   * A rotated grid with diffusion 1 in one direction and {@code epsilon} across it.
   *
   * @param name {@code rotated-agnostic} or {@code rotated-misaligned}
   * @param angle of that direction in radians, anticlockwise from a row, with row 0 on top
   */
  public static Laplacian stencilGrid(String name, int side, double angle, double epsilon) {
    if (!Double.isFinite(angle) || !Double.isFinite(epsilon) || epsilon < 0) {
      throw new InputException(
          "angle is %s and epsilon %s. Both must be finite, and epsilon at least 0."
              .formatted(angle, epsilon));
    }
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double xx = cos * cos + epsilon * sin * sin;
    double yy = epsilon * cos * cos + sin * sin;
    double xy = (1 - epsilon) * Math.sin(2 * angle);
    return switch (name) {
      case "rotated-agnostic" -> agnostic(side, xx, yy, xy);
      case "rotated-misaligned" -> misaligned(side, xx - xy / 2, yy - xy / 2, xy / 2);
      default ->
          throw new InputException(
              "The grid \""
                  + name
                  + "\" takes no angle or epsilon. Choose rotated-agnostic or rotated-misaligned.");
    };
  }

  /** The cross derivative comes from both diagonals. */
  private static Laplacian agnostic(int side, double xx, double yy, double xy) {
    int[][] offsets = {{0, 1}, {1, 0}, {-1, 1}, {1, 1}};
    double[] weights = {xx, yy, xy / 4, -xy / 4};
    return grid(new int[] {side, side}, Stencil.ofWeights(offsets, weights));
  }

  /**
   * The cross derivative comes from the north-east diagonal alone, as with linear elements on
   * triangles. An edge on the boundary belongs to one triangle, not two: at its full weight a
   * negative one would make the matrix indefinite, so it is halved. The paper's angle has none.
   */
  private static Laplacian misaligned(int side, double east, double south, double northEast) {
    int[][] offsets = {{0, 1}, {1, 0}, {-1, 1}};
    double[] weights = {east, south, northEast};
    var builder = new Grid(new int[] {side, side}).lay(Stencil.ofWeights(offsets, weights));
    for (int border : new int[] {0, side - 1}) {
      for (int i = 0; i < side - 1; i++) {
        if (east < 0) {
          builder.edge(border * side + i, border * side + i + 1, -east / 2);
        }
        if (south < 0) {
          builder.edge(i * side + border, (i + 1) * side + border, -south / 2);
        }
      }
    }
    return builder.build();
  }
}
