package lamg.spark.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lamg.spark.graph.Assembly;
import lamg.spark.graph.Block;
import lamg.spark.graph.Entries;

/**
 * The nodes whose ids hash to one partition.
 *
 * @param block their rows
 * @param names their ids
 * @param conflict the first pair whose directions disagree, or null
 * @param fault a message on anything else that is wrong, or null
 */
record Home(Block block, Names names, Conflict conflict, String fault) implements Serializable {
  /** Entries, and the texts of their rows if ids are strings. */
  record Arrival(Entries entries, List<String> texts) implements Serializable {}

  record Conflict(int part, long row, int owner, long column, double forward, double backward)
      implements Serializable {}

  static Home of(int part, List<Arrival> arrived, Ids ids, Directions rule) {
    List<Conflict> conflicts = new ArrayList<>();
    Block block =
        Assembly.of(
            part,
            arrived.stream().map(Arrival::entries).toList(),
            (row, owner, column, forward, backward) -> {
              if (conflicts.isEmpty() && rule.conflict(forward, backward)) {
                conflicts.add(new Conflict(part, row, owner, column, forward, backward));
              }
              return rule.combine(forward, backward);
            });
    var names =
        new Names(
            Arrays.copyOf(block.key(), block.nodes()),
            ids.text() ? new String[block.nodes()] : null);
    String fault = null;
    for (Arrival arrival : arrived) {
      for (String text : arrival.texts) {
        int u = block.find(ids.key(text));
        if (names.text()[u] != null && !names.text()[u].equals(text)) {
          fault =
              "The ids %s and %s have the same hash. Set up with another seed."
                  .formatted(Ids.show(text), Ids.show(names.text()[u]));
        }
        names.text()[u] = text;
      }
    }
    double[] diagonal = block.diagonal();
    for (int u = 0; u < diagonal.length && fault == null; u++) {
      if (Double.isInfinite(diagonal[u])) {
        fault =
            "The weights at id %s add up to more than a double holds. Scale them down."
                .formatted(Ids.show(names.id(u)));
      }
    }
    return new Home(block, names, conflicts.isEmpty() ? null : conflicts.get(0), fault);
  }
}
