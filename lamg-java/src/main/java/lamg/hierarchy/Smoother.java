package lamg.hierarchy;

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
public record Smoother(Blocks blocks, Tile[][] tiles) {
  /** No rows: what is left when every node has been eliminated. */
  static final Smoother EMPTY = new Smoother(Blocks.even(0, 1), new Tile[1][0]);

  /** An array is worth keeping if this share of it is in use. */
  private static final double SNUG = 0.8;

  /** What one thread does with one tile. */
  @FunctionalInterface
  public interface TileTask {
    void run(int part, Tile tile);
  }

  /**
   * Lays a graph out, and writes each node's row to {@code position}. If the graph is {@code
   * disposable}, the tiles may take the place of its entries.
   */
  static Smoother of(LeanGraph graph, boolean disposable, int[] position, Team team) {
    Blocks blocks = graph.blocks(team);
    PackedRows a = graph.rows();
    int used = a.start()[graph.nodes()];
    long[] entries = disposable && used >= SNUG * a.entries().length ? a.entries() : new long[used];
    Tile[][] tiles = new Tile[blocks.count()][];
    TileBuilder[] builders = new TileBuilder[blocks.count()];
    for (int part = 0; part < tiles.length; part++) {
      tiles[part] = new Tile[blocks.tiles(part)];
      builders[part] = new TileBuilder(a, entries, blocks.from(part), blocks.to(part));
    }
    team.forTiles(
        blocks,
        (part, from, to) ->
            tiles[part][blocks.tileAt(part, from)] = builders[part].build(from, to, position));
    var smoother = new Smoother(blocks, tiles);
    smoother.forward(
        team,
        (part, tile) ->
            Entries.moveAll(entries, a.start()[tile.first()], a.start()[tile.end()], position));
    return smoother;
  }

  public int rows() {
    return blocks.rows();
  }

  boolean hasSeams() {
    return tiles.length > 1;
  }

  /** Runs a task on every tile, each thread's from first to last. */
  public void forward(Team team, TileTask task) {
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
