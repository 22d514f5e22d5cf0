package lamg.method.direct;

import java.util.Arrays;
import java.util.stream.IntStream;
import lamg.graph.Laplacian;
import lamg.kernel.Team;
import lamg.kernel.dense.DenseKernels;

/**
 * The factor of any symmetric matrix, with pivots chosen for stability front by front. It is
 * several times slower than {@link Cholesky}, and serves where the order of the analysis meets a
 * pivot that is too small. Rows and columns are first scaled to a largest entry near 1.
 */
final class Pivoted implements Factor {
  /** Each sweep halves the exponent by which a row is off (Ruiz, 2001). */
  private static final int SCALING_SWEEPS = 6;

  private final Laplacian a;
  private final Structure s;
  private final PivotedFront[] fronts;

  /** Zero at one node of each component whose rows sum to zero, which so is dropped. */
  private final double[] scale;

  Pivoted(Analysis analysis, Laplacian a, Team team) {
    this.a = a;
    s = analysis.structure(a, team);
    scale = equilibrate(a);
    boolean[] last = s.lastOfSingular(a.components(team));
    Arrays.setAll(scale, node -> last[node] ? 0 : scale[node]);
    fronts = new PivotedFront[s.parent.length];
    DenseKernels kernels = DenseKernels.forWork(analysis.flops());
    Thread caller = Thread.currentThread();
    Schedule.upward(
        s.pieceAbove,
        piece -> true,
        team,
        piece -> {
          for (int front = s.firstFront[piece + 1] - 1; front >= s.firstFront[piece]; front--) {
            fronts[front] = assemble(front);
            fronts[front].eliminate(kernels, caller);
          }
        });
  }

  /** Powers of two, so that scaling rounds nothing. */
  private static double[] equilibrate(Laplacian a) {
    double[] scale = new double[a.nodes()];
    Arrays.fill(scale, 1);
    for (int sweep = 0; sweep < SCALING_SWEEPS; sweep++) {
      double[] old = scale.clone();
      for (int u = 0; u < a.nodes(); u++) {
        double largest = Math.abs(a.diagonal(u)) * old[u];
        for (int e = a.start()[u]; e < a.start()[u + 1]; e++) {
          largest = Math.max(largest, Math.abs(a.weight()[e]) * old[a.neighbor()[e]]);
        }
        scale[u] = largest == 0 ? 1 : Math.scalb(old[u], -Math.getExponent(largest * old[u]) / 2);
      }
    }
    return scale;
  }

  /** A front's rows are the probes, those of the analysis, and those that its children put off. */
  private PivotedFront assemble(int index) {
    int size = Probes.COUNT + s.size(index);
    int delayed = 0;
    for (int child = s.child[index]; child >= 0; child = s.sibling[child]) {
      delayed += fronts[child].delayed();
    }
    var front = new PivotedFront(new int[size + delayed], Probes.COUNT + s.border[index]);
    for (int k = 0; k < s.size(index); k++) {
      int slot = s.rows[s.rowStart[index] + k];
      front.nodes[Probes.COUNT + k] = s.nodeOf[slot];
      if (k >= s.border[index]) {
        addColumn(front, Probes.COUNT + k, slot);
      }
    }
    for (int child = s.child[index]; child >= 0; child = s.sibling[child]) {
      addUpdate(child, front, size);
      size += fronts[child].delayed();
    }
    return front;
  }

  private void addColumn(PivotedFront front, int k, int slot) {
    int node = s.nodeOf[slot];
    double[] column = front.columns[k];
    Probes.begin(node, a.degree(node), 1, column, 0);
    column[k] = scale[node] * a.diagonal(node) * scale[node];
    for (int entry = s.entryStart[slot]; entry < s.entryStart[slot + 1]; entry++) {
      int e = s.entryEdge[entry];
      column[Probes.COUNT + s.entryRow[entry]] =
          -scale[node] * a.weight()[e] * scale[a.neighbor()[e]];
    }
  }

  /** Adds a child's update, with its delayed rows from {@code next} on, and lets go of it. */
  private void addUpdate(int index, PivotedFront front, int next) {
    PivotedFront child = fronts[index];
    int[] place = new int[child.left];
    Arrays.setAll(place, i -> i);
    for (int j = Probes.COUNT; j < child.left; j++) {
      int row = j - Probes.COUNT;
      place[j] =
          row < s.border[index] ? Probes.COUNT + s.rowInParent[s.rowStart[index] + row] : next++;
      front.nodes[place[j]] = child.nodes[j];
      for (int i = 0; i <= j; i++) {
        front.columns[place[j]][place[i]] += child.columns[j][i];
      }
    }
    Arrays.fill(child.columns, 0, child.left, null);
  }

  @Override
  public Solves solves(int width, Team team) {
    double[] column = new double[scale.length];
    return (b, x) -> {
      for (int k = 0; k < width; k++) {
        for (int u = 0; u < scale.length; u++) {
          column[u] = scale[u] * b[u * width + k];
        }
        substitute(column);
        for (int u = 0; u < scale.length; u++) {
          x[u * width + k] = scale[u] * column[u];
        }
      }
    };
  }

  private void substitute(double[] x) {
    Team.checkInterrupt();
    for (int front = fronts.length - 1; front >= 0; front--) {
      fronts[front].forward(x);
    }
    for (PivotedFront front : fronts) {
      front.backward(x);
    }
  }

  @Override
  public int[] dropped() {
    return Arrays.stream(fronts)
        .flatMapToInt(
            front ->
                IntStream.range(front.left, front.nodes.length)
                    .filter(front::dropped)
                    .map(k -> front.nodes[k]))
        .sorted()
        .toArray();
  }
}
