package lamg.spark.setup;

import java.io.Serializable;
import java.util.Arrays;
import lamg.spark.parts.Parts;

/**
 * The size of a round's graph.
 *
 * @param nodes its nodes
 * @param linked those of them that have edges
 * @param entries twice its edges
 * @param load the load of the nodes that have edges
 */
public record Size(long nodes, long linked, long entries, long load) implements Serializable {
  static Size of(Parts<Round> rounds, String description) {
    return rounds.map(Size::of).collect(description).stream().reduce(Size::plus).orElseThrow();
  }

  private static Size of(Round round) {
    long[] loads = round.linkedLoads();
    return new Size(
        round.block().nodes(), loads.length, round.block().entries(), Arrays.stream(loads).sum());
  }

  private Size plus(Size other) {
    return new Size(
        nodes + other.nodes, linked + other.linked, entries + other.entries, load + other.load);
  }

  public long edges() {
    return entries / 2;
  }
}
