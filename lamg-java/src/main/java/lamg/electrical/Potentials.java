package lamg.electrical;

import java.util.ArrayList;
import java.util.List;
import lamg.kernel.Internal;
import lamg.solver.SolveOptions;
import lamg.solver.Solver;

/** The potentials of one current, as the terms that {@link Currents} finds: most often just one. */
@Internal
public final class Potentials {
  private final List<double[]> terms = new ArrayList<>(1);

  Potentials() {}

  /** Drives one current, past the rounding floor of a single solve. */
  public static Potentials of(Solver solver, double[] b, SolveOptions options) {
    var potentials = new Potentials();
    Currents.drive(solver, new double[][] {b}, options, (x, column) -> potentials.add(x));
    return potentials;
  }

  void add(double[] term) {
    terms.add(term);
  }

  /** The drop from u to v. It keeps its digits beside far larger potentials. */
  public double drop(int u, int v) {
    double sum = 0;
    for (int i = 0; i < terms.size(); i++) {
      double[] x = terms.get(i);
      sum += x[u] - x[v];
    }
    return sum;
  }

  /** The potentials rounded to doubles, in an array that must not be changed. */
  public double[] rounded() {
    double[] sum = terms.size() == 1 ? terms.get(0) : terms.get(0).clone();
    for (double[] term : terms.subList(1, terms.size())) {
      for (int u = 0; u < sum.length; u++) {
        sum[u] += term[u];
      }
    }
    return sum;
  }
}
