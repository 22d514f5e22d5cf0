package lamg.spark.solve;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.solver.Options;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;

/**
 * Counts iterations for benchmarks/spark.py. They do not depend on where the partitions lie, so all
 * lie in this JVM.
 */
public final class Counts {
  private Counts() {}

  /**
   * Takes a file of doubles (the number of nodes, b, and the two ends and the weight of each edge)
   * and prints the iterations of each further argument: "local", "jacobi:SECONDS" or
   * "PARTITIONS:LOCAL_EDGES".
   */
  public static void main(String[] arguments) throws IOException {
    byte[] bytes = Files.readAllBytes(Path.of(arguments[0]));
    DoubleBuffer numbers = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer();
    double[] b = new double[(int) numbers.get()];
    numbers.get(b);
    var builder = Laplacian.builder(b.length);
    while (numbers.hasRemaining()) {
      builder.edge((int) numbers.get(), (int) numbers.get(), numbers.get());
    }
    Laplacian a = builder.build();
    for (int i = 1; i < arguments.length; i++) {
      String[] words = arguments[i].split(":");
      System.out.println(
          switch (words[0]) {
            case "local" -> local(a, b);
            case "jacobi" -> jacobi(a, b, Long.parseLong(words[1]));
            default -> partitioned(a, b, Integer.parseInt(words[0]), Long.parseLong(words[1]));
          });
    }
  }

  private static int local(Laplacian a, double[] b) {
    var options = Options.defaults().withPreset("multigrid").withThreads(1);
    return Solver.setup(a, options).solveDetailed(b).iterations();
  }

  private static int partitioned(Laplacian a, double[] b, int parts, long localEdges) {
    var result = new Partitioned(a, parts, localEdges).solve(b, SolveOptions.defaults());
    if (!(result.residual() <= 1e-8)) {
      throw new IllegalStateException("The solve ended with " + result.status());
    }
    return result.history().length - 1;
  }

  /** The iterations of Jacobi CG to 1e-8, or minus those that it has made when time runs out. */
  private static int jacobi(Laplacian a, double[] b, long seconds) {
    long start = System.nanoTime();
    double[] inverse = IntStream.range(0, b.length).mapToDouble(u -> 1 / a.diagonal(u)).toArray();
    double[] r = b.clone();
    double[] p = Columns.times(inverse, r);
    double energy = Columns.dot(r, p);
    double target = 1e-16 * Columns.dot(b, b);
    for (int steps = 1; ; steps++) {
      double[] q = a.multiply(p);
      double alpha = energy / Columns.dot(p, q);
      double square = 0;
      double next = 0;
      for (int u = 0; u < r.length; u++) {
        r[u] -= alpha * q[u];
        square += r[u] * r[u];
        next += r[u] * r[u] * inverse[u];
      }
      if (square <= target || System.nanoTime() - start > 1e9 * seconds) {
        return square <= target ? steps : -steps;
      }
      double beta = next / energy;
      for (int u = 0; u < r.length; u++) {
        p[u] = inverse[u] * r[u] + beta * p[u];
      }
      energy = next;
    }
  }
}
