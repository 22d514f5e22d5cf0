package lamg.spectral;

import java.util.Optional;

/**
 * The second smallest eigenvalue of a connected graph, its algebraic connectivity, and its vector.
 */
public final class FiedlerPair {
  private final Eigenpairs pairs;

  FiedlerPair(Eigenpairs pairs) {
    this.pairs = pairs;
  }

  /** The eigenvalue. */
  public double value() {
    return pairs.values()[1];
  }

  /** The eigenvector, whose signs cut the graph in two. */
  public double[] vector() {
    return pairs.sharedVectors()[1].clone();
  }

  /** As {@link Eigenpairs#history}. */
  public double[] history() {
    return pairs.history();
  }

  /** As {@link Eigenpairs#warning}. */
  public Optional<String> warning() {
    return pairs.warning();
  }

  @Override
  public String toString() {
    String warning = warning().map(text -> ". " + text).orElse("");
    return "FiedlerPair[" + value() + "; " + pairs.iterations() + " iterations" + warning + "]";
  }
}
