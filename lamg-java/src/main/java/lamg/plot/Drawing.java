package lamg.plot;

import static lamg.plot.Markup.format;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import lamg.error.InputException;
import lamg.graph.Laplacian;
import lamg.solver.Solver;

/**
 * A graph with a place for each node, to be coloured by value, group or aggregate. A large graph is
 * drawn without edges and with one dot to a spot, so that the text stays under half a megabyte.
 */
public final class Drawing {
  /** More edges than this would fill the frame with grey. */
  private static final int MAX_EDGES = 15_000;

  /** Of the nodes in a square of this many pixels a side, a large graph shows one. */
  private static final int SPOT = 2;

  /** More names than this would cover each other. */
  private static final int MAX_NAMES = 200;

  private static final int EDGE_COLOR = 0xD0D0D0;

  private final Laplacian graph;
  private final double[] x;
  private final double[] y;
  private final List<String> names;

  private Drawing(Laplacian graph, double[] x, double[] y, List<String> names) {
    this.graph = graph;
    this.x = x;
    this.y = y;
    this.names = names;
  }

  /** Puts node u at {@code (x[u], y[u])}. */
  public static Drawing of(Laplacian graph, double[] x, double[] y) {
    checkLength(graph, "x", x.length);
    checkLength(graph, "y", y.length);
    for (int u = 0; u < x.length; u++) {
      if (!Double.isFinite(x[u]) || !Double.isFinite(y[u])) {
        throw new InputException(
            format("Node %d is at (%s, %s). Give it finite coordinates.", u, x[u], y[u]));
      }
    }
    return new Drawing(graph, x.clone(), y.clone(), List.of());
  }

  /** A copy that writes a name beside each node, for a graph of at most 200 nodes. */
  public Drawing withNames(List<String> nodeNames) {
    checkLength(graph, "names", nodeNames.size());
    if (nodeNames.size() > MAX_NAMES) {
      throw new InputException(
          format("%d names would cover each other. Name at most %d nodes.", x.length, MAX_NAMES));
    }
    return new Drawing(graph, x, y, List.copyOf(nodeNames));
  }

  /** SVG with each node in the colour of its value, and a colour bar. */
  public String field(String title, double[] values) {
    checkLength(graph, "values", values.length);
    var palette = new Palette(values);
    Canvas canvas = draw(title, u -> palette.color(values[u]), u -> -1);
    canvas.colorBar(palette);
    return canvas.finish(0);
  }

  /** SVG with each group in a colour, and -1 in grey. After seven groups the colours repeat. */
  public String groups(String title, int[] labels) {
    checkLength(graph, "labels", labels.length);
    return draw(title, u -> Palette.category(labels[u]), u -> labels[u]).finish(0);
  }

  /** SVG in which the nodes that make up one node of a coarser level are joined in one colour. */
  public String aggregates(Solver solver, int level) {
    checkLength(graph, "the solver", solver.matrix().nodes());
    Aggregates found = Aggregates.of(solver, level);
    return draw(found.title(), u -> Palette.category(found.colors()[u]), u -> found.owners()[u])
        .finish(0);
  }

  @Override
  public String toString() {
    return "Drawing[" + graph + "]";
  }

  /** An edge within a group has the group's colour. A negative group is none. */
  private Canvas draw(String title, IntUnaryOperator color, IntUnaryOperator group) {
    Canvas canvas = frame(title);
    boolean large = Math.max(graph.edges(), graph.nodes()) > MAX_EDGES;
    double dot = Math.max(1.5 * SPOT, Math.min(9, 0.55 * Canvas.SIZE / Math.sqrt(x.length)));
    var between = new StringBuilder();
    var within = new TreeMap<Integer, StringBuilder>();
    var dots = new TreeMap<Integer, StringBuilder>();
    var taken = new BitSet();
    for (int u = 0; u < x.length; u++) {
      double column = canvas.column(x[u]);
      double row = canvas.row(y[u]);
      int spot = middleOfSpot(row) * Canvas.SIZE + middleOfSpot(column);
      if (large && taken.get(spot)) {
        continue;
      }
      taken.set(spot);
      String start =
          large
              ? format("M%d %d", middleOfSpot(column), middleOfSpot(row))
              : format("M%.1f %.1f", column, row);
      path(dots, color.applyAsInt(u)).append(start).append("h0");
      for (int e = graph.start()[u]; !large && e < graph.start()[u + 1]; e++) {
        int v = graph.neighbor()[e];
        if (u < v) {
          boolean inside = group.applyAsInt(u) >= 0 && group.applyAsInt(u) == group.applyAsInt(v);
          (inside ? path(within, color.applyAsInt(u)) : between)
              .append(start)
              .append(format("l%.1f %.1f", canvas.column(x[v]) - column, canvas.row(y[v]) - row));
        }
      }
    }
    canvas.stroke(between, EDGE_COLOR, 0.6);
    within.forEach((shade, path) -> canvas.stroke(path, shade, 0.4 * dot));
    dots.forEach((shade, path) -> canvas.stroke(path, shade, dot));
    for (int u = 0; u < names.size(); u++) {
      canvas.text(names.get(u), canvas.column(x[u]) + 5, canvas.row(y[u]) - 5, "start");
    }
    return canvas;
  }

  /** Both axes have one scale, and neither is under half as long as the other. */
  private Canvas frame(String title) {
    Axis across = Axis.over("x", DoubleStream.of(x), false).widened(1.06);
    Axis up = Axis.over("y", DoubleStream.of(y), false).widened(1.06);
    double longer = Math.max(across.length(), up.length());
    up = up.widened(Math.max(1, longer / 2 / up.length()));
    across = across.widened(Math.max(1, longer / 2 / across.length()));
    return new Canvas(
        title,
        across,
        up,
        (int) Math.round(Canvas.SIZE * across.length() / longer),
        (int) Math.round(Canvas.SIZE * up.length() / longer));
  }

  private static int middleOfSpot(double pixel) {
    return SPOT * (int) (pixel / SPOT) + SPOT / 2;
  }

  private static StringBuilder path(Map<Integer, StringBuilder> paths, int color) {
    return paths.computeIfAbsent(color, unused -> new StringBuilder());
  }

  private static void checkLength(Laplacian graph, String name, int length) {
    if (length != graph.nodes()) {
      throw new InputException(
          format(
              "The size of %s is %d, but the graph has %d nodes. Give one entry per node.",
              name, length, graph.nodes()));
    }
  }
}
