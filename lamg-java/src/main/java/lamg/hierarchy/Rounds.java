package lamg.hierarchy;

import java.util.Arrays;
import java.util.List;
import lamg.coarsen.Elimination;
import lamg.kernel.Entries;
import lamg.kernel.Pivots;
import lamg.kernel.RowKernels;
import lamg.kernel.Team;

/**
 * A level's rounds of elimination, fused into one triangular factor that works in place. The
 * level's vectors hold the nodes that no round eliminated first, and then the pivots of each round,
 * the last round's first. So the rest of the cycle works on a prefix, and nothing is copied.
 */
public final class Rounds {
  private final Pivots[][][] rounds;

  /** Takes over the rounds' rows. */
  Rounds(List<Elimination> eliminations) {
    rounds = new Pivots[eliminations.size()][][];
    for (int i = 0; i < rounds.length; i++) {
      rounds[i] = eliminations.get(i).groups();
    }
  }

  private Rounds(Pivots[][][] rounds) {
    this.rounds = rounds;
  }

  /** All rounds but the last, which on the coarsest level is the dense one. */
  public Rounds withoutLast() {
    return new Rounds(Arrays.copyOf(rounds, rounds.length - 1));
  }

  /**
   * Rewrites the rounds' columns as slots of the level's vectors, given the row of each node that
   * is left. Returns the slot of each of the level's nodes.
   */
  static int[] assignSlots(List<Elimination> eliminations, int[] row, Team team) {
    int[] slot = row;
    for (int i = eliminations.size() - 1; i >= 0; i--) {
      int[] kept = slot;
      Pivots[][] groups = eliminations.get(i).groups();
      int[] renumbered = eliminations.get(i).renumbered();
      if (kept.length > 0) {
        team.run(groups.length, group -> moveColumns(groups[group], kept));
        team.forTiles(renumbered.length, 1, (part, from, to) -> follow(renumbered, kept, from, to));
      }
      slot = renumbered;
    }
    return slot;
  }

  private static void moveColumns(Pivots[] group, int[] slot) {
    for (Pivots pivots : group) {
      Entries.moveAll(pivots.entries(), 0, pivots.entries().length, slot);
    }
  }

  private static void follow(int[] renumbered, int[] slot, int from, int to) {
    int last = slot.length - 1;
    for (int u = from; u < to; u++) {
      int number = renumbered[u];
      int pivot = (last - number) >> 31;
      renumbered[u] = (number & pivot) | (slot[Math.min(number, last)] & ~pivot);
    }
  }

  /** Turns {@code b} into the right-hand side of the nodes that are left. */
  public void eliminate(double[] b, RowKernels kernels, Team team) {
    for (Pivots[][] groups : rounds) {
      team.run(groups.length - 1, group -> eliminate(groups[group], b, kernels));
      eliminate(groups[groups.length - 1], b, kernels);
    }
  }

  private static void eliminate(Pivots[] group, double[] b, RowKernels kernels) {
    for (Pivots pivots : group) {
      kernels.eliminate(pivots, b);
    }
  }

  /** Completes {@code x} from the nodes that are left, given {@code b} after elimination. */
  public void substitute(double[] b, double[] x, RowKernels kernels, Team team) {
    for (int i = rounds.length - 1; i >= 0; i--) {
      Pivots[][] groups = rounds[i];
      team.run(groups.length - 1, group -> substitute(groups[group], b, x, kernels));
      substitute(groups[groups.length - 1], b, x, kernels);
    }
  }

  private static void substitute(Pivots[] group, double[] b, double[] x, RowKernels kernels) {
    for (Pivots pivots : group) {
      kernels.substitute(pivots, b, x);
    }
  }

  /** The groups of pivots of one round. */
  public Pivots[][] round(int index) {
    return rounds[index];
  }

  int count() {
    return rounds.length;
  }
}
