package lamg.method.wide;

import java.util.Arrays;
import lamg.graph.SparseMatrix;
import lamg.iterate.Definiteness;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * The coarse matrix {@code P'AP}, a row at a time, so that {@code AP} is never stored. It gives up
 * once it has more entries than it may, as on a graph with hubs it soon would.
 */
final class GalerkinProduct {
  /** Room for this share of the fine entries is enough for most levels. */
  private static final double FIRST_GUESS = 0.75;

  private final UnitMatrix fine;
  private final SparseMatrix p;
  private final SparseMatrix restriction;
  private final int[] start;
  private final double[] diagonal;
  private final double[] mass;

  /** One thread's rows. */
  private static final class Chunk {
    int[] index;
    double[] value;
    int size;

    Chunk(int capacity) {
      index = new int[capacity];
      value = new double[capacity];
    }

    void reserve(int more) {
      if (size + more > index.length) {
        index = Arrays.copyOf(index, size + size / 2 + more);
        value = Arrays.copyOf(value, index.length);
      }
    }
  }

  private GalerkinProduct(UnitMatrix fine, SparseMatrix p, SparseMatrix restriction) {
    this.fine = fine;
    this.p = p;
    this.restriction = restriction;
    start = new int[p.columns() + 1];
    diagonal = new double[p.columns()];
    mass = new double[p.columns()];
  }

  /** The product, scaled to a unit diagonal, or null if it would have more entries than this. */
  static UnitMatrix of(
      UnitMatrix fine,
      SparseMatrix p,
      SparseMatrix restriction,
      long maxEntries,
      Definiteness definiteness) {
    var product = new GalerkinProduct(fine, p, restriction);
    Team team = fine.team;
    Blocks blocks = Blocks.balanced(restriction.start(), team);
    Chunk[] chunks = new Chunk[blocks.count()];
    // A thread may have twice its share, as fill is seldom even.
    long share = Math.min(maxEntries, 2 * maxEntries / blocks.count());
    team.forBlocks(blocks, (part, from, to) -> chunks[part] = product.rows(from, to, share));
    long entries = 0;
    for (Chunk chunk : chunks) {
      entries += chunk == null ? maxEntries + 1 : chunk.size;
    }
    if (entries > maxEntries) {
      return null;
    }
    for (int i = 0; i < p.columns(); i++) {
      definiteness.check(product.diagonal[i], product.mass[i]);
      product.start[i + 1] += product.start[i];
    }
    int[] index = new int[(int) entries];
    double[] value = new double[(int) entries];
    team.forBlocks(
        blocks,
        (part, from, to) -> {
          System.arraycopy(chunks[part].index, 0, index, product.start[from], chunks[part].size);
          System.arraycopy(chunks[part].value, 0, value, product.start[from], chunks[part].size);
        });
    var rows = new SparseMatrix(p.columns(), p.columns(), product.start, index, value);
    return new UnitMatrix(rows, product.diagonal, product.mass, team);
  }

  private Chunk rows(int from, int to, long maxEntries) {
    var left = new RowAccumulator(p.rows());
    var row = new RowAccumulator(p.columns());
    var chunk = new Chunk((int) (FIRST_GUESS * fine.entries() * (to - from) / p.columns()));
    for (int i = from; i < to; i++) {
      Team.checkInterrupt();
      multiply(i, left, row);
      if ((long) chunk.size + row.size() - 1 > maxEntries) {
        return null;
      }
      store(i, row, chunk);
    }
    return chunk;
  }

  private void multiply(int i, RowAccumulator left, RowAccumulator row) {
    SparseMatrix a = fine.offDiagonal;
    int first = restriction.start()[i];
    int stop = restriction.start()[i + 1];
    left.add(1, restriction.index(), restriction.value(), first, stop);
    for (int e = first; e < stop; e++) {
      int u = restriction.index()[e];
      double weight = restriction.value()[e];
      mass[i] += weight * weight * fine.mass[u];
      left.add(weight, a.index(), a.value(), a.start()[u], a.start()[u + 1]);
    }
    for (int j = 0; j < left.size(); j++) {
      int v = left.column(j);
      row.add(left.sum(v), p.index(), p.value(), p.start()[v], p.start()[v + 1]);
    }
    left.clear();
  }

  private void store(int i, RowAccumulator row, Chunk chunk) {
    chunk.reserve(row.size());
    diagonal[i] = row.sum(i);
    int next = chunk.size;
    for (int j = 0; j < row.size(); j++) {
      int column = row.column(j);
      if (column != i) {
        chunk.index[next] = column;
        chunk.value[next++] = row.sum(column);
      }
    }
    start[i + 1] = next - chunk.size;
    chunk.size = next;
    row.clear();
  }
}
