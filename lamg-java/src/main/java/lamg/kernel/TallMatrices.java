package lamg.kernel;

import static lamg.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;

/**
 * Products of tall dense matrices, each a list of panels. The rows are divided among the team and
 * taken in chunks, so that a product reads every panel from memory once, however many there are.
 */
public final class TallMatrices {
  /** With runs this short, the processor fetches one panel's rows while it works on another's. */
  private static final int CHUNK = 16;

  private static final PanelProducts PRODUCTS = PanelProducts.fastest();

  private final int rows;
  private final Team team;

  /** For matrices with this many rows. */
  public TallMatrices(int rows, Team team) {
    this.rows = rows;
    this.team = team;
  }

  /**
   * The inner products of the columns of {@code v} with those of {@code w}, and then with those of
   * {@code aw}: one row of the result for each of these 16 columns.
   */
  public double[][] inner(List<double[]> v, double[] w, double[] aw) {
    long work = (long) rows * PANEL * v.size();
    double[][][] sums = new double[team.parts(work)][][];
    team.forRanges(
        rows,
        work,
        (part, from, to) -> {
          // Allocated by the thread that writes them, they share no cache line with another's.
          sums[part] = new double[2 * v.size()][PANEL * PANEL];
          for (int row = from; row < to; row += CHUNK) {
            int count = Math.min(CHUNK, to - row);
            int at = row * PANEL;
            for (int p = 0; p < v.size(); p++) {
              PRODUCTS.addInner(v.get(p), at, w, at, count, sums[part][2 * p]);
              PRODUCTS.addInner(v.get(p), at, aw, at, count, sums[part][2 * p + 1]);
            }
          }
        });
    double[][] total = new double[2 * PANEL][PANEL * v.size()];
    for (double[][] part : sums) {
      for (int block = 0; block < part.length; block++) {
        for (int i = 0; i < PANEL * PANEL; i++) {
          total[block % 2 * PANEL + i % PANEL][block / 2 * PANEL + i / PANEL] += part[block][i];
        }
      }
    }
    return total;
  }

  /**
   * Sets column j of {@code out} to the columns of {@code v} times {@code coefficients[j]}. Missing
   * coefficients are zero. The two lists may share panels.
   */
  public void combine(List<double[]> v, double[][] coefficients, List<double[]> out) {
    double[][][] factors = new double[out.size()][v.size()][];
    for (int j = 0; j < coefficients.length; j++) {
      double[][] blocks = factors[j / PANEL];
      for (int i = 0; i < coefficients[j].length; i++) {
        if (coefficients[j][i] != 0) {
          if (blocks[i / PANEL] == null) {
            blocks[i / PANEL] = new double[PANEL * PANEL];
          }
          blocks[i / PANEL][i % PANEL * PANEL + j % PANEL] = coefficients[j][i];
        }
      }
    }
    team.forRanges(
        rows,
        (long) rows * PANEL * v.size(),
        (part, from, to) -> {
          double[][] sums = new double[out.size()][CHUNK * PANEL];
          for (int row = from; row < to; row += CHUNK) {
            int count = Math.min(CHUNK, to - row);
            for (int q = 0; q < sums.length; q++) {
              combineChunk(v, row, count, factors[q], sums[q]);
            }
            for (int q = 0; q < sums.length; q++) {
              System.arraycopy(sums[q], 0, out.get(q), row * PANEL, count * PANEL);
            }
          }
        });
  }

  private static void combineChunk(
      List<double[]> v, int row, int count, double[][] factors, double[] sum) {
    Arrays.fill(sum, 0);
    for (int p = 0; p < factors.length; p++) {
      if (factors[p] != null) {
        PRODUCTS.addProduct(v.get(p), row * PANEL, factors[p], sum, 0, count);
      }
    }
  }
}
