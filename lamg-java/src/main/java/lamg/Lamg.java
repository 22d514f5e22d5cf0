package lamg;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import lamg.centrality.Betweenness;
import lamg.centrality.Closeness;
import lamg.centrality.EdgeResistances;
import lamg.centrality.MeasureOptions;
import lamg.centrality.PageRank;
import lamg.centrality.Sparsifier;
import lamg.electrical.ElectricalFlow;
import lamg.electrical.Harmonic;
import lamg.electrical.HarmonicOptions;
import lamg.electrical.LabelPropagation;
import lamg.electrical.ResistanceSketch;
import lamg.electrical.Resistances;
import lamg.electrical.SketchPlan;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.graph.MatrixSource;
import lamg.graph.SparseMatrix;
import lamg.io.EdgeTable;
import lamg.io.Graph;
import lamg.io.GraphReader;
import lamg.io.ReadOptions;
import lamg.plot.Drawing;
import lamg.plot.Html;
import lamg.plot.LinePlot;
import lamg.plot.Plots;
import lamg.solver.LazySolver;
import lamg.solver.Options;
import lamg.solver.Progress;
import lamg.solver.Solution;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;
import lamg.spectral.EigenOptions;
import lamg.spectral.Eigenpairs;
import lamg.spectral.Eigensolver;
import lamg.spectral.Embedding;
import lamg.spectral.FiedlerPair;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The front door: with this one import, everything is at hand in a REPL.
 *
 * <pre>{@code
 * var a = Lamg.builder(3).edge(0, 1, 1.0).edge(1, 2, 0.5).build();
 * double[] x = Lamg.setup(a).solve(new double[] {1, 0, -1});
 * }</pre>
 *
 * <p>A {@link MatrixSource} is a {@link Laplacian}, or a {@link Solver} whose set-up is reused.
 */
public final class Lamg {
  private Lamg() {}

  /** Has the JVM compile the hot loops in the background, so that the first solve is fast. */
  public static void warmUp() {
    warmUp(false);
  }

  /** The same, which with {@code wait} returns only when it is done, after a few seconds. */
  public static void warmUp(boolean wait) {
    if (wait) {
      WarmUp.shared().finish();
    } else {
      WarmUp.shared().start();
    }
  }

  /** Starts a graph with this many nodes, counted from 0, and no edges. */
  public static LaplacianBuilder builder(int nodes) {
    return Laplacian.builder(nodes);
  }

  /** The Laplacian of a symmetric adjacency matrix. Loops are ignored. */
  public static Laplacian laplacian(RealMatrix adjacency) {
    SparseMatrix weights = fromMatrix(adjacency).symmetric().toCsr();
    LaplacianBuilder graph = builder(weights.rows());
    for (int u = 0; u < weights.rows(); u++) {
      for (int e = weights.start()[u]; e < weights.start()[u + 1]; e++) {
        if (weights.index()[e] > u) {
          graph.edge(u, weights.index()[e], weights.value()[e]);
        }
      }
    }
    return graph.build();
  }

  /** A Laplacian, or another symmetric matrix, from its compressed sparse rows. */
  public static Laplacian fromCsr(int[] indptr, int[] indices, double[] data) {
    return Laplacian.fromCsr(indptr, indices, data);
  }

  /** A Laplacian, or another symmetric matrix, from commons-math3. */
  public static Laplacian fromMatrix(RealMatrix matrix) {
    return Laplacian.fromMatrix(matrix);
  }

  /**
   * Reads a graph or a matrix from a file, a pipe or an archive, in a format that it recognises.
   */
  public static Graph read(Path path) {
    return read(path, readOptions());
  }

  /** The same with options. */
  public static Graph read(Path path, ReadOptions options) {
    return GraphReader.read(path, options);
  }

  /** The same for a path given as text. */
  public static Graph read(String path) {
    return read(Path.of(path));
  }

  /** The same with options. */
  public static Graph read(String path, ReadOptions options) {
    return read(Path.of(path), options);
  }

  /**
   * The graph of an edge in each row, by the rules of reading an edge list. Weights may be null.
   */
  public static Graph fromEdges(long[] source, long[] target, double[] weight) {
    return fromEdges(source, target, weight, readOptions());
  }

  /** The same with options, such as {@code readOptions().withSymmetrize("sum")}. */
  public static Graph fromEdges(
      long[] source, long[] target, double[] weight, ReadOptions options) {
    return EdgeTable.graph(source, target, weight, options);
  }

  /** The same without weights. */
  public static Graph fromEdges(long[] source, long[] target) {
    return fromEdges(source, target, null);
  }

  /** The same for nodes that are ints. */
  public static Graph fromEdges(int[] source, int[] target, double[] weight) {
    return EdgeTable.graph(source, target, weight, readOptions());
  }

