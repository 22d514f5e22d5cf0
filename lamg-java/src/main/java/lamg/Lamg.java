package lamg;

import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import lamg.electrical.ElectricalFlow;
import lamg.electrical.Harmonic;
import lamg.electrical.LabelPropagation;
import lamg.electrical.ResistanceSketch;
import lamg.electrical.Resistances;
import lamg.electrical.SketchPlan;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.graph.SparseMatrix;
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
 */
public final class Lamg {
  private Lamg() {}

  /** Starts a graph with this many nodes, counted from 0, and no edges. */
  public static LaplacianBuilder builder(int nodes) {
    return Laplacian.builder(nodes);
  }

  /** A Laplacian, or another symmetric matrix, from its compressed sparse rows. */
  public static Laplacian fromCsr(int[] indptr, int[] indices, double[] data) {
    return Laplacian.fromCsr(indptr, indices, data);
  }

  /** A Laplacian, or another symmetric matrix, from commons-math3. */
  public static Laplacian fromMatrix(RealMatrix matrix) {
    return Laplacian.fromMatrix(matrix);
  }

  /** Reads a graph or a matrix from a plain or gzipped file, in a format that it recognises. */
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

  /** Sets a matrix up for solving. */
  public static Solver setup(Laplacian a) {
    return setup(a, options());
  }

  /** The same with options. */
  public static Solver setup(Laplacian a, Options options) {
    return Solver.setup(a, options);
  }

  /** Sets up and solves in one call. */
  public static double[] solve(Laplacian a, double[] b) {
    return setup(a).solve(b);
  }

  /** The same with options. */
  public static double[] solve(Laplacian a, double[] b, SolveOptions options) {
    return setup(a).solve(b, options);
  }

  /** The default options of an eigensolver, to be changed by their {@code with} methods. */
  public static EigenOptions eigenOptions() {
    return EigenOptions.defaults();
  }

  /** The k smallest eigenpairs, zeros included. */
  public static Eigenpairs eigenpairs(Laplacian a, int k) {
    return Eigensolver.eigenpairs(new LazySolver(a), k, eigenOptions());
  }

  /** The same with a solver that is set up. */
  public static Eigenpairs eigenpairs(Solver solver, int k) {
    return Eigensolver.eigenpairs(new LazySolver(solver), k, eigenOptions());
  }

  /** The k smallest eigenpairs, with options. */
  public static Eigenpairs eigenpairs(Laplacian a, int k, EigenOptions options) {
    return Eigensolver.eigenpairs(new LazySolver(a), k, options);
  }

  /** The same with a solver that is set up. */
  public static Eigenpairs eigenpairs(Solver solver, int k, EigenOptions options) {
    return Eigensolver.eigenpairs(new LazySolver(solver), k, options);
  }

  /** The second smallest eigenpair of a connected graph. */
  public static FiedlerPair fiedler(Laplacian a) {
    return Eigensolver.fiedler(new LazySolver(a), eigenOptions());
  }

  /** The same with a solver that is set up. */
  public static FiedlerPair fiedler(Solver solver) {
    return Eigensolver.fiedler(new LazySolver(solver), eigenOptions());
  }

  /** The second smallest eigenpair of a connected graph, with options. */
  public static FiedlerPair fiedler(Laplacian a, EigenOptions options) {
    return Eigensolver.fiedler(new LazySolver(a), options);
  }

  /** The same with a solver that is set up. */
  public static FiedlerPair fiedler(Solver solver, EigenOptions options) {
    return Eigensolver.fiedler(new LazySolver(solver), options);
  }

  /** Coordinates, one array per dimension: the normalized eigenvectors after the first. */
  public static double[][] spectralEmbedding(Laplacian a, int dimensions) {
    return Embedding.coordinates(new LazySolver(a), dimensions, Embedding.defaults());
  }

  /** The same with a solver that is set up. */
  public static double[][] spectralEmbedding(Solver solver, int dimensions) {
    return Embedding.coordinates(new LazySolver(solver), dimensions, Embedding.defaults());
  }

