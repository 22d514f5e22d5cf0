package lamg.method.direct;

import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.kernel.dense.DenseKernels;

/** The factor {@code U D U'} of a matrix, with its pivots in the order of its analysis. */
public final class Cholesky implements Factor {
  final Structure structure;

  /** For each piece, the columns of U above the diagonal, in the order of elimination. */
  final double[][] values;

  /** For each slot, the reciprocal of its pivot, or 0 if that was dropped. */
  final double[] inverse;

  private final Analysis analysis;

  Cholesky(Analysis analysis, Laplacian a, boolean indefinite, Team team) {
    this.analysis = analysis;
    structure = analysis.structure(a, team);
    var rule = PivotRule.of(a, structure, indefinite, team);
    var work = new Multifrontal(a, structure, rule, DenseKernels.forWork(analysis.flops()), team);
    work.run();
    values = work.values;
    inverse = work.inverse;
  }

  @Override
  public Solves solves(int width, Team team) {
    return new Substitution(structure, values, inverse, width, team);
  }

  @Override
  public int[] dropped() {
    int[] slotOf = structure.slotOf;
    return IntStream.range(0, slotOf.length).filter(node -> inverse[slotOf[node]] == 0).toArray();
  }

  /**
   * The inverse on the pattern of the matrix that was factored, which must be given again.
   *
   * @param progress is told the share done, now and then, on the caller's thread
   */
  public SelectedInverse selectedInverse(Laplacian a, Team team, DoubleConsumer progress) {
    return new SelectedInversion(this, a, analysis.flops(), team, progress).run();
  }
}
