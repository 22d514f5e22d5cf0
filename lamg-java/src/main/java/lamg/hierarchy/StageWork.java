package lamg.hierarchy;

import java.util.Arrays;
import lamg.kernel.Dots;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;
import lamg.kernel.Tile;

/**
 * One solve's vectors on one stage, and the sweeps and transfers that cycles are made of. The
 * default cycle never forms the core's residual r: it keeps {@code y = (D - L) \ r}, the forward
 * sweep's iterate, in the place of the right-hand side.
 */
public final class StageWork {
  public final Stage stage;

  /** The right-hand side, which on the core becomes y. Zero between visits. */
  public final double[] b;

  public final double[] x;

  /** A second iterate on the core. */
  public final double[] z;

  /** The product of A with the latest search direction, after a forward sweep. */
  public final double[] q;

  public final Dots dots;
  public final RowKernels.Step step;

  /** Partial row sums that one pass leaves for the next. */
  private final double[] s;

  private final Smoother core;
  private final Transfer transfer;
  private final double[] coarseB;
  private final double[] coarseX;
  private final RowKernels kernels;
  private final Team team;
  private final int width;

  private StageWork(Stage stage, int slots, StageWork next, RowKernels kernels, Team team) {
    this.stage = stage;
    this.kernels = kernels;
    this.team = team;
    width = kernels.width();
    core = stage.core();
    int rows = core.rows() * width;
    double[][] vectors = team.allocate(slots * width, slots * width, rows, rows, rows);
    b = vectors[0];
    x = vectors[1];
    z = vectors[2];
    q = vectors[3];
    s = vectors[4];
    transfer = next == null ? Transfer.toNothing(core.blocks()) : stage.transfer();
    coarseB = next == null ? new double[transfer.slots() * width] : next.b;
    coarseX = next == null ? new double[transfer.slots() * width] : next.x;
    dots = new Dots(core.blocks().count());
    step = new RowKernels.Step(width);
  }

  /** The vectors of every stage, finest first. */
  public static StageWork[] of(Hierarchy hierarchy, RowKernels kernels, Team team) {
    var works = new StageWork[hierarchy.stages().size()];
    StageWork next = null;
    for (int i = works.length - 1; i >= 0; i--) {
      int slots =
          i == 0 ? hierarchy.slot().length : hierarchy.stages().get(i - 1).transfer().slots();
      works[i] = new StageWork(hierarchy.stages().get(i), slots, next, kernels, team);
      next = works[i];
    }
    return works;
  }

  public void eliminate() {
    stage.rounds().eliminate(b, kernels, team);
  }

  public void substitute() {
    stage.rounds().substitute(b, x, kernels, team);
  }

  /** A forward sweep on {@link #b} from zero. */
  public void presmooth(double[] y) {
    core.forward(team, (part, tile) -> kernels.forward(tile, b, y));
  }

  /**
   * Adds up the residual that y leaves into the next stage's right-hand side, and puts its SQUARE
   * in {@link #dots}.
   */
  public void restrict() {
    dots.clear();
    core.forward(
        team,
        (part, tile) -> {
          if (tile.onSeam()) {
            Arrays.fill(s, tile.first() * width, tile.end() * width, 0);
            kernels.addSeam(tile, b, s);
          }
          kernels.restrict(tile, b, s, transfer.target(), coarseB, dots.of(part));
        });
    transfer.fold(coarseB, width);
  }

  /** Takes back a {@link #restrict} that no coarse correction has followed. */
  public void clearCoarse() {
    Arrays.fill(coarseB, 0);
  }

  /** Interpolates the next stage's solution, and clears its right-hand side. */
  public void interpolate(double[] correction) {
    transfer.spread(coarseX, width, team);
    long rows = core.rows();
    team.forTiles(
        core.blocks(),
        (part, from, to) -> {
          kernels.gather(transfer.target(), coarseX, correction, from, to);
          long length = coarseB.length;
          Arrays.fill(coarseB, (int) (length * from / rows), (int) (length * to / rows), 0);
        });
  }

  /**
   * A backward sweep that turns a correction to y into the cycle's iterate, and leaves that
   * iterate's ENERGY, SLOPE and COUPLING in {@link #dots}.
   */
  void postsmooth(double[] iterate) {
    dots.clear();
    if (core.hasSeams()) {
      core.forward(team, (part, tile) -> kernels.addSeam(tile, iterate, s));
    }
    core.backward(team, (part, tile) -> kernels.backward(tile, b, iterate, s, q, dots.of(part)));
    if (core.hasSeams()) {
      core.forward(team, (part, tile) -> kernels.closeSeam(tile, iterate, s, dots.of(part)));
    }
  }

  /** Takes {@link #step} with the iterate that was just smoothed: updates {@link #q} and y. */
  public void descend(Tile tile, double[] iterate) {
    kernels.descend(tile, step, iterate, s, q, b);
  }

  /** Sets {@code x = own x + other z} on the core. */
  public void combine(double[] own, double[] other, double[] iterate) {
    team.forTiles(
        core.blocks(), (part, from, to) -> kernels.combine(own, x, other, iterate, from, to));
  }
}
