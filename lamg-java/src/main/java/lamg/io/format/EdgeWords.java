package lamg.io.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lamg.io.edges.NetworkXRow;
import lamg.io.edges.Settings;
import lamg.io.edges.WeightWords;
import lamg.io.text.Header;
import lamg.io.text.Numbers;
import lamg.io.text.Sample;

/**
 * The words in the headers of edge lists.
 *
 * @param isNode tells a node's name, where the graph is known already; else null
 */
public record EdgeWords(Settings settings, Predicate<String> isNode) implements Header.Vocabulary {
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

  /**
   * The words that tell two columns of one kind apart, as in gene1 and gene2, or from_id and to_id.
   */
  private static final Set<String> COUNTERPARTS =
      Set.of(
          ("0 1,1 2,a b,x y,i j,u v,one two,first second,from to,source target,src dst,src dest,src tgt,"
                  + "src trg,start end,start stop,begin end,left right,in out,out in,head tail,origin destination,"
                  + "origin dest,orig dest,parent child,pre post,home away,sender receiver,sender recipient,"
                  + "follower followee,follower followed,follower following,citing cited,ego alter,bait prey,"
                  + "predator prey,regulator target,tf target,ligand receptor,subject object,caller callee,"
                  + "winner loser,departure arrival,exporter importer,presynaptic postsynaptic,von nach,"
                  + "quelle ziel,start ziel,origen destino,origem destino,source cible,van naar")
              .split(","));

  /** What people call a column of nodes. */
  private static final Pattern NOUN =
      Pattern.compile(
          "(v|x|c|var|col|column|field|node|vertex|id|name|gene|protein|interactor|symbol|user|person"
              + "|people|friend|neighbou?r|member|contact|partner|author|coauthor|actor|character|hero"
              + "|player|team|city|town|country|station|stop|airport|bus|word|term|item|product|page"
              + "|paper|species|entity|neuron|cell|drug|disease|compound|company|account|movie|film"
              + "|follower|employee|manager|student|source|target|origin|destination)s?(id|name)?");

