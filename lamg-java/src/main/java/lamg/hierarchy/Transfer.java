package lamg.hierarchy;

import java.util.Arrays;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * Piecewise constant interpolation from the next level, whose transpose adds residuals up. So that
 * no two threads add to one number, an aggregate that spans a seam belongs to one of them, and the
 * others' rows add to ghosts: spare slots after the coarse nodes, which are then folded in.
 *
 * @param target the slot in the coarse vectors, for each row
 * @param coarseNodes the number of coarse nodes, and so the first ghost
 * @param owner the coarse node of each ghost
 * @param slots the length of the coarse vectors. After the ghosts come sinks for the rows that are
 *     in no aggregate, where the correction stays 0.
 */
public record Transfer(int[] target, int coarseNodes, int[] owner, int slots) {
  /** Slots between two threads' sinks: a cache line. */
  private static final int SINK_SPACING = 8;

  /** Takes each node's aggregate and row, and each aggregate's slot. */
  static Transfer of(int[] aggregate, int[] row, int[] slot, Blocks blocks, Team team) {
    int nodes = slot.length;
    int[] holder = new int[nodes + 1];
    for (int part = 1; part < blocks.count(); part++) {
      for (int u = blocks.from(part); u < blocks.to(part); u++) {
        holder[aggregate[u]] = part;
      }
    }
    int[] foreign = new int[blocks.count()];
    team.forTiles(
        blocks,
        (part, from, to) -> {
          int count = 0;
          for (int u = from; u < to; u++) {
            count += aggregate[u] < nodes && holder[aggregate[u]] != part ? 1 : 0;
          }
          foreign[part] += count;
        });
    Blocks ghosts = Blocks.ofSizes(foreign);
    int[] owner = new int[ghosts.rows()];
    int[] target = new int[aggregate.length];
    int sinks = nodes + owner.length;
    team.forTiles(
        blocks,
        (part, from, to) -> {
          int ghost = ghosts.to(part) - foreign[part];
          for (int u = from; u < to; u++) {
            if (aggregate[u] == nodes) {
              target[row[u]] = sinks + SINK_SPACING * part;
            } else if (holder[aggregate[u]] == part) {
              target[row[u]] = slot[aggregate[u]];
            } else {
              owner[ghost] = slot[aggregate[u]];
              target[row[u]] = nodes + ghost++;
            }
          }
          foreign[part] = ghosts.to(part) - ghost;
        });
    return new Transfer(target, nodes, owner, sinks + SINK_SPACING * blocks.count());
  }

  /** The transfer of a last stage, all of whose rows go to the sinks. */
  static Transfer toNothing(Blocks blocks) {
    int[] target = new int[blocks.rows()];
    for (int part = 0; part < blocks.count(); part++) {
      Arrays.fill(target, blocks.from(part), blocks.to(part), SINK_SPACING * part);
    }
    return new Transfer(target, 0, new int[0], SINK_SPACING * blocks.count());
  }

  /** Adds the ghosts' sums to their nodes'. */
  void fold(double[] b, int width) {
    for (int ghost = 0; ghost < owner.length; ghost++) {
      for (int k = 0; k < width; k++) {
        b[owner[ghost] * width + k] += b[(coarseNodes + ghost) * width + k];
      }
    }
  }

  /** Gives the ghosts their nodes' values. */
  void spread(double[] x, int width, Team team) {
    team.forTiles(
        owner.length,
        width,
        (part, from, to) -> {
          for (int ghost = from; ghost < to; ghost++) {
            for (int k = 0; k < width; k++) {
              x[(coarseNodes + ghost) * width + k] = x[owner[ghost] * width + k];
            }
          }
        });
  }

  /** The coarse node that a row interpolates from, or -1. */
  public int coarseNode(int row) {
    int ghost = target[row] - coarseNodes;
    if (ghost < 0) {
      return target[row];
    }
    return ghost < owner.length ? owner[ghost] : -1;
  }
}
