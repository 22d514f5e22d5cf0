package lamg.spark.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import lamg.error.InputException;
import lamg.spark.graph.Longs;
import lamg.spark.graph.Outbox;
import lamg.spark.parts.Jobs;
import lamg.spark.parts.Parts;
import lamg.spark.parts.Parts.Letter;
import lamg.spark.parts.Scope;
import lamg.spark.parts.SparkParts;
import lamg.spark.setup.Addresses;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Translates between tables of ids and vectors in the order of the finest level. An id's home knows
 * its address, and the partition at that address knows the id.
 */
public final class Directory {
  /**
   * A vector that was read from a table.
   *
   * @param values each partition's values
   * @param largest the largest magnitude
   */
  public record Vector(Parts<double[]> values, double largest) {}

  /** Ids with their addresses: by key at home, and by address on the finest level. */
  private record Page(Names names, long[] address) implements Serializable {}

  /** Values for the nodes of a page, with what is wrong with them or null. */
  private record Found(double[] values, String fault) implements Serializable {}

  private record Verdict(double largest, String fault) implements Serializable {}

  private record Delivery(long[] address, double[] values) implements Serializable {}

  private record Answer(Names names, double[][] columns) implements Serializable {}

  private final SparkSession session;
  private final DataType idType;
  private final Ids ids;
  private final Parts<Page> atHome;
  private final Parts<Page> atWork;

  Directory(
      SparkSession session,
      DataType idType,
      Ids ids,
      Parts<Names> names,
      Parts<long[]> addresses,
      Scope scope) {
    this.session = session;
    this.idType = idType;
    this.ids = ids;
    Parts<Page> pages =
        names.zip(addresses, (own, all) -> new Page(own, Arrays.copyOf(all, own.key().length)));
    atHome = scope.own(pages.archive());
    atHome.compute("store the addresses");
    atWork =
        scope.own(atHome.send(Directory::forward).map(all -> merge(all, ids.text())).archive());
    atWork.compute("store the ids");
  }

  private static List<Letter<int[]>> byPartition(Page page) {
    var outbox = new Outbox<>(Longs::new);
    for (int u = 0; u < page.address.length; u++) {
      outbox.to(Addresses.part(page.address[u])).add(u);
    }
    return outbox.seal(nodes -> Arrays.stream(nodes.toArray()).mapToInt(u -> (int) u).toArray());
  }

  private static List<Letter<Page>> forward(Page page) {
    List<Letter<Page>> letters = new ArrayList<>();
    for (Letter<int[]> group : byPartition(page)) {
      int[] nodes = group.message();
      String[] text = page.names.text();
      var names =
          new Names(
              pick(page.names.key(), nodes),
              text == null
                  ? null
                  : IntStream.of(nodes).mapToObj(u -> text[u]).toArray(String[]::new));
      letters.add(new Letter<>(group.to(), new Page(names, pick(page.address, nodes))));
    }
    return letters;
  }

  private static long[] pick(long[] values, int[] nodes) {
    return IntStream.of(nodes).mapToLong(u -> values[u]).toArray();
  }

  private static Page merge(List<Page> arrived, boolean text) {
    long[] address =
        arrived.stream().flatMapToLong(page -> Arrays.stream(page.address)).sorted().toArray();
    var names = new Names(new long[address.length], text ? new String[address.length] : null);
    for (Page page : arrived) {
      for (int i = 0; i < page.address.length; i++) {
        int u = Arrays.binarySearch(address, page.address[i]);
        names.key()[u] = page.names.key()[i];
        if (text) {
          names.text()[u] = page.names.text()[i];
        }
      }
    }
    return new Page(names, address);
  }

  /** The id of a node of the finest level, as a message shows it. Runs a job. */
  public String name(int part, int node) {
    return atWork
        .mapWithIndex((p, page) -> p == part ? Ids.show(page.names.id(node)) : "")
        .collect("look up an id")
        .get(part);
  }

