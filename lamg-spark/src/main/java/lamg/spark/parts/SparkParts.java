package lamg.spark.parts;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ReliableRDDCheckpointData;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Parts as an RDD with one element per partition. A checkpoint goes to Spark's checkpoint folder
 * where one is set, and otherwise to two executors.
 */
public final class SparkParts<T> implements Parts<T> {
  private final JavaRDD<Parcel<T>> rdd;

  private SparkParts(JavaRDD<Parcel<T>> rdd) {
    this.rdd = rdd;
  }

  /** One value for the rows of each partition of any RDD. */
  public static <S, R> Parts<R> of(JavaRDD<S> source, Mapper<Iterator<S>, R> summary) {
    return new SparkParts<>(
        source.mapPartitionsWithIndex((part, rows) -> only(part, summary.apply(rows)), false));
  }

  /** Delivers the letters that are made of the rows of any RDD, which may be a stream of many. */
  public static <S, M> Parts<List<M>> deliver(
      JavaRDD<S> source, int count, Mapper<Iterator<S>, Iterator<Letter<M>>> letters) {
    JavaRDD<Tuple2<Integer, Parcel<M>>> posted =
        source.mapPartitionsWithIndex((part, rows) -> post(part, letters.apply(rows)), false);
    var sorted = JavaPairRDD.fromJavaRDD(posted).partitionBy(new HashPartitioner(count));
    // A stream would hold on to its last hundred objects, and a task has one for each partition.
    var forgetful = new SparkConf(false).set("spark.serializer.objectStreamReset", "2");
    ((ShuffledRDD<?, ?, ?>) (RDD<?>) sorted.rdd()).setSerializer(new JavaSerializer(forgetful));
    // The map hides the shuffle's preferred hosts, which in a zip would outrank a cached value's.
    return new SparkParts<>(
        sorted.mapPartitionsWithIndex((part, arrived) -> only(part, open(arrived)), false));
  }

  private static <M> Iterator<Tuple2<Integer, Parcel<M>>> post(
      int part, Iterator<Letter<M>> letters) {
    var stream = Spliterators.spliteratorUnknownSize(letters, Spliterator.ORDERED);
    return StreamSupport.stream(stream, false)
        .map(letter -> new Tuple2<>(letter.to(), new Parcel<>(part, letter.message())))
        .iterator();
  }

  private static <M> List<M> open(Iterator<Tuple2<Integer, Parcel<M>>> arrived) {
    List<Parcel<M>> parcels = new ArrayList<>();
    arrived.forEachRemaining(pair -> parcels.add(pair._2()));
    return parcels.stream()
        .sorted(Comparator.comparingInt(Parcel::origin))
        .map(Parcel::content)
        .toList();
  }

  private static <R> Iterator<Parcel<R>> only(int part, R value) {
    return List.of(new Parcel<>(part, value)).iterator();
  }

  /** Reads an iterator to its end, where Spark lets go of its lock on a cached block. */
  private static <R> Parcel<R> single(Iterator<Parcel<R>> parcels) {
    Parcel<R> parcel = parcels.next();
    if (parcels.hasNext()) {
      throw new IllegalStateException("A partition holds more than one value.");
    }
    return parcel;
  }

  /** The rows that the values stand for, as an ordinary RDD. */
  public static <T, R> JavaRDD<R> flatten(Parts<T> parts, Mapper<T, Iterator<R>> rows) {
    return ((SparkParts<T>) parts).rdd.flatMap(parcel -> rows.apply(parcel.content()));
  }

  @Override
  public int count() {
    return rdd.getNumPartitions();
  }

  @Override
  public <R> Parts<R> mapWithIndex(Zipper<Integer, T, R> function) {
    return new SparkParts<>(
        rdd.map(it -> new Parcel<>(it.origin(), function.apply(it.origin(), it.content()))));
  }

  @Override
  public <U, R> Parts<R> zip(Parts<U> other, Zipper<T, U, R> function) {
    return new SparkParts<>(
        rdd.zipPartitions(
            ((SparkParts<U>) other).rdd,
            (mine, theirs) -> {
              Parcel<T> first = mine.next();
              R result = function.apply(first.content(), single(theirs).content());
              // Only now, so that the first value is not counted as evicted while it is in use.
              mine.forEachRemaining(rest -> {});
              return only(first.origin(), result);
            }));
  }

  @Override
  public <M> Parts<List<M>> send(Mapper<T, List<Letter<M>>> letters) {
    return deliver(rdd, count(), parcels -> letters.apply(single(parcels).content()).iterator());
  }

  @Override
  public List<T> collect(String description) {
    return Jobs.run(rdd.context(), description, rdd::collect).stream()
        .map(Parcel::content)
        .toList();
  }

  @Override
  public Parts<T> keep() {
    return new SparkParts<>(rdd.setName("lamg").persist(StorageLevel.MEMORY_AND_DISK()));
  }

  @Override
  public Parts<T> keepInMemory() {
    return new SparkParts<>(rdd.setName("lamg").persist(StorageLevel.MEMORY_ONLY()));
  }

  @Override
  public Parts<T> checkpoint() {
    return checkpoint(StorageLevel.MEMORY_AND_DISK(), StorageLevel.MEMORY_AND_DISK_2());
  }

  @Override
  public Parts<T> archive() {
    return checkpoint(StorageLevel.DISK_ONLY(), StorageLevel.DISK_ONLY_2());
  }

  private Parts<T> checkpoint(StorageLevel once, StorageLevel twice) {
    // A new RDD: Spark ignores the request on one that a job has seen, and keeps its function.
    JavaRDD<Parcel<T>> copy = rdd.map(parcel -> parcel).setName("lamg checkpoint");
    SparkContext context = rdd.context();
    if (context.getCheckpointDir().isDefined()) {
      copy.persist(once).checkpoint();
    } else {
      // The driver is one of the block managers.
      boolean alone = context.statusTracker().getExecutorInfos().length <= 2;
      copy.persist(alone ? once : twice).rdd().localCheckpoint();
    }
    return new SparkParts<>(copy);
  }

  @Override
  public void release() {
    SparkContext context = rdd.context();
    if (rdd.rdd().getCheckpointFile().isDefined() && !context.isStopped()) {
      ReliableRDDCheckpointData.cleanCheckpoint(context, rdd.id());
    }
    unpersist(rdd.rdd());
  }

  /**
   * What frees stored values that a user's table depends on. It does not hold on to them, so Spark
   * frees them sooner if the table is dropped, and it leaves their files in the checkpoint folder.
   */
  public static Runnable weakRelease(Parts<?> parts) {
    var reference = new WeakReference<RDD<?>>(((SparkParts<?>) parts).rdd.rdd());
    return () -> {
      RDD<?> stored = reference.get();
      if (stored != null) {
        unpersist(stored);
      }
    };
  }

  private static void unpersist(RDD<?> stored) {
    SparkContext context = stored.context();
    if (context.isStopped()) {
      return;
    }
    if (stored.isLocallyCheckpointed()) {
      // RDD.unpersist would log a warning for each.
      context.unpersistRDD(stored.id(), false);
    } else {
      stored.unpersist(false);
    }
  }

  @Override
  public <V> Shared<V> share(V value) {
    var context = JavaSparkContext.fromSparkContext(rdd.context());
    return new Broadcasted<>(context.broadcast(new Parcel<>(0, value)));
  }

  private record Broadcasted<V>(Broadcast<Parcel<V>> broadcast) implements Shared<V> {
    @Override
    public V get() {
      return broadcast.value().content();
    }

    @Override
    public void release() {
      broadcast.destroy();
    }
  }
}
