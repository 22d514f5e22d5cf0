package lamg.io.edges;

import lamg.graph.Laplacian;
import lamg.io.text.Lines;
import lamg.io.text.Row;

/**
 * The size that a header declares, and the checks on it. Nodes are then named 1 to n.
 *
 * @param line where the header is
 */
public record DeclaredSize(Lines lines, long line, int nodes, long entries) {
  public static final String TOO_MANY =
      "a file may list at most " + Entries.MAX_COUNT + " entries. Split or sparsify the graph.";

  /** Nodes that a header may declare on its word alone: they cost memory, but no line. */
  private static final long FREE_NODES = 10_000_000;

  /** And for each entry, which allows for nine nodes in ten being isolated. */
  private static final long NODES_PER_ENTRY = 20;

  /** Deflate shrinks nothing by more, so a gzipped file's length bounds its content too. */
  private static final long MAX_COMPRESSION = 1032;

  /** Accepts the current line's claim, unless it is beyond the limits or the file's length. */
  public static DeclaredSize of(Lines lines, long nodes, long entries) {
    String fault = fault(nodes, entries);
    if (fault != null) {
      throw lines.error(fault);
    }
    long length = lines.input().length();
    if (length >= 0 && entries > MAX_COMPRESSION * length) {
      throw lines.error(
          ("the header declares %d entries, but the file has only %d bytes. If it is not"
                  + " truncated, correct the header.")
              .formatted(entries, length));
    }
    return new DeclaredSize(lines, lines.number(), (int) nodes, entries);
  }

  /** Why a size is beyond the limits, or null if it is not. */
  public static String fault(long nodes, long entries) {
    String claim = "the header declares " + nodes + " nodes and " + entries + " entries, but ";
    if (nodes > Laplacian.MAX_NODES) {
      return claim + "the limit is " + Laplacian.MAX_NODES + " nodes. Split or sparsify the graph.";
    }
    if (entries > Entries.MAX_COUNT) {
      return claim + TOO_MANY;
    }
    if (nodes > FREE_NODES + NODES_PER_ENTRY * entries) {
      return claim
          + ("the limit is %d nodes, and %d more per entry. Correct the header, or save the"
                  + " graph as an edge list, which leaves isolated nodes out.")
              .formatted(FREE_NODES, NODES_PER_ENTRY);
    }
    return null;
  }

  /** The row of the node that a field names. */
  public int node(Row row, int field) {
    long node = row.whole(field, "node");
    if (node < 1 || node > nodes) {
      throw lines.error(
          "there is no node %s: line %d declares nodes 1 to %d. Correct the line, or the header."
              .formatted(node < Long.MAX_VALUE ? node : Lines.quote(row.text(field)), line, nodes));
    }
    return (int) node - 1;
  }

  /** Refuses a row that has more fields than its format allows. */
  public void checkFields(Row row, int most) {
    if (row.size() > most) {
      throw lines.error(
          "the line has %d fields, but the header allows %d. Correct the line, or the header."
              .formatted(row.size(), most));
    }
  }

  /** Refuses a file that has ended with another number of entries. */
  public void checkCount(long found) {
    checkCount(lines, line, entries, found, "entries", "correct the header");
  }

  public static void checkCount(
      Lines lines, long line, long declared, long found, String things, String remedy) {
    if (found != declared) {
      String advice =
          found < declared
              ? "If it is not truncated, " + remedy
              : "Remove the surplus, or " + remedy;
      throw lines.error(
          "the file ends after %d %s, but line %d declares %d. %s."
              .formatted(found, things, line, declared, advice));
    }
  }
}
