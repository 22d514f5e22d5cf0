package lamg.spark.solve;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;

/** Small seeded graphs, each with a difficulty of its own for a partitioned solver. */
enum Graphs {
  GRID,
  /** Strata whose conductivity spans four decades, a hundred times weaker across. */
  LAYERS,
  /** Independent weights over eight decades. */
  CONTRAST,
  /** Preferential attachment. */
  SOCIAL,
  STAR,
  /** Every edge is twice as heavy as the last, so the nodes point along one deep tree. */
  GRADED,
  /** Two grids, hundreds of short paths, and isolated nodes. */
  ISLANDS;

  Laplacian build() {
    var random = new Random(1);
    return switch (this) {
      case GRID -> grid(70);
      case LAYERS -> {
        double[] strata = random.doubles(16, -2, 2).map(y -> Math.pow(10, y)).toArray();
        var builder = Laplacian.builder(16 * 256);
        for (int z = 0; z < 16; z++) {
          double weight = strata[z];
          addGrid(builder, 256 * z, 16, u -> weight);
          for (int u = 256 * z; z > 0 && u < 256 * (z + 1); u++) {
            builder.edge(u, u - 256, 0.02 / (1 / weight + 1 / strata[z - 1]));
          }
        }
        yield builder.build();
      }
      case CONTRAST ->
          addGrid(Laplacian.builder(3600), 0, 60, u -> Math.pow(10, random.nextDouble(-4, 4)))
              .build();
      case SOCIAL -> {
        var builder = Laplacian.builder(3000);
        int[] ends = new int[6 * 3000];
        for (int end = 6; end < ends.length; end += 2) {
          ends[end] = end / 6;
          ends[end + 1] = ends[random.nextInt(end / 6 * 6)];
          builder.edge(ends[end], ends[end + 1]);
        }
        yield builder.build();
      }
      case STAR -> {
        var builder = Laplacian.builder(3000);
        for (int u = 1; u < 3000; u++) {
          builder.edge(0, u);
        }
        yield builder.build();
      }
      case GRADED -> {
        var builder = Laplacian.builder(2001);
        for (int u = 0; u < 2000; u++) {
          builder.edge(u, u + 1, Math.scalb(1.0, u % 16));
        }
        yield builder.build();
      }
      case ISLANDS -> {
        var builder = Laplacian.builder(5000);
        addGrid(addGrid(builder, 0, 40, u -> 1), 1600, 20, u -> 5);
        for (int u = 2000; u < 4900; u++) {
          builder.edge(u, u + 1, random.nextInt(6));
        }
        yield builder.build();
      }
    };
  }

  static Laplacian grid(int side) {
    return addGrid(Laplacian.builder(side * side), 0, side, u -> 1).build();
  }

  private static LaplacianBuilder addGrid(
      LaplacianBuilder builder, int first, int side, IntToDoubleFunction weight) {
    for (int u = 0; u < side * side; u++) {
      if (u % side > 0) {
        builder.edge(first + u, first + u - 1, weight.applyAsDouble(u));
      }
      if (u >= side) {
        builder.edge(first + u, first + u - side, weight.applyAsDouble(u));
      }
    }
    return builder;
  }

  /** A random vector that sums to zero on each component. */
  static double[] balanced(Laplacian a) {
    double[] b = new Random(2).doubles(a.nodes(), -1, 1).toArray();
    var components = a.components();
    double[] sums = new double[components.count()];
    for (int u = 0; u < b.length; u++) {
      sums[components.of(u)] += b[u];
    }
    for (int u = 0; u < b.length; u++) {
      b[u] -= sums[components.of(u)] / components.size(components.of(u));
    }
    return b;
  }
}
