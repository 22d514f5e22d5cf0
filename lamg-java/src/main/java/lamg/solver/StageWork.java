package lamg.solver;

import java.util.Arrays;
import lamg.kernel.Dots;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;
import lamg.kernel.Tile;

/** One solve's vectors on one stage, and the sweeps and transfers that cycles are made of. */
final class StageWork {
  final Stage stage;

  /** The right-hand side, which becomes the residual on the core. Zero between visits. */
  final double[] b;

  final double[] x;

  /** A second iterate on the core. */
  final double[] z;

  /** The product of A with the latest search direction. */
  final double[] ap;

  final Dots dots;
  final RowKernels.Step step;

  /** Room for what a backward sweep leaves for the product with A. */
  final double[] s;

  private final RowKernels kernels;
  private final Team team;
  private final int width;

  private StageWork(Stage stage, int slots, RowKernels kernels, Team team) {
    this.stage = stage;
    this.kernels = kernels;
    this.team = team;
    width = kernels.width();
    int core = stage.core().rows() * width;
    double[][] vectors = team.allocate(slots * width, slots * width, core, core, core);
    b = vectors[0];
    x = vectors[1];
    z = vectors[2];
    ap = vectors[3];
    s = vectors[4];
    dots = new Dots(stage.core().blocks().count());
    step = new RowKernels.Step(width);
  }

  /** The vectors of every stage, finest first. */
  static StageWork[] of(Hierarchy hierarchy, RowKernels kernels, Team team) {
    var works = new StageWork[hierarchy.stages().size()];
    for (int i = 0; i < works.length; i++) {
      int slots = i == 0 ? hierarchy.slot().length : works[i - 1].stage.transfer().slots();
      works[i] = new StageWork(hierarchy.stages().get(i), slots, kernels, team);
    }
    return works;
  }

  void eliminate() {
    stage.rounds().eliminate(b, kernels, team);
  }

  void substitute() {
    stage.rounds().substitute(b, x, kernels, team);
  }

  /** A forward sweep on {@link #b} from zero. */
  void presmooth(double[] iterate) {
    stage.core().forward(team, (part, tile) -> kernels.forward(tile, b, iterate));
  }

  /** Adds up the residual that the forward sweep left into the next stage's right-hand side. */
  void restrict(double[] iterate, StageWork next) {
    int[] target = stage.transfer().target();
    stage
        .core()
        .forward(
            team,
            (part, tile) -> {
              kernels.restrict(tile, iterate, target, next.b);
              kernels.addSeam(tile, iterate, target, next.b);
            });
    stage.transfer().fold(next.b, width);
  }

  /** Adds the next stage's solution to the iterate, and clears its right-hand side. */
  void interpolate(StageWork next, double[] iterate) {
    int[] target = stage.transfer().target();
    stage.transfer().spread(next.x, width, team);
    int parts = stage.core().blocks().count();
    team.forBlocks(
        stage.core().blocks(),
        (part, from, to) -> {
          kernels.interpolate(target, next.x, iterate, from, to);
          long length = next.b.length;
          Arrays.fill(
              next.b, (int) (length * part / parts), (int) (length * (part + 1) / parts), 0);
        });
  }

  /**
   * A backward sweep, which leaves the iterate's ENERGY, SLOPE and COUPLING in {@link #dots}, and
   * in {@code half} what {@link #descend} needs for the product with A.
   */
  void postsmooth(double[] iterate, double[] half) {
    Smoother core = stage.core();
    dots.clear();
    if (core.hasSeams()) {
      core.forward(
          team,
          (part, tile) -> {
            if (tile.onSeam()) {
              int first = tile.first() * width;
              System.arraycopy(b, first, half, first, tile.rows() * width);
              kernels.addSeam(tile, iterate, null, half);
            }
          });
    }
    core.backward(
        team,
        (part, tile) ->
            kernels.backward(tile, tile.onSeam() ? half : b, iterate, half, b, ap, dots.of(part)));
    if (core.hasSeams()) {
      core.forward(team, (part, tile) -> kernels.subtractSeam(tile, iterate, half, dots.of(part)));
    }
  }

  /**
   * Takes {@link #step} with the iterate that was just smoothed: updates {@link #ap} and the
   * residual, whose SQUARE it leaves in {@link #dots}. The iterate for that residual, presmoothed,
   * takes the place of {@code half}.
   */
  void descend(Tile tile, int part, double[] iterate, double[] half) {
    kernels.descend(tile, step, iterate, half, ap, b, dots.of(part));
  }

  /** Sets {@code x = own x + other z} on the core. */
  void combine(double[] own, double[] other, double[] iterate) {
    team.forTiles(
        stage.core().blocks(),
        (part, from, to) -> kernels.combine(own, x, other, iterate, from, to));
  }
}
