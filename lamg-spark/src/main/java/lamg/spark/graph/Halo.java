package lamg.spark.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Parts.Letter;
import lamg.spark.parts.Scope;

/** The exchange of values across the cut. It moves 8 bytes per ghost and column, in one shuffle. */
public final class Halo {
  private Halo() {}

  /** The values of some columns that each peer needs. */
  public static List<Letter<double[][]>> letters(Block block, double[][] columns) {
    List<Letter<double[][]>> letters = new ArrayList<>();
    for (int p = 0; p < block.peers().length; p++) {
      int[] border = block.border()[p];
      double[][] values = new double[columns.length][border.length];
      for (int k = 0; k < columns.length; k++) {
        for (int i = 0; i < border.length; i++) {
          values[k][i] = columns[k][border[i]];
        }
      }
      letters.add(new Letter<>(block.peers()[p], values));
    }
    return letters;
  }

  /** New columns, of the own values followed by the ghosts' that have arrived. */
  public static double[][] complete(double[][] columns, List<double[][]> arrived) {
    double[][] whole = new double[columns.length][];
    for (int k = 0; k < whole.length; k++) {
      int next = columns[k].length;
      int ghosts = arrived.stream().mapToInt(values -> values[0].length).sum();
      whole[k] = Arrays.copyOf(columns[k], next + ghosts);
      for (double[][] values : arrived) {
        System.arraycopy(values[k], 0, whole[k], next, values[k].length);
        next += values[k].length;
      }
    }
    return whole;
  }

  /** The whole exchange, for columns of integers that have room for the ghosts. */
  public static Parts<long[][]> exchange(Parts<Block> blocks, Parts<long[][]> own, Scope scope) {
    Parts<long[][]> kept = scope.keep(own);
    return kept.zip(blocks.zip(kept, Halo::letters).send(letters -> letters), Halo::fill);
  }

  private static List<Letter<long[][]>> letters(Block block, long[][] columns) {
    List<Letter<long[][]>> letters = new ArrayList<>();
    for (int p = 0; p < block.peers().length; p++) {
      int[] border = block.border()[p];
      long[][] values = new long[columns.length][];
      Arrays.setAll(values, k -> Arrays.stream(border).mapToLong(u -> columns[k][u]).toArray());
      letters.add(new Letter<>(block.peers()[p], values));
    }
    return letters;
  }

  private static long[][] fill(long[][] columns, List<long[][]> arrived) {
    long[][] whole = new long[columns.length][];
    int ghosts = arrived.stream().mapToInt(values -> values[0].length).sum();
    for (int k = 0; k < whole.length; k++) {
      whole[k] = columns[k].clone();
      int next = whole[k].length - ghosts;
      for (long[][] values : arrived) {
        System.arraycopy(values[k], 0, whole[k], next, values[k].length);
        next += values[k].length;
      }
    }
    return whole;
  }
}
