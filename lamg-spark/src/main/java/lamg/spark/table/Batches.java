package lamg.spark.table;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import lamg.spark.graph.Outbox;
import lamg.spark.parts.Parts.Letter;
import org.apache.spark.sql.Row;

/** Turns rows into letters a batch at a time, since a table's partition may be of any size. */
final class Batches<D, M> implements Iterator<Letter<M>> {
  /** Some 15 MB of entries. */
  private static final int ROWS = 1 << 18;

  private final Iterator<Row> rows;
  private final Outbox<D> outbox;
  private final BiConsumer<Row, Outbox<D>> write;
  private final Function<D, M> finish;
  private Iterator<Letter<M>> ready = Collections.emptyIterator();

  Batches(
      Iterator<Row> rows,
      Outbox<D> outbox,
      BiConsumer<Row, Outbox<D>> write,
      Function<D, M> finish) {
    this.rows = rows;
    this.outbox = outbox;
    this.write = write;
    this.finish = finish;
  }

  @Override
  public boolean hasNext() {
    while (!ready.hasNext() && rows.hasNext()) {
      for (int i = 0; i < ROWS && rows.hasNext(); i++) {
        write.accept(rows.next(), outbox);
      }
      List<Letter<M>> letters = outbox.seal(finish);
      ready = letters.iterator();
    }
    return ready.hasNext();
  }

  @Override
  public Letter<M> next() {
    var unused = hasNext();
    return ready.next();
  }
}
