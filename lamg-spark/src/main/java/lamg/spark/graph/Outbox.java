package lamg.spark.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import lamg.spark.parts.Parts.Letter;

/** A draft for each partition that is written to, so that each gets one letter of many items. */
public final class Outbox<D> {
  private final List<D> drafts = new ArrayList<>();
  private final Supplier<D> blank;

  public Outbox(Supplier<D> blank) {
    this.blank = blank;
  }

  /** The draft for a partition. */
  public D to(int part) {
    while (drafts.size() <= part) {
      drafts.add(null);
    }
    if (drafts.get(part) == null) {
      drafts.set(part, blank.get());
    }
    return drafts.get(part);
  }

  /** Makes a letter of each draft, and drops the drafts. */
  public <M> List<Letter<M>> seal(Function<D, M> finish) {
    List<Letter<M>> letters = new ArrayList<>();
    for (int part = 0; part < drafts.size(); part++) {
      if (drafts.get(part) != null) {
        letters.add(new Letter<>(part, finish.apply(drafts.set(part, null))));
      }
    }
    return letters;
  }
}