  /** The same without weights. */
  public static Graph fromEdges(int[] source, int[] target) {
    return fromEdges(source, target, null);
  }

  /** The same for nodes that are texts. */
  public static Graph fromEdges(String[] source, String[] target, double[] weight) {
    return fromEdges(source, target, weight, readOptions());
  }

  /** The same with options. */
  public static Graph fromEdges(
      String[] source, String[] target, double[] weight, ReadOptions options) {
    return EdgeTable.graph(source, target, weight, options);
  }

  /** The same without weights. */
  public static Graph fromEdges(String[] source, String[] target) {
    return fromEdges(source, target, null);
  }

  /** The default options of reading, to be changed by their {@code with} methods. */
  public static ReadOptions readOptions() {
    return ReadOptions.defaults();
  }

  /** The default options of a set-up, to be changed by their {@code with} methods. */
  public static Options options() {
    return Options.defaults();
  }

  /** The default options of a solve, to be changed by their {@code with} methods. */
  public static SolveOptions solveOptions() {
    return SolveOptions.defaults();
  }

  /** Sets a matrix up for solving; that of a solver, anew. */
  public static Solver setup(MatrixSource a) {
    return setup(a, options());
  }

  /** The same with options. */
  public static Solver setup(MatrixSource a, Options options) {
    return Solver.setup(a.matrix(), options);
  }

  /** Sets up and solves in one call. */
  public static double[] solve(MatrixSource a, double[] b) {
    return solve(a, b, solveOptions());
  }

  /** The same with options. */
  public static double[] solve(MatrixSource a, double[] b, SolveOptions options) {
    return new LazySolver(a).get().solve(b, options);
  }

  /** The same for each of the columns. */
  public static double[][] solve(MatrixSource a, double[][] columns) {
    return solve(a, columns, solveOptions());
  }

  /** The same with options. */
  public static double[][] solve(MatrixSource a, double[][] columns, SolveOptions options) {
    return new LazySolver(a).get().solve(columns, options);
  }

  /** The default options of an eigensolver, to be changed by their {@code with} methods. */
  public static EigenOptions eigenOptions() {
    return EigenOptions.defaults();
  }

  /** The k smallest eigenpairs, zeros included. */
  public static Eigenpairs eigenpairs(MatrixSource a, int k) {
    return eigenpairs(a, k, eigenOptions());
  }

  /** The same with options. */
  public static Eigenpairs eigenpairs(MatrixSource a, int k, EigenOptions options) {
    return Eigensolver.eigenpairs(new LazySolver(a), k, options);
  }

  /** The k smallest pairs of {@code A v = λ M v}, with a positive definite mass matrix. */
  public static Eigenpairs eigenpairs(MatrixSource a, int k, Laplacian mass) {
    return eigenpairs(a, k, eigenOptions().withMass(mass));
  }

  /** The same with a mass per node. */
  public static Eigenpairs eigenpairs(MatrixSource a, int k, double[] masses) {
    return eigenpairs(a, k, eigenOptions().withMass(masses));
  }

  /** The second smallest eigenpair of a connected graph. */
  public static FiedlerPair fiedler(MatrixSource a) {
    return fiedler(a, eigenOptions());
  }

  /** The same with options. */
  public static FiedlerPair fiedler(MatrixSource a, EigenOptions options) {
    return Eigensolver.fiedler(new LazySolver(a), options);
  }

  /** The same with a mass matrix. */
  public static FiedlerPair fiedler(MatrixSource a, Laplacian mass) {
    return fiedler(a, eigenOptions().withMass(mass));
  }

  /** The same with a mass per node. */
  public static FiedlerPair fiedler(MatrixSource a, double[] masses) {
    return fiedler(a, eigenOptions().withMass(masses));
  }

  /** Coordinates in the plane: an array of x and an array of y. */
  public static double[][] spectralEmbedding(MatrixSource a) {
    return spectralEmbedding(a, 2);
  }

  /** Coordinates, one array per dimension: the normalized eigenvectors after the first. */
  public static double[][] spectralEmbedding(MatrixSource a, int dimensions) {
    return Embedding.coordinates(new LazySolver(a), dimensions, Embedding.defaults());
  }

  /** The same from the eigenvectors that these options give, such as those of a mass matrix. */
  public static double[][] spectralEmbedding(MatrixSource a, int dimensions, EigenOptions options) {
    return Embedding.coordinates(new LazySolver(a), dimensions, options);
  }

  /** A cluster from 0 to k - 1 for each node. */
  public static int[] spectralClustering(MatrixSource a, int k) {
    return Embedding.clusters(new LazySolver(a), k, Embedding.defaults());
  }

