package lamg.spark.parts;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/**
 * One value on each partition, computed on demand. Values are never changed once made, and every
 * function is pure, so whatever is lost can be computed again with the same bits. A result is
 * computed where the receiver of {@link #zip} lies, so name the larger of the two first.
 */
public interface Parts<T> {
  /** A function of one partition's value. */
  interface Mapper<T, R> extends Serializable {
    R apply(T value);
  }

  /** A function of two values on the same partition. */
  interface Zipper<T, U, R> extends Serializable {
    R apply(T first, U second);
  }

  /** A message for a partition. */
  record Letter<M>(int to, M message) implements Serializable {}

  /** A value of the driver that tasks can read. */
  interface Shared<V> extends Supplier<V>, Serializable {
    void release();
  }

  /** The number of partitions. */
  int count();

  default <R> Parts<R> map(Mapper<T, R> function) {
    return mapWithIndex((part, value) -> function.apply(value));
  }

  /** A function of each partition's number and value. */
  <R> Parts<R> mapWithIndex(Zipper<Integer, T, R> function);

  <U, R> Parts<R> zip(Parts<U> other, Zipper<T, U, R> function);

  /** Delivers letters, in the order of their senders. Ends a stage. */
  <M> Parts<List<M>> send(Mapper<T, List<Letter<M>>> letters);

  /** Brings every value to the driver. Runs a job, which Spark's UI shows by this description. */
  List<T> collect(String description);

  /** Computes the values, and leaves them where they are. */
  default void compute(String description) {
    map(value -> true).collect(description);
  }

  /** The same values, stored in memory or on disk once computed. */
  Parts<T> keep();

  /** The same values, stored while memory lasts and otherwise computed again. */
  Parts<T> keepInMemory();

  /** The same values, stored safely by the next job, which then forgets how they were made. */
  Parts<T> checkpoint();

  /** The same on disk alone, for values that are seldom read. */
  Parts<T> archive();

  /** Frees what was stored. */
  void release();

  /** Hands a value to the executors. */
  <V> Shared<V> share(V value);
}
