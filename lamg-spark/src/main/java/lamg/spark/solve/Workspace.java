package lamg.spark.solve;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import lamg.spark.graph.Halo;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Parts.Letter;
import lamg.spark.parts.Parts.Shared;
import lamg.spark.parts.Scope;
import lamg.spark.setup.Hierarchy;
import lamg.spark.setup.Shard;

/**
 * The vectors of one call, on the executors. Local steps wait, and run together in the stage that
 * the next exchange or gather ends. The states form a single chain, so that Spark recomputes a lost
 * one in linear time, and a checkpoint cuts the chain at fixed intervals.
 */
public final class Workspace implements AutoCloseable {
  /** Stages between checkpoints. Every task carries the chain, and a checkpoint copies vectors. */
  private static final int MAX_CHAIN = 16;

  /** Work on one partition. */
  public interface Step extends Serializable {
    void run(Shard shard, Vectors vectors);
  }

  /** Work on one partition that has a result. */
  public interface Probe<R> extends Serializable {
    R run(Shard shard, Vectors vectors);
  }

  private record Outcome<R>(Vectors vectors, R result) implements Serializable {}

  private final Hierarchy hierarchy;
  private final List<Step> waiting = new ArrayList<>();

  /** The stored states before the latest, and the latest. */
  private final Scope stale = new Scope();

  private final Scope latest = new Scope();

  /** What the chain needs, and what it needed before a checkpoint that is not yet written. */
  private final Scope chain = new Scope();

  private final Scope oldChain = new Scope();

  private Parts<Vectors> state;
  private int stages;
  private String activity = "";

  /** Starts without vectors. */
  public Workspace(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
    state = hierarchy.shards().map(shard -> new Vectors());
  }

  /** Starts with one vector on the finest level. */
  public Workspace(Hierarchy hierarchy, String name, Parts<double[]> values) {
    this.hierarchy = hierarchy;
    state =
        values.map(
            own -> {
              var vectors = new Vectors();
              vectors.set(name, 0, own);
              return vectors;
            });
  }

  Hierarchy hierarchy() {
    return hierarchy;
  }

  /** Says what the following jobs are for. */
  public void describe(String description) {
    activity = description;
  }

  /** Runs a step on every partition, as part of the next stage. */
  public void each(Step step) {
    waiting.add(step);
  }

  /** Appends their ghosts to vectors that have none. Ends a stage. */
  public void exchange(String name, int level) {
    Parts<Outcome<List<Letter<double[][]>>>> sent =
        advance((shard, vectors) -> Halo.letters(shard.block(level), vectors.get(name, level)));
    state =
        sent.zip(
            sent.send(Outcome::result),
            (outcome, arrived) -> {
              Vectors vectors = outcome.vectors.copy();
              vectors.set(name, level, Halo.complete(vectors.get(name, level), arrived));
              return vectors;
            });
  }

  /** The result of a probe on each partition. Ends a job. */
  public <R> List<R> gather(Probe<R> probe) {
    List<R> results = advance(probe).map(Outcome::result).collect(activity);
    stale.close();
    oldChain.close();
    if (stages >= MAX_CHAIN) {
      oldChain.takeOver(chain);
      state = chain.own(state.checkpoint());
      stages = 0;
    }
    return results;
  }

  /** The sum of a probe's tables of numbers, in the order of the partitions. Ends a job. */
  public double[][] sum(Probe<double[][]> probe) {
    return gather(probe).stream().reduce((sum, next) -> Columns.plus(sum, 1, next)).orElseThrow();
  }

  /** Hands a value to the steps that run up to the next gather. */
  <V> Shared<V> share(V value) {
    return chain.own(hierarchy.shards().share(value));
  }

  /** The result of a probe as a checkpoint that outlives this workspace, and is the caller's. */
  <R> Parts<R> export(Probe<R> probe) {
    Parts<R> result = advance(probe).map(Outcome::result).archive();
    try {
      result.compute(activity);
      return result;
    } catch (Exception e) {
      stale.own(result);
      throw e;
    }
  }

  private <R> Parts<Outcome<R>> advance(Probe<R> probe) {
    List<Step> steps = List.copyOf(waiting);
    waiting.clear();
    stale.takeOver(latest);
    Parts<Outcome<R>> next =
        latest.keep(
            hierarchy
                .shards()
                .zip(
                    state,
                    (shard, before) -> {
                      Vectors vectors = before.copy();
                      steps.forEach(step -> step.run(shard, vectors));
                      return new Outcome<>(vectors, probe.run(shard, vectors));
                    }));
    state = next.map(Outcome::vectors);
    stages++;
    return next;
  }

  @Override
  public void close() {
    List.of(stale, latest, chain, oldChain).forEach(Scope::close);
  }
}
