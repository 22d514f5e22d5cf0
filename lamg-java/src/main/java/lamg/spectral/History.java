package lamg.spectral;

import java.util.ArrayList;
import java.util.List;
import lamg.solver.Progress;

/** Records the relative residual of each iteration, and reports it as it comes. */
final class History {
  private final List<Double> residuals = new ArrayList<>();
  private final Progress progress;

  History(Progress progress) {
    this.progress = progress;
  }

  void add(double residual) {
    progress.update(residuals.size(), residual);
    residuals.add(residual);
  }

  double[] toArray() {
    return residuals.stream().mapToDouble(r -> r).toArray();
  }
}
