package lamg.solver;

import lamg.coarsen.LeanGraph;
import lamg.kernel.Blocks;
import lamg.kernel.Entries;
import lamg.kernel.PackedRows;
import lamg.kernel.Team;
import lamg.kernel.Tile;

/**
 * A level's matrix, laid out for Gauss-Seidel sweeps on all threads. Each thread sweeps a block of
 * rows and takes the other blocks' values as they were before the sweep. That alone would never
 * damp a heavy edge across a seam, so a row with over half its weight there adds the excess to its
 * diagonal (after the l1 smoothers of Baker, Falgout, Kolev and Yang).
 *
 * @param blocks the rows of each thread
 * @param tiles the tiles of each block
 */
record Smoother(Blocks blocks, Tile[][] tiles) {
  /** No rows: what is left when every node has been eliminated. */
  static final Smoother EMPTY = new Smoother(Blocks.even(0, 1), new Tile[1][0]);

  /** What one thread does with one tile. */
  @FunctionalInterface
  interface TileTask {
    void run(int part, Tile tile);
  }

  /** Lays a graph out, and writes each node's row to {@code position}. */
  static Smoother of(LeanGraph graph, int[] position, Team team) {
    Blocks blocks = graph.blocks(team);
    PackedRows a = graph.rows();
    Tile[][] tiles = new Tile[blocks.count()][];
    TileOrder[] orders = new TileOrder[blocks.count()];
    for (int part = 0; part < tiles.length; part++) {
      tiles[part] = new Tile[blocks.tiles(part)];
      orders[part] = new TileOrder(a, blocks.from(part), blocks.to(part));
    }
    int[] node = new int[graph.nodes()];
    team.forTiles(
        blocks,
        (part, from, to) ->
            tiles[part][blocks.tileAt(part, from)] = orders[part].order(from, to, node, position));
    var smoother = new Smoother(blocks, tiles);
    smoother.forward(
        team, (part, tile) -> fill(tile, a, node, position, blocks.from(part), blocks.to(part)));
    return smoother;
  }

  private static void fill(Tile tile, PackedRows a, int[] node, int[] position, int low, int high) {
    Tile.Seam seam = tile.seam();
    int[] seamStart = new int[tile.onSeam() ? tile.rows() : 0];
    for (int k = 0; k < seam.row().length; k++) {
      seamStart[seam.row()[k] - tile.first()] = seam.start()[k];
    }
    long[] source = a.entries();
    long[] entries = tile.entries();
    for (int i = 0, u = tile.first(); i < tile.rows(); i++, u++) {
      int lower = tile.lower()[i];
      int upper = tile.upper()[i];
      int across = seamStart.length > 0 ? seamStart[i] : 0;
      for (int e = a.start()[node[u]], end = a.start()[node[u] + 1]; e < end; e++) {
        int v = position[Entries.column(source[e])];
        // Masks of all ones pick the part of the row; branches here would miss half the time.
        int inSeam = ((v - low) | (high - 1 - v)) >> 31;
        int inLower = ((v - u) >> 31) & ~inSeam;
        int inUpper = ~(inSeam | inLower);
        entries[(lower & inLower) | (upper & inUpper) | (across & inSeam)] =
            Entries.move(source[e], v);
        lower -= inLower;
        upper -= inUpper;
        across -= inSeam;
      }
      tile.inverse()[i] = Entries.invert(a.diagonal()[node[u]]);
    }
    for (int k = 0; k < seam.row().length; k++) {
      damp(tile, k, a.diagonal()[node[seam.row()[k]]]);
    }
  }

  private static void damp(Tile tile, int k, double diagonal) {
    Tile.Seam seam = tile.seam();
    double across = 0;
    for (int e = seam.start()[k]; e < seam.start()[k + 1]; e++) {
      across += Math.abs(Entries.weight(tile.entries()[e]));
    }
    double damped = Math.max(diagonal, across + diagonal / 2);
    seam.damping()[k] = damped - diagonal;
    tile.inverse()[seam.row()[k] - tile.first()] = Entries.invert(damped);
  }

  int rows() {
    return blocks.rows();
  }

  boolean hasSeams() {
    return tiles.length > 1;
  }

  /** Runs a task on every tile, each thread's from first to last. */
  void forward(Team team, TileTask task) {
    team.forTiles(
        blocks, (part, from, to) -> task.run(part, tiles[part][blocks.tileAt(part, from)]));
  }

  /** Runs a task on every tile, each thread's from last to first. */
  void backward(Team team, TileTask task) {
    team.forTiles(
        blocks,
        (part, from, to) ->
            task.run(part, tiles[part][tiles[part].length - 1 - blocks.tileAt(part, from)]));
  }
}
