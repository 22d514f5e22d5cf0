package lamg.spark;

import java.util.List;
import lamg.error.InputException;
import lamg.spark.setup.Addresses;

/** The options of a set-up on Spark. Immutable: each {@code with} method returns a changed copy. */
public final class SparkOptions {
  /** The driver needs some 250 MB for this many, and has 1 GB unless told otherwise. */
  private static final long LOCAL_EDGES = 1_000_000;

  private static final SparkOptions DEFAULTS = new SparkOptions(0, LOCAL_EDGES, 0, null);

  private final int partitions;
  private final long localEdges;
  private final long seed;
  private final String symmetrize;

  private SparkOptions(int partitions, long localEdges, long seed, String symmetrize) {
    this.partitions = partitions;
    this.localEdges = localEdges;
    this.seed = seed;
    this.symmetrize = symmetrize;
  }

  /** Partitions to suit the graph and the cluster, a million local edges, and seed 0. */
  public static SparkOptions defaults() {
    return DEFAULTS;
  }

  /** The number of partitions. By default it is a core's worth, or one per million rows if more. */
  public SparkOptions withPartitions(int value) {
    if (value < 1 || value > Addresses.MAX_PARTS) {
      throw new InputException(
          "partitions is %d. Give 1 to %d, or leave it out.".formatted(value, Addresses.MAX_PARTS));
    }
    return new SparkOptions(value, localEdges, seed, symmetrize);
  }

  /** The most edges of the level that is gathered on the driver. */
  public SparkOptions withLocalEdges(long value) {
    if (value < 0) {
      throw new InputException("local_edges is " + value + ". Give 0 or more.");
    }
    return new SparkOptions(partitions, value, seed, symmetrize);
  }

  /** What random choices depend on. */
  public SparkOptions withSeed(long value) {
    return new SparkOptions(partitions, localEdges, value, symmetrize);
  }

  /** How to combine a pair's two directions: "sum", "max" or "mean". With null they must agree. */
  public SparkOptions withSymmetrize(String value) {
    if (value != null && !List.of("sum", "max", "mean").contains(value)) {
      throw new InputException(
          "symmetrize is \"" + value + "\". Give \"sum\", \"max\" or \"mean\", or leave it out.");
    }
    return new SparkOptions(partitions, localEdges, seed, value);
  }

  /** The number of partitions, or 0 for the default. */
  public int partitions() {
    return partitions;
  }

  /** The most edges of the gathered level. */
  public long localEdges() {
    return localEdges;
  }

  /** What random choices depend on. */
  public long seed() {
    return seed;
  }

  /** How a pair's two directions are combined, or null. */
  public String symmetrize() {
    return symmetrize;
  }

  @Override
  public String toString() {
    return "SparkOptions[partitions=%s, localEdges=%s, seed=%s, symmetrize=%s]"
        .formatted(partitions == 0 ? "auto" : partitions, localEdges, seed, symmetrize);
  }
}
