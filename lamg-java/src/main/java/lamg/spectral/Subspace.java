package lamg.spectral;

import static lamg.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import lamg.kernel.TallMatrices;

/**
 * The search space of a block eigensolver, and the matrix A projected on it. It is stored as panels
 * that need not be orthogonal: an orthonormal basis exists only as coefficients, so a new panel
 * costs one product with A and one pass over the others. Only a panel that nearly depends on the
 * others is orthogonalised in memory, by SVQB (Stathopoulos and Wu, 2002), and directions that
 * still depend on them are dropped. No product with A is stored, so none can drift.
 */
final class Subspace {
  /** Coefficients up to this size cost the projected matrix at most four digits. */
  private static final double MAX_GROWTH = 100;

  /** A squared length below this, from columns of length 1, is rounding. */
  private static final double NOISE = 1e-14;

  /** A column that keeps less than this share outside the null space has cancelled too. */
  private static final double LEAST_LEFT = 1e-3;

  /** Orthogonalising twice is enough, unless nothing is left. */
  private static final int MAX_ORTHOGONALIZATIONS = 2;

  private final Pencil pencil;
  private final TallMatrices tall;
  private final double[] scratch;

  /** The first {@code used} panels span the space; the others are free. */
  private final List<double[]> panels;

  private int used;

  /** The orthonormal basis: for each vector, its coefficients of the panels' columns. */
  private double[][] basis = new double[0][];

  /** A in that basis. */
  private double[][] projected = new double[0][];

  /** The products {@code x' A y} of the panels' columns. */
  private double[][] energies = new double[0][];

  /** Each column's length before whatever cancelled in it, which sets its rounding errors. */
  private double[] lengths = new double[0];

  /** An empty space within these panels, which overwrites the scratch whenever it changes. */
  Subspace(Pencil pencil, List<double[]> panels, double[] scratch) {
    this.panels = panels;
    this.pencil = pencil;
    this.scratch = scratch;
    tall = new TallMatrices(pencil.nodes(), pencil.team);
  }

  int dimension() {
    return basis.length;
  }

  int panels() {
    return used;
  }

  /** The Ritz values, and the coordinates of the Ritz vectors. */
  DenseEigen ritzPairs() {
    return new DenseEigen(projected);
  }

  /** A panel of the space. After a change to it, call {@link #refresh}. */
  double[] panel(int index) {
    return panels.get(index);
  }

  /** The free panel that {@link #extend} will take in. */
  double[] next() {
    return panels.get(used);
  }

  /** Writes up to eight vectors, given by their coordinates, into {@link #next} and returns it. */
  double[] form(double[][] coordinates) {
    double[] panel = next();
    tall.combine(panels.subList(0, used), coefficients(coordinates), List.of(panel));
    return panel;
  }

  /** Adds the directions in {@link #next} that are new, and orthogonal to the null space. */
  void extend() {
    double[] w = next();
    List<double[]> all = panels.subList(0, used + 1);
    int first = used * PANEL;
    lengths = Arrays.copyOf(lengths, first + PANEL);
    for (int pass = 0; ; pass++) {
      double[] lost = pencil.nullSpace.project(w, PANEL);
      pencil.a.multiply(w, scratch, PANEL, pencil.team);
      double[][] inner = tall.inner(all, pencil.timesMass(w), scratch);
      for (int k = 0; k < PANEL; k++) {
        lengths[first + k] = Math.max(Math.sqrt(inner[k][first + k]), LEAST_LEFT * lost[k]);
      }
      if (!Double.isFinite(Dense.largestMagnitude(lengths))) {
        return;
      }
      double[][] directions = orthonormalize(inner);
      double[][] sound = Arrays.stream(directions).filter(this::isSound).toArray(double[][]::new);
      if (sound.length == PANEL || pass == MAX_ORTHOGONALIZATIONS) {
        accept(sound, Arrays.copyOfRange(inner, PANEL, 2 * PANEL));
        return;
      }
      tall.combine(all, directions, List.of(w));
    }
  }