  /** Reads and checks a right-hand side. An id that it does not list has 0. */
  public Vector read(Dataset<Row> b, Scope scope) {
    StructField id = Schemas.required(b, "b", "id");
    StructField value = Schemas.required(b, "b", "value");
    DataType given = Schemas.idType("b", id);
    if (!given.equals(idType)
        && !(given.equals(DataTypes.LongType) && !idType.equals(DataTypes.StringType))) {
      throw new InputException(
          "Column \"id\" of b holds %s, but the graph's ids are %s. Cast it to that."
              .formatted(id.dataType().simpleString(), idType.simpleString()));
    }
    Ids hashes = ids;
    Dataset<Row> plain = b.select(Schemas.ids(id, ids.text()), Schemas.numbers("b", value));
    Parts<List<Listing>> listed =
        SparkParts.deliver(
            Jobs.run(session.sparkContext(), "read b", plain::toJavaRDD),
            ids.parts(),
            rows ->
                new Batches<>(
                    rows,
                    new Outbox<>(Listing.Draft::new),
                    (row, outbox) ->
                        outbox.to(row.isNullAt(0) ? 0 : hashes.home(row.get(0))).add(row, hashes),
                    Listing.Draft::finish));
    Parts<Found> found = scope.keep(atHome.zip(listed, Directory::find));
    double largest = 0;
    for (Verdict verdict : found.map(Directory::verdict).collect("read b")) {
      if (verdict.fault != null) {
        throw new InputException(verdict.fault);
      }
      largest = Math.max(largest, verdict.largest);
    }
    Parts<List<Delivery>> delivered = atHome.zip(found, Directory::deliver).send(all -> all);
    return new Vector(atWork.zip(delivered, Directory::place), largest);
  }

  private static Found find(Page page, List<Listing> listed) {
    double[] values = new double[page.address.length];
    boolean[] seen = new boolean[values.length];
    for (Listing some : listed) {
      if (some.fault() != null) {
        return new Found(values, some.fault());
      }
      for (int i = 0; i < some.values().length; i++) {
        int u = Arrays.binarySearch(page.names.key(), some.names().key()[i]);
        Object id = some.names().id(i);
        if (u < 0 || !page.names.id(u).equals(id)) {
          return new Found(
              values,
              "b has the id %s, which is in no edge. Drop that row.".formatted(Ids.show(id)));
        }
        if (seen[u]) {
          return new Found(
              values,
              "b has the id %s twice. Give each id once, as by groupBy and sum."
                  .formatted(Ids.show(id)));
        }
        seen[u] = true;
        values[u] = some.values()[i];
      }
    }
    return new Found(values, null);
  }

  private static Verdict verdict(Found found) {
    return new Verdict(Arrays.stream(found.values).map(Math::abs).max().orElse(0), found.fault);
  }

  private static List<Letter<Delivery>> deliver(Page page, Found found) {
    List<Letter<Delivery>> letters = new ArrayList<>();
    for (Letter<int[]> group : byPartition(page)) {
      int[] nodes = IntStream.of(group.message()).filter(u -> found.values[u] != 0).toArray();
      if (nodes.length > 0) {
        double[] values = IntStream.of(nodes).mapToDouble(u -> found.values[u]).toArray();
        letters.add(new Letter<>(group.to(), new Delivery(pick(page.address, nodes), values)));
      }
    }
    return letters;
  }

  private static double[] place(Page page, List<Delivery> delivered) {
    double[] values = new double[page.address.length];
    for (Delivery some : delivered) {
      for (int i = 0; i < some.address.length; i++) {
        values[Arrays.binarySearch(page.address, some.address[i])] = some.values[i];
      }
    }
    return values;
  }

  /**
   * A table of ids and a column named value, or of ids and an array named vector. It passes through
   * a shuffle, whose files Spark keeps for as long as the table lives: so it outlasts the solver,
   * though nothing stays cached.
   */
  public Dataset<Row> write(Parts<double[][]> columns, boolean arrays) {
    Parts<List<Answer>> answers =
        atWork
            .zip(columns, (page, own) -> new Answer(page.names, own))
            .mapWithIndex((part, answer) -> List.of(new Letter<>(part, answer)))
            .send(letters -> letters);
    answers.compute("write the answer");
    JavaRDD<Row> rows = SparkParts.flatten(answers, own -> rows(own.get(0), arrays));
    DataType stored = ids.text() ? DataTypes.StringType : DataTypes.LongType;
    DataType type =
        arrays ? DataTypes.createArrayType(DataTypes.DoubleType, false) : DataTypes.DoubleType;
    var schema =
        new StructType().add("id", stored, false).add(arrays ? "vector" : "value", type, false);
    Dataset<Row> table = session.createDataFrame(rows, schema);
    return stored.equals(idType) ? table : table.withColumn("id", table.col("id").cast(idType));
  }

  private static Iterator<Row> rows(Answer answer, boolean arrays) {
    return IntStream.range(0, answer.names.key().length)
        .mapToObj(
            u ->
                RowFactory.create(
                    answer.names.id(u),
                    arrays
                        ? Arrays.stream(answer.columns).mapToDouble(column -> column[u]).toArray()
                        : (Object) answer.columns[0][u]))
        .iterator();
  }
}
