package lamg.method.wide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.coarsen.Ordering;
import lamg.graph.SparseMatrix;
import lamg.iterate.Cycle;
import lamg.iterate.Iteration;
import lamg.iterate.Method;
import lamg.iterate.NullSpace;
import lamg.iterate.PreconditionedCg;
import lamg.iterate.Tier;
import lamg.kernel.Team;

/**
 * Multigrid with wide interpolation, for any semi-definite matrix: the K-cycle inside flexible CG.
 *
 * @param nullSpace what is known of the null space, with the matrix
 * @param ordering the finest level's order
 * @param hierarchy the levels, finest first
 * @param effort how often levels are visited
 * @param hiddenNullSpace whether there are null vectors besides the known ones
 * @param team the threads
 */
public record WideMethod(
    NullSpace nullSpace,
    Ordering ordering,
    List<WideLevel> hierarchy,
    Effort effort,
    boolean hiddenNullSpace,
    Team team)
    implements Method {
  /** Sets the method up, given a guess at a near-null vector. */
  public static Method setup(NullSpace nullSpace, double[] guess, long seed, Team team) {
    return Bootstrap.setup(nullSpace, guess, seed, team);
  }

  @Override
  public String name() {
    return "wide";
  }

  @Override
  public Iteration iteration(int width) {
    return hiddenNullSpace ? new BreakdownGuard(cg(width), width) : cg(width);
  }

  PreconditionedCg cg(int width) {
    return new PreconditionedCg(nullSpace, cycle(width), width, team);
  }

  @Override
  public Cycle cycle(int width) {
    return inCallersTerms(false, width);
  }

  @Override
  public Cycle preconditioner(int width) {
    return inCallersTerms(true, width);
  }

  private Cycle inCallersTerms(boolean linear, int width) {
    var cycle = new WideCycle(hierarchy, effort, linear, width, team);
    int length = hierarchy.get(0).a().nodes() * width;
    double[][] vectors = team.allocate(length, length);
    return (r, z) -> {
      move(r, vectors[0], true, width);
      cycle.apply(vectors[0], vectors[1], z);
      move(vectors[1], z, false, width);
    };
  }

  /** Renumbers and scales a vector, on its way into the finest level or out of it. */
  private void move(double[] source, double[] target, boolean inward, int width) {
    UnitMatrix finest = hierarchy.get(0).a();
    team.forTiles(
        finest.nodes(),
        width,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            int read = (inward ? ordering.node(u) : u) * width;
            int write = (inward ? u : ordering.node(u)) * width;
            for (int k = 0; k < width; k++) {
              target[write + k] = finest.scale(u) * source[read + k];
            }
          }
        });
  }

  @Override
  public List<Tier> levels() {
    List<Tier> levels = new ArrayList<>(List.of(Tier.finest(nullSpace.matrix())));
    for (int depth = 1; depth < hierarchy.size(); depth++) {
      UnitMatrix a = hierarchy.get(depth).a();
      SparseMatrix p = hierarchy.get(depth - 1).p().matrix();
      boolean first = depth == 1;
      long edges = (a.entries() - a.nodes()) / 2;
      // Even a product with the identity is a copy, which the caller may change.
      levels.add(
          levels
              .get(depth - 1)
              .coarser("aggregation", a.nodes(), edges, () -> rowMap(p.rows(), first).times(p)));
    }
    return List.copyOf(levels);
  }

  /** What {@link #move} does on the way out if the level is the finest, and else the identity. */
  private SparseMatrix rowMap(int nodes, boolean finest) {
    int[] start = new int[nodes + 1];
    int[] index = new int[nodes];
    double[] value = new double[nodes];
    Arrays.setAll(start, u -> u);
    Arrays.setAll(index, u -> finest ? ordering.position(u) : u);
    Arrays.setAll(value, u -> finest ? hierarchy.get(0).a().scale(index[u]) : 1);
    return new SparseMatrix(nodes, nodes, start, index, value);
  }
}