  /** Shrinks the space to these orthonormal vectors, whose coordinates become the unit vectors. */
  void restart(double[][] coordinates) {
    int size = coordinates.length;
    int kept = (size + PANEL - 1) / PANEL;
    double[][] coefficients = coefficients(coordinates);
    tall.combine(panels.subList(0, used), coefficients, panels.subList(0, kept));
    lengths =
        Arrays.copyOf(
            Arrays.stream(coefficients).mapToDouble(this::growth).toArray(), kept * PANEL);
    used = kept;
    basis = new double[size][kept * PANEL];
    double[][] rotated = new double[size][];
    for (int i = 0; i < size; i++) {
      rotated[i] = Dense.dots(coordinates, Dense.dots(projected, coordinates[i]));
      basis[i][i] = 1;
    }
    projected = rotated;
    energies = grown(rotated, kept * PANEL);
  }

  /** Computes basis and projection afresh from the panels, which sheds their rounding errors. */
  void refresh() {
    int count = used;
    used = 0;
    basis = new double[0][];
    projected = new double[0][];
    energies = new double[0][];
    for (int p = 0; p < count; p++) {
      Collections.swap(panels, used, p);
      extend();
    }
  }

  private double[][] coefficients(double[][] coordinates) {
    return Arrays.stream(coordinates)
        .map(vector -> Dense.combination(vector, basis, used * PANEL))
        .toArray(double[][]::new);
  }

  /** Coefficients that would make the new columns orthonormal, and orthogonal to the basis. */
  private double[][] orthonormalize(double[][] inner) {
    int first = used * PANEL;
    double[] scale = new double[PANEL];
    Arrays.setAll(scale, k -> lengths[first + k] > 0 ? 1 / lengths[first + k] : 0);
    double[][] overlap = new double[PANEL][];
    Arrays.setAll(overlap, k -> Dense.dots(basis, inner[k]));
    double[][] gram = new double[PANEL][PANEL];
    for (int i = 0; i < PANEL; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] =
            (inner[i][first + j] - Dense.dot(overlap[i], overlap[j])) * scale[i] * scale[j];
        gram[j][i] = gram[i][j];
      }
    }
    var axes = new DenseEigen(gram);
    double[][] directions = new double[PANEL][];
    for (int i = 0; i < PANEL; i++) {
      double stretch = 1 / Math.sqrt(Math.max(axes.value(i), NOISE));
      double[] mix = axes.vector(i).clone();
      Arrays.setAll(mix, k -> mix[k] * scale[k] * stretch);
      double[] inside = Dense.combination(mix, overlap, dimension());
      Dense.scale(-1, inside);
      directions[i] = Dense.combination(inside, basis, first + PANEL);
      System.arraycopy(mix, 0, directions[i], first, PANEL);
    }
    return directions;
  }

  /** Whether a direction comes about without much cancellation, and not from zero columns. */
  private boolean isSound(double[] direction) {
    double growth = growth(direction);
    return growth > 1 / MAX_GROWTH && growth <= MAX_GROWTH;
  }

  /** The size of the terms that make up a unit vector with these coefficients. */
  private double growth(double[] coefficients) {
    double[] terms = new double[coefficients.length];
    Arrays.setAll(terms, i -> coefficients[i] * lengths[i]);
    return Math.sqrt(Dense.dot(terms, terms));
  }

  /** Takes in the next panel, given its new directions and its columns' energies. */
  private void accept(double[][] directions, double[][] newEnergies) {
    if (directions.length == 0) {
      return;
    }
    int first = used * PANEL;
    used++;
    energies = grown(energies, first + PANEL);
    for (int k = 0; k < PANEL; k++) {
      setRowAndColumn(energies, first + k, newEnergies[k]);
    }
    int old = dimension();
    basis = Arrays.copyOf(basis, old + directions.length);
    System.arraycopy(directions, 0, basis, old, directions.length);
    projected = grown(projected, dimension());
    for (int i = old; i < dimension(); i++) {
      setRowAndColumn(projected, i, Dense.dots(basis, Dense.dots(energies, basis[i])));
    }
  }

  private static double[][] grown(double[][] matrix, int size) {
    double[][] grown = new double[size][];
    Arrays.setAll(
        grown, i -> i < matrix.length ? Arrays.copyOf(matrix[i], size) : new double[size]);
    return grown;
  }

  private static void setRowAndColumn(double[][] matrix, int i, double[] entries) {
    for (int j = 0; j <= i; j++) {
      matrix[i][j] = entries[j];
      matrix[j][i] = entries[j];
    }
  }
}