  /** The same from the eigenvectors that these options give. */
  public static int[] spectralClustering(MatrixSource a, int k, EigenOptions options) {
    return Embedding.clusters(new LazySolver(a), k, options);
  }

  /** The effective resistance of each pair {@code {u, v}}; infinity across components. */
  public static double[] resistance(MatrixSource a, int[][] pairs) {
    return resistance(a, pairs, share -> {});
  }

  /** The same, which reports the share of the work that is done. */
  public static double[] resistance(MatrixSource a, int[][] pairs, DoubleConsumer progress) {
    return Resistances.between(new LazySolver(a), pairs, progress);
  }

  /** The solves and the memory that a sketch would take, at no cost. */
  public static SketchPlan planResistanceSketch(
      MatrixSource a, double epsilon, double failureProbability) {
    return SketchPlan.of(a.matrix(), epsilon, failureProbability);
  }

  /** All resistances within a factor 1 ± 0.3, except with probability 0.01. */
  public static ResistanceSketch resistanceSketch(MatrixSource a) {
    return resistanceSketch(a, 0.3);
  }

  /** All resistances within a factor 1 ± epsilon, except with probability 0.01. */
  public static ResistanceSketch resistanceSketch(MatrixSource a, double epsilon) {
    return resistanceSketch(a, epsilon, SketchPlan.DEFAULT_FAILURE_PROBABILITY, share -> {});
  }

  /** The same with another chance of failure, which reports the share of the work that is done. */
  public static ResistanceSketch resistanceSketch(
      MatrixSource a, double epsilon, double failureProbability, DoubleConsumer progress) {
    return ResistanceSketch.of(new LazySolver(a), epsilon, failureProbability, progress);
  }

  /** The current from u to v at (u, v), when {@code b[u]} flows in at each node u. */
  public static SparseMatrix electricalFlow(MatrixSource a, double[] b) {
    return electricalFlow(a, b, false);
  }

  /** The same. If {@code project}, an unbalanced b first loses its mean on each component. */
  public static SparseMatrix electricalFlow(MatrixSource a, double[] b, boolean project) {
    return ElectricalFlow.of(new LazySolver(a), b, project, Progress.NONE);
  }

  /** No sources and no value for unreached nodes, to be changed by their {@code with} methods. */
  public static HarmonicOptions harmonicOptions() {
    return HarmonicOptions.defaults();
  }

  /** Extends values from some nodes to all, so that each other is the mean of its neighbours. */
  public static double[] harmonic(MatrixSource a, int[] nodes, double[] values) {
    return harmonic(a, nodes, new double[][] {values})[0];
  }

  /** The harmonic extension of each of the columns. */
  public static double[][] harmonic(MatrixSource a, int[] nodes, double[][] columns) {
    return harmonic(a, nodes, columns, harmonicOptions());
  }

  /** The same with options. */
  public static double[][] harmonic(
      MatrixSource a, int[] nodes, double[][] columns, HarmonicOptions options) {
    return Harmonic.extend(new LazySolver(a), nodes, columns, options);
  }

  /** The same for one column. */
  public static double[] harmonic(
      MatrixSource a, int[] nodes, double[] values, HarmonicOptions options) {
    return harmonic(a, nodes, new double[][] {values}, options)[0];
  }

  /** The same with one value for all fixed nodes. */
  public static double[] harmonic(
      MatrixSource a, int[] nodes, double value, HarmonicOptions options) {
    return harmonic(a, nodes, Arrays.stream(nodes).mapToDouble(node -> value).toArray(), options);
  }

  /** The same with a value for each node that a mask marks. */
  public static double[] harmonic(
      MatrixSource a, boolean[] mask, double[] values, HarmonicOptions options) {
    return harmonic(a, Harmonic.marked(mask, a.matrix().nodes()), values, options);
  }

  /** A label per node. -1 means unknown, and stays where no label can reach. */
  public static int[] propagateLabels(MatrixSource a, int[] labels) {
    return new LabelPropagation(new LazySolver(a), labels, Progress.NONE).labels();
  }

  /** Exact values, as a start for the options of the measures below. */
  public static MeasureOptions measureOptions() {
    return MeasureOptions.defaults();
  }

  /** The effective resistance across each edge, as a symmetric matrix. */
  public static SparseMatrix edgeResistances(MatrixSource a) {
    return edgeResistances(a, measureOptions());
  }

  /** The same within a factor 1 ± epsilon, except with probability 0.01. */
  public static SparseMatrix edgeResistances(MatrixSource a, double epsilon) {
    return edgeResistances(a, measureOptions().withEpsilon(epsilon));
  }

  /** The same with options. */
  public static SparseMatrix edgeResistances(MatrixSource a, MeasureOptions options) {
    return EdgeResistances.of(new LazySolver(a), options);
  }

