package lamg.method.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import lamg.graph.Laplacian;
import lamg.iterate.Cycle;
import lamg.iterate.Iteration;
import lamg.iterate.Method;
import lamg.iterate.NullSpace;
import lamg.iterate.PreconditionedCg;
import lamg.iterate.Tier;
import lamg.kernel.Team;

/** The inner solver on a {@link Reduction}, which is solved in place of the caller's matrix. */
final class ReducedMethod implements Method {
  /** Beyond this ratio of scales, the stand-in's residual says too little about the caller's. */
  private static final double MAX_SPREAD = 1e3;

  private final Laplacian a;
  private final Reduction reduction;
  private final NullSpace nullSpace;
  private final Team team;
  private final Method inner;
  private final boolean inPlace;

  ReducedMethod(Laplacian a, Reduction reduction, NullSpace nullSpace, Method inner, Team team) {
    this.a = a;
    this.reduction = reduction;
    this.nullSpace = nullSpace;
    this.inner = inner;
    this.team = team;
    DoubleSummaryStatistics scales =
        Arrays.stream(reduction.scale()).map(Math::abs).summaryStatistics();
    inPlace = scales.getMax() <= MAX_SPREAD * scales.getMin();
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public Iteration iteration(int width) {
    if (inPlace) {
      return new ReducedIteration(reduction, inner.iteration(width), width, team);
    }

    return new PreconditionedCg(nullSpace, cycle(width), width, team);
  }

  @Override
  public Cycle cycle(int width) {
    return through(inner.cycle(width), width);
  }

  @Override
  public Cycle preconditioner(int width) {
    return through(inner.preconditioner(width), width);
  }

  private Cycle through(Cycle cycle, int width) {
    int length = reduction.matrix().nodes() * width;
    double[][] reduced = team.allocate(length, length);
    return (r, z) -> {
      reduction.reduce(r, reduced[0], width, team);
      cycle.apply(reduced[0], reduced[1]);
      Arrays.fill(z, 0);
      reduction.addBack(reduced[1], z, width, team);
    };
  }

  /** The stand-in's levels, of which the first interpolates straight to the caller's nodes. */
  @Override
  public List<Tier> levels() {
    List<Tier> levels = new ArrayList<>(List.of(Tier.finest(a)));
    for (Tier level : inner.levels().stream().skip(1).toList()) {
      boolean first = levels.size() == 1;
      levels.add(
          levels
              .get(levels.size() - 1)
              .coarser(
                  level.kind(),
                  level.nodes(),
                  level.edges(),
                  () -> first ? reduction.map().times(level.p().get()) : level.p().get()));
    }
    return List.copyOf(levels);
  }
}