  /** A cluster from 0 to k - 1 for each node. */
  public static int[] spectralClustering(Laplacian a, int k) {
    return Embedding.clusters(new LazySolver(a), k, Embedding.defaults());
  }

  /** The same with a solver that is set up. */
  public static int[] spectralClustering(Solver solver, int k) {
    return Embedding.clusters(new LazySolver(solver), k, Embedding.defaults());
  }

  /** The effective resistance of each pair {@code {u, v}}; infinity across components. */
  public static double[] resistance(Laplacian a, int[][] pairs) {
    return Resistances.between(new LazySolver(a), pairs, share -> {});
  }

  /** The same with a solver that is set up. */
  public static double[] resistance(Solver solver, int[][] pairs) {
    return Resistances.between(new LazySolver(solver), pairs, share -> {});
  }

  /** The same, which reports the share of the work that is done. */
  public static double[] resistance(Solver solver, int[][] pairs, DoubleConsumer progress) {
    return Resistances.between(new LazySolver(solver), pairs, progress);
  }

  /** The solves and the memory that a sketch would take, at no cost. */
  public static SketchPlan planResistanceSketch(
      Laplacian a, double epsilon, double failureProbability) {
    return SketchPlan.of(a, epsilon, failureProbability);
  }

  /** All resistances within a factor 1 ± epsilon, except with probability 0.01. */
  public static ResistanceSketch resistanceSketch(Laplacian a, double epsilon) {
    return ResistanceSketch.of(
        new LazySolver(a), epsilon, SketchPlan.DEFAULT_FAILURE_PROBABILITY, share -> {});
  }

  /** The same with a solver that is set up. */
  public static ResistanceSketch resistanceSketch(Solver solver, double epsilon) {
    return ResistanceSketch.of(
        new LazySolver(solver), epsilon, SketchPlan.DEFAULT_FAILURE_PROBABILITY, share -> {});
  }

  /** The same with another chance of failure, which reports the share of the work that is done. */
  public static ResistanceSketch resistanceSketch(
      Solver solver, double epsilon, double failureProbability, DoubleConsumer progress) {
    return ResistanceSketch.of(new LazySolver(solver), epsilon, failureProbability, progress);
  }

  /** The current from u to v at (u, v), when {@code b[u]} flows in at each node u. */
  public static SparseMatrix electricalFlow(Laplacian a, double[] b) {
    return ElectricalFlow.of(new LazySolver(a), b, Progress.NONE);
  }

  /** The same with a solver that is set up. */
  public static SparseMatrix electricalFlow(Solver solver, double[] b) {
    return ElectricalFlow.of(new LazySolver(solver), b, Progress.NONE);
  }

  /** Extends values from some nodes to all, so that each other is the mean of its neighbours. */
  public static double[] harmonic(Laplacian a, int[] nodes, double[] values) {
    return Harmonic.extend(new LazySolver(a), nodes, new double[][] {values}, Progress.NONE)[0];
  }

  /** The same with a solver that is set up. */
  public static double[] harmonic(Solver solver, int[] nodes, double[] values) {
    return Harmonic.extend(new LazySolver(solver), nodes, new double[][] {values}, Progress.NONE)[
        0];
  }

  /** The harmonic extension of each of the columns. */
  public static double[][] harmonic(Laplacian a, int[] nodes, double[][] columns) {
    return Harmonic.extend(new LazySolver(a), nodes, columns, Progress.NONE);
  }

  /** The same with a solver that is set up. */
  public static double[][] harmonic(Solver solver, int[] nodes, double[][] columns) {
    return Harmonic.extend(new LazySolver(solver), nodes, columns, Progress.NONE);
  }

  /** A label per node. -1 means unknown, and stays where no label can reach. */
  public static int[] propagateLabels(Laplacian a, int[] labels) {
    return new LabelPropagation(new LazySolver(a), labels, Progress.NONE).labels();
  }

  /** The same with a solver that is set up. */
  public static int[] propagateLabels(Solver solver, int[] labels) {
    return new LabelPropagation(new LazySolver(solver), labels, Progress.NONE).labels();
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