  /** For each node of a connected graph, 1 over the sum of its resistances to all others. */
  public static double[] currentFlowCloseness(MatrixSource a) {
    return currentFlowCloseness(a, measureOptions());
  }

  /** The same within a factor 1 ± epsilon, except with probability 0.01. */
  public static double[] currentFlowCloseness(MatrixSource a, double epsilon) {
    return currentFlowCloseness(a, measureOptions().withEpsilon(epsilon));
  }

  /** The same with options. */
  public static double[] currentFlowCloseness(MatrixSource a, MeasureOptions options) {
    return Closeness.of(new LazySolver(a), options);
  }

  /** For each node of a connected graph, its mean share of a current between two others. */
  public static double[] currentFlowBetweenness(MatrixSource a) {
    return currentFlowBetweenness(a, measureOptions());
  }

  /** The same within ± epsilon, except with probability 0.01. */
  public static double[] currentFlowBetweenness(MatrixSource a, double epsilon) {
    return currentFlowBetweenness(a, measureOptions().withEpsilon(epsilon));
  }

  /** The same with options. */
  public static double[] currentFlowBetweenness(MatrixSource a, MeasureOptions options) {
    return Betweenness.of(new LazySolver(a), options);
  }

  /** The sum of the resistances of all pairs; infinity if the graph is not connected. */
  public static double kirchhoffIndex(MatrixSource a) {
    return kirchhoffIndex(a, measureOptions());
  }

  /** The same within a factor 1 ± epsilon, except with probability 0.01. */
  public static double kirchhoffIndex(MatrixSource a, double epsilon) {
    return kirchhoffIndex(a, measureOptions().withEpsilon(epsilon));
  }

  /** The same with options. */
  public static double kirchhoffIndex(MatrixSource a, MeasureOptions options) {
    return Closeness.kirchhoffIndex(new LazySolver(a), options);
  }

  /** The Laplacian of a reweighted subgraph that keeps every energy within 1 ± 0.5. */
  public static Laplacian sparsify(MatrixSource a) {
    return sparsify(a, measureOptions());
  }

  /** The same within 1 ± epsilon, except with probability 0.01. */
  public static Laplacian sparsify(MatrixSource a, double epsilon) {
    return sparsify(a, measureOptions().withEpsilon(epsilon));
  }

  /** The same with another seed. */
  public static Laplacian sparsify(MatrixSource a, double epsilon, long seed) {
    return sparsify(a, measureOptions().withEpsilon(epsilon).withSeed(seed));
  }

  /** The same with options. */
  public static Laplacian sparsify(MatrixSource a, MeasureOptions options) {
    return Sparsifier.of(new LazySolver(a), options);
  }

  /** PageRank of the undirected graph, summing to 1, for a walk that goes on with chance 0.85. */
  public static double[] pagerank(MatrixSource a) {
    return pagerank(a, PageRank.DEFAULT_ALPHA);
  }

  /** The same with another chance, from 0 to 1. */
  public static double[] pagerank(MatrixSource a, double alpha) {
    return pagerank(a, alpha, null);
  }

  /** The same for a walk that jumps to each node in proportion to its personalization. */
  public static double[] pagerank(MatrixSource a, double alpha, double[] personalization) {
    return PageRank.of(new LazySolver(a), alpha, personalization, Progress.NONE);
  }

  /** The table of levels as HTML. */
  public static String html(Solver solver) {
    return Html.of(solver);
  }

  /** A table of how the solve went, as HTML. */
  public static String html(Solution solution) {
    return Html.of(solution);
  }

  /** The residual after each iteration, as SVG. */
  public static String plotConvergence(Solution solution) {
    return Plots.convergence(solution);
  }

  /** The nodes and edges of each level, as SVG. */
  public static String plotHierarchy(Solver solver) {
    return Plots.hierarchy(solver);
  }

  /** The aggregates of a level, with node u at {@code (x[u], y[u])}, as SVG. */
  public static String plotAggregates(Solver solver, double[] x, double[] y, int level) {
    return drawing(solver.matrix(), x, y).aggregates(solver, level);
  }

  /** Values on a grid with this many columns, given row by row, as SVG. */
  public static String plotField(String title, double[] values, int columns) {
    return Plots.field(title, values, columns);
  }

  /** Starts a plot of lines. */
  public static LinePlot linePlot(String title, String xLabel, String yLabel) {
    return new LinePlot(title, xLabel, yLabel);
  }

  /** A graph with node u at {@code (x[u], y[u])}, to be coloured by value, group or aggregate. */
  public static Drawing drawing(Laplacian a, double[] x, double[] y) {
    return Drawing.of(a, x, y);
  }
}
