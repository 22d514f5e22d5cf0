package lamg.centrality;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import lamg.error.IndefiniteException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Kernels;
import lamg.kernel.Team;
import lamg.method.direct.Analysis;
import lamg.method.direct.Cholesky;
import lamg.method.direct.DirectMethod;
import lamg.method.direct.Factor;
import lamg.method.direct.SelectedInverse;
import lamg.solver.LazySolver;

/**
 * The inverse Z of a matrix, through its direct factor. Each singular component has a root at which
 * Z is zero. With positive weights, a right-hand side without negative entries is solved by sums of
 * positive terms, so every entry is accurate and needs no refinement.
 */
final class Inverse implements Columns {
  /** The {@link Work} of a dense flop. */
  private static final double FLOP = 0.05;

  /** Selected inversion takes twice the flops of the factor that it starts from. */
  private static final double FLOPS_TO_INVERT = 3;

  /** The work of a solve in a panel, per entry of the factor and per node. */
  private static final double ENTRY = 0.4;

  private static final double NODE = 10;

  /** Where all ways take microseconds, the factor is the most accurate one. */
  private static final double TRIFLE = 1e7;

  private final Laplacian a;
  private final Team team;
  private final Cholesky factor;

  private Inverse(Laplacian a, Team team, Cholesky factor) {
    this.a = a;
    this.team = team;
    this.factor = factor;
  }

  /** The analysis, if the factor and its selected inversion take less than this work. */
  static Optional<Analysis> forSelection(LazySolver network, double work) {
    double flops = Math.max(TRIFLE, work) / FLOP / FLOPS_TO_INVERT;
    return analyse(network, flops, Double.POSITIVE_INFINITY);
  }

  /** The analysis, if the factor and this many solves take less than this work. */
  static Optional<Analysis> forSolves(LazySolver network, double solves, double work) {
    double spare = Math.max(TRIFLE, work) - solves * NODE * network.matrix().nodes();
    return analyse(network, spare / FLOP, spare / solves / ENTRY)
        .filter(found -> FLOP * found.flops() + solves * ENTRY * (double) found.entries() <= spare);
  }

  /** A preset that asks for a hierarchy, and so for linear memory, is obeyed. */
  private static Optional<Analysis> analyse(LazySolver network, double flops, double entries) {
    String preset = network.options().preset();
    Laplacian a = network.matrix();
    boolean allowed =
        (preset.equals("default") || preset.equals("direct")) && !a.hasNegativeGround();
    if (!allowed) {
      return Optional.empty();
    }
    return network
        .direct()
        .map(DirectMethod::analysis)
        .filter(known -> known.flops() <= flops && (double) known.entries() <= entries)
        .or(() -> Analysis.within(a, flops, entries));
  }

  /**
   * Factors, unless the solver has. Empty if negative weights make the matrix indefinite, or more
   * singular than a graph.
   */
  static Optional<Inverse> of(LazySolver network, Analysis analysis) {
    Laplacian a = network.matrix();
    Components components = a.components(network.team());
    long roots = IntStream.range(0, components.count()).filter(components::singular).count();
    try {
      return network
          .direct()
          .map(direct -> direct.factor() instanceof Cholesky known ? known : null)
          .or(() -> Optional.of(Factor.of(analysis, a, network.team())))
          .filter(factor -> factor.dropped().length == roots)
          .map(factor -> new Inverse(a, network.team(), factor));
    } catch (IndefiniteException forTheSolverToJudge) {
      return Optional.empty();
    }
  }

  /** The diagonal, and the edges' resistances. The factor counts as the first part of the work. */
  SelectedInverse select(DoubleConsumer progress) {
    DoubleConsumer rest = share -> progress.accept(1 - (1 - share) * (1 - 1 / FLOPS_TO_INVERT));
    rest.accept(0);
    SelectedInverse selected = factor.selectedInverse(a, team, rest);
    Networks.finite(selected.diagonal());
    Networks.finite(selected.resistances());
    rest.accept(1);
    return selected;
  }

  /** Z 1. */
  double[] rowSums() {
    double[] x = new double[a.nodes()];
    Arrays.fill(x, 1);
    factor.solves(1, team).solve(x, x);
    return x;
  }

  /** Each thread solves a panel of its own. */
  @Override
  public void solve(int[] nodes, Reader reader) {
    int threads = Math.min(team.threads(), (nodes.length + Kernels.PANEL - 1) / Kernels.PANEL);
    double[][] panels = new double[threads][a.nodes() * Kernels.PANEL];
    var solves = new Factor.Solves[threads];
    Arrays.setAll(solves, part -> factor.solves(Kernels.PANEL, Team.of(1)));
    for (int first = 0; first < nodes.length; first += threads * Kernels.PANEL) {
      int end = Math.min(nodes.length, first + threads * Kernels.PANEL);
      int[] batch = Arrays.copyOfRange(nodes, first, end);
      double[][] columns = new double[batch.length][];
      team.run(
          (batch.length + Kernels.PANEL - 1) / Kernels.PANEL,
          part -> solvePanel(solves[part], panels[part], batch, part * Kernels.PANEL, columns));
      reader.read(batch, columns);
    }
  }

  private static void solvePanel(
      Factor.Solves solves, double[] panel, int[] nodes, int first, double[][] columns) {
    int width = Math.min(Kernels.PANEL, nodes.length - first);
    Arrays.fill(panel, 0);
    for (int j = 0; j < width; j++) {
      panel[nodes[first + j] * Kernels.PANEL + j] = 1;
    }
    solves.solve(panel, panel);
    for (int j = 0; j < width; j++) {
      columns[first + j] = column(panel, j);
    }
  }

  private static double[] column(double[] panel, int j) {
    double[] x = new double[panel.length / Kernels.PANEL];
    for (int u = 0; u < x.length; u++) {
      x[u] = panel[u * Kernels.PANEL + j];
    }
    return x;
  }

  @Override
  public double error() {
    return 1e-15;
  }
}
