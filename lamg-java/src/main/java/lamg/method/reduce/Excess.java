package lamg.method.reduce;

import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.iterate.Vectors;
import lamg.kernel.Blocks;
import lamg.kernel.Team;

/**
 * The row sums of {@code diag(v) A diag(v)}, and what they say about each component. They are
 * judged against the rounding of their row's terms, so scaling A or v changes nothing. Costs one
 * product with A.
 */
final class Excess {
  /** Roundings that an entry may have been through: it was scaled twice, by square roots. */
  private static final double INPUT_ROUNDINGS = 8;

  /** Roundings that a computed v adds. */
  private static final double OWN_ROUNDINGS = 32;

  /** On a singular component, sums of both signs cancel. This many to one is a true surplus. */
  private static final double SURPLUS = 4;

  private final double[] rows;
  private final double[] noise;
  private final double[] mass;
  private final double[] allowance;
  private final double[] positive;
  private final double[] negative;

  /** The sums of the rows that lie beyond their rounding. */
  private final double[] clearlyPositive;

  private final double[] clearlyNegative;

  private Excess(int nodes, int components) {
    rows = new double[nodes];
    noise = new double[nodes];
    mass = new double[components];
    allowance = new double[components];
    positive = new double[components];
    negative = new double[components];
    clearlyPositive = new double[components];
    clearlyNegative = new double[components];
  }

  /** Those of A, or of its comparison matrix, in which every weight counts as positive. */
  static Excess of(Laplacian a, double[] v, boolean comparison, Team team) {
    Components components = a.components(team);
    var excess = new Excess(a.nodes(), components.count());
    team.forTiles(
        Blocks.balanced(a.start(), team),
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            excess.addUpRow(a, v, comparison, u);
          }
        });
    for (int u = 0; u < a.nodes(); u++) {
      excess.count(u, components.of(u), a.diagonal(u) * v[u] * v[u]);
    }
    return excess;
  }

  private void addUpRow(Laplacian a, double[] v, boolean comparison, int u) {
    double sum = 0;
    double size = 0;
    for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
      double term = a.weight()[e] * v[a.neighbor()[e]];
      sum += term;
      size += Math.abs(term);
    }
    double perTerm = Math.min(a.epsilon(), Math.ulp(1f)) / 2;
    double share =
        INPUT_ROUNDINGS * a.epsilon() + a.degree(u) * perTerm + OWN_ROUNDINGS * Math.ulp(1.0);
    // A zero in v must not hide what its neighbours leave in its row.
    double factor = v[u] != 0 ? v[u] : size / a.diagonal(u);
    rows[u] = factor * (a.diagonal(u) * v[u] - (comparison ? size : sum));
    noise[u] = share * size * Math.abs(factor);
  }

  private void count(int u, int c, double rowMass) {
    mass[c] += rowMass;
    allowance[c] += noise[u];
    (rows[u] > 0 ? positive : negative)[c] += Math.abs(rows[u]);
    (rows[u] > 0 ? clearlyPositive : clearlyNegative)[c] += Math.abs(beyondRounding(u));
  }

  /** A row's sum. */
  double at(int node) {
    return rows[node];
  }

  /** The same, or 0 if it may be only rounding. */
  double beyondRounding(int node) {
    return Math.abs(rows[node]) <= noise[node] ? 0 : rows[node];
  }

  /** Whether v is a null vector of a component. */
  boolean vanishes(int c) {
    return clearlyPositive[c] == 0 && clearlyNegative[c] == 0 && mass[c] > 0;
  }

  /** Whether v makes a component diagonally dominant, and leaves no doubt if it is singular. */
  boolean dominant(int c) {
    return clearlyNegative[c] == 0
        && (clearlyPositive[c] == 0 || clearlyPositive[c] > SURPLUS * negative[c]);
  }

  /** Whether v has negative energy on a component. */
  boolean indefinite(int c) {
    return positive[c] - negative[c] < -allowance[c];
  }

  /** The energy of v on a component, over its mass. */
  double rayleighQuotient(int c) {
    return Vectors.quotient(positive[c] - negative[c], mass[c]);
  }

  /** The share of a component's positive sums that its negative ones do not cancel. */
  double netShare(int c) {
    return Math.max(0, Vectors.quotient(positive[c] - negative[c], positive[c]));
  }

  /** How far a component is from dominance: its negative sums over its mass. */
  double deficit(int c) {
    return clearlyNegative[c] / mass[c];
  }
}