  /** Names that a program gave to columns that had none. */
  private static final Pattern UNNAMED =
      Pattern.compile("(v|x|c|f|var|col|column|field|unnamed|level|)\\d{1,3}|");

  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{N}]++|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})");

  /** Pairs of columns are compared among so many, since a matrix has thousands. */
  private static final int COMPARED = 40;

  /** The fewest rows whose sameness says something of the row above them. */
  private static final int WITNESSES = 3;

  private record Ends(Pattern source, Pattern target) {
    Ends(String source, String target) {
      this(Pattern.compile(source), Pattern.compile(target));
    }
  }

  @Override
  public boolean isSure(List<String> row, Sample below) {
    List<String> columns = settings.columns();
    boolean chosen =
        columns != null && named(row, columns.get(0)) >= 0 && named(row, columns.get(1)) >= 0;
    int weight = weight(row);
    // Wide tables do have columns such as 2024; a short row with a number is an edge.
    boolean wordy = row.size() > 3 || row.stream().noneMatch(Numbers::isNumber);
    boolean isPair = isNode != null && row.size() == 2 && row.stream().allMatch(isNode);
    return (chosen && !Numbers.isNumber(columns.get(0)))
        || (wordy && !isPair && ends(row, PLAIN) != null)
        || (weight >= 0
            && row.stream().noneMatch(Numbers::isNumber)
            && below.all(weight, Numbers::isNumber));
  }

  @Override
  public boolean isLikely(List<String> row, Sample below) {
    return isKnown(row, below) || (isNode == null && isSpeltUnlike(row, below));
  }

  /** Whether a row has the words of a header, and the nodes have no such names. */
  boolean isKnown(List<String> row, Sample below) {
    if (row.stream().anyMatch(Numbers::isNumber)) {
      return numbersColumns(row, below);
    }
    if (row.size() < 2 || NetworkXRow.isDictionary(row.get(row.size() - 1))) {
      return false;
    }
    int[] ends = ends(row, DOUBTFUL);
    boolean listed = ends != null;
    ends = listed ? ends : counterparts(row);
    List<String> names =
        ends == null ? row.subList(0, 2) : List.of(row.get(ends[0]), row.get(ends[1]));
    if (ends == null && !names.stream().allMatch(EdgeWords::isNoun) && !areLetters(names)) {
      return false;
    }
    if (isNode != null) {
      return names.stream().noneMatch(isNode);
    }
    List<String> series = names.stream().map(EdgeWords::series).toList();
    if (below.any(name -> series.contains(series(name))) || (!listed && below.isEmpty())) {
      return false;
    }
    // BRCA1,BRCA2 is an edge among genes, and tree1,tree2 a header above trees.
    String stem = series.get(0).substring(0, Math.max(0, series.get(0).length() - 1));
    return listed
        || !series.get(0).equals(series.get(1))
        || words(stem).stream().allMatch(EdgeWords::isNoun)
        || below.column(ends == null ? 0 : ends[0]).stream()
            .noneMatch(name -> !Numbers.isNumber(name) && !series(name).equals(name));
  }

  private static boolean isNoun(String name) {
    return NOUN.matcher(Header.word(name)).matches();
  }

  private static boolean areLetters(List<String> names) {
    return (names.get(0) + names.get(1)).matches("ab|AB|xy|XY");
  }

  /** Whether a row is 0,1,2 as pandas writes it, above rows that are not of integers. */
  private static boolean numbersColumns(List<String> row, Sample below) {
    if (!counts(row, 0) && !counts(row, 1)) {
      return false;
    }
    Predicate<String> other = field -> !Numbers.isInteger(field);
    if (below.all(0, other) && below.all(1, other)) {
      return true;
    }
    if (below.size() < WITNESSES || !counts(row, 0)) {
      return false;
    }
    // A program that writes 3.0 below would have written 2.0 here.
    return (!below.any(row::contains) && (below.all(0, other) || below.all(1, other)))
        || (row.size() > 2
            && below.all(2, other)
            && below.column(2).stream().anyMatch(field -> field.matches("-?\\d+[.,]0+|\\D.*")));
  }

  /** Whether a row is the whole numbers from this one on. */
  static boolean counts(List<String> row, int first) {
    return row.size() > 1
        && IntStream.range(0, row.size())
            .allMatch(at -> row.get(at).equals(String.valueOf(first + at)));
  }

  /** Whether a row's first two words are spelt as no node is: "giver,taker" above "Ann,Bob". */
  private static boolean isSpeltUnlike(List<String> row, Sample below) {
    if (row.size() < 2
        || row.size() != below.width()
        || below.size() < WITNESSES
        || row.stream().anyMatch(name -> Numbers.isNumber(name) || NetworkXRow.isDictionary(name))
        || !row.stream().limit(2).allMatch(name -> name.matches("\\p{L}\\D*"))
        || Header.recurs(row, below)) {
      return false;
    }
    var styles = new HashSet<Integer>();
    for (int column = 0; column < 2; column++) {
      below.column(column).forEach(name -> styles.add(style(name)));
    }
    return !styles.contains(style(row.get(0))) && !styles.contains(style(row.get(1)));
  }

  /** Tells apart P53, UTF, Ann and ash. */
  private static int style(String name) {
    if (name.isEmpty() || name.chars().anyMatch(Character::isDigit)) {
      return 0;
    }
    return name.chars().noneMatch(Character::isLowerCase)
        ? 1
        : Character.isUpperCase(name.charAt(0)) ? 2 : 3;
  }

  /**
   * A comment is no contract: unless it names the weight, a third column of numbers still is one.
   */
  @Override
  public boolean isCommented(List<String> words, Sample below) {
    String chosen = settings.weightColumn();
    if (chosen != null && !Numbers.isNumber(chosen) && named(words, chosen) >= 0) {
      return true;
    }
    boolean tabbed =
        below.dialect().delimiter() == '\t' && words.size() > 2 && counterparts(words) != null;
    if (!tabbed && !isSure(words, below) && !isKnown(words, below)) {
      return false;
    }
    int[] ends = ends(words);
    boolean byPlace =
        settings.columns() == null
            && (ends == null || Math.max(ends[0], ends[1]) == 1)
            && (words.size() == 3 || words.size() == 4)
            && below.all(2, Numbers::isNumber)
            && WeightWords.mayBeWeight(words.get(2));
    return words.stream().noneMatch(Numbers::isNumber) && (!byPlace || weight(words) >= 0);
  }

  /** What node1 has in common with node2, and u with any other letter. */
  static String series(String name) {
    int stem = name.length();
    while (stem > 0 && Character.isDigit(name.charAt(stem - 1))) {
      stem--;
    }
    if (stem < name.length() || name.isEmpty()) {
      return name.substring(0, stem) + "0";
    }
    char last = name.charAt(stem - 1);
    boolean apart = stem == 1 || name.charAt(stem - 2) < 'a' || name.charAt(stem - 2) > 'z';
    boolean letter = (last >= 'A' && last <= 'Z') || (last >= 'a' && last <= 'z' && apart);
    return letter ? name.substring(0, stem - 1) + "#" : name;
  }

  /** Whether a header only numbers its columns, as V1,V2,V3 does. */
  static boolean isUnnamed(List<String> header) {
    return header.stream()
        .allMatch(name -> Numbers.isNumber(name) || UNNAMED.matcher(Header.word(name)).matches());
  }

  /** The columns of source and target by a header's words, or null. */
  static int[] ends(List<String> header) {
    int[] ends = ends(header, PLAIN);
    ends = ends == null ? ends(header, DOUBTFUL) : ends;
    return ends == null ? counterparts(header) : ends;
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

  /** The first two columns whose names differ only in a pair of counterparts, or null. */
  static int[] counterparts(List<String> header) {
    var names = new ArrayList<List<String>>();
    for (String name : header.subList(0, Math.min(header.size(), COMPARED))) {
      boolean measure = name.matches("(?i).*(time|date|year|\\blat|\\blon|_lat|_lon).*");
      names.add(measure ? List.of() : words(name));
    }
    for (int first = 0; first < names.size(); first++) {
      for (int second = first + 1; second < names.size(); second++) {
        if (areCounterparts(names.get(first), names.get(second))) {
          return new int[] {first, second};
        }
        if (areCounterparts(names.get(second), names.get(first))) {
          return new int[] {second, first};
        }
      }
    }
    return null;
  }

  private static List<String> words(String name) {
    return BETWEEN_WORDS
        .splitAsStream(name)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static boolean areCounterparts(List<String> source, List<String> target) {
    if (source.size() != target.size() || (source.size() == 1 && source.get(0).length() == 1)) {
      return false;
    }
    int[] differing =
        IntStream.range(0, source.size())
            .filter(at -> !source.get(at).equals(target.get(at)))
            .toArray();
    return differing.length == 1
        && COUNTERPARTS.contains(source.get(differing[0]) + " " + target.get(differing[0]));
  }

  /** The column that the options name, or else the one called weight; -1 if there is none. */
  int weight(List<String> header) {
    return settings.weightColumn() == null
        ? Header.column(header, WEIGHT)
        : named(header, settings.weightColumn());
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
