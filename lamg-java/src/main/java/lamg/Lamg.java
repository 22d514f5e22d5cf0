package lamg;

import java.nio.file.Path;
import lamg.graph.Laplacian;
import lamg.graph.LaplacianBuilder;
import lamg.io.Graph;
import lamg.io.GraphReader;
import lamg.io.ReadOptions;
import lamg.solver.Options;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;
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
}
