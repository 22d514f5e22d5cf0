package lamg.gallery;

import java.util.Arrays;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.kernel.Team;

/** A box of nodes, numbered with the last axis fastest, over which a stencil is laid. O(edges). */
final class Grid {
  private static final int OUTSIDE = -1;

  private final int[] shape;
  private final boolean[] periodic;
  private final int nodes;

  /** {@code periodic} has a flag for each axis, one for all, or none. */
  Grid(int[] shape, boolean... periodic) {
    if (shape.length == 0 || Arrays.stream(shape).anyMatch(side -> side < 1)) {
      throw new InputException(
          "A grid of shape %s has no nodes. Give it one or more sides, each at least 1."
              .formatted(Arrays.toString(shape)));
    }
    double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (size > Laplacian.MAX_NODES) {
      throw new InputException(
          "A grid of shape %s has more than the %d nodes that a matrix can hold. Use shorter sides."
              .formatted(Arrays.toString(shape), Laplacian.MAX_NODES));
    }
    if (periodic.length > 1 && periodic.length != shape.length) {
      throw new InputException(
          "periodic has %d flags for %d axes. Give one flag, or one for each axis."
              .formatted(periodic.length, shape.length));
    }
    this.shape = shape.clone();
    this.nodes = (int) size;
    this.periodic = Arrays.copyOf(periodic, shape.length);
    if (periodic.length == 1) {
      Arrays.fill(this.periodic, periodic[0]);
    }
  }

  /** The stencil's edges at every node, but for those that would leave the grid. */
  LaplacianBuilder lay(Stencil stencil) {
    if (stencil.dimensions() != shape.length) {
      throw new InputException(
          "The stencil has %d axes and the grid %d. Give them the same number."
              .formatted(stencil.dimensions(), shape.length));
    }
    Laplacian.checkSize(nodes, 2 * edges(stencil));
    var builder = Laplacian.builder(nodes);
    var position = new int[shape.length];
    for (int node = 0; node < nodes; node++) {
      for (var arm : stencil.arms()) {
        int neighbor = nodeAt(position, arm.offset());
        if (neighbor != OUTSIDE) {
          builder.edge(node, neighbor, arm.weight());
        }
      }
      if (stencil.ground() != 0) {
        builder.ground(node, stencil.ground());
      }
      advance(position);
    }
    return builder;
  }

  private long edges(Stencil stencil) {
    long edges = 0;
    for (var arm : stencil.arms()) {
      long count = 1;
      for (int axis = 0; axis < shape.length; axis++) {
        long cut = periodic[axis] ? 0 : Math.abs((long) arm.offset()[axis]);
        count *= Math.max(0, shape[axis] - cut);
      }
      edges += count;
    }
    return edges;
  }

  private int nodeAt(int[] position, int[] offset) {
    int node = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      long coordinate = (long) position[axis] + offset[axis];
      if (coordinate < 0 || coordinate >= shape[axis]) {
        if (!periodic[axis]) {
          return OUTSIDE;
        }
        coordinate = Math.floorMod(coordinate, shape[axis]);
      }
      node = node * shape[axis] + (int) coordinate;
    }
    return node;
  }

  private void advance(int[] position) {
    for (int axis = shape.length - 1; axis >= 0 && ++position[axis] == shape[axis]; axis--) {
      position[axis] = 0;
      Team.checkInterrupt();
    }
  }
}
