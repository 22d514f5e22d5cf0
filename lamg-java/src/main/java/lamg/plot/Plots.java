package lamg.plot;

import java.util.List;
import java.util.stream.DoubleStream;
import lamg.kernel.Internal;
import lamg.solver.Level;
import lamg.solver.Solution;
import lamg.solver.Solver;

/** Ready-made pictures, as SVG. For others see {@link LinePlot} and {@link Drawing}. */
@Internal
public final class Plots {
  private Plots() {}

  /** The residual after each iteration, over the first one. */
  public static String convergence(Solution solution) {
    double[] history = solution.history();
    return new LinePlot("Convergence", "iteration", "residual / initial residual")
        .logY()
        .line("", DoubleStream.of(history).map(norm -> norm / history[0]).toArray())
        .svg();
  }

  /** The nodes and edges of each level. */
  public static String hierarchy(Solver solver) {
    List<Level> levels = solver.levels();
    return new LinePlot("Hierarchy", "level", "count")
        .logY()
        .line("nodes", levels.stream().mapToDouble(Level::nodes).toArray())
        .line("edges", levels.stream().mapToDouble(Level::edges).toArray())
        .svg();
  }

  /** Values on a grid with this many columns, given row by row, with a colour bar. */
  public static String field(String title, double[] values, int columns) {
    return FieldPlot.svg(title, values, columns);
  }
}
