package lamg.graph;

import lamg.error.InputException;
import lamg.kernel.Blocks;

/**
 * Splits a caller's compressed rows into weights, diagonal and ground, in one pass on all threads.
 * A matrix that is not sorted and symmetric is first repaired, or refused, by {@link CanonicalForm}
 * and {@link Symmetrizer}.
 */
final class CsrImport {
  private final CsrSurvey survey;
  private final SparseMatrix a;
  private final RowSums sums;
  private final int[] start;
  private final int[] neighbor;
  private final double[] weight;

  /** Where each block's edges belong. */
  private final Blocks places;

  /** How far beyond its place each block writes, so as to leave the others' entries alone. */
  private final int[] shift;

  /** Where each block's next edge goes. */
  private final int[] next;

  private final WeightBits[] bits;

  private CsrImport(CsrSurvey survey, double epsilon, boolean inPlace) {
    this.survey = survey;
    a = survey.a;
    sums = new RowSums(a.rows(), epsilon);
    places = Blocks.ofSizes(survey.edges);
    start = new int[a.rows() + 1];
    neighbor = inPlace ? a.index() : new int[places.rows()];
    weight = inPlace ? a.value() : new double[places.rows()];
    shift = new int[places.count()];
    next = new int[places.count()];
    bits = new WeightBits[places.count()];
    for (int part = 0; part < next.length; part++) {
      next[part] = inPlace ? a.start()[survey.blocks.from(part)] : places.from(part);
      shift[part] = next[part] - places.from(part);
      bits[part] = WeightBits.NONE;
    }
  }

  /** The matrix. If {@code inPlace}, it takes over the surveyed columns and values. */
  static Laplacian of(CsrSurvey given, double epsilon, boolean inPlace) {
    CsrSurvey survey = given;
    if (!survey.sorted()) {
      checkEntries(survey.a);
      survey = new CsrSurvey(CanonicalForm.sort(survey.a), survey.team);
    }
    if (!survey.symmetric()) {
      checkEntries(survey.a);
      Symmetrizer.Result found = Symmetrizer.of(survey.a, epsilon);
      var symmetric = new CsrSurvey(found.matrix(), survey.team);
      return new CsrImport(symmetric, found.epsilon(), true).split().standingFor(found.asymmetry());
    }
    return new CsrImport(survey, epsilon, inPlace || survey != given).split();
  }

  private static void checkEntries(SparseMatrix a) {
    for (int row = 0; row < a.rows(); row++) {
      for (int e = a.start()[row]; e < a.start()[row + 1]; e++) {
        if (a.index()[e] < 0 || a.index()[e] >= a.rows()) {
          throw new InputException(
              "Row %d has an entry in column %d, but the matrix has %d columns, counted from 0."
                  .formatted(row, a.index()[e], a.rows()));
        }
        checkFinite(a.value()[e], row, a.index()[e]);
      }
    }
  }

  private static void checkFinite(double entry, int row, int column) {
    if (!Double.isFinite(entry)) {
      throw new InputException(
          "The matrix holds %s in row %d, column %d. Every entry must be finite."
              .formatted(entry, row, column));
    }
  }

  private Laplacian split() {
    survey.team.forTiles(survey.blocks, this::copy);
    if (shift[shift.length - 1] > 0) {
      survey.team.run(2, which -> closeGaps(which == 0 ? weight : neighbor));
    }
    int row = sums.firstNonFinite();
    if (row >= 0) {
      for (int e = start[row]; e < start[row + 1]; e++) {
        checkFinite(-weight[e], row, neighbor[e]);
      }
      checkFinite(sums.entry(row), row, row);
      throw overflow(row);
    }
    WeightBits whole = WeightBits.NONE;
    for (WeightBits part : bits) {
      whole = whole.and(part);
    }
    return sums.finish(start, neighbor, weight, whole, survey.team);
  }

  private void copy(int part, int from, int to) {
    int[] indptr = a.start();
    int[] indices = a.index();
    double[] data = a.value();
    int at = next[part];
    long all = -1;
    long any = 0;
    for (int row = from; row < to; row++) {
      int first = at;
      double diagonal = 0;
      double sum = 0;
      double scale = 0;
      for (int e = indptr[row], end = indptr[row + 1]; e < end; e++) {
        double entry = data[e];
        if (indices[e] == row) {
          diagonal = entry;
        } else if (entry != 0) {
          neighbor[at] = indices[e];
          weight[at++] = -entry;
          sum -= entry;
          scale += Math.abs(entry);
          all &= Double.doubleToRawLongBits(-entry);
          any |= Double.doubleToRawLongBits(-entry);
        }
      }
      start[row + 1] = at - shift[part];
      sums.set(row, diagonal, sum, scale, at - first);
    }
    next[part] = at;
    bits[part] = bits[part].and(new WeightBits(all, any));
  }

  private void closeGaps(Object array) {
    for (int part = 0; part < shift.length; part++) {
      if (shift[part] > 0) {
        int place = places.from(part);
        System.arraycopy(array, place + shift[part], array, place, survey.edges[part]);
      }
    }
  }

  static InputException overflow(int row) {
    return new InputException(
        "The weights in row " + row + " add up to more than a double holds. Scale them down.");
  }
}
