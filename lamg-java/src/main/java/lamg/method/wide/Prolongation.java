package lamg.method.wide;

import java.util.Arrays;
import lamg.graph.SparseMatrix;
import lamg.kernel.Blocks;
import lamg.kernel.Team;
import lamg.method.wide.SparseRows.Pass;

/** The interpolation P from one level to the finer one, and its transpose. */
final class Prolongation {
  private final SparseMatrix p;
  private final Team team;
  private final SparseRows up;
  private final SparseRows down;
  private final Blocks fineBlocks;
  private final Blocks coarseBlocks;

  /** Takes over both matrices, and scales them in place as the coarse level has been. */
  Prolongation(SparseMatrix p, SparseMatrix restriction, UnitMatrix coarse) {
    this.p = p;
    team = coarse.team;
    for (int e = 0; e < p.entries(); e++) {
      p.value()[e] *= coarse.scale[p.index()[e]];
    }
    for (int i = 0; i < restriction.rows(); i++) {
      for (int e = restriction.start()[i]; e < restriction.start()[i + 1]; e++) {
        restriction.value()[e] *= coarse.scale[i];
      }
    }
    up = rows(p);
    down = rows(restriction);
    fineBlocks = Blocks.balanced(p.start(), team);
    coarseBlocks = Blocks.balanced(restriction.start(), team);
  }

  private static SparseRows rows(SparseMatrix m) {
    int[] end = Arrays.copyOfRange(m.start(), 1, m.rows() + 1);
    return new SparseRows(m.start(), end, m.index(), m.value());
  }

  /** P itself, not copied. */
  SparseMatrix matrix() {
    return p;
  }

  /** Sets {@code coarse = P' fine}. */
  void restrict(double[] fine, double[] coarse, int width) {
    var pass = new Pass(width, null, 1, fine, coarse);
    team.forTiles(coarseBlocks, (part, from, to) -> down.apply(pass, from, to));
  }

  /** Adds {@code P coarse} to {@code fine}. */
  void interpolate(double[] coarse, double[] fine, int width) {
    var pass = new Pass(width, fine, 1, coarse, fine);
    team.forTiles(fineBlocks, (part, from, to) -> up.apply(pass, from, to));
  }
}
