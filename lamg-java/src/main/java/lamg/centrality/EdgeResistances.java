package lamg.centrality;

import java.util.stream.IntStream;
import lamg.electrical.Resistances;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.kernel.Internal;
import lamg.solver.LazySolver;

/** The effective resistance between the two ends of every edge. */
@Internal
public final class EdgeResistances {
  private EdgeResistances() {}

  /** A symmetric matrix with an entry per edge. */
  public static SparseMatrix of(LazySolver network, MeasureOptions options) {
    return Edges.matrix(network.matrix(), find(network.positive(), options).entries());
  }

  /** A resistance per stored entry, and a bound on their relative error. */
  record Found(double[] entries, double epsilon) {}

  static Found find(LazySolver network, MeasureOptions options) {
    Laplacian a = network.matrix();
    // Components share their solves.
    Components components = a.components(network.team());
    int solves = IntStream.range(0, components.count()).map(components::size).max().orElse(0);
    var sketch = new Sketch(network, (double) a.edges(), options);
    Way way = Way.choose(network, "the edges' resistances", true, solves, sketch::work, options);
    if (way instanceof Way.Inverted exact) {
      return new Found(exact.inverse().select(options.progress()).resistances(), 0);
    }
    var edges = new Edges(a);
    if (way instanceof Way.Sketched) {
      return new Found(
          edges.byEntry(sketch.resistances(edges, options.epsilon())), options.epsilon());
    }
    return new Found(
        edges.byEntry(Resistances.between(network, edges.from, edges.to, options.progress())), 0);
  }
}
