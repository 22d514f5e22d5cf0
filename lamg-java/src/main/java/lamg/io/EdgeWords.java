package lamg.io;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The words in the headers of edge lists.
 *
 * @param isNode tells a node's name, where the graph is known already; else null
 */
record EdgeWords(ReadOptions options, Predicate<String> isNode) implements Header.Vocabulary {
  private static final Pattern WEIGHT = Pattern.compile("weights?");

  /** Names for the two ends that nodes are unlikely to have. */
  private static final List<Ends> PLAIN =
      List.of(
          new Ends("(source|src)(node)?(id)?", "(target|tgt|dst|dest|destination)(node)?(id)?"),
          new Ends("from(node)?(id)?|(node|id)from", "to(node)?(id)?|(node|id)to"),
          new Ends("origin", "destination|dest"));

  /** Names that may as well be nodes. */
  private static final List<Ends> DOUBTFUL =
      List.of(
          new Ends("(node|vertex|id)[1a]", "(node|vertex|id)[2b]"),
          new Ends("source", "sink"),
          new Ends("u", "v"),
          new Ends("i", "j"),
          new Ends("row", "col(umn)?"),
          new Ends("tail", "head"),
          new Ends("first", "second"),
          new Ends("parent", "child"));

  private record Ends(Pattern source, Pattern target) {
    Ends(String source, String target) {
      this(Pattern.compile(source), Pattern.compile(target));
    }
  }

  @Override
  public boolean isSure(List<String> row, Sample below) {
    boolean chosen =
        options.column(0) != null
            && named(row, options.column(0)) >= 0
            && named(row, options.column(1)) >= 0;
    int weight = weight(row);
    // Wide tables do have columns such as 2024; a short row with a number is an edge.
    boolean wordy = row.size() > 3 || row.stream().noneMatch(Numbers::isNumber);
    boolean isPair = isNode != null && row.size() == 2 && row.stream().allMatch(isNode);
    return (chosen && !Numbers.isNumber(options.column(0)))
        || (wordy && !isPair && ends(row, PLAIN) != null)
        || (weight >= 0
            && row.stream().noneMatch(Numbers::isNumber)
            && below.all(weight, Numbers::isNumber));
  }

  @Override
  public boolean isLikely(List<String> row, Sample below) {
    int[] ends = ends(row, DOUBTFUL);
    if (ends == null || row.stream().anyMatch(Numbers::isNumber)) {
      return false;
    }
    List<String> names = List.of(row.get(ends[0]), row.get(ends[1]));
    if (isNode != null) {
      return names.stream().noneMatch(isNode);
    }
    List<String> series = names.stream().map(EdgeWords::series).toList();
    return !below.any(name -> series.contains(series(name)));
  }

  /** What node1 has in common with node2, and u with any other letter. */
  private static String series(String name) {
    return name.replaceFirst("\\d++$", "0").replaceFirst("(?<![a-z])[a-z]$|[A-Z]$", "a");
  }

  /** The columns of source and target by a header's words, or null. */
  static int[] ends(List<String> header) {
    int[] plain = ends(header, PLAIN);
    return plain == null ? ends(header, DOUBTFUL) : plain;
  }

  private static int[] ends(List<String> header, List<Ends> candidates) {
    for (Ends names : candidates) {
      int source = Header.column(header, names.source());
      int target = source < 0 ? -1 : Header.column(header, names.target());
      if (target >= 0) {
        return new int[] {source, target};
      }
    }
    return null;
  }

  /** The column that the options name, or else the one called weight; -1 if there is none. */
  int weight(List<String> header) {
    return options.weightColumn() == null
        ? Header.column(header, WEIGHT)
        : named(header, options.weightColumn());
  }

  /** The column of a name, in its own letter case if there is one; or -1. */
  static int named(List<String> header, String name) {
    return header.contains(name)
        ? header.indexOf(name)
        : IntStream.range(0, header.size())
            .filter(at -> header.get(at).equalsIgnoreCase(name.strip()))
            .findFirst()
            .orElse(-1);
  }
}
