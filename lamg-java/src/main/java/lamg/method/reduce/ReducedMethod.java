package lamg.method.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import lamg.graph.Laplacian;
import lamg.iterate.Cycle;
import lamg.iterate.Iteration;
import lamg.iterate.Method;
import lamg.iterate.NullSpace;
import lamg.iterate.PreconditionedCg;
import lamg.iterate.Tier;
import lamg.kernel.Team;

/**
 * The lean solver on a {@link Reduction}. An exact one is simply solved in place of the caller's
 * matrix. Any other preconditions CG on that matrix, and a stronger method stands behind it.
 */
final class ReducedMethod implements Method {
  /** Beyond this ratio of scales, the stand-in's residual says too little about the caller's. */
  private static final double MAX_SPREAD = 1e3;

  private final Laplacian a;
  private final Reduction reduction;
  private final NullSpace nullSpace;
  private final Supplier<Method> fallback;
  private final Team team;
  private final Method lean;
  private final boolean inPlace;

  /** The fallback is null if the reduction is exact. */
  ReducedMethod(
      Laplacian a,
      Reduction reduction,
      NullSpace nullSpace,
      Supplier<Method> fallback,
      InnerSolver inner,
      Team team) {
    this.a = a;
    this.reduction = reduction;
    this.nullSpace = nullSpace;
    this.fallback = fallback;
    this.team = team;
    Laplacian standIn = reduction.matrix();
    lean = inner.setup(new NullSpace(standIn, team));
    DoubleSummaryStatistics scales =
        Arrays.stream(reduction.scale()).map(Math::abs).summaryStatistics();
    inPlace = fallback == null && scales.getMax() <= MAX_SPREAD * scales.getMin();
  }

  @Override
  public String name() {
    return lean.name();
  }

  @Override
  public Iteration iteration(int width) {
    if (inPlace) {
      return new ReducedIteration(reduction, lean.iteration(width), width, team);
    }
    Supplier<Iteration> stronger = fallback == null ? null : () -> fallback.get().iteration(width);
    return new PreconditionedCg(nullSpace, cycle(width), stronger, width, team);
  }

  @Override
  public Cycle cycle(int width) {
    return through(lean.cycle(width), width);
  }

  @Override
  public Cycle preconditioner(int width) {
    return through(lean.preconditioner(width), width);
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

  @Override
  public NullSpace nullSpace(NullSpace constants) {
    return nullSpace;
  }

  /** The stand-in's levels, of which the first interpolates straight to the caller's nodes. */
  @Override
  public List<Tier> levels() {
    List<Tier> levels = new ArrayList<>(List.of(Tier.finest(a)));
    for (Tier level : lean.levels().stream().skip(1).toList()) {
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
