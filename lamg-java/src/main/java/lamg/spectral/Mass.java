package lamg.spectral;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.graph.Components;
import lamg.graph.Laplacian;
import lamg.kernel.Team;

/**
 * The positive definite M of {@code A v = λ M v}: the identity, lumped masses, or a consistent mass
 * matrix. The diagonal of a consistent one stands in for it in norms and shifts, since on any mesh
 * the two are within a small factor of each other (Wathen, 1987).
 */
final class Mass {
  /** A message that names more nodes than this is not read. */
  private static final int MAX_NAMED = 10;

  /** CG on a mass matrix gains a digit in about three steps, however fine the mesh is. */
  private static final int PROBE_STEPS = 30;

  /**
   * A residual that has fallen this far, squared, hides no negative direction of a random start.
   */
  private static final double PROBE_REDUCTION = 1e-8;

  final double[] diagonal;

  /** Null if M is diagonal. */
  private final Laplacian coupled;

  private final boolean identity;

  private Mass(double[] diagonal, Laplacian coupled, boolean identity) {
    this.diagonal = diagonal;
    this.coupled = coupled;
    this.identity = identity;
  }

  static Mass identity(int nodes) {
    double[] ones = new double[nodes];
    Arrays.fill(ones, 1);
    return new Mass(ones, null, true);
  }

  /** Adopts positive masses. */
  static Mass lumped(double[] masses) {
    return new Mass(masses, null, false);
  }

  /** The mass that the options ask for, checked. */
  static Mass of(Laplacian a, EigenOptions options, Team team) {
    Laplacian m = options.mass();
    if (options.normalized()) {
      // With a mass of 1, an isolated node has the value 0, as in the plain problem.
      return lumped(Arrays.stream(a.diagonal()).map(entry -> entry > 0 ? entry : 1).toArray());
    }
    if (m == null) {
      return identity(a.nodes());
    }
    if (m.nodes() != a.nodes()) {
      throw new InputException(
          "M has %s rows, but A has %s. Give M one row, or one mass, per node."
              .formatted(m.nodes(), a.nodes()));
    }
    if (m.asymmetry() != null && !m.asymmetry().slight()) {
      throw new InputException(
          "The mass matrix M is not symmetric, as if rows had been scaled or replaced. Pass it as it"
              + " was assembled, and leave the rows and columns of fixed nodes out of A and M.");
    }
    requirePositiveDiagonal(m, a);
    if (m.edges() == 0) {
      return lumped(m.diagonal());
    }
    var mass = new Mass(m.diagonal(), m, false);
    mass.requireDefinite(team);
    return mass;
  }

  boolean isIdentity() {
    return identity;
  }

  boolean isDiagonal() {
    return coupled == null;
  }

  /** Whether M has an entry between two of these components. */
  boolean joins(Components components) {
    for (int u = 0; coupled != null && components.count() > 1 && u < diagonal.length; u++) {
      for (int e = coupled.start()[u]; e < coupled.start()[u + 1]; e++) {
        if (components.of(u) != components.of(coupled.neighbor()[e])) {
          return true;
        }
      }
    }
    return false;
  }

  /** A new vector {@code M x}. */
  double[] times(double[] x, Team team) {
    double[] y = new double[x.length];
    multiply(x, y, 1, team);
    return y;
  }

  /** Sets {@code y = M x} for a vector or a panel. */
  void multiply(double[] x, double[] y, int width, Team team) {
    if (coupled != null) {
      coupled.multiply(x, y, width, team);
      return;
    }
    team.forTiles(
        diagonal.length,
        width,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            for (int k = 0; k < width; k++) {
              y[u * width + k] = diagonal[u] * x[u * width + k];
            }
          }
        });
  }

  /** M in full. */
  double[][] toDense() {
    if (coupled != null) {
      return Dense.of(coupled);
    }
    double[][] matrix = new double[diagonal.length][diagonal.length];
    for (int u = 0; u < diagonal.length; u++) {
      matrix[u][u] = diagonal[u];
    }
    return matrix;
  }

  private static void requirePositiveDiagonal(Laplacian m, Laplacian a) {
    int[] faulty = IntStream.range(0, m.nodes()).filter(u -> !(m.diagonal(u) > 0)).toArray();
    if (faulty.length == 0) {
      return;
    }
    int[] negative = IntStream.of(faulty).filter(u -> m.diagonal(u) < 0).toArray();
    if (negative.length > 0) {
      throw new InputException(
          ("M gives a negative mass to %s, but must be positive definite. Pass the consistent mass"
                  + " matrix, or lump it by its diagonal and not by its row sums.")
              .formatted(named(negative)));
    }
    boolean unused = IntStream.of(faulty).allMatch(u -> a.degree(u) == 0 && a.diagonal(u) == 0);
    throw new InputException(
        ("M gives no mass to %s%s. Leave them out of both matrices: with keep for the nodes"
                + " that have mass, pass A[keep][:, keep] and M[keep][:, keep], or M[keep] for a"
                + " vector of masses.")
            .formatted(
                named(faulty),
                unused
                    ? ", whose rows of A are empty too, as for vertices that no element uses"
                    : ", but must be positive definite. If such nodes are fixed, they have no"
                        + " part in the eigenvectors"));
  }

  private static String named(int[] nodes) {
    String first =
        IntStream.of(nodes).limit(MAX_NAMED).mapToObj(u -> "node " + u).collect(joining(", "));
    return nodes.length > MAX_NAMED
        ? "%s and %s more".formatted(first, nodes.length - MAX_NAMED)
        : first;
  }

  /** Looks for a null vector or a direction of negative mass, among those that CG takes. */
  private void requireDefinite(Team team) {
    Components components = coupled.components(team);
    if (IntStream.range(0, components.count()).anyMatch(components::singular)) {
      throw notDefinite();
    }
    var random = new SplittableRandom(0);
    double[] r = new double[diagonal.length];
    Arrays.setAll(r, u -> Math.sqrt(diagonal[u]) * (random.nextDouble() - 0.5));
    double[] direction = new double[r.length];
    double[] image = new double[r.length];
    double first = scaledSquare(r);
    double square = first;
    double before = first;
    for (int step = 0; step < PROBE_STEPS && square > PROBE_REDUCTION * first; step++) {
      for (int u = 0; u < r.length; u++) {
        direction[u] = r[u] / diagonal[u] + square / before * direction[u];
      }
      multiply(direction, image, 1, team);
      double curvature = Dense.dot(direction, image);
      if (!(curvature > 0)) {
        throw notDefinite();
      }
      Dense.add(-square / curvature, image, r);
      before = square;
      square = scaledSquare(r);
    }
  }

  private double scaledSquare(double[] r) {
    double square = 0;
    for (int u = 0; u < r.length; u++) {
      square += r[u] * (r[u] / diagonal[u]);
    }
    return square;
  }

  private static InputException notDefinite() {
    return new InputException(
        "M is not positive definite: some vector has no mass, or a negative one. Pass the"
            + " stiffness matrix as A, and the mass matrix as M.");
  }
}
