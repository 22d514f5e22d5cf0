package lamg.io.edges;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import lamg.graph.Laplacian;
import lamg.io.text.Row;
import lamg.kernel.Team;

/**
 * Gives the names in an edge list keys while it is read, and rows afterwards. A small integer is
 * its own key, and its row is its rank in a bitmap, so the usual file needs no hash table. Other
 * integers, and texts, get negative keys from a table each.
 */
public final class NameTable {
  /** Integers below this are their own keys; their bitmap and its ranks take at most 24 MB. */
  public static final int DIRECT = 1 << 27;

  private final Map<String, Integer> textKeys = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  // The k-th other integer has the key ~(2k), and the k-th text ~(2k + 1).
  private final IntegerPlaces integers = new IntegerPlaces();
  private long[] present;
  private int[] ranks;

  public int key(long name) {
    return name >= 0 && name < DIRECT ? (int) name : ~(2 * integers.add(name));
  }

  /** The key of a field, which must not be empty. */
  public int key(Row row, int field) {
    long plain = row.plainInteger(field);
    return plain >= 0 ? key(plain) : key(row.text(field));
  }

  /** Whether a name that is no integer has a key. */
  public boolean hasText(String name) {
    return textKeys.containsKey(name);
  }

  /** The names that are no integers. */
  public List<String> texts() {
    return texts;
  }

  public int key(String name) {
    Integer known = textKeys.get(name);
    if (known != null) {
      return known;
    }
    Long integer = NodeNames.integer(name);
    if (integer != null) {
      return key(integer.longValue());
    }
    int key =
        textKeys.computeIfAbsent(
            NodeNames.normalize(name),
            normal -> {
              texts.add(name);
              return ~(2 * texts.size() - 1);
            });
    textKeys.put(name, key);
    return key;
  }

  /** Replaces every key by its row: in numeric order if all are integers, else as they came. */
  public NodeNames number(Entries entries, Team team) {
    int direct = rankDirectKeys(entries, team);
    int integerCount = integers.size();
    Laplacian.checkSize((long) direct + integerCount + texts.size(), 0);
    if (integerCount == 0 && texts.isEmpty() && rank(direct) == direct) {
      return NodeNames.counting(0, direct);
    }
    long[] all = new long[direct + integerCount];
    for (int word = 0, next = 0; word < present.length; word++) {
      for (long bits = present[word]; bits != 0; bits &= bits - 1) {
        all[next++] = 64L * word + Long.numberOfTrailingZeros(bits);
      }
    }
    integers.copyTo(all, direct);
    if (all.length == direct && texts.isEmpty()) {
      entries.renumber(this::rank, team);
      return NodeNames.ofAscending(all);
    }
    int[] rows = new int[all.length + texts.size()];
    IntUnaryOperator place =
        key -> key >= 0 ? rank(key) : (key % 2 == 0 ? all.length : direct) + ~key / 2;
    NodeNames names =
        texts.isEmpty() ? sort(all, direct, rows, team) : arrange(entries, place, all, rows);
    entries.renumber(key -> rows[place.applyAsInt(key)], team);
    return names;
  }

  private int rankDirectKeys(Entries entries, Team team) {
    int parts = Math.min(team.threads(), entries.blocks().size());
    var marked = new long[parts][];
    team.run(
        parts,
        part -> {
          long[] bitmap = {};
          for (Entries.Block block : entries.share(part, parts)) {
            Team.checkInterrupt();
            bitmap = mark(block.ends(), bitmap);
          }
          marked[part] = bitmap;
        });
    present = new long[1 + Arrays.stream(marked).mapToInt(bitmap -> bitmap.length).max().orElse(0)];
    ranks = new int[present.length + 1];
    for (int word = 0; word < present.length; word++) {
      for (long[] bitmap : marked) {
        present[word] |= word < bitmap.length ? bitmap[word] : 0;
      }
      ranks[word + 1] = ranks[word] + Long.bitCount(present[word]);
    }
    return ranks[present.length];
  }

  private static long[] mark(int[] keys, long[] before) {
    long[] bitmap = before;
    for (int key : keys) {
      if (key >> 6 >= bitmap.length) {
        bitmap = Arrays.copyOf(bitmap, 2 * Integer.highestOneBit(key >> 6 | 1));
      }
      if (key >= 0) {
        bitmap[key >> 6] |= 1L << key;
      }
    }
    return bitmap;
  }

  private int rank(int key) {
    return ranks[key >> 6] + Long.bitCount(present[key >> 6] & ((1L << key) - 1));
  }

  private NodeNames sort(long[] all, int direct, int[] rows, Team team) {
    long[] sorted = IntegerPlaces.sorted(all, team);
    team.forRanges(
        sorted.length,
        sorted.length,
        (part, from, to) -> {
          for (int row = from; row < to; row++) {
            long name = sorted[row];
            rows[name >= 0 && name < DIRECT ? rank((int) name) : direct + integers.find(name)] =
                row;
          }
        });
    return NodeNames.ofAscending(sorted);
  }

  private NodeNames arrange(Entries entries, IntUnaryOperator place, long[] all, int[] rows) {
    record Name(int place, String text) {}

    var names = new ArrayList<Name>();
    var seen = new boolean[rows.length];
    for (Entries.Block block : entries.blocks()) {
      Team.checkInterrupt();
      for (int key : block.ends()) {
        int at = place.applyAsInt(key);
        if (!seen[at]) {
          seen[at] = true;
          String text = at < all.length ? Long.toString(all[at]) : texts.get(at - all.length);
          names.add(new Name(at, text));
        }
      }
    }
    // Such as 007, or hashes beyond 64 bits: numbers for their order, but texts for their spelling.
    if (texts.stream().allMatch(text -> text.matches("[-+]?\\d{1,80}"))) {
      names.sort(Comparator.comparing(name -> new BigInteger(name.text())));
    }
    for (int row = 0; row < names.size(); row++) {
      rows[names.get(row).place()] = row;
    }
    return NodeNames.of(names.stream().map(Name::text).toArray(String[]::new));
  }
}
