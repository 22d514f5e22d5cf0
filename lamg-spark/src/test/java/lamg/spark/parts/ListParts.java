package lamg.spark.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Parts in a list, computed at once: the numerical packages run on it as they do on Spark. */
public record ListParts<T>(List<T> values) implements Parts<T> {
  @Override
  public int count() {
    return values.size();
  }

  @Override
  public <R> Parts<R> mapWithIndex(Zipper<Integer, T, R> function) {
    return new ListParts<>(
        IntStream.range(0, count()).mapToObj(p -> function.apply(p, values.get(p))).toList());
  }

  @Override
  public <U, R> Parts<R> zip(Parts<U> other, Zipper<T, U, R> function) {
    List<U> others = other.collect("");
    return mapWithIndex((part, value) -> function.apply(value, others.get(part)));
  }

  @Override
  public <M> Parts<List<M>> send(Mapper<T, List<Letter<M>>> letters) {
    Parts<List<M>> inboxes = map(value -> new ArrayList<>());
    for (T value : values) {
      for (Letter<M> letter : letters.apply(value)) {
        inboxes.collect("").get(letter.to()).add(letter.message());
      }
    }
    return inboxes;
  }

  @Override
  public List<T> collect(String description) {
    return values;
  }

  @Override
  public Parts<T> keep() {
    return this;
  }

  @Override
  public Parts<T> keepInMemory() {
    return this;
  }

  @Override
  public Parts<T> checkpoint() {
    return this;
  }

  @Override
  public Parts<T> archive() {
    return this;
  }

  @Override
  public void release() {}

  @Override
  public <V> Shared<V> share(V value) {
    return new Held<>(value);
  }

  private record Held<V>(V get) implements Shared<V> {
    @Override
    public void release() {}
  }
}
