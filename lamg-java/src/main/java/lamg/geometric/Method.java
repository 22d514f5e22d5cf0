package lamg.geometric;

import lamg.error.InputException;
import lamg.kernel.PeriodicGrid;

/** What differs between the two cycles: the transfers between grids, and the cycle index. */
enum Method {
  /**
   * Aggregates of 2 by 2 points. Their Galerkin operator is twice the five-point one, and the
   * energy correction μ = 2 doubles the right-hand side, so the two factors cancel.
   */
  LEAN(1.5, PeriodicGrid.CONSTANT_TRANSFER_OPERATIONS) {
    @Override
    void restrict(PeriodicGrid grid, double[] x, double[] f, int from, int to, double[] coarse) {
      for (int row = from; row < to; row++) {
        grid.restrictBySums(x, f, row, coarse);
      }
    }

    @Override
    void correct(PeriodicGrid grid, double[] x, int coarseRow, double[] coarse) {
      grid.correctByConstants(x, coarseRow, coarse);
    }

    /**
     * Phases count from a block's centre, which makes the symbol real. There the chequerboard turns
     * the smoothest harmonic into minus the roughest, and that sign is absorbed here.
     */
    @Override
    double[] interpolationSymbol(double theta1, double theta2) {
      double cos1 = Math.cos(theta1 / 2);
      double cos2 = Math.cos(theta2 / 2);
      double sin1 = Math.sin(theta1 / 2);
      double sin2 = Math.sin(theta2 / 2);
      return new double[] {cos1 * cos2, -sin1 * sin2, -sin1 * cos2, -cos1 * sin2};
    }
  },

  /** The V-cycle with full weighting and bilinear interpolation. */
  CLASSICAL(1, PeriodicGrid.LINEAR_TRANSFER_OPERATIONS) {
    @Override
    void restrict(PeriodicGrid grid, double[] x, double[] f, int from, int to, double[] coarse) {
      var above = new double[grid.columns()];
      var middle = new double[grid.columns()];
      var below = new double[grid.columns()];
      grid.residual(x, f, 2 * from - 1, below);
      for (int row = from; row < to; row++) {
        double[] free = above;
        above = below;
        below = free;
        grid.residual(x, f, 2 * row, middle);
        grid.residual(x, f, 2 * row + 1, below);
        grid.restrictByFullWeighting(above, middle, below, row, coarse);
      }
    }

    @Override
    void correct(PeriodicGrid grid, double[] x, int coarseRow, double[] coarse) {
      grid.correctBilinearly(x, coarseRow, coarse);
    }

    @Override
    double[] interpolationSymbol(double theta1, double theta2) {
      double low1 = (1 + Math.cos(theta1)) / 2;
      double low2 = (1 + Math.cos(theta2)) / 2;
      return new double[] {
        low1 * low2, (1 - low1) * (1 - low2), (1 - low1) * low2, low1 * (1 - low2)
      };
    }
  };

  private final double cycleIndex;
  private final double transferOperations;

  Method(double cycleIndex, double transferOperations) {
    this.cycleIndex = cycleIndex;
    this.transferOperations = transferOperations;
  }

  static Method named(String name) {
    return switch (name) {
      case "lean" -> LEAN;
      case "classical" -> CLASSICAL;
      default ->
          throw new InputException(
              "There is no method named \"" + name + "\". Choose lean or classical.");
    };
  }

  /** How often a cycle visits the grid that is {@code depth} levels below the finest. */
  int visits(int depth) {
    return (int) Math.round(Math.pow(cycleIndex, depth));
  }

  /** The arithmetic of one visit to a grid, in sweeps of that grid. */
  double work(Sweeps sweeps) {
    return sweeps.total() + transferOperations / PeriodicGrid.SWEEP_OPERATIONS;
  }

  /** Writes the coarse rows {@code from} to {@code to} of the coarse right-hand side. */
  abstract void restrict(
      PeriodicGrid grid, double[] x, double[] f, int from, int to, double[] coarse);

  /** Adds the interpolated correction to the two fine rows of a coarse row. */
  abstract void correct(PeriodicGrid grid, double[] x, int coarseRow, double[] coarse);

  /**
   * The amplitudes that interpolating a coarse wave gives to the harmonics θ, θ + (π, π), θ + (π,
   * 0) and θ + (0, π). Restriction has four times this symbol, transposed.
   */
  abstract double[] interpolationSymbol(double theta1, double theta2);
}
