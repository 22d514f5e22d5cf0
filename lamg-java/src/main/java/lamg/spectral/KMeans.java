package lamg.spectral;

import java.util.Arrays;
import lamg.kernel.Team;

/**
 * Lloyd's k-means for the rows of k eigenvectors, scaled to unit length. Good clusters lie along
 * nearly orthogonal directions there, so pivoted QR finds a row in each (Damle, Minden and Ying,
 * 2019), and one deterministic run takes the place of many random ones. A round costs n k².
 */
final class KMeans {
  /** Later rounds move only a few points on the boundaries. */
  private static final int MAX_ROUNDS = 100;

  private final Team team;
  private final int k;
  private final double[][] points;
  private final int[] labels;

  KMeans(double[][] vectors, Team team) {
    this.team = team;
    k = vectors.length;
    points = new double[vectors[0].length][k];
    labels = new int[points.length];
    for (int u = 0; u < points.length; u++) {
      for (int j = 0; j < k; j++) {
        points[u][j] = vectors[j][u];
      }
    }
  }

  /** The cluster of each row, numbered in the order of their first rows. */
  int[] labels() {
    int[] seeds = pivots();
    Arrays.stream(points).forEach(KMeans::normalize);
    double[][] centers =
        Arrays.stream(seeds).mapToObj(u -> points[u].clone()).toArray(double[][]::new);
    for (int round = 0; round < MAX_ROUNDS && assign(centers); round++) {
      recenter(centers);
    }
    int[] number = new int[k];
    int count = 0;
    for (int u = 0; u < labels.length; u++) {
      if (number[labels[u]] == 0) {
        number[labels[u]] = ++count;
      }
      labels[u] = number[labels[u]] - 1;
    }
    return labels;
  }

  /** The longest row, then the one farthest from the span of those chosen, and so on. */
  private int[] pivots() {
    double[] remaining = Arrays.stream(points).mapToDouble(p -> Dense.dot(p, p)).toArray();
    double[][] axes = new double[k][k];
    int[] pivots = new int[k];
    for (int j = 0; j < k; j++) {
      Team.checkInterrupt();
      for (int u = 0; u < points.length; u++) {
        pivots[j] = remaining[u] > remaining[pivots[j]] ? u : pivots[j];
      }
      double[] axis = points[pivots[j]].clone();
      Dense.add(-1, Dense.combination(Dense.dots(axes, axis), axes, k), axis);
      normalize(axis);
      axes[j] = axis;
      for (int u = 0; u < points.length; u++) {
        remaining[u] -= Math.pow(Dense.dot(axis, points[u]), 2);
      }
      remaining[pivots[j]] = Double.NEGATIVE_INFINITY;
    }
    return pivots;
  }

  /** Gives each point its nearest center, and says whether that changed any. */
  private boolean assign(double[][] centers) {
    int[] before = labels.clone();
    double[] halfSquares = Arrays.stream(centers).mapToDouble(c -> Dense.dot(c, c) / 2).toArray();
    team.forRanges(
        points.length,
        (long) points.length * k * k,
        (part, from, to) -> {
          for (int u = from; u < to; u++) {
            labels[u] = nearest(points[u], centers, halfSquares);
          }
        });
    return !Arrays.equals(before, labels);
  }

  private static int nearest(double[] point, double[][] centers, double[] halfSquares) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < centers.length; c++) {
      double distance = halfSquares[c] - Dense.dot(point, centers[c]);
      if (distance < least) {
        least = distance;
        nearest = c;
      }
    }
    return nearest;
  }

  /** Moves each center to the mean of its points. One without points stays. */
  private void recenter(double[][] centers) {
    double[][] sums = new double[k][k];
    int[] sizes = new int[k];
    for (int u = 0; u < points.length; u++) {
      Dense.add(1, points[u], sums[labels[u]]);
      sizes[labels[u]]++;
    }
    for (int c = 0; c < k; c++) {
      if (sizes[c] > 0) {
        Dense.scale(1.0 / sizes[c], sums[c]);
        centers[c] = sums[c];
      }
    }
  }

  private static void normalize(double[] x) {
    double length = Math.sqrt(Dense.dot(x, x));
    if (length > 0) {
      Dense.scale(1 / length, x);
    }
  }
}
