package lamg.spark.setup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import lamg.iterate.Noise;
import lamg.spark.graph.Block;
import lamg.spark.graph.Gathered;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Parts.Shared;
import lamg.spark.parts.Scope;

/**
 * The levels of a graph: all but the last on the executors, and the last on the driver as well.
 * Rounds of clustering shrink the graph until it may be gathered. The driver cuts that graph into
 * pieces, each cluster hands its piece down to its members, and one shuffle per level takes the
 * rows there. A graph that may be gathered as it is has two levels with the same edges.
 *
 * @param shards what each partition holds
 * @param sizes the size of each level
 * @param coarsest the solver of the last level
 * @param addresses the address of each own node of the given blocks, while the scratch lasts
 */
public record Hierarchy(
    Parts<Shard> shards, List<Size> sizes, RoughSolver coarsest, Parts<long[]> addresses) {
  /** A cluster may have this many times the mean load of the nodes that it is made of. */
  private static final double MAX_GROWTH = 8;

  /**
   * A round becomes a level once it has this many times fewer edges than the last level. Two rounds
   * do that to a mesh; the level's two visits then cost a third of the finer one's arithmetic.
   */
  private static final double COARSENING = 6;

  /**
   * What a set-up depends on besides the graph.
   *
   * @param localEdges the most edges to gather
   * @param seed what random choices depend on
   * @param taskThreads the threads of a task
   * @param driverThreads the threads of the driver
   */
  public record Settings(long localEdges, long seed, int taskThreads, int driverThreads) {}

  /**
   * Sets up. The result lives in one scope; the other may be closed once the addresses are used.
   */
  public static Hierarchy of(Parts<Block> graph, Settings settings, Scope lasting, Scope scratch) {
    List<Parts<Round>> rounds = new ArrayList<>(List.of(graph.map(Round::finest)));
    Size size = Size.of(rounds.get(0), "count the edges");
    List<Size> sizes = new ArrayList<>(List.of(size));
    List<Integer> levels = new ArrayList<>(List.of(0));
    while (size.edges() > settings.localEdges) {
      int number = rounds.size();
      rounds.add(coarsen(rounds.get(number - 1), size, Noise.bits(settings.seed, number), scratch));
      size = Size.of(rounds.get(number), "cluster, round " + number);
      if (size.edges() > settings.localEdges
          && size.edges() * COARSENING <= sizes.get(sizes.size() - 1).edges()) {
        levels.add(number);
        sizes.add(size);
      }
    }
    levels.add(rounds.size() - 1);
    sizes.add(size);

    List<Parts<long[]>> addresses = addresses(rounds, scratch);
    Parts<List<Block>> blocks = null;
    Parts<Block> moved = null;
    for (int number : levels) {
      Parts<Block> rows = rounds.get(number).map(Round::block);
      moved = Addresses.move(rows, addresses.get(number), blocks == null, scratch);
      blocks = blocks == null ? moved.map(List::of) : blocks.zip(moved, Hierarchy::append);
    }
    Gathered last = Gathered.of(moved);
    var coarsest = new RoughSolver(last.matrix(), "default", settings.seed, settings.driverThreads);
    Shared<long[]> key = scratch.own(graph.share(last.key()));
    Shared<int[]> component = scratch.own(graph.share(coarsest.solver().components()));
    Parts<Layout> layouts =
        lasting.own(blocks.map(own -> Layout.of(own, key.get(), component.get())).archive());
    layouts.compute("move the rows to their partitions");

    int smoothed = rounds.size() == 1 ? 0 : levels.size() - 1;
    long seed = settings.seed;
    int threads = settings.taskThreads;
    Parts<Shard> shards =
        lasting.own(layouts.map(own -> Shard.of(own, smoothed, seed, threads)).keepInMemory());
    shards.compute("set up the blocks");
    return new Hierarchy(shards, sizes, coarsest, addresses.get(0));
  }

  private static Parts<Round> coarsen(Parts<Round> round, Size size, long seed, Scope scratch) {
    var clustering = new Clustering(MAX_GROWTH * size.load() / size.linked(), seed);
    return scratch.keep(Round.contract(round, clustering.labels(round, scratch)));
  }

  /** The addresses in every round, from the last one's partition down. */
  private static List<Parts<long[]>> addresses(List<Parts<Round>> rounds, Scope scratch) {
    int number = rounds.size() - 1;
    Parts<Round> last = rounds.get(number);
    Gathered gathered = Gathered.of(last.map(Round::block));
    long[] load =
        last.map(Round::linkedLoads).collect("gather the loads").stream()
            .flatMapToLong(Arrays::stream)
            .toArray();
    Shared<long[]> cut =
        scratch.own(last.share(Bisection.addresses(gathered.matrix(), load, last.count())));
    int[] first = gathered.first();
    List<Parts<long[]>> addresses = new ArrayList<>();
    addresses.add(
        scratch.keep(
            last.map(own -> Addresses.ofLast(own, number, cut.get(), first[own.block().part()]))));
    for (int r = number - 1; r >= 0; r--) {
      addresses.add(
          0,
          scratch.keep(Addresses.inherit(rounds.get(r), r, rounds.get(r + 1), addresses.get(0))));
    }
    return addresses;
  }

  private static List<Block> append(List<Block> finer, Block next) {
    return Stream.concat(finer.stream(), Stream.of(next)).toList();
  }

  /** The same without its hold on the set-up's shuffles, whose files Spark may then delete. */
  public Hierarchy withoutAddresses() {
    return new Hierarchy(shards, sizes, coarsest, null);
  }

  /** The number of the gathered level. */
  public int last() {
    return sizes.size() - 1;
  }

  /** Whether the gathered level is the graph itself. */
  public boolean whole() {
    return sizes.get(0).equals(sizes.get(last()));
  }
}
