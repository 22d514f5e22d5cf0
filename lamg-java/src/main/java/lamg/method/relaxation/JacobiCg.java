package lamg.method.relaxation;

import static lamg.kernel.RowKernels.ENERGY;
import static lamg.kernel.RowKernels.SLOPE;
import static lamg.kernel.RowKernels.SQUARE;

import java.util.Arrays;
import java.util.function.Supplier;
import lamg.graph.Laplacian;
import lamg.iterate.Iteration;
import lamg.iterate.Vectors;
import lamg.kernel.Blocks;
import lamg.kernel.Dots;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;

/**
 * Conjugate gradients with the diagonal as preconditioner, on the caller's matrix as it is. It
 * hands over to multigrid when a right-hand side shows a slow part of the graph, or when it has
 * spent about what multigrid costs and no end is in sight.
 */
final class JacobiCg implements Iteration {
  /** Steps granted before the mean rate counts, since one bottleneck stalls CG for a while. */
  private static final int GRACE = 16;

  /** The mean rate is too slow if a budget's steps would leave more of the residual than this. */
  private static final double LEFT_BY_BUDGET = 3e-5;

  /** The steps that multigrid's set-up and solve cost. */
  private final int budget;

  private final Laplacian a;
  private final double[] inverse;
  private final RowKernels kernels;
  private final Team team;
  private final Blocks blocks;
  private final FirstSide side;

  /** The rows that are not on the first side, in pieces. */
  private final Blocks rest;

  private final Dots dots;
  private final RowKernels.Step step;
  private final double[] x;
  private final double[] p;
  private final double[] ap;
  private final double[] slope;
  private final Supplier<Iteration> fallback;
  private Iteration multigrid;
  private double[] r;

  JacobiCg(
      Laplacian a,
      double[] inverse,
      RowKernels kernels,
      Team team,
      Supplier<Iteration> fallback,
      int budget) {
    this.budget = budget;
    this.a = a;
    this.inverse = inverse;
    this.kernels = kernels;
    this.team = team;
    this.fallback = fallback;
    blocks = Blocks.even(a.nodes(), team.parts((long) Blocks.ROW_COST * a.nodes()));
    side = new FirstSide(a, inverse, kernels, team);
    rest = Blocks.pieces(a.start(), side.nodes(), a.nodes(), team);
    dots = new Dots(Math.max(blocks.count(), rest.count()));
    step = new RowKernels.Step(kernels.width());
    int length = a.nodes() * kernels.width();
    double[][] vectors = team.allocate(length, length, length);
    x = vectors[0];
    p = vectors[1];
    ap = vectors[2];
    slope = new double[kernels.width()];
  }

  @Override
  public void reset() {
    // Every round starts afresh.
  }

  @Override
  public void start(double[] residual) {
    r = residual;
    int width = kernels.width();
    team.forBlocks(blocks, (part, from, to) -> Arrays.fill(x, from * width, to * width, 0));
    Arrays.fill(step.alpha(), 0);
    if (side.nodes() > 0) {
      side.relax(r, p);
      a.multiply(p, ap, rest, kernels, dots, team);
      Arrays.fill(step.alpha(), 1);
    }
    Arrays.fill(slope, 0);
    dots.clear();
    move();
  }

  @Override
  public void step(boolean[] active, double[] norms) {
    if (side.nodes() > 0) {
      side.extend(p, ap);
    }
    dots.clear();
    a.multiply(p, ap, rest, kernels, dots, team);
    for (int k = 0; k < slope.length; k++) {
      step.alpha()[k] = active[k] ? Vectors.quotient(slope[k], dots.total(ENERGY, k)) : 0;
    }
    move();
    for (int k = 0; k < slope.length; k++) {
      norms[k] = Math.sqrt(dots.total(SQUARE, k));
    }
  }

  /** Goes along the direction, and finds the next. */
  private void move() {
    team.forTiles(
        blocks,
        (part, from, to) ->
            kernels.jacobiResidual(
                step, inverse, ap, r, dots.of(part), Math.max(from, side.nodes()), to));
    for (int k = 0; k < slope.length; k++) {
      step.beta()[k] = Vectors.quotient(dots.total(SLOPE, k), slope[k]);
      slope[k] = dots.total(SLOPE, k);
    }
    team.forTiles(
        blocks, (part, from, to) -> kernels.jacobiDirection(step, inverse, r, p, x, from, to));
  }

  /** The first column's residual, with each row weighted by its diagonal's reciprocal. */
  double scaledNorm() {
    return Math.sqrt(slope[0]);
  }

  @Override
  public void addCorrection(double[] iterate) {
    double[] ones = new double[kernels.width()];
    Arrays.fill(ones, 1);
    team.forTiles(blocks, (part, from, to) -> kernels.combine(ones, iterate, ones, x, from, to));
  }

  @Override
  public double reach() {
    return 1e-13;
  }

  @Override
  public Iteration successor(int steps, double done, double left) {
    double rate = Math.pow(done, 1.0 / steps);
    // A solve that is near its end may finish, since a set-up costs more.
    boolean nearlyThere = Math.pow(rate, budget / 2.0) <= left && steps < 2 * budget;
    boolean onTime = Math.pow(rate, budget) <= LEFT_BY_BUDGET && steps < budget;
    if (steps < GRACE || nearlyThere || onTime) {
      return this;
    }
    return stronger();
  }

  @Override
  public Iteration stronger() {
    if (multigrid == null) {
      multigrid = fallback.get();
    }
    multigrid.reset();
    return multigrid;
  }
}
