package lamg.solver;

import lamg.iterate.Cycle;
import lamg.iterate.NullSpace;
import lamg.iterate.Vectors;
import lamg.kernel.Team;

/** A linear cycle between two projections on the range, with the scratch for one call at a time. */
final class Preconditioner {
  private final int nodes;
  private final NullSpace nullSpace;
  private final Cycle cycle;
  private final int width;
  private final Team team;
  private final double[] r;
  private final double[] z;

  Preconditioner(int nodes, NullSpace nullSpace, Cycle cycle, int width, Team team) {
    this.nodes = nodes;
    this.nullSpace = nullSpace;
    this.cycle = cycle;
    this.width = width;
    this.team = team;
    r = new double[nodes * width];
    z = new double[nodes * width];
  }

  /** Fills the results for as many columns from {@code first} on as fit this width. */
  void apply(double[][] columns, double[][] results, int first) {
    double[][] given = new double[width][];
    double[][] found = new double[width][];
    double[] scales = new double[width];
    for (int k = 0; k < width && first + k < columns.length; k++) {
      given[k] = columns[first + k];
      scales[k] = Vectors.unitScale(Vectors.checkedNorm(given[k], nodes, "The vector", "node"));
      found[k] = new double[nodes];
      results[first + k] = found[k];
    }
    Vectors.interleave(given, scales, r, team);
    nullSpace.setSums(r, width, null);
    cycle.apply(r, z);
    nullSpace.setSums(z, width, null);
    Vectors.separate(z, scales, found, team);
  }
}
