package lamg.iterate;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/**
 * A cheap method that may well work, with stronger ones in reserve. Every solve begins with the
 * cheap one, and moves on from its current iterate when the rate on its own right-hand side
 * predicts more work than the reserve costs, or when it stalls. No solve depends on an earlier one.
 *
 * @param first the cheap method
 * @param reserve gives a method that costs less than so many steps of the first, or else null
 * @param forCycles the method whose cycles and levels are handed out, as those have no rate to go
 *     by
 */
public record Escalation(Method first, DoubleFunction<Method> reserve, Supplier<Method> forCycles)
    implements Method {
  /** The first steps say little: a rough residual falls fast, and a smooth one may rise. */
  private static final int IGNORED = 2;

  private static final int GRACE = 8;

  /** No reserve is cheaper than this many steps, so it need not be asked. */
  private static final double FEW_STEPS = 40;

  /** What a solve that makes no headway is worth: ten times the steps that it may usually take. */
  private static final double ENDLESS = 5000;

  /** Rates are extrapolated to the usual tolerance. */
  private static final double GOAL = 1e-8;

  @Override
  public String name() {
    return first.name();
  }

  @Override
  public Iteration iteration(int width) {
    return new Watch(first.iteration(width), width);
  }

  @Override
  public Cycle cycle(int width) {
    return forCycles.get().cycle(width);
  }

  @Override
  public Cycle preconditioner(int width) {
    return forCycles.get().preconditioner(width);
  }

  @Override
  public int[] coarseNodes(int maxNodes) {
    return first.coarseNodes(maxNodes);
  }

  @Override
  public List<Tier> levels() {
    return first.levels();
  }

  /** An iteration whose rate is watched. */
  private final class Watch implements Iteration {
    private final Iteration inner;
    private final int width;

    /** The logarithm of the reduction so far, without the jumps from one round to the next. */
    private double[] gain = new double[4 * GRACE];

    private int seen;
    private double last;
    private Method stronger;
    private Iteration scratch;

    Watch(Iteration inner, int width) {
      this.inner = inner;
      this.width = width;
    }

    @Override
    public void reset() {
      inner.reset();
      seen = 0;
    }

    @Override
    public void start(double[] r) {
      inner.start(r);
      last = 0;
    }

    @Override
    public void step(boolean[] active, double[] norms) {
      inner.step(active, norms);
    }

    @Override
    public void addCorrection(double[] x) {
      inner.addCorrection(x);
    }

    @Override
    public double reach() {
      return inner.reach();
    }

    @Override
    public boolean needsBalance() {
      return inner.needsBalance();
    }

    @Override
    public int patience() {
      return inner.patience();
    }

    @Override
    public Iteration successor(int steps, double done, double left) {
      Iteration own = inner.successor(steps, done, left);
      if (own != inner) {
        return new Watch(own, width);
      }
      if (last > 0) {
        gain = ++seen < gain.length ? gain : Arrays.copyOf(gain, 2 * seen);
        gain[seen] = gain[seen - 1] + Math.log(done / last);
      }
      last = done;
      Iteration next = seen < GRACE ? null : cheaperThan(stepsToGo(done));
      return next == null ? this : next;
    }

    /** At the rate of the last two thirds of the steps. */
    private double stepsToGo(double done) {
      int since = Math.max(IGNORED, seen / 3);
      double perStep = (gain[seen] - gain[since]) / (seen - since);
      double toGo = Math.log(GOAL / done);
      return toGo >= 0 ? 0 : perStep < toGo / ENDLESS ? toGo / perStep : ENDLESS;
    }

    @Override
    public Iteration stronger() {
      Iteration own = inner.stronger();
      return own != null ? new Watch(own, width) : cheaperThan(ENDLESS);
    }

    private Iteration cheaperThan(double steps) {
      Method found = steps > FEW_STEPS ? reserve.apply(steps) : null;
      if (found == null) {
        return null;
      }
      if (found != stronger) {
        scratch = found.iteration(width);
        stronger = found;
      }
      scratch.reset();
      return scratch;
    }
  }
}
