package lamg.method.wide;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.graph.SparseMatrix;
import lamg.iterate.Definiteness;

/**
 * Builds the wide hierarchy from given test vectors: on each level relax them, choose roots, fit an
 * interpolation, and form the Galerkin product. Where that fills in, the caliber is lowered, so
 * time and memory stay O(edges) on any graph.
 */
final class WideCoarsener {
  /** A level this small is factored. */
  private static final int MAX_DIRECT_NODES = 200;

  /** Sweeps of the test vectors on each level. */
  private static final int SWEEPS = 4;

  /** Three roots reproduce a plane. A fourth lowers the energy; more only add fill. */
  private static final int CALIBER = 4;

  /** A level that keeps more than this share of the nodes is not worth having. */
  private static final double MAX_ROOT_SHARE = 0.9;

  /** If the second smoothest test vector is this rough, relaxation alone is fast. */
  private static final double ROUGH = 0.2;

  /** The first coarse level may have this many times the finest's entries. */
  private static final double FILL = 1.6;

  /** And each further one this share of what the one before might, which bounds their sum. */
  private static final double FILL_DECAY = 0.8;

  private final double[] scratch;
  private final Definiteness definiteness;

  /** The scratch is as long as the finest level's panel of test vectors. */
  WideCoarsener(double[] scratch, Definiteness definiteness) {
    this.scratch = scratch;
    this.definiteness = definiteness;
  }

  /**
   * All levels, finest first. The test vectors are left relaxed and normalised. A draft is for
   * vectors that are still rough, and takes less care.
   */
  List<WideLevel> hierarchy(UnitMatrix finest, SmoothVectors testVectors, boolean draft) {
    List<WideLevel> levels = new ArrayList<>();
    UnitMatrix a = finest;
    SmoothVectors vectors = testVectors;
    for (double fill = FILL * a.entries(); a.nodes() > MAX_DIRECT_NODES; fill *= FILL_DECAY) {
      vectors.relax(SWEEPS);
      if (vectors.normalize(scratch)[1] > ROUGH) {
        break;
      }
      int[] root = Roots.choose(a, vectors, draft);
      int count = roots(root).length;
      if (count == 0 || count > MAX_ROOT_SHARE * a.nodes()) {
        break;
      }
      UnitMatrix fine = a;
      a = null;
      for (int caliber = CALIBER; a == null; caliber /= 2) {
        int[] promoted = root.clone();
        SparseMatrix p = EnergyInterpolation.of(fine, vectors, promoted, caliber, draft);
        SparseMatrix restriction = p.transpose();
        a = GalerkinProduct.of(fine, p, restriction, maxEntries(fill, caliber), definiteness);
        if (a != null) {
          levels.add(new WideLevel(fine, new Prolongation(p, restriction, a), null));
          vectors = vectors.inject(roots(promoted), a);
        }
      }
    }
    boolean small = a.nodes() <= MAX_DIRECT_NODES;
    levels.add(new WideLevel(a, null, small ? DenseFactor.of(a, definiteness) : null));
    return List.copyOf(levels);
  }

  private static int[] roots(int[] root) {
    return IntStream.range(0, root.length).filter(u -> root[u] == u).toArray();
  }

  /** Caliber 1 only merges edges, so it is always allowed. */
  private static long maxEntries(double fill, int caliber) {
    double allowed = fill + MAX_DIRECT_NODES * MAX_DIRECT_NODES;
    return caliber == 1 ? Laplacian.MAX_ENTRIES : (long) Math.min(allowed, Integer.MAX_VALUE / 2.0);
  }
}
