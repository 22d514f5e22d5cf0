package lamg.graph;

import java.util.Arrays;
import lamg.kernel.Internal;
import lamg.kernel.Team;

/**
 * A matrix of any shape in compressed sparse rows, laid out as in SciPy: row {@code i} has the
 * entries from {@code start[i]} up to {@code start[i + 1]}. The arrays are not copied.
 *
 * @param rows the number of rows
 * @param columns the number of columns
 * @param start where each row begins, and lastly the number of entries
 * @param index the column of each entry
 * @param value the value of each entry
 */
public record SparseMatrix(int rows, int columns, int[] start, int[] index, double[] value) {
  /** The number of stored entries. */
  public int entries() {
    return start[rows];
  }

  /** The product with a vector. */
  public double[] multiply(double[] x) {
    double[] y = new double[rows];
    for (int row = 0; row < rows; row++) {
      double sum = 0;
      for (int e = start[row]; e < start[row + 1]; e++) {
        sum += value[e] * x[index[e]];
      }
      y[row] = sum;
    }
    return y;
  }

  /** The same matrix in arrays of its own. */
  SparseMatrix copy() {
    return new SparseMatrix(
        rows,
        columns,
        start.clone(),
        Arrays.copyOf(index, entries()),
        Arrays.copyOf(value, entries()));
  }

  /** The transpose, whose rows are sorted by column. */
  public SparseMatrix transpose() {
    int[] next = new int[columns + 2];
    for (int e = 0; e < entries(); e++) {
      next[index[e] + 2]++;
    }
    for (int column = 0; column < columns; column++) {
      next[column + 2] += next[column + 1];
    }
    int[] newIndex = new int[entries()];
    double[] newValue = new double[entries()];
    for (int row = 0; row < rows; row++) {
      checkInterruptAt(row);
      for (int e = start[row]; e < start[row + 1]; e++) {
        int at = next[index[e] + 1]++;
        newIndex[at] = row;
        newValue[at] = value[e];
      }
    }
    return new SparseMatrix(columns, rows, Arrays.copyOf(next, columns + 1), newIndex, newValue);
  }

  /** The product with another matrix, by Gustavson's method. Its rows are not sorted. */
  public SparseMatrix times(SparseMatrix right) {
    int[] newStart = new int[rows + 1];
    int[] at = new int[right.columns];
    Arrays.fill(at, -1);
    for (int row = 0; row < rows; row++) {
      checkInterruptAt(row);
      int count = 0;
      for (int e = start[row]; e < start[row + 1]; e++) {
        for (int f = right.start[index[e]]; f < right.start[index[e] + 1]; f++) {
          count += at[right.index[f]] == row ? 0 : 1;
          at[right.index[f]] = row;
        }
      }
      newStart[row + 1] = Math.addExact(newStart[row], count);
    }
    int[] newIndex = new int[newStart[rows]];
    double[] newValue = new double[newStart[rows]];
    Arrays.fill(at, -1);
    for (int row = 0; row < rows; row++) {
      checkInterruptAt(row);
      int next = newStart[row];
      for (int e = start[row]; e < start[row + 1]; e++) {
        for (int f = right.start[index[e]]; f < right.start[index[e] + 1]; f++) {
          int column = right.index[f];
          if (at[column] < newStart[row]) {
            at[column] = next;
            newIndex[next++] = column;
          }
          newValue[at[column]] += value[e] * right.value[f];
        }
      }
    }
    return new SparseMatrix(rows, right.columns, newStart, newIndex, newValue);
  }

  /** For each row, the column of its entry of largest size, or -1 if the row is empty. */
  @Internal
  public int[] largestInRows() {
    var largest = new int[rows];
    for (int row = 0; row < rows; row++) {
      int best = start[row];
      for (int e = best; e < start[row + 1]; e++) {
        best = Math.abs(value[e]) > Math.abs(value[best]) ? e : best;
      }
      largest[row] = best < start[row + 1] ? index[best] : -1;
    }
    return largest;
  }

  private static void checkInterruptAt(int row) {
    if ((row & 0xFFF) == 0) {
      Team.checkInterrupt();
    }
  }

  @Override
  public String toString() {
    return "SparseMatrix[" + rows + " x " + columns + ", " + entries() + " entries]";
  }
}
