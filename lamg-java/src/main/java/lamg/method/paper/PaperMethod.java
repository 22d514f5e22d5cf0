package lamg.method.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.coarsen.Ordering;
import lamg.graph.Laplacian;
import lamg.hierarchy.Hierarchy;
import lamg.hierarchy.Interpolations;
import lamg.hierarchy.KCycle;
import lamg.iterate.Cycle;
import lamg.iterate.Iteration;
import lamg.iterate.Method;
import lamg.iterate.Tier;
import lamg.kernel.Kernels;
import lamg.kernel.Team;

/**
 * The published algorithm (Livne and Brandt, section 3): its hierarchy and its cycle, with no outer
 * acceleration. Like the original it is serial and keeps the caller's order, so its levels do not
 * depend on the number of threads.
 */
public record PaperMethod(
    Laplacian a,
    Hierarchy hierarchy,
    AugmentedSystem coarsest,
    List<PaperEvidence> evidence,
    PaperSettings settings)
    implements Method {
  private static final Team SERIAL = Team.of(1);

  /** Eight times the error of one rounding of a level's weights. */
  private static final double STIFFENING = 0x1p-19;

  public static PaperMethod setup(Laplacian a, PaperSettings settings) {
    var coarsener = new PaperCoarsener(settings, SERIAL);
    Hierarchy hierarchy = Hierarchy.of(stiffened(a), Ordering.AS_GIVEN, coarsener, SERIAL);
    return new PaperMethod(a, hierarchy, coarsener.coarsest(), coarsener.evidence(), settings);
  }

  /**
   * Negative weights can make null vectors besides the constants, to which rounding would give tiny
   * pivots of either sign. Raising every weight a little keeps all levels semi-definite.
   */
  private static Laplacian stiffened(Laplacian a) {
    if (!a.hasNegativeWeights()) {
      return a;
    }
    double[] raised = Arrays.stream(a.weight()).map(w -> w + STIFFENING * Math.abs(w)).toArray();
    return Laplacian.fromWeights(a.start(), a.neighbor(), raised, a.ground());
  }

  @Override
  public String name() {
    return "paper";
  }

  @Override
  public Iteration iteration(int width) {
    return new PaperCycle(hierarchy, coarsest, settings, Kernels.rows(width), SERIAL);
  }

  @Override
  public Cycle cycle(int width) {
    return new PaperCycle(hierarchy, coarsest, settings, Kernels.rows(width), SERIAL);
  }

  /** The published cycle is not symmetric, so this is the default's, on the published levels. */
  @Override
  public Cycle preconditioner(int width) {
    return new KCycle(hierarchy, Kernels.rows(width), SERIAL, true);
  }

  @Override
  public List<Tier> levels() {
    List<Tier> levels = new ArrayList<>();
    int depth = 0;
    for (Tier level : Interpolations.levels(a, hierarchy)) {
      if (level.kind().equals("aggregation")) {
        PaperEvidence kept = evidence.get(depth++);
        levels.add(level.with(levels.size() == 1 ? kept.asGiven() : kept));
      } else {
        levels.add(level);
      }
    }
    return List.copyOf(levels);
  }
}
