package lamg.spectral;

import static lamg.kernel.Kernels.PANEL;

import java.util.SplittableRandom;

/** The start of the block iteration. */
final class FirstVectors {
  private final Pencil pencil;
  private final SplittableRandom random;

  FirstVectors(Pencil pencil, long seed) {
    this.pencil = pencil;
    random = new SplittableRandom(seed);
  }

  /** Fills a panel with columns that favour no eigenvector, of about unit length in the mass. */
  void noise(double[] x) {
    double[] mass = pencil.mass;
    for (int u = 0; u < mass.length; u++) {
      double amplitude = Math.sqrt(12.0 / mass.length / mass[u]);
      for (int k = 0; k < PANEL; k++) {
        x[u * PANEL + k] = amplitude * (random.nextDouble() - 0.5);
      }
    }
  }

  void rightHandSides(int panel, double[] x, double[] b) {
    noise(x);
    pencil.nullSpace.project(x, PANEL);
    for (int i = 0; i < x.length; i++) {
      b[i] = pencil.norm * x[i] * pencil.mass[i / PANEL];
    }
  }
}
